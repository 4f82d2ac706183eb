// Pruned SSA form as JSON: against plain JSON and WALA's IR, and at ten times the blocks.
import { writeFileSync } from "node:fs";
import { join } from "node:path";

import { GUAVA, JAVA_BASE } from "../../tests/node/lib/corpus.mjs";
import { JCFG, SCRATCH, race, reportSlowdown, reportSpeedup } from "./measure.mjs";
import { walaSsa } from "./peers.mjs";

// A little above ten, as in scale.mjs.
const ABOUT_TEN = 13;

/** @param {string[]} rest */
const json = (...rest) => [JCFG, "-T", "json", ...rest];

const javaBase = race([json(JAVA_BASE, "--ssa"), json(JAVA_BASE)]);
reportSlowdown("java.base, --ssa", "plain JSON", javaBase, 3);

const guava = json(GUAVA, "--ssa");
const [all, one, wala] = race([guava, [...guava, "-j1"], walaSsa(GUAVA)]);
reportSpeedup("Guava, --ssa", "WALA's IR", [all, wala], 20);
reportSpeedup("Guava, --ssa -j1", "WALA's IR", [one, wala]);

/**
 * Three-address code: a loop round this many ifs, which assign twenty variables in turn.
 * @param {number} count
 * @param {(index: number) => string} temporary names the one that an if uses
 */
function program(count, temporary) {
    const file = join(SCRATCH, `${temporary(1)}-${count}.tac`);
    const ifs = Array.from({ length: count }, (_, i) => {
        const [t, x, y] = [temporary(i), `x${i % 20}`, `x${(i + 7) % 20}`];
        return `${t} = ${x} + ${y}; if ${t} < 0 goto L${i}; ${x} = ${t}; L${i}:\n`;
    });
    writeFileSync(file, `k = 1; top:\n${ifs.join("")}if x0 < k goto top; return x1\n`);
    return file;
}

/** @type {[string, (index: number) => string][]} */
const SCALED = [
    ["--ssa", (index) => `t${index}`],
    ["--dataflow=avail,busy,const", () => "t"],
];
for (const [option, temporary] of SCALED) {
    const seconds = race([20_000, 2_000].map((count) => json(program(count, temporary), option)));
    reportSlowdown(`20,000 ifs, ${option}`, "2,000", seconds, ABOUT_TEN);
}
