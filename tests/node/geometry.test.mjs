// The rules that every picture keeps, checked on the coordinates that Graphviz renders. What the
// loops and intervals are comes from the JSON, and which edges are back edges from a search here.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { GUAVA } from "./lib/corpus.mjs";
import { boundsOf, distanceFrom, lengthOf, overlap, readDrawing, segmentsOf } from "./lib/geometry.mjs";
import { QUICK, SANITIZED, fileWith, folderWith, methods, output } from "./lib/jcfg.mjs";

// Graphviz prints five significant digits.
const SLACK = 0.75;

const shrunk = ({ left, top, right, bottom }) => ({
    left: left + SLACK,
    top: top + SLACK,
    right: right - SLACK,
    bottom: bottom - SLACK,
});

const cornersOf = ({ left, top, right, bottom }) =>
    [left, right].flatMap((x) => [top, bottom].map((y) => ({ x, y })));

const holds = (outer, inner) =>
    outer.left <= inner.left &&
    outer.top <= inner.top &&
    inner.right <= outer.right &&
    inner.bottom <= outer.bottom;

const middleOf = ({ left, right }) => (left + right) / 2;

function hits(segment, rect) {
    if (!overlap(boundsOf(segment), rect)) return false;
    const sides = cornersOf(rect).map((corner) => distanceFrom(segment, corner));
    return Math.min(...sides) < 0 && Math.max(...sides) > 0;
}

function checkNothingCollides({ boxes, edges }) {
    const all = [...boxes].map(([name, rect]) => ({ name, rect: shrunk(rect) }));
    all.forEach((box, i) => {
        const other = all.slice(0, i).find(({ rect }) => overlap(rect, box.rect));
        assert.ok(!other, `${box.name} overlaps ${other?.name}`);
    });
    for (const { from, to, line } of edges) {
        const [bounds, segments] = [boundsOf(line), segmentsOf(line)];
        const hit = all.find(({ rect }) => overlap(rect, bounds) && segments.some((s) => hits(s, rect)));
        assert.ok(!hit, `${from}->${to} passes through ${hit?.name}`);
    }
}

/** Each as "b2>b1". */
function backEdgesOf({ blocks }) {
    const [found, visited, stack] = [new Set(), new Set(), new Set()];
    const visit = (id) => {
        visited.add(id);
        stack.add(id);
        for (const { to } of blocks[id].succ) {
            if (stack.has(to)) found.add(`b${id}>b${to}`);
            else if (!visited.has(to)) visit(to);
        }
        stack.delete(id);
    };
    visit(0);
    return found;
}

function checkEdgesGoDown(method, { boxes, edges }) {
    const back = backEdgesOf(method);
    const reachable = new Set(method.blocks.filter((b) => b.reachable).map(({ id }) => `b${id}`));
    for (const { id } of method.blocks.slice(1))
        assert.ok(boxes.get("b0").bottom < boxes.get(`b${id}`).top, `b${id} is not below the entry`);
    for (const { from, to, line } of edges) {
        if (!reachable.has(from) || back.has(`${from}>${to}`)) continue;
        assert.ok(boxes.get(from).bottom < boxes.get(to).top, `${from}->${to} does not go down`);
        assert.ok(boundsOf(line).bottom <= boxes.get(to).top + SLACK, `${from}->${to} turns up`);
    }
}

const PLAIN_LINE = "#57606a";

function checkColorsDoNotBlend({ edges }) {
    const outcomeOf = ({ marks }) => marks.find((mark) => mark === "true" || mark === "false");
    const plain = edges.filter(({ marks }) => !["exception", "back", "unreachable"].some((m) => marks.includes(m)));
    for (const edge of plain.filter(({ line }) => line[0].y < line.at(-1).y && line.at(-2).x === line.at(-1).x)) {
        const trunk = plain.filter(({ to, line }) => to === edge.to && lengthOf([line.at(-1), edge.line.at(-1)]) < 1);
        const isPure = outcomeOf(edge) && trunk.every((other) => outcomeOf(other) === outcomeOf(edge));
        assert.ok(trunk.every(({ color }) => color === edge.color), `colours blend at ${edge.to}`);
        assert.ok(!isPure || edge.color !== PLAIN_LINE, `${edge.from}->${edge.to} has lost its colour`);
    }
}

/** The part of a back edge that runs up to the height of its arrow. */
function risingPartOf({ line }) {
    const rising = segmentsOf(line).filter(([a, b]) => a.x === b.x && b.y < a.y);
    return rising.length > 0 ? boundsOf(rising.at(-1)) : null;
}

/** The blocks on all normal paths from this one, or more than `most`. */
function tailLength(method, id, most) {
    const next = new Set(method.blocks[id].succ.filter(({ kind }) => kind !== "exception").map(({ to }) => to));
    return most < 1 ? 1 : [...next].reduce((sum, to) => sum + tailLength(method, to, most - sum), 1);
}

function checkLoop(method, loop, { boxes, edges }) {
    const names = new Set(loop.blocks.map((id) => `b${id}`));
    const body = [...names].map((name) => boxes.get(name));
    const header = boxes.get(`b${loop.header}`);
    const back = backEdgesOf(method);
    const own = edges.filter(({ from }) => names.has(from));
    const rising = own.filter(({ from, to }) => back.has(`${from}>${to}`));

    const bottom = Math.max(...body.map((rect) => rect.bottom));
    const isEarlyExit = ({ from, to, marks }) =>
        (from !== `b${loop.header}` || marks.includes("exception")) && tailLength(method, Number(to.slice(1)), 3) <= 3;
    for (const edge of own.filter((edge) => !names.has(edge.to) && !rising.includes(edge) && !isEarlyExit(edge)))
        assert.ok(bottom < boxes.get(edge.to).top, `the exit ${edge.to} is not below its loop`);

    const inner = rising.filter(({ to }) => names.has(to) && to !== `b${loop.header}`);
    for (const edge of rising.filter(({ to }) => to === `b${loop.header}`)) {
        const tip = edge.line.at(-1);
        assert.ok(tip.y < header.bottom - 1, `${edge.from}->${edge.to} enters among the exits`);
        const lane = risingPartOf(edge);
        if (!lane) continue;
        const side = Math.sign(middleOf(header) - lane.left);
        for (const rect of [...body, ...inner.map(risingPartOf).filter(Boolean)])
            if (rect.top < lane.bottom && lane.top < rect.bottom)
                assert.equal(Math.sign(middleOf(rect) - lane.left), side, `${edge.from}->${edge.to} is not beside its loop`);
    }
}

function checkFrames(intervals, { boxes, frames }) {
    assert.equal(frames.length, intervals.length);
    for (const { header, blocks } of intervals) {
        const frame = frames.find(({ name }) => name === `b${header}`);
        const touched = [...boxes].filter(([, rect]) => overlap(rect, frame.rect));
        assert.deepEqual(touched.map(([name]) => name).sort(), blocks.map((id) => `b${id}`).sort());
        assert.ok(touched.every(([, rect]) => holds(frame.rect, rect)), `frame ${frame.name} cuts a block`);
        assert.ok(frames.every((other) => other === frame || !overlap(other.rect, frame.rect)));
    }
}

function checkPanels({ boxes, edges, panels }) {
    panels.slice(1).forEach(({ rect }, i) => {
        const before = panels[i].rect;
        assert.ok(before.right < rect.left || before.bottom < rect.top, "panels are out of order");
        assert.ok(panels.slice(0, i).every((other) => !overlap(other.rect, rect)));
    });
    for (const [parent, rect] of boxes) {
        if (parent.startsWith("b")) continue;
        const xs = edges.filter(({ from }) => from === parent).map(({ to }) => middleOf(boxes.get(to)));
        const middle = (Math.min(...xs) + Math.max(...xs)) / 2;
        const isOver = (x) => Math.abs(x - middleOf(rect)) < SLACK;
        assert.ok(xs.length === 0 || [middle, ...xs].some(isOver), `${parent} is neither centred nor over a child`);
    }
}

function checkPicture(method, json, order) {
    const drawing = readDrawing(json);
    try {
        checkNothingCollides(drawing);
        checkEdgesGoDown(method, drawing);
        checkColorsDoNotBlend(drawing);
        for (const loop of method.loops) checkLoop(method, loop, drawing);
        if (order > 0) checkFrames(method.intervals[order - 1], drawing);
        checkPanels(drawing);
    } catch (error) {
        error.message = `${method.class}.${method.name}${method.descriptor}: ${error.message}`;
        throw error;
    }
}

const keyOf = (method) => `${method.class}.${method.name}${method.descriptor}`;

function checkAll(selection, options, order) {
    const folder = folderWith();
    output(["-q", ...selection, ...options, "-T", "json0", "-o", `${folder}/`]);
    const index = JSON.parse(readFileSync(join(folder, "index.json"), "utf8"));
    const files = new Map(index.map((entry) => [keyOf(entry), entry.file]));
    const all = methods([...selection, "--view", "compact"]);
    for (const method of all)
        checkPicture(method, readFileSync(join(folder, files.get(keyOf(method))), "utf8"), order);
    return all.length;
}

const guava = QUICK || SANITIZED ? [GUAVA, "-C", "com.google.common.cache.*"] : [GUAVA];

test("every method of Guava keeps the rules", () => {
    assert.ok(checkAll(guava, [], 0) > 500);
});

test("and with --all, every method of Guava that has more than one block", () => {
    assert.ok(checkAll([...guava, "--min-blocks", "2"], ["--all"], 1) > 100);
});

function randomDigraph(seed) {
    let state = seed;
    const roll = (bound) => (state = (state * 48271) % 2147483647) % bound;
    const count = 2 + (seed % 25);
    const lines = Array.from({ length: count }, (_, node) => `n${node};`);
    for (let from = 0; from < count; from++) {
        for (let edges = [0, 1, 1, 2, 2, 2, 2, 4][roll(8)]; edges > 0; edges--) {
            const to = roll(4) === 0 ? roll(count) : Math.min(from + 1 + roll(3), count - 1);
            lines.push(`n${from} -> n${to};`);
        }
    }
    return `digraph seed${seed} { ${lines.join("\n")} }`;
}

test("random digraphs keep the rules, with frames of each order", () => {
    for (let seed = 1; seed <= (QUICK || SANITIZED ? 8 : 75); seed++) {
        const file = fileWith("random.dot", randomDigraph(seed));
        const [method] = methods([file, "--entry", "n0"]);
        const order = Math.min(seed % 4, method.intervals.length);
        const frames = order > 0 ? [`--intervals=${order}`] : [];
        const picture = [file, "--entry", "n0", "-l", ...frames, "--panels", "cfg,dom,postdom", "-T", "json0"];
        const json = output(picture);
        checkPicture(method, json, order);
        if (seed % 10 === 0) assert.equal(output(picture), json);
    }
});
