// Text stays in its box and dashes stay apart, as Chromium, poppler and librsvg have them.
import assert from "node:assert/strict";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { instance } from "@viz-js/viz";
import { launchBrowser } from "./lib/browser.mjs";
import { ClassBuilder, classWith } from "./lib/classfile.mjs";
import { readDrawing } from "./lib/geometry.mjs";
import { debianJar, fileWith, output, ROOT, run } from "./lib/jcfg.mjs";

const WIDE_TEXTS = ["W", "漢字かな", "한글", "😀👍", "Жщω", "é\u0301", "∰⟶‱", "ＷＷ", "ش", "𝕎", "\\"];

function classOfWideTexts() {
    const builder = new ClassBuilder("WWWWWWWWWWWWWWWWWWWWWWWW");
    const blocks = WIDE_TEXTS.map(
        (text, i) => `ldc ${builder.string(text.repeat(40))}; ifnull L${i}; L${i}: `,
    );
    return builder.method("漢字WWWWWWWW", "()V", `${blocks.join("")}return`).bytes();
}

const wideNodes = WIDE_TEXTS.map((text) => JSON.stringify(text.repeat(6))).join(" -> ");
const PICTURES = [
    [fileWith("T.class", classOfWideTexts()), "--all"],
    [fileWith("g.dot", `digraph { ${wideNodes} }`), "--all", "--panels", "cfg,postdom,derived"],
    [join(ROOT, "samples/Sums.class"), "--all", "--dataflow", "--frontiers"],
    [debianJar("guava"), "-m", "Longs.tryParse(String,int)", "--all", "--view", "statements"],
];

let browser;
let page;

before(async () => {
    browser = await launchBrowser();
    page = await browser.newPage();
});
after(() => browser.close());

const showSvg = (svg) => page.setContent(svg.slice(svg.indexOf("<svg")));
const show = (args, font = "monospace") =>
    showSvg(output(["-T", "svg", ...args]).replaceAll('"monospace"', `"${font}"`));

/** Runs in the page: the texts that leave their node, their frame or panel, or the picture. */
function strayTexts() {
    const inside = (a, b) =>
        a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom;
    const texts = [...document.querySelectorAll("text")].filter((text) => text.textContent.trim());
    const strays = texts.filter((text) => {
        const boxed = text.parentNode.matches(".node:not(.title), .panel, .frame:not(.legend)");
        const box = boxed ? text.parentNode.querySelector("polygon, path") : text.ownerSVGElement;
        return !inside(text.getBoundingClientRect(), box.getBoundingClientRect());
    });
    return { count: texts.length, strays: strays.map((text) => text.textContent) };
}

for (const font of ["monospace", "DejaVu Sans Mono", "Liberation Mono"])
    test(`text stays in its box in Chromium with ${font}`, async () => {
        for (const args of PICTURES)
            for (const layout of ["flow", "dot"]) {
                await show([...args, "--layout", layout], font);
                const { count, strays } = await page.evaluate(strayTexts);
                assert.ok(count > 30);
                assert.deepEqual(strays, []);
            }
    });

test("the text of DOT stays in its box in viz.js, which has no fonts", async () => {
    const viz = await instance();
    for (const args of [...PICTURES, [debianJar("guava"), "-C", "Closer", "--all"]]) {
        const { output: svg, errors } = viz.render(output(args), { format: "svg" });
        assert.doesNotMatch(JSON.stringify(errors), /no hard-coded metrics/);
        await showSvg(svg);
        const { count, strays } = await page.evaluate(strayTexts);
        assert.ok(count > 30);
        assert.deepEqual(strays, []);
    }
});

test("the text of DOT stays in its box in stock dot", async () => {
    for (const args of PICTURES.slice(2)) {
        await showSvg(run("dot", ["-Tsvg"], { input: output(args) }).stdout);
        const { count, strays } = await page.evaluate(strayTexts);
        assert.ok(count > 30);
        assert.deepEqual(strays, []);
    }
});

test("the check of texts notices a font that is too large", async () => {
    await show(PICTURES[2]);
    await page.addStyleTag({ content: "text { font-size: 11.5px }" });
    assert.notDeepEqual((await page.evaluate(strayTexts)).strays, []);
});

const boxesOf = (format, args) => readDrawing(output(["-T", format, ...args])).boxes;

test("in PDF, each word that begins in a box ends in it", () => {
    for (const args of PICTURES) {
        const pdf = fileWith("p.pdf", output(["-T", "pdf", ...args], { encoding: "buffer" }));
        const { stdout } = run("pdftotext", ["-bbox", pdf, "-"]);
        const [width, height] = stdout.match(/<page width="(.*?)" height="(.*?)"/).slice(1).map(Number);
        const [, , across, down] = JSON.parse(output(["-T", "json0", ...args])).bb.split(",");
        const boxes = [...boxesOf("json0", args).values()];
        let checked = 0;
        for (const word of stdout.matchAll(/xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*)</g)) {
            const [left, right] = [word[1], word[3]].map((x) => x - (width - across) / 2);
            const y = (Number(word[2]) + Number(word[4])) / 2 - (height + Number(down)) / 2;
            const box = boxes.find((b) => left > b.left && left < b.right && y > b.top && y < b.bottom);
            assert.ok(!box || right < box.right, word[5]);
            checked += box ? 1 : 0;
        }
        assert.ok(checked > 20);
    }
});

/** Gives a function from a word to its first place in librsvg's picture, in widths of a character. */
function wordsInLibrsvg(args) {
    const input = Buffer.from(output(["-T", "svg", ...args]));
    const pdf = run("rsvg-convert", ["-f", "pdf"], { input, encoding: "buffer" }).stdout;
    const { stdout } = run("pdftotext", ["-bbox", "-", "-"], { input: pdf });
    const words = [...stdout.matchAll(/xMin="(.*?)" .* xMax="(.*?)" .*>(.*)</g)];
    const find = (text) => words.find((word) => word[3] === text) ?? assert.fail(`no word ${text}`);
    const cell = (find("B0")[2] - find("B0")[1]) / 2;
    return (text) => find(text)[1] / cell;
}

test("librsvg keeps the gap after a block's name, indents, and the column of pcs", () => {
    const apart = (column, a, b) => Math.round(column(b) - column(a));
    const nops = wordsInLibrsvg([fileWith("T.class", classWith(`${"nop; ".repeat(9)}iload_0; ireturn`))]);
    assert.equal(apart(nops, "B0", "entry"), 4);
    assert.equal(apart(nops, "10", "9"), 1);
    const source = wordsInLibrsvg([join(ROOT, "samples/Sums.class"), "-m", "total", "--view", "source"]);
    assert.equal(apart(source, "(NumberFormatException", "-="), "    sum ".length - "} catch ".length);
});

/** Runs in the page: the share of a dashed line's points that some other dashed line paints over its gaps. */
function shareOfGapsFilled() {
    const painted = new Set();
    const gaps = [];
    for (const path of document.querySelectorAll(".edge.exception path")) {
        const [dash, gap] = getComputedStyle(path).strokeDasharray.split(",").map(parseFloat);
        const cell = (length) => {
            const { x, y } = path.getPointAtLength(length);
            return `${Math.round(2 * x)} ${Math.round(2 * y)}`;
        };
        for (let start = 0; start + dash + gap < path.getTotalLength(); start += dash + gap) {
            for (let step = 0; step <= dash; step += 0.4) painted.add(cell(start + step));
            gaps.push(cell(start + dash + gap / 2));
        }
    }
    return gaps.filter((cell) => painted.has(cell)).length / gaps.length;
}

test("dashed edges that share a trunk leave its gaps open", async () => {
    const guarded = Array.from({ length: 2 }, (_, i) => `iload_0; ifeq L${i}; nop; L${i}: `).join("");
    const source = `a: ${guarded}iload_0; b: ireturn; h: athrow; i: athrow; j: athrow`;
    const handlers = ["h", "i", "j"].map((handler) => ["a", "b", handler, `E${handler}`]);
    await show([fileWith("T.class", classWith(source, { handlers }))]);
    const share = await page.evaluate(shareOfGapsFilled);
    assert.ok(share < 0.08, `${share} of the gaps are filled`);
});
