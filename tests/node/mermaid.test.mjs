// Mermaid itself reads and draws what -T mermaid writes. It must show what the SVG shows.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { launchBrowser } from "./lib/browser.mjs";
import { ClassBuilder } from "./lib/classfile.mjs";
import { debianJar, fileWith, folderWith, jcfg, output, QUICK, ROOT } from "./lib/jcfg.mjs";

const SUMS = join(ROOT, "samples/Sums.class");

const browser = await launchBrowser();
after(() => browser.close());
const page = await browser.newPage();
const requests = [];
await page.route("**", (route) => {
    requests.push(route.request().url());
    return route.abort();
});
await page.setContent("<!doctype html><main></main>");
await page.addScriptTag({ path: join(ROOT, "tests/node_modules/mermaid/dist/mermaid.min.js") });

/** The nodes, edges and subgraphs as Mermaid parsed them, with their text and colour as drawn. */
const drawnByMermaid = (chart) =>
    page.evaluate(async (source) => {
        const { mermaid } = globalThis;
        const main = document.querySelector("main");
        main.innerHTML = (await mermaid.render("chart", source)).svg;
        const { db } = await mermaid.mermaidAPI.getDiagramFromText(source);
        const nodes = {};
        const outlines = {};
        for (const node of main.querySelectorAll("g.node")) {
            const id = node.id.match(/flowchart-(\w+)-\d+$/)?.[1];
            nodes[id] = node.querySelector(".nodeLabel").innerText;
            outlines[id] = getComputedStyle(node.querySelector("rect, path:last-of-type")).stroke;
        }
        // A long label breaks at a space.
        for (const lineBreak of main.querySelectorAll(".edgeLabel br")) lineBreak.after(" ");
        const labelOf = (id) => main.querySelector(`.edgeLabel [data-id="${id}"]`)?.textContent ?? "";
        const edges = db.getEdges().filter(({ stroke }) => stroke !== "invisible");
        return {
            nodes,
            outlines,
            edges: edges.map(({ id, start, end, stroke, style }) => ({
                id: `${stroke === "dotted" ? "x" : "e"}_${start}_${end}`,
                label: labelOf(id),
                colour: style.find((rule) => rule.startsWith("stroke:")).slice("stroke:".length),
            })),
            members: Object.fromEntries(db.getSubGraphs().map(({ id, nodes: inside }) => [id, inside.toSorted()])),
            captions: [...main.querySelectorAll(".cluster-label")].map(({ textContent }) => textContent),
            tags: [...new Set([...main.querySelectorAll("foreignObject *")].map(({ localName }) => localName))],
        };
    }, chart);

const drawnByGraphviz = (svg) =>
    page.evaluate((source) => {
        const picture = new DOMParser().parseFromString(source, "image/svg+xml");
        const textOf = (group) => [...group.querySelectorAll("text")].map(({ textContent }) => textContent).join("");
        const all = (selector) => [...picture.querySelectorAll(selector)];
        return {
            nodes: Object.fromEntries(all("g.node").map((node) => [node.id, textOf(node)])),
            edges: all("g.edge").map((edge) => ({
                ends: edge.querySelector("title").textContent.replace("->", "_"),
                label: textOf(edge),
                port: edge.matches(".true") ? "T" : edge.matches(".false") ? "F" : "",
                colour: edge.querySelector("path").getAttribute("stroke"),
            })),
            titles: all("g.title").map(textOf),
            captions: all("g.panel, g.frame:not(.legend)").map(textOf),
        };
    }, svg);

const squeezed = (text) => text.replace(/\s/g, "");

async function assertSameAsSvg(...args) {
    const chart = await drawnByMermaid(output([...args, "-T", "mermaid"]));
    const svg = await drawnByGraphviz(output([...args, "-T", "svg"]));

    // The SVG has F and T at the bottom of a box, and the chart on the edges.
    const hasPorts = (id) => svg.edges.some(({ ends, port, label }) => ends.startsWith(`${id}_`) && port && !label);
    const boxes = Object.entries(chart.nodes).filter(([id]) => !/title$|^legend_/.test(id));
    assert.deepEqual(
        Object.fromEntries(boxes.map(([id, text]) => [id, squeezed(text) + (hasPorts(id) ? "FT" : "")])),
        Object.fromEntries(Object.entries(svg.nodes).map(([id, text]) => [id, squeezed(text)])),
    );
    assert.deepEqual(
        chart.edges.map(({ id, label, colour }) => `${id.slice(2)} ${squeezed(label)} ${colour}`).sort(),
        svg.edges.map(({ ends, label, port, colour }) => `${ends} ${squeezed(label) || port} ${colour}`).sort(),
    );
    assert.deepEqual(chart.captions.map(squeezed).filter(Boolean).sort(), svg.captions.map(squeezed).sort());
    const titles = Object.entries(chart.nodes).filter(([id]) => id.endsWith("title"));
    assert.equal(titles.length, svg.titles.length);
    for (const title of svg.titles) assert.ok(titles.some(([, text]) => squeezed(text).startsWith(squeezed(title))), title);

    assert.deepEqual(chart.tags.filter((tag) => !"div span p b i s br hr".split(" ").includes(tag)), []);
    assert.deepEqual(requests, []);
    return chart;
}

test("a method has its text, marks, frames and legend", async () => {
    const chart = await assertSameAsSvg(SUMS, "-m", "total", "-a", "--dataflow", "--view", "statements");
    // The loop's test is B1, the call in the try B4, and the handler B6.
    assert.deepEqual(chart.members.frame_b0, ["b0"]);
    assert.deepEqual(chart.members.frame_b1, ["b1", "b2", "b3", "b4", "b5", "b6", "b7", "b8"]);
    assert.deepEqual(chart.edges.map(({ id }) => id).filter((id) => id.startsWith("x")), ["x_b4_b6"]);
    assert.deepEqual([chart.outlines.b1, chart.outlines.b6], ["rgb(0, 114, 178)", "rgb(213, 94, 0)"]);
    assert.match(chart.nodes.b1, /^if \(i >= words\.length\)$/m);
    assert.equal(chart.nodes.legend_loop, "loop header");
    assert.ok(chart.tags.includes("s"));
});

test("several methods keep their panels apart", async () => {
    const chart = await assertSameAsSvg(SUMS, "-l", "--view", "compact", "--panels", "cfg,postdom,derived");
    assert.deepEqual(chart.members.m2_panels, ["cfg", "g1", "g2", "g3", "postdom"].map((id) => `m2_panel_${id}`));
});

test("a digraph has its labels, its self-loop, its dead node and its path", () =>
    assertSameAsSvg(
        fileWith("g.dot", 'digraph { end -> style [label="two\\nlines"]; style -> style -> x -> o -> x; end -> o; lost -> x }'),
        ...["-a", "--path", "end,style,x"],
    ));

test("methods of Guava with switches and handlers", async () => {
    const names = ["com.google.common.math.IntMath.log2", "Futures.getUnchecked", "Longs.tryParse(String,int)"];
    for (const name of QUICK ? names.slice(0, 1) : names) await assertSameAsSvg(debianJar("guava"), "-m", name, "-a");
});

// What Mermaid, Markdown, KaTeX or HTML would act on.
const HOSTILE = [
    ...['"] --> x["', "a|b", "%% c", "%%{init: {'theme':'dark'}}%%", "direction LR", "direction\u3000LR", "end"],
    ...["#35; #quot;", "&amp; &#60; &lt", "ﬂ°°60¶ß", "style a:#f;", "classDef a:#f;", "fa:fa-car fab:fa-x", "a@{ shape: x }"],
    ...["`a`", "**a** _b_ ~~c~~", "[a](b) ![c](d)", "1. a", "2) a", "- a", "+ a", "# a", "> a", "---", "==="],
    ...["www.example.invalid", "a@example.invalid", "$$x^2$$", "a\\nb\\", "<br><img src=x>", "</div><b>", "漢😀"],
];

test("hostile text in a digraph stays text, in every place", async () => {
    const quoted = (text) => `"${text.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;")}"`;
    const lines = HOSTILE.map((text, i) => `n${i} [label=${quoted(text)}]; n${i} -> n${i + 1} [label=${quoted(text)}]`);
    const chart = await assertSameAsSvg(fileWith("g.dot", `digraph { ${lines.join("\n")} }`), "--panels", "cfg");
    assert.deepEqual(chart.edges.map(({ label }) => label), HOSTILE);

    // A pill or a frame begins with the node's name.
    const names = HOSTILE.map(quoted).join(" -> ");
    await assertSameAsSvg(fileWith("g.dot", `digraph { ${names} }`), "--view", "compact", "--panels", "cfg");
    const loops = HOSTILE.map(quoted).map((name) => `start -> ${name} -> ${name}`);
    if (!QUICK) await assertSameAsSvg(fileWith("g.dot", `digraph { ${loops.join("\n")} }`), "-i", "--panels", "cfg");
});

test("hostile text in a class stays text", async () => {
    const c = new ClassBuilder('"<i>*a*#1;');
    const loads = [...HOSTILE, "a\0b\n\x1b\u202e\ud800"].map((text) => `ldc ${c.string(text)}; pop`);
    const file = fileWith("T.class", c.method("`$$m$$`", "()V", `${loads.join("; ")}; return`).bytes());
    await assertSameAsSvg(file);
});

test("the extension is .mmd, and a folder has a chart for each method", () => {
    const cwd = folderWith();
    output([SUMS, "-m", "total", "-o", "one.mmd"], { cwd });
    output([SUMS, "-T", "mermaid", "-o", "out/"], { cwd });
    const read = (path) => readFileSync(join(cwd, path), "utf8");
    assert.deepEqual(
        JSON.parse(read("out/index.json")).map(({ file }) => file),
        ["Sums/_init_().mmd", "Sums/total(String[]).mmd", "Sums/main(String[]).mmd"],
    );
    assert.match(read("one.mmd"), /^flowchart TB$/m);
    assert.equal(read("out/Sums/total(String[]).mmd"), read("one.mmd"));
});

test("the warning comes exactly where Mermaid would refuse the chart for its links", async () => {
    const outcomes = [];
    for (const length of [499, 500]) {
        const chain = Array.from({ length: length + 1 }, (_, i) => `n${i}`).join(" -> ");
        const args = [fileWith("g.dot", `digraph { ${chain} }`), "--view", "compact", "--panels", "cfg"];
        const { status, stdout, stderr } = jcfg([...args, "-T", "mermaid"]);
        const parses = await page.evaluate((chart) => globalThis.mermaid.parse(chart, { suppressErrors: true }), stdout);
        outcomes.push({ status, warns: /warning: .* 500 links/.test(stderr), parses: Boolean(parses) });
    }
    assert.deepEqual(outcomes, [
        { status: 0, warns: false, parses: true },
        { status: 0, warns: true, parses: false },
    ]);
});
