// Our plugin for SVG against Graphviz's own, which sets each card from an HTML table.
import assert from "node:assert/strict";
import { test } from "node:test";

import { COMMONS_LANG } from "./lib/corpus.mjs";
import { output } from "./lib/jcfg.mjs";
import { groupsOf } from "./lib/svg.mjs";

const unique = (items) => [...new Set(items)].sort();
const valuesOf = (body, pattern) => [...body.matchAll(pattern)].map(([, value]) => value);

/** What a reader or a script can tell of a group, to the nearest point. */
function appearance({ id, classes, title, rows, body }) {
    const numbers = valuesOf(body, / (?:points|d)="([^"]*)"/g).join(" ").match(/-?[\d.]+/g) ?? [];
    const along = (axis) => numbers.filter((_, i) => i % 2 === axis).map(Number);
    return {
        id,
        classes,
        title,
        rows: rows.map((row) => row.trimEnd()),
        colors: unique(valuesOf(body, /"(#[\da-f]{6})"/g)),
        styles: unique(valuesOf(body, / ((?:font-(?:weight|style|family)|text-decoration|stroke-dasharray)="[^"]*")/g)),
        extent: numbers.length > 0 ? [0, 1].flatMap((axis) => [Math.min(...along(axis)), Math.max(...along(axis))]) : [],
    };
}

for (const options of ["--all --dataflow", "--view statements --bare --panels cfg,postdom,derived"]) {
    test(`with ${options}, both plugins write the same groups`, () => {
        const args = [COMMONS_LANG, "-C", "ClassUtils", "--min-blocks", "8", ...options.split(" ")];
        const svgs = ["svg", "svg:svg:core"].map((format) => output([...args, "-T", format]));
        assert.notEqual(svgs[0], svgs[1]);
        assert.equal(...svgs.map((svg) => svg.match(/width="\d+pt" height="\d+pt"/)[0]));
        const [ours, stock] = svgs.map((svg) => [...groupsOf(svg).values()].map(appearance));
        assert.ok(stock.length > 500 && ours.length === stock.length);
        ours.forEach(({ extent, ...rest }, i) => {
            const { extent: expected, ...expectedRest } = stock[i];
            assert.deepEqual(rest, expectedRest);
            assert.ok(extent.every((side, k) => Math.abs(side - expected[k]) <= 1.5), `${rest.id}: ${extent} and ${expected}`);
        });
    });
}
