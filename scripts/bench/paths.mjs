// Control dependence and test paths: how they grow, and how soon what explodes is refused.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";

import { JCFG, RUNS, SCRATCH, median, race, report, reportSlowdown } from "./measure.mjs";

// A little above ten, for sorting.
const ABOUT_TEN = 13;

/**
 * @param {number} count
 * @param {(index: number) => string} line
 */
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

/** @param {number} count */
const diamonds = (count) => lines(count, (i) => `n${i} -> {a${i} b${i}} -> n${i + 1}`);

/**
 * @param {string} name
 * @param {string} body
 */
function digraph(name, body) {
    const file = join(SCRATCH, `${name}.dot`);
    writeFileSync(file, `digraph { ${body} }`);
    return file;
}

const sizes = [10_000, 1_000].map((count) => digraph(`diamonds${count}`, diamonds(count)));
for (const option of ["--dependences", "--test-paths=edge-pairs"]) {
    const seconds = race(sizes.map((file) => [JCFG, file, "-Tjson", option]));
    reportSlowdown(`10,000 diamonds, ${option}`, "1,000", seconds, ABOUT_TEN);
}

const complete = lines(30, (from) => lines(30, (to) => `${from} -> ${to}`));
for (const [what, criterion, body] of [
    ["40 diamonds", "prime", diamonds(40)],
    ["a complete graph", "prime", complete],
    ["a ring of 50,000", "prime", lines(50_000, (i) => `${i} -> ${(i + 1) % 50_000}`)],
    ["40 diamonds", "du", `n0 [def=x]; n40 [use=x]; ${diamonds(40)}`],
    ["10,000 diamonds", "basis", diamonds(10_000)],
]) {
    const command = [JCFG, digraph("explosive", body), "--test-paths", criterion];
    const runs = Array.from({ length: RUNS }, () => {
        const { stderr } = spawnSync("/usr/bin/time", ["-f", "%e %M", ...command], {
            encoding: "utf8",
        });
        const measured = /the limit.*\n(?:.*\n)?([\d.]+) (\d+)\n$/.exec(stderr);
        if (!measured) throw new Error(`${what} was not refused: ${stderr}`);
        return [Number(measured[1]), Number(measured[2]) / 1024];
    });
    report(`${criterion}, ${what}: refused`, median(runs.map((run) => run[0])), "s", { atMost: 5 });
    report("", median(runs.map((run) => run[1])), "MB", { atMost: 1024 });
}
