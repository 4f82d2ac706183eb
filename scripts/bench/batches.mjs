// commons-lang to a folder of pages, of PNG and of SVG files, against release 0.1.0.
import assert from "node:assert/strict";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

import { COMMONS_LANG } from "../../tests/node/lib/corpus.mjs";
import {
    JCFG,
    RUNS,
    inEmptyFolder,
    race,
    report,
    reportSpeedup,
    rounded,
    secondsOf,
} from "./measure.mjs";
import { releasedJcfg } from "./release.mjs";

/** @param {string} folder */
function megabytesIn(folder) {
    const entries = readdirSync(folder, { recursive: true }).map((name) =>
        statSync(join(folder, String(name))),
    );
    return entries.reduce((sum, entry) => sum + (entry.isFile() ? entry.size / 1e6 : 0), 0);
}

const TARGETS = [
    { format: "html", speedup: 3, percentOfBytes: 33.3 },
    { format: "png", speedup: 2.5, percentOfBytes: 120 },
    { format: "svg", speedup: 1.5 },
];

const release = releasedJcfg();
for (const { format, speedup, percentOfBytes } of release ? TARGETS : []) {
    const sizes = [0, 0];
    /** @type {(program: string, i: number) => () => number} */
    const timed = (program, i) => () =>
        inEmptyFolder((folder) => {
            // Both refuse a few methods as too tall for a bitmap, and then end with status 1.
            const lenient = ["sh", "-c", '"$@"; [ $? -le 1 ]', "sh"];
            const seconds = secondsOf([...lenient, program, COMMONS_LANG, "-T", format, "-o", folder]);
            const index = JSON.parse(readFileSync(join(folder, "index.json"), "utf8"));
            assert.ok(index.length > 3950, `only ${index.length} methods were written`);
            sizes[i] = megabytesIn(folder);
            return seconds;
        });
    const what = `commons-lang, -T ${format}`;
    reportSpeedup(what, "0.1.0", race([JCFG, `${release}`].map(timed), Math.min(RUNS, 3)), speedup);
    const [ours, theirs] = sizes;
    report(`${what}, with the indexes`, (100 * ours) / theirs, "% of the bytes of 0.1.0", {
        atMost: percentOfBytes,
        from: `${rounded(ours)} MB against ${rounded(theirs)} MB`,
    });
}
