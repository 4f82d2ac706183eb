// Text stays in its box and dashes stay apart, as Chromium and poppler measure them.
import assert from "node:assert/strict";
import { join } from "node:path";
import { after, before, test } from "node:test";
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

async function show(args, font = "monospace") {
    const svg = output(["-T", "svg", ...args]).replaceAll('"monospace"', `"${font}"`);
    await page.setContent(svg.slice(svg.indexOf("<svg")));
}

/** Runs in the page: the texts that leave their node, their frame or panel, or the picture. */
function strayTexts() {
    const inside = (a, b) =>
        a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom;
    const texts = [...document.querySelectorAll("text")];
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
