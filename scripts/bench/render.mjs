// Whole jars to one SVG file per method, against one dot process that is given the finished DOT.
import assert from "node:assert/strict";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { COMMONS_LANG, GUAVA } from "../../tests/node/lib/corpus.mjs";
import {
    JCFG,
    RUNS,
    SCRATCH,
    inEmptyFolder,
    outputOf,
    race,
    reportSpeedup,
    secondsOf,
} from "./measure.mjs";

/**
 * @param {string} library
 * @param {string} archive
 */
function finishedGraphs(library, archive) {
    const folder = join(SCRATCH, library);
    outputOf([JCFG, archive, "-T", "dot", "-o", `${folder}/`]);
    /** @type {{file: string}[]} */
    const index = JSON.parse(readFileSync(join(folder, "index.json"), "utf8"));
    return index.map(({ file }) => readFileSync(join(folder, file)));
}

/**
 * dot reads all graphs from one file. With -O it writes a file for each, as jcfg does, and without
 * it one stream, which costs it less.
 * @param {Buffer[]} graphs
 */
function secondsOfDot(graphs) {
    let stream = 0;
    const files = inEmptyFolder((folder) => {
        const all = join(folder, "all.dot");
        writeFileSync(all, Buffer.concat(graphs));
        stream = secondsOf(["dot", "-Tsvg", all]);
        const seconds = secondsOf(["dot", "-Tsvg", "-O", all]);
        assert.equal(readdirSync(folder).length - 1, graphs.length, "pictures drawn by dot");
        return seconds;
    });
    return { files, stream };
}

for (const [library, archive] of Object.entries({ Guava: GUAVA, "commons-lang": COMMONS_LANG })) {
    /** @param {string} folder */
    const draw = (folder) => [JCFG, archive, "-o", folder];
    const dot = secondsOfDot(finishedGraphs(library, archive));
    const [all, one] = race(
        [
            () => inEmptyFolder((folder) => secondsOf(draw(folder))),
            () => inEmptyFolder((folder) => secondsOf([...draw(folder), "-j1"])),
        ],
        Math.min(RUNS, 3),
    );
    reportSpeedup(`${library} to SVG files`, "dot", [all, dot.files], 4);
    reportSpeedup(`${library} to SVG files`, "dot to one stream", [all, dot.stream]);
    reportSpeedup(`${library} to SVG files, -j1`, "dot", [one, dot.files]);
    reportSpeedup(`${library} to SVG files, -j1`, "dot to one stream", [one, dot.stream]);
}
