// The flow layout against dot's, on each method of a jar that has four blocks or more.
//     node scripts/bench/layout.mjs [JAR [OPTION]...]
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { COMMONS_LANG } from "../../tests/node/lib/corpus.mjs";
import {
    boundsOf,
    countCrossings,
    lengthOf,
    readDrawing,
    segmentsOf,
} from "../../tests/node/lib/geometry.mjs";
import { JCFG, SCRATCH, report, rounded, secondsOf } from "./measure.mjs";

/**
 * @typedef {import("../../tests/node/lib/geometry.mjs").Drawing} Drawing
 */

const [jar = COMMONS_LANG, ...options] = process.argv.slice(2);

/** @param {number[]} values */
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** @param {Drawing} drawing */
function areaOf({ boxes, edges, frames }) {
    const corners = [...boxes.values(), ...frames.map(({ rect }) => rect)].flatMap((rect) => [
        { x: rect.left, y: rect.top },
        { x: rect.right, y: rect.bottom },
    ]);
    const { left, top, right, bottom } = boundsOf([...corners, ...edges.flatMap(({ line }) => line)]);
    return (right - left) * (bottom - top);
}

/** @param {Drawing} drawing */
const edgeLengthOf = ({ edges }) => sum(edges.flatMap(({ line }) => segmentsOf(line)).map(lengthOf));

/** @param {string} layout */
function survey(layout) {
    const folder = join(SCRATCH, layout);
    const picture = ["--min-blocks", "4", "--panels", "cfg", "--layout", layout, "-T", "json0"];
    const seconds = secondsOf([JCFG, "-q", jar, ...picture, ...options, "-o", `${folder}/`]);
    /** @type {{file: string}[]} */
    const index = JSON.parse(readFileSync(join(folder, "index.json"), "utf8"));
    const drawings = index.map(({ file }) => readDrawing(readFileSync(join(folder, file), "utf8")));
    return {
        methods: drawings.length,
        crossings: sum(drawings.map(countCrossings)),
        area: sum(drawings.map(areaOf)) / 1e6,
        length: sum(drawings.map(edgeLengthOf)) / 1e3,
        seconds,
    };
}

const [flow, dot] = ["flow", "dot"].map(survey);

/**
 * @param {string} what
 * @param {keyof typeof flow} figure
 * @param {string} unit
 * @param {number} [atMost]
 */
function compare(what, figure, unit, atMost) {
    const from = `${rounded(flow[figure])} against ${rounded(dot[figure])}${unit}`;
    report(`Flow layout, ${what}`, flow[figure] / dot[figure], "times dot's", { atMost, from });
}

console.log(`${basename(jar)}: ${flow.methods} methods of four blocks or more`);
compare("crossings", "crossings", "", 1);
compare("area", "area", " million square points", 1.3);
compare("edge length", "length", " thousand points");
compare("time from jar to coordinates", "seconds", " s");
