// Methods at the JVM's size limit, and at a tenth of it, to SVG with --all.
import { writeFileSync } from "node:fs";
import { join } from "node:path";

import { ClassBuilder } from "../../tests/node/lib/classfile.mjs";
import {
    JCFG,
    SCRATCH,
    megabytesOf,
    race,
    report,
    reportSlowdown,
    rounded,
} from "./measure.mjs";

// A little above ten, for sorting: n log n grows 13 times between these two sizes.
const ABOUT_TEN = 13;

/** @param {number} count */
const labels = (count) => Array.from({ length: count }, (_, index) => `L${index}`);

/**
 * An if or a case takes five bytes, so that 13,000 fill nearly all of a method's 65,535.
 * @type {Record<string, (count: number) => string[]>}
 */
const SHAPES = {
    ifs: (count) => labels(count).map((label) => `iload_0; ifeq ${label}; nop; ${label}:`),
    cases: (count) => [
        `iload_0; tableswitch 0 ${labels(count).join(" ")} default end`,
        ...labels(count).map((label) => `${label}: return`),
    ],
};

/**
 * @param {string} shape
 * @param {number} count
 */
function drawing(shape, count) {
    const file = join(SCRATCH, `${shape}${count}.class`);
    const builder = new ClassBuilder("Large");
    builder.method(shape, "(I)V", [...SHAPES[shape](count), "end: return"].join("\n"));
    writeFileSync(file, builder.bytes());
    return [JCFG, file, "--all", "-o", join(SCRATCH, "large.svg")];
}

for (const shape of Object.keys(SHAPES)) {
    const commands = [drawing(shape, 13_000), drawing(shape, 1_300)];
    const seconds = race(commands);
    report(`13,000 ${shape} to SVG`, seconds[0], "s", { atMost: 5 });
    reportSlowdown("", `1,300 ${shape}`, seconds, ABOUT_TEN);
    const [large, small] = commands.map(megabytesOf);
    report("", large / small, `times the memory of 1,300 ${shape}`, {
        atMost: ABOUT_TEN,
        from: `${rounded(large)} MB against ${rounded(small)} MB`,
    });
}
