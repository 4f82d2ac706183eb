// The flow layout against dot's, on each method of a jar that has four blocks or more. Then, unless
// a jar is named, on Eclipse's large methods with loops.
//     node scripts/bench/layout.mjs [JAR [OPTION]...]
import { mkdtempSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { COMMONS_LANG, JDT } from "../../tests/node/lib/corpus.mjs";
import {
    boundsOf,
    countCrossings,
    drawnLengthOf,
    lengthOf,
    readDrawing,
    segmentsOf,
} from "../../tests/node/lib/geometry.mjs";
import { JCFG, SCRATCH, median, outputOf, report, rounded, secondsOf } from "./measure.mjs";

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

/**
 * @param {string} layout
 * @param {string[]} selection
 */
function survey(layout, selection) {
    const folder = mkdtempSync(join(SCRATCH, layout));
    const picture = ["--min-blocks", "4", "--panels", "cfg", "--layout", layout, "-T", "json0"];
    const seconds = secondsOf([JCFG, "-q", ...selection, ...picture, "-o", `${folder}/`]);
    /** @type {{file: string}[]} */
    const index = JSON.parse(readFileSync(join(folder, "index.json"), "utf8"));
    const drawings = index.map(({ file }) => readDrawing(readFileSync(join(folder, file), "utf8")));
    return {
        methods: drawings.length,
        crossings: sum(drawings.map(countCrossings)),
        areas: drawings.map(areaOf),
        area: sum(drawings.map(areaOf)) / 1e6,
        length: sum(drawings.map(edgeLengthOf)) / 1e3,
        drawn: sum(drawings.map(drawnLengthOf)) / 1e3,
        seconds,
    };
}

/**
 * Prints the totals, and gives each method's area over dot's, in ascending order.
 * @param {string[]} selection
 * @param {string} which
 */
function compareOn(selection, which) {
    const [flow, dot] = ["flow", "dot"].map((layout) => survey(layout, selection));
    /**
     * @param {string} what
     * @param {"crossings" | "area" | "length" | "drawn" | "seconds"} figure
     * @param {string} unit
     * @param {number} [atMost]
     */
    function compare(what, figure, unit, atMost) {
        const from = `${rounded(flow[figure])} against ${rounded(dot[figure])}${unit}`;
        report(`Flow layout, ${what}`, flow[figure] / dot[figure], "times dot's", { atMost, from });
    }
    console.log(`${basename(selection[0])}: ${flow.methods} methods ${which}`);
    compare("crossings", "crossings", "", 1);
    compare("area", "area", " million square points", 1.3);
    compare("edge length", "length", " thousand points", 1);
    compare("lines as drawn", "drawn", " thousand points", 1);
    compare("time from jar to coordinates", "seconds", " s");
    return flow.areas.map((area, i) => area / dot.areas[i]).sort((a, b) => a - b);
}

function compareOnLargeMethods() {
    const rows = outputOf([JCFG, JDT, "--only", "loops", "--min-blocks", "31", "--list"]).trim().split("\n");
    const patterns = rows
        .slice(1)
        .map((row) => row.split(/ +/))
        .filter(([, blocks]) => Number(blocks) <= 90)
        .flatMap(([name]) => ["-m", name]);
    const ratios = compareOn([JDT, "--all", ...patterns], "with a loop and 31 to 90 blocks, with --all");
    report("Flow layout, area at the median", median(ratios), "times dot's");
    const decile = ratios[Math.floor(0.9 * ratios.length)];
    report("Flow layout, area at the ninth decile", decile, "times dot's", { atMost: 1.1 });
}

compareOn([jar, ...options], "of four blocks or more");
if (process.argv.length === 2) compareOnLargeMethods();
