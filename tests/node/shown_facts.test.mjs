// What the explanation and the picture tell a reader, against the naive definitions in lib/naive/,
// on random digraphs. They take the facts from the analyses by ways of their own, not from the JSON.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { folderWith, output, QUICK } from "./lib/jcfg.mjs";
import { dataflowFacts } from "./lib/naive/dataflow.mjs";
import { graphFacts, reached, searchDepthFirst } from "./lib/naive/graph.mjs";
import { randomDigraph } from "./lib/naive/random.mjs";
import { Dice } from "./lib/statements/dice.mjs";
import { groupsOf, idsWith } from "./lib/svg.mjs";

const dice = new Dice(Number(process.env.JCFG_SEED ?? 1));
const digraphs = Array.from({ length: QUICK ? 50 : 300 }, (_, i) => randomDigraph(dice, `g${i}`));
const inputs = folderWith(Object.fromEntries(digraphs.map(({ name, dot }) => [`${name}.dot`, dot])));

const models = digraphs.map(({ blocks: graph, ...digraph }) => {
    const [facts, dataflow] = [graphFacts(graph), dataflowFacts(graph, [])];
    const blocks = graph.map((block, id) => ({ ...block, ...facts.blocks[id], ...dataflow.blocks[id] }));
    const names = (ids) => ids.map((id) => blocks[id]?.name ?? "x₀");
    const entriesOf = (loop) => loop.blocks.filter((id) => id !== loop.header && blocks[id].pred.some((p) => !loop.blocks.includes(p)));
    return {
        ...{ ...digraph, ...facts, ...searchDepthFirst(graph), blocks, names, entriesOf },
        reachable: blocks.filter((block) => block.reachable),
        dead: dataflow.dead,
        definitions: (all) => all.map((definition) => `${definition.var}@${blocks[definition.at].name}`).sort(),
    };
});

/** Calls `check` with the file that these options give for each digraph, and with its model. */
function checkEach(options, extension, check) {
    const folder = folderWith();
    output(["-q", ...models.map(({ name }) => join(inputs, `${name}.dot`)), "--dataflow", "--frontiers", ...options, "-o", folder]);
    for (const model of models) {
        try {
            check(readFileSync(join(folder, `${model.name}.${extension}`), "utf8"), model);
        } catch (error) {
            throw new Error(`${error.stack}\n${model.dot}`, { cause: error });
        }
    }
}

const list = (items) => (items.length > 0 ? `(${items.join(", ")})` : "∅");
const membersOf = (set) => (set.match(/[\w@]+/g) ?? []).sort();

/** The rows of the first table with this heading, as cells, with wrapped lines joined. */
function tableIn(text, heading) {
    const lines = text.split("\n");
    const top = lines.findIndex((line, i) => line.split(/ {2,}/).includes(heading) && /^ +-[- ]*$/.test(lines[i + 1]));
    if (top < 0) return [];
    const starts = [...lines[top + 1].matchAll(/-+/g)].map(({ index }) => index);
    const rows = [];
    for (const line of lines.slice(top + 2, lines.indexOf("", top))) {
        const cells = starts.map((start, i) => line.slice(start, starts[i + 1]).trim());
        rows.push(cells[0] ? cells : rows.pop().map((cell, i) => `${cell} ${cells[i]}`.trim()));
    }
    return rows;
}

const sentenceIn = (text, lead) => text.replace(/\s+/g, " ").split(lead)[1].match(/^ ?(\(.*?\)|\{.*?\}|∅)/)[1];

test("the explanation's search and loops", () => {
    checkEach(["--explain"], "txt", (text, { blocks, loops, steps, preorder, postorder, names, entriesOf }) => {
        assert.deepEqual(
            tableIn(text, "Successors Γ(b)").map((row) => [row[0], row.at(-2), row.at(-1)]),
            blocks.map(({ name, succ, pred, reachable }) => [
                name,
                list(succ.map(({ to, label }) => blocks[to].name + (label ? ` [${label}]` : ""))),
                reachable ? list(names(pred)) : "unreachable",
            ]),
        );
        assert.deepEqual(
            tableIn(text, "Stack").map(([stack, edge, verdict]) => [stack, edge, verdict.split(": ")[1]]),
            steps.map(({ stack, from, to, kind }) => [
                (stack.length > 10 ? "…, " : "") + names(stack.slice(-10)).join(", "),
                names([from, to]).join(" → "),
                `${kind} edge`,
            ]),
        );
        assert.equal(sentenceIn(text, "Preorder:"), list(names(preorder)));
        assert.equal(sentenceIn(text, "Postorder:"), list(names(postorder)));
        assert.deepEqual(
            tableIn(text, "Latches"),
            loops.map((loop) => [
                blocks[loop.header].name,
                String(blocks[loop.header].back_edges),
                list(names(loop.latches)),
                list(names(loop.blocks)),
                String(loop.depth),
                blocks[loop.parent]?.name ?? "-",
                names([loop.header, ...entriesOf(loop)]).join(", ") + (loop.irreducible ? ": irreducible" : ""),
            ]),
        );
    });
});

test("the explanation's dominators, intervals and dataflow", () => {
    checkEach(["--explain"], "txt", (text, { blocks, reachable, intervals, articulation, dead, names, definitions, reducible }) => {
        const above = (id, parent) => ((blocks[id]?.[parent] ?? null) === null ? [] : [blocks[id][parent], ...above(blocks[id][parent], parent)]);
        const assertRows = (heading, cellsOf, read = (cell) => cell) =>
            assert.deepEqual(
                tableIn(text, heading).map(([name, ...cells]) => [name, ...cells.map(read)]),
                reachable.map((block) => [block.name, ...cellsOf(block)]),
            );
        assertRows("BD(b)", ({ id, idom }) => [blocks[idom]?.name ?? "-", list(names(above(id, "idom").reverse()))]);
        assertRows("FD(b)", ({ id, ipdom }) => {
            return ipdom === null ? ["-", "none: it cannot reach the exit"] : [...names([ipdom]), list(names(above(id, "ipdom")))];
        });
        assertRows("DF(b)", ({ frontier }) => [list(names(frontier))]);
        assert.equal(sentenceIn(text, "from the entry to an exit:"), list(names(articulation)));
        assert.deepEqual(
            tableIn(text, "Two-terminal"),
            intervals[0].map((interval) => [
                `I(${blocks[interval.header].name})`,
                ...["blocks", "latches", "exits", "articulation", "region"].map((field) => list(names(interval[field]))),
                interval.two_terminal ? "yes" : "no",
            ]),
        );
        assert.equal(/the\s+graph\s+is\s+(\w*reducible)/.exec(text)[1], reducible ? "reducible" : "irreducible");

        assertRows("Live OUT(b)", (block) => [[...block.live_in].sort(), [...block.live_out].sort()], membersOf);
        assert.deepEqual(
            Object.fromEntries(tableIn(text, reducible ? "Node of G1" : "Reaching IN(b)").map(([name, set]) => [name, membersOf(set)])),
            Object.fromEntries(reachable.map(({ name, reach_in }) => [name, definitions(reach_in)])),
        );
        assert.deepEqual(membersOf(sentenceIn(text, "the dead ones are:")), definitions(dead));
    });
});

/** The rows and the last line of iterating liveness in postorder, as the explanation announces it. */
function livenessPasses({ blocks, postorder }) {
    const [sets, rows] = [blocks.map(() => []), []];
    for (let pass = 1; ; pass++) {
        const before = rows.length;
        for (const id of postorder) {
            const [{ reads, writes }] = blocks[id].steps;
            const passing = blocks[id].succ.flatMap(({ to }) => sets[to]).filter((name) => !writes.includes(name));
            const set = [...new Set([...reads, ...passing])].sort();
            if (set.length > sets[id].length) rows.push([rows.length > before ? "" : String(pass), blocks[id].name, set]);
            sets[id] = set;
        }
        if (rows.length === before) return { rows, last: `Pass ${pass} changes nothing.` };
    }
}

test("the explanation's passes", () => {
    checkEach(["--explain"], "txt", (text, model) => {
        const section = text.slice(text.indexOf("Live variables"));
        const rows = [...section.matchAll(/^ {2}([\d ]{4}) {2}(n\d+) +(\{.*\})$/gm)];
        assert.deepEqual(
            { rows: rows.map(([, pass, name, set]) => [pass.trim(), name, membersOf(set)]), last: /^Pass \d+ .*/m.exec(section)[0] },
            livenessPasses(model),
        );
    });
});

test("the explanation's natural loops, and its passes for dominators", () => {
    const verdicts = new Set();
    checkEach(["--explain=loops,dominators"], "txt", (text, { blocks, reachable, loops, names, postorder }) => {
        const dominators = (id) => (id === null ? [] : [id, ...dominators(blocks[id].idom)]);
        const natural = (tail, head) => [head, ...reached([tail], (id) => blocks[id].pred, (id) => id !== head)];
        const rows = tableIn(text, "Natural loop").map(([edge, loop]) => [edge, /retreating edge/.test(loop) ? null : membersOf(loop)]);
        const edges = loops.flatMap(({ header, latches }) => latches.map((latch) => [latch, header]));
        assert.deepEqual(
            rows,
            edges.map(([t, h]) => [names([t, h]).join(" → "), dominators(t).includes(h) ? names(natural(t, h)).sort() : null]),
        );
        for (const [, loop] of rows) verdicts.add(loop === null);

        const sets = new Map(postorder.map((id) => [id, id === 0 ? [0] : postorder]));
        const expected = [];
        for (let pass = 1, before = -1; expected.length > before; pass++) {
            before = expected.length;
            for (const id of [...postorder].reverse().slice(1)) {
                const set = postorder.filter((other) => other === id || blocks[id].pred.every((p) => sets.get(p).includes(other)));
                if (pass === 1 || set.length < sets.get(id).length)
                    expected.push([expected.length === before ? String(pass) : "", blocks[id].name, names(set).sort()]);
                sets.set(id, set);
            }
        }
        const shown = [...text.matchAll(/^ {2}([\d ]{4}) {2}(n\d+) +(\{.*\})$/gm)];
        assert.deepEqual(shown.map(([, pass, name, set]) => [pass.trim(), name, membersOf(set)]), expected);
        for (const { id } of reachable) assert.deepEqual(names(sets.get(id)).sort(), names(dominators(id)).sort());
    });
    assert.equal(verdicts.size, 2);
});

test("liveness by statement is Appel's, for his loop", () => {
    const input = "a = 0; L: b = a + 1; c = c + b; a = b * 2; if a < 9 goto L; return c";
    const rows = tableIn(output(["-", "--explain=live"], { input }), "Statement");
    assert.deepEqual(
        rows.map((row) => row.slice(2).map((set) => membersOf(set).join("")).join("/")),
        ["/a/c/ac", "a/b/ac/bc", "bc/c/bc/bc", "b/a/bc/ac", "a//ac/ac", "c//c/"],
    );
});

test("what a handler reads is live at each statement that it covers", () => {
    const source = "class T { static int f(int x) { try { x = g(); x = g(); return 0; } catch (Error e) { return x; } } static native int g(); }";
    const text = output([join(folderWith({ "T.java": source }), "T.java"), "-m", "f", "--explain=live"]);
    const rows = tableIn(text, "Statement").filter(([, statement]) => statement === "x = g()" || statement === "x = T.g()");
    assert.deepEqual(rows.map((row) => row.slice(-2)), [["{x}", "{x}"], ["{x}", "{x}"]]);
});

const PICTURE = ["--all", "--panels", "cfg,dom,postdom"];

test("the picture's edges and marks", () => {
    checkEach(PICTURE, "svg", (svg, { blocks, reachable, loops, intervals, backEdges, reducible, entriesOf }) => {
        const picture = groupsOf(svg);
        const assertIds = (prefix, classes, ids) =>
            assert.deepEqual(idsWith(picture, ...classes).filter((id) => id.startsWith(prefix)), [...new Set(ids)].sort());
        const assertMark = (mark, isMarked) => assertIds("b", ["node", mark], blocks.filter(isMarked).map(({ id }) => `b${id}`));
        const treeEdges = (panel, parent) => blocks.filter((b) => b[parent] !== null).map((b) => `e_${panel}${b[parent]}_${panel}${b.id}`);
        assertIds("e_b", ["edge"], blocks.flatMap(({ id, succ }) => succ.map(({ to }) => `e_b${id}_b${to}`)));
        assertIds("e_b", ["edge", "back"], backEdges.map(([from, to]) => `e_b${from}_b${to}`));
        assertIds("e_d", ["edge"], treeEdges("d", "idom"));
        assertIds("e_p", ["edge"], treeEdges("p", "ipdom"));
        assertIds("frame_", ["frame"], intervals[0].map(({ header }) => `frame_b${header}`));
        assertMark("entry", ({ id }) => id === 0);
        assertMark("exit", (block) => block.reachable && block.leaves);
        assertMark("unreachable", (block) => !block.reachable);
        assertMark("loop", (block) => block.loop_header);
        assertMark("side", ({ id }) => loops.flatMap(entriesOf).includes(id));

        const [summary] = picture.get("summary").rows;
        const counts = ["block", "unreachable", "loop", "interval"].map((noun) => Number(summary.match(`(\\d+) ${noun}`)?.[1] ?? 0));
        assert.deepEqual(counts, [blocks.length, blocks.length - reachable.length, loops.length, intervals[0].length]);
        assert.equal(summary.includes("irreducible"), !reducible);
    });
});

test("the picture's notes", () => {
    checkEach(PICTURE, "svg", (svg, { reachable, loops, dead, names, definitions }) => {
        const picture = groupsOf(svg);
        for (const block of reachable) {
            const { rows, body } = picture.get(`b${block.id}`);
            const text = rows.join(" ");
            assert.deepEqual(
                ["live in", "live out", "reach in", "DF"].map((lead) => membersOf(sentenceIn(text, lead))),
                [[...block.live_in], [...block.live_out], definitions(block.reach_in), names(block.frontier)].map((set) => set.sort()),
            );
            assert.equal(Number(/(\d+) back edge/.exec(text)?.[1] ?? 0), block.back_edges);
            assert.equal(text.includes("irreducible"), loops.some(({ header, irreducible }) => irreducible && header === block.id));
            assert.deepEqual(
                [...body.matchAll(/line-through[^>]*>([^<]*)/g)].map(([, name]) => name).sort(),
                dead.filter(({ at }) => at === block.id).map((definition) => definition.var).sort(),
            );
        }
    });
});
