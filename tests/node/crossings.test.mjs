// The flow layout keeps the few crossings that scripts/README.md states for it. No rule of geometry
// notices a search that has turned bad, since a tangled picture is still a correct one.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { COMMONS_LANG } from "./lib/corpus.mjs";
import { countCrossings, drawnLengthOf, readDrawing } from "./lib/geometry.mjs";
import { folderWith, output, ROOT } from "./lib/jcfg.mjs";

// For other fonts, and other releases of the jar.
const TOLERANCE = 0.03;

const edge = (...points) => ({ line: points.map(([x, y]) => ({ x, y })) });

test("the length as drawn takes a trunk once", () => {
    const edges = [edge([4, 0], [4, 9]), edge([0, 2], [4, 2], [4, 9]), edge([4, 10], [4, 11], [7, 15])];
    assert.equal(drawnLengthOf({ edges }), 9 + 4 + 1 + 5);
});

test("the count finds a crossing, and takes a trunk's once", () => {
    const [across, down, joining] = [edge([0, 5], [9, 5]), edge([4, 0], [4, 9]), edge([0, 2], [4, 2], [4, 9])];
    const counts = [[down, joining], [across, down], [across, down, joining]].map((edges) => countCrossings({ edges }));
    assert.deepEqual(counts, [0, 1, 1]);
});

test("commons-lang has no more crossings than were measured", (t) => {
    const figures = readFileSync(join(ROOT, "scripts/README.md"), "utf8");
    const stated = (pattern) => Number(pattern.exec(figures)[1].replace(",", ""));
    const perMethod = stated(/Visible crossings[^|]*\| ([\d,]+)/) / stated(/([\d,]+)\s+methods\s+of\s+commons-lang\s+that/);

    const folder = folderWith();
    output([COMMONS_LANG, "--min-blocks", "4", "--panels", "cfg", "-T", "json0", "-o", folder]);
    const read = (file) => readFileSync(join(folder, file), "utf8");
    const counts = JSON.parse(read("index.json")).map(({ file }) => countCrossings(readDrawing(read(file))));
    const crossings = counts.reduce((a, b) => a + b);
    t.diagnostic(`${crossings} crossings in ${counts.length} methods`);
    assert.ok(crossings <= (1 + TOLERANCE) * perMethod * counts.length, `${crossings} crossings`);
    assert.ok(crossings >= (perMethod * counts.length) / 2, `only ${crossings} crossings: measure again, or mend the count`);
});
