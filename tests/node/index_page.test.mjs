// A folder's index.html in Chromium.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { gzipSync } from "node:zlib";

import { ClassBuilder, smallClass } from "./lib/classfile.mjs";
import { fileWith, folderWith, output } from "./lib/jcfg.mjs";
import { SUMS, assertWithin, boxOf, faintTexts, press, visit } from "./lib/page.mjs";
import { zip } from "./lib/zip.mjs";

function indexOf(...args) {
    const folder = folderWith();
    output([...args, "-o", `${folder}/`]);
    return join(folder, "index.html");
}

const namesOf = (page) => page.locator("#rows b").allTextContents();

test("with --coverage, the index sorts and filters by missed branches", async (t) => {
    const cart = (name) => join(SUMS, "..", name);
    const page = await visit(t, indexOf(cart("Cart.class"), "--coverage", cart("cart.exec")));
    await page.getByRole("button", { name: "Missed" }).click();
    assert.match((await namesOf(page)).join(" "), /^total.*main/);
    await page.getByRole("checkbox", { name: "Missed" }).check();
    assert.deepEqual(await namesOf(page), ["total(int,boolean,String)"]);
});

/** As output/page/packing.c does it. */
function packed(text) {
    const bytes = gzipSync(text);
    const digits = [];
    for (let i = 0; i < bytes.length; i += 4) {
        const count = Math.min(4, bytes.length - i);
        const value = bytes.readUIntLE(i, count);
        for (let j = 0; j <= count; j++) digits.push(40 + (Math.floor(value / 85 ** j) % 85));
    }
    return Buffer.from(digits.map((digit) => digit + (digit >= 60))).toString();
}

// Drawing this many methods would take long, so a real index gets made-up rows like its first.
function largeIndex(count) {
    const path = indexOf(SUMS);
    const [model] = JSON.parse(readFileSync(join(path, "../index.json"), "utf8"));
    const rows = Array.from({ length: count }, (_, i) => ({
        ...model,
        class: `p.C${String(Math.floor(i / 10)).padStart(5, "0")}`,
        signature: `m${i}()`,
        blocks: 1 + ((i * 7919) % 431),
        loops: i % 7,
        depth: i % 5,
        catches: i % 3,
        complexity: 1 + ((i * 104729) % 97),
        reducible: i % 1000 !== 999,
    }));
    const html = readFileSync(path, "utf8").replace(/(?<=id="data">).*?(?=<\/script>)/s, () =>
        packed(JSON.stringify(rows)),
    );
    return { rows, path: fileWith("index.html", html) };
}

test("50,000 methods are searched, sorted, filtered and scrolled with few rows in the DOM", async (t) => {
    const { rows, path } = largeIndex(50000);
    const page = await visit(t, path);
    async function assertShows(expected) {
        const names = await namesOf(page);
        assert.ok(names.length >= Math.min(expected.length, 14) && names.length < 60);
        assert.deepEqual(
            names,
            expected.slice(0, names.length).map((row) => row.signature),
        );
        assert.equal(
            parseInt((await page.textContent("#found")).replace(",", "")),
            expected.length,
        );
    }
    await assertShows(rows);
    await page.$eval("#scroller", (scroller) => (scroller.scrollTop = scroller.scrollHeight));
    await page.waitForSelector("b:text('m49999()')");

    for (const figure of ["blocks", "loops", "depth", "complexity"]) {
        await page.getByRole("button", { name: figure }).click();
        await assertShows([...rows].sort((a, b) => b[figure] - a[figure]));
    }
    await page.getByRole("button", { name: "complexity" }).click();
    await assertShows([...rows].sort((a, b) => a.complexity - b.complexity));
    await page.getByRole("button", { name: "Method" }).click();

    let wanted = rows;
    for (const [label, keeps] of [
        ["Loops", (row) => row.loops > 0],
        ["Catches", (row) => row.catches > 0],
        ["Irreducible", (row) => !row.reducible],
    ]) {
        await page.getByRole("checkbox", { name: label }).check();
        await assertShows((wanted = wanted.filter(keeps)));
    }
    await press(page, "/");
    await page.keyboard.type("c00 M1");
    await assertShows(wanted.filter((row) => /C00/.test(row.class) && /m1/.test(row.signature)));
    await page.keyboard.type("x");
    assert.ok(await page.getByText("No method matches").isVisible());
});

test("the keys move through rows that are not yet in the DOM", async (t) => {
    const page = await visit(t, largeIndex(400).path);
    await press(page, "ArrowDown ArrowDown PageDown");
    assert.equal(await page.textContent(":focus b"), "m15()");
    await press(page, "End ArrowUp");
    assert.equal(await page.textContent(":focus b"), "m398()");
    const { bottom } = await page.$eval(":focus", (link) => link.getBoundingClientRect().toJSON());
    assert.ok(bottom > 600 && bottom <= 800);
});

test("a row opens its picture whatever the name, and Back returns to the search", async (t) => {
    const names = ["</script><!--<u>", "a#b%20c d", "名前?"];
    const builder = new ClassBuilder("p q/T#");
    for (const name of names) builder.method(name, "()V", "return");
    const page = await visit(t, indexOf(fileWith("T.class", builder.bytes())));
    assert.deepEqual(
        await namesOf(page),
        names.map((name) => `${name}()`),
    );
    for (const name of names) {
        await page.getByRole("searchbox").fill(name);
        await press(page, "Enter");
        assert.ok((await page.textContent("svg #title")).includes(name));
        await page.goBack();
        await page.waitForSelector("#rows b");
        assert.deepEqual(await namesOf(page), [`${name}()`]);
    }
});

test("with -T html, rows lead to their methods and pages lead back", async (t) => {
    const jar = (name, method) =>
        fileWith(name, zip([{ name: "a/b/T.class", data: smallClass("a/b/T", method) }]));
    const jars = [jar("old.jar", "first"), jar("new.jar", "second")];
    const page = await visit(t, indexOf(SUMS, ...jars, "-T", "html"));
    const places = await page.locator("#rows small").allTextContents();
    assert.deepEqual(places, ["", "", "", ...jars]);
    for (const name of ["main", "first", "second"]) {
        await page.getByRole("link", { name: `.${name}(` }).click();
        assert.equal(await page.textContent("[aria-current] b"), name);
        await page.getByRole("link", { name: "Index" }).click();
    }
});

test("methods are grouped by package and sorted, and a page leads back to the search", async (t) => {
    const entries = ["a/Z", "a/b/T", "a/c", "b/A"].map((name) => {
        const builder = new ClassBuilder(name).method("z", "()V", "return");
        return { name: `${name}.class`, data: builder.method("y", "()V", "return").bytes() };
    });
    const page = await visit(t, indexOf(fileWith("x.jar", zip(entries)), "-Thtml"));
    const lines = async () => (await page.locator("#rows code").allTextContents()).join(" ");
    assert.equal(await lines(), "a c.y() c.z() Z.y() Z.z() a.b T.y() T.z() b A.y() A.z()");
    await page.getByRole("searchbox").fill("y(");
    await page.getByRole("button", { name: "Method" }).click();
    await page.getByRole("link", { name: "T.y()" }).click();
    await page.click("#b0");
    await page.getByRole("link", { name: "Index" }).click();
    await page.waitForSelector("#rows code");
    assert.equal(await lines(), "b A.y() a.b T.y() a Z.y() c.y()");
});

test("a wide picture opens whole, a click zooms in, and Back returns", async (t) => {
    const cases = Array.from({ length: 150 }, (_, i) => `s -> n${i} -> t;`).join(" ");
    const page = await visit(t, indexOf(fileWith("wide.dot", `digraph { ${cases} }`)));
    await page.click("#rows a");
    await page.waitForFunction(() => document.querySelector("#picture").naturalWidth > 3000);
    await assertWithin(page, "#picture", "body");
    await page.click("#picture");
    const { left, right } = await boxOf(page, "#picture");
    assert.ok(left < -800 && Math.abs((left + right) / 2 - 640) < 20);
    await page.goBack();
    await page.waitForSelector("#rows a");
});

test("methods that differ only in what they return are told apart", async (t) => {
    const builder = new ClassBuilder().method("other", "()V", "return");
    for (const type of ["Ljava/lang/Object;", "[Ljava/lang/String;"])
        builder.method("get", `()${type}`, "aconst_null; areturn");
    const page = await visit(t, indexOf(fileWith("T.class", builder.bytes())));
    assert.deepEqual(await namesOf(page), ["get():Object", "get():String[]", "other()"]);
});

test("the index is readable in the dark, and fits a phone", async (t) => {
    const page = await visit(t, indexOf(SUMS), {
        colorScheme: "dark",
        viewport: { width: 360, height: 700 },
    });
    assert.deepEqual(await faintTexts(page), []);
    assert.equal(await page.$eval("#scroller", (box) => box.scrollWidth - box.clientWidth), 0);
});
