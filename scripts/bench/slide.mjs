// How many methods of 4 to 15 blocks keep 12 pt code when their picture is fitted to a slide.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { BCEL, COMMONS_LANG } from "../../tests/node/lib/corpus.mjs";
import { JCFG, SCRATCH, outputOf, report } from "./measure.mjs";

const SLIDE = { width: 960, height: 540 };
const LEAST_SCALE = 12 / 10; // code is set in 10 pt

/** @param {string} svg */
function fits(svg) {
    const [width, height] = (/width="(\d+)pt" height="(\d+)pt"/.exec(svg) ?? []).slice(1).map(Number);
    return Math.min(SLIDE.width / width, SLIDE.height / height) >= LEAST_SCALE;
}

/**
 * @param {string[]} options
 * @param {number} atLeast
 */
function survey(options, atLeast) {
    const folder = join(SCRATCH, `slides${options.length}`);
    outputOf([JCFG, "-q", COMMONS_LANG, BCEL, "--min-blocks", "4", ...options, "-o", `${folder}/`]);
    /** @type {{file: string, blocks: number}[]} */
    const index = JSON.parse(readFileSync(join(folder, "index.json"), "utf8"));
    const small = index.filter(({ blocks }) => blocks <= 15);
    const count = small.filter(({ file }) => fits(readFileSync(join(folder, file), "utf8"))).length;
    const from = `${count} of ${small.length}`;
    report(options.join(" "), (100 * count) / small.length, "% fit a slide", { atLeast, from });
}

survey(["--view", "statements"], 60);
survey(["--view", "statements", "--bare"], 70);
