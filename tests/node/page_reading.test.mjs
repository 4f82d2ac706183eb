// Reading real code on the page: how it opens, code, variables, edges, calls, source and addresses.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";

import { ClassBuilder, classWith } from "./lib/classfile.mjs";
import { COMMONS_LANG } from "./lib/corpus.mjs";
import { ROOT, SLOW, fileWith, folderWith, jdkTool, methods, output, run } from "./lib/jcfg.mjs";
import {
    PHONE,
    SUMS,
    assertWithin,
    boxOf,
    fragmentOf,
    idsOf,
    pageOf,
    press,
    visit,
} from "./lib/page.mjs";

const PAGE = pageOf(SUMS);
const LARGE = [COMMONS_LANG, "-m", "*.NumberUtils.createNumber"];
const SOURCE = readFileSync(join(ROOT, "samples/Sums.java"), "utf8").split("\n");

const codeSize = (page) =>
    page.$eval("#b0 .code", (row) => row.getAttribute("font-size") * row.getScreenCTM().a);

test("a small method opens whole, and a large one on its entry with a minimap", async (t) => {
    const small = await visit(t, PAGE, { fragment: "#method=main" });
    await assertWithin(small, "#stage > svg", "#stage");
    assert.ok((await codeSize(small)) >= 11);
    assert.ok(await small.locator("#minimap").isHidden());

    const page = await visit(t, pageOf(...LARGE));
    assert.ok((await codeSize(page)) > 10.99);
    await assertWithin(page, "#b0", "#stage");
    await page.waitForSelector("#minimap");
    const map = await boxOf(page, "#minimap");
    await page.mouse.click(map.x + map.width / 2, map.bottom - 3);
    const [picture, stage] = [await boxOf(page, "#stage > svg"), await boxOf(page, "#stage")];
    assert.ok(picture.bottom < stage.bottom && picture.bottom > stage.top);

    for (const block of [70, 20]) {
        await page.evaluate((name) => (location.hash = `block=${name}`), `B${block}`);
        await page.waitForSelector(`#b${block}.selected .code`);
        await assertWithin(page, `#b${block}`, "#stage");
        await assertWithin(page, `#d${block}`, "#side .stage");
    }
});

test("side panes fold away, and a phone gives most of its screen to the graph", async (t) => {
    const page = await visit(t, PAGE);
    await page.getByRole("button", { name: "Dominator tree" }).click();
    assert.ok(await page.locator("#d0").isHidden());
    await press(page, "m a");
    assert.equal((await boxOf(page, "#stage")).width, 1280);
    const phone = await visit(t, PAGE, PHONE);
    const { width, height } = await boxOf(phone, "#stage");
    assert.ok(width * height > 0.6 * PHONE.viewport.width * PHONE.viewport.height);
});

test("each view shows the code that the JSON has, in colours, and it can be copied", async (t) => {
    const page = await visit(t, PAGE, { fragment: "#block=B4", permissions: ["clipboard-read"] });
    for (const [view, keyword] of [
        ["bytecode", "iload_1"],
        ["statements", "if"],
    ]) {
        await page.click(`#view-${view}`);
        const [{ blocks }] = methods([SUMS, "-m", "total", "--view", view]);
        const shown = await page.$$eval("#b4 .code", (rows) =>
            rows.map((row) => row.textContent.replace(/^ *\d+ +/, "")),
        );
        assert.deepEqual(
            shown,
            blocks[4].code.map(({ text }) => text),
        );
        assert.ok((await page.locator("#stage .keyword").allTextContents()).includes(keyword));
        const inks = await page.$$eval(
            "#stage :is(.keyword, .constant, .callee, .variable)",
            (spans) => spans.map((span) => getComputedStyle(span).fill),
        );
        assert.equal(new Set(inks).size, 4);
    }
    await press(page, "Home");
    const [first, last] = [await boxOf(page, "#b0 .code"), await boxOf(page, "#b0 > :last-child")];
    await page.mouse.move(first.left + 1, first.top + first.height / 2);
    await page.mouse.down();
    await page.mouse.move(last.right - 1, last.top + last.height / 2, { steps: 4 });
    await page.mouse.up();
    await press(page, "Control+c");
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), "sum = 0\ni = 0");
});

test("a variable lights its definitions and uses, in every view", async (t) => {
    const page = await visit(t, PAGE, { fragment: "#block=B0" });
    await page.locator("#b0 .variable", { hasText: "sum" }).click();
    for (const view of ["bytecode", "statements", "source"]) {
        await page.click(`#view-${view}`);
        assert.deepEqual(await idsOf(page, ".node:has(.hit.defined)"), ["b0", "b4", "b6"], view);
        assert.deepEqual(await idsOf(page, ".lit"), ["b0", "b4", "b6", "b8"], view);
        assert.match(await page.textContent("#lit-count"), /^sum: 3 definitions/);
    }
    const [hit, word] = [await boxOf(page, "#b8 .hit"), await boxOf(page, "#b8 .variable")];
    assert.ok(Math.abs(hit.x + hit.width / 2 - word.x - word.width / 2) < 2);
    await press(page, ", Escape");
    assert.deepEqual(await idsOf(page, ".lit, #b8.selected"), ["b8"]);
});

test("two variables of one name are told apart", SLOW, async (t) => {
    const java =
        "class T { void f(int n) { for (int i = 0; i < n; i++) g(); int k = n; for (int i = k; i > 0; i--) g(); } void g() {} }";
    const page = await visit(t, pageOf(fileWith("T.java", java), "--view=statements"));
    await page.locator("#b1 .variable", { hasText: "i" }).click();
    assert.deepEqual(await idsOf(page, ".lit"), ["b0", "b1", "b2"]);
});

test("three-address code has variables too, and no mnemonics", SLOW, async (t) => {
    const page = await visit(
        t,
        pageOf(fileWith("p.tac", "x = 1; L: x = x + y; if x < 9 goto L; print y")),
    );
    await page.getByRole("button", { name: "As written" }).click();
    await page.locator("#b0 .variable").click();
    assert.equal(await page.textContent("#lit-count"), "x: 2 definitions, 2 uses");
});

test("the search finds code, here and in other methods", async (t) => {
    const page = await visit(t, PAGE);
    await press(page, "/");
    await page.keyboard.type("parseint");
    await press(page, "Enter");
    assert.deepEqual(await idsOf(page, ".selected.lit"), ["b4"]);
    await page.fill("#search", "println");
    await page.waitForSelector("#found:text('1 of 3')");
    await press(page, "Enter");
    await page.waitForSelector("#title:has-text('main')");
    assert.deepEqual(await idsOf(page, ".lit"), ["b0"]);
});

test("pointing at an edge lights it, and a click goes to its other end", async (t) => {
    const page = await visit(t, PAGE, { fragment: "#view=statements" });
    await press(page, "0");
    for (const [share, block] of [
        [0.1, "b1"],
        [0.5, "b7"],
    ]) {
        const { x, y } = await page.$eval(
            "#e_b7_b1 path",
            (path, along) =>
                DOMPoint.fromPoint(path.getPointAtLength(along * path.getTotalLength()))
                    .matrixTransform(path.getScreenCTM())
                    .toJSON(),
            share,
        );
        await page.mouse.move(x, y);
        assert.deepEqual(await idsOf(page, ".pointed-edge"), ["e_b7_b1"]);
        await page.mouse.click(x, y);
        assert.deepEqual(await idsOf(page, "#stage .selected"), [block]);
    }
});

test("a call or a lambda leads to its method, on the page or in the folder", SLOW, async (t) => {
    const folder = folderWith({
        "p/A.java": `package p; class A { Runnable f(int n) { g(n); B.h(); new B().toString(); new B().i(); return () -> g(""); }
            void g(int n) {} void g(String s) {} }
            class C { void i() {} } class B extends C { static void h() {} }`,
    });
    assert.equal(run(jdkTool("javac"), [join(folder, "p/A.java")]).status, 0);
    output([join(folder, "p"), "-T", "html", "-o", join(folder, "out/")]);
    const page = await visit(t, join(folder, "out/p/A.html"), {
        fragment: "#method=f&view=statements",
    });
    assert.equal(await page.locator("[data-callee]:text('toString')").count(), 0);
    for (const [word, arrival] of [
        ["g", "#title:has-text('g(int')"],
        ["lambda$f$0", "#title:has-text('lambda$f$0')"],
        ["h", "#title:has-text('B.h()')"],
        ["i", "body:has([role=alert]:has-text('p.B.i is not in')) #rows code:has-text('C.i()')"],
    ]) {
        await page.locator(`[data-callee]:text-is("${word}")`).click();
        await page.waitForSelector(arrival);
        assert.equal(await page.locator("#view-bytecode[aria-pressed=true]").count(), 0);
        await page.goBack();
        await page.waitForSelector("body:has(#title:has-text('f(int')) #b0.selected");
    }
    await page.click("#view-bytecode");
    await page.locator(".about-calls a", { hasText: "lambda" }).click();
    await page.waitForSelector("#title:has-text('lambda$f$0')");
});

test("the source and the blocks lead to each other", async (t) => {
    const page = await visit(t, PAGE, { fragment: "#block=B4" });
    const lineOf = (text) => SOURCE.findIndex((line) => line.includes(text)) + 1;
    const lit = await page.$$eval(".selected-line", (rows) =>
        rows.map((row) => [Number(row.dataset.line), row.textContent.trim()]),
    );
    assert.deepEqual(lit, [[lineOf("parseInt"), SOURCE[lineOf("parseInt") - 1].trim()]]);
    const taken = [];
    for (let click = 0; click < 4; click++) {
        await page.click(`[data-line="${lineOf("for (")}"]`);
        taken.push(...(await idsOf(page, "#stage .selected")));
    }
    assert.match(taken.join(), /^b0,(b1,)?b7,b0/);
    const without = await visit(t, pageOf(fileWith("T.class", classWith("iload_0; ireturn"))));
    assert.ok(await without.locator("#source-pane").isHidden());
});

test("the facts speak of the source's condition in its view, and of statements by number", async (t) => {
    // B1 is `i < words.length`, which javac turns into a jump out of the loop, to B8.
    const page = await visit(t, PAGE, { fragment: "#block=B1&view=source" });
    const ways = () => page.locator("#facts .way").allTextContents();
    assert.deepEqual(await ways(), ["B2 if the condition is true", "B8 if the condition is false"]);
    await press(page, "v");
    assert.deepEqual(await ways(), ["B2 if the jump is not taken", "B8 if the jump is taken"]);
    const code = pageOf(fileWith("a.tac", "read x\nprint x\n"));
    const other = await visit(t, code, { fragment: "#block=B0" });
    assert.match(await other.textContent("#facts h2"), /statement 1 to 2$/);
});

test("the address holds the view and the switches", async (t) => {
    const page = await visit(t, PAGE, { fragment: "#block=B4" });
    await press(page, "v l e 1");
    const fragment = await fragmentOf(page);
    assert.match(fragment, /&block=B4&view=statements&on=loops,frontier$/);
    const other = await visit(t, PAGE, { fragment });
    await press(other, "n");
    await other.waitForSelector("#title:has-text('main')");
    assert.deepEqual(await idsOf(other, "input:checked, [aria-pressed=true]"), [
        "frontier",
        "loops",
        "view-statements",
    ]);
});

test("the list shows all of an overload's signature", async (t) => {
    const builder = new ClassBuilder();
    for (const last of "IJ")
        builder.method(
            "aRatherLongName",
            `(Ljava/lang/CharSequence;Ljava/lang/CharSequence;${last})V`,
            "return",
        );
    const page = await visit(t, pageOf(fileWith("T.class", builder.bytes())));
    const entries = await page.$$eval("#methods code", (all) =>
        all.map((code) => [
            code.scrollWidth <= code.clientWidth,
            /(\w+)\)/.exec(code.textContent)[1],
        ]),
    );
    assert.deepEqual(entries, [
        [true, "int"],
        [true, "long"],
    ]);
});
