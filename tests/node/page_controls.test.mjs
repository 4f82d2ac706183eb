// The page in a reader's hands: pointing, zoom, keys, links, saving, themes, print and a phone.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";

import { fileWith, run } from "./lib/jcfg.mjs";
import {
    PHONE,
    SUMS,
    assertWithin,
    boxOf,
    faintTexts,
    fragmentOf,
    idsOf,
    pageOf,
    press,
    visit,
} from "./lib/page.mjs";

const PAGE = pageOf(SUMS, "-a");

const middleOf = ({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 });
const styleOf = (page, selector, name) =>
    page.$eval(selector, (part, property) => getComputedStyle(part)[property], name);
const selectedBlock = async (page) => (await idsOf(page, ".selected"))[0];

function assertNear(actual, expected, tolerance = 1) {
    assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not near ${expected}`);
}

test("pointing at a block lights it up in every panel, with its edges on top", async (t) => {
    const page = await visit(t, PAGE, { viewport: { width: 1280, height: 1200 } });
    const order = () => page.$$eval(".stage > svg > g > g", (parts) => parts.map(({ id }) => id));
    const orderAtRest = await order();
    await page.hover("#d3");
    assert.deepEqual(await idsOf(page, ".pointed"), ["b3", "d3"]);
    const edges = ["e_b2_b3", "e_b3_b7", "e_d2_d3"];
    assert.deepEqual(await idsOf(page, ".pointed-edge"), edges);
    assert.deepEqual(await idsOf(page, ".node ~ .edge"), edges);
    assert.equal(await styleOf(page, "#e_b3_b7 path", "strokeWidth"), "2.5px");
    await page.hover("h1");
    assert.deepEqual(await idsOf(page, ".pointed, .pointed-edge"), []);
    assert.deepEqual(await order(), orderAtRest);
    await page.click("#d2");
    const bands = ["b1", "b2", "b3", "b8"].map((id) =>
        styleOf(page, `#${id} > :nth-child(2)`, "fill"),
    );
    assert.equal(new Set(await Promise.all(bands)).size, 4);
});

test("the wheel zooms about the pointer, a drag and a trackpad pan, and Fit undoes it", async (t) => {
    const page = await visit(t, PAGE);
    await press(page, "0");
    await assertWithin(page, "#stage > svg", "#stage");
    const fitted = await boxOf(page, "#b2");
    const { x, y } = middleOf(fitted);
    const afterWheel = async (dx, dy) => {
        const before = await page.getAttribute("#stage > svg", "style");
        await page.mouse.wheel(dx, dy);
        await page.waitForFunction(
            (old) => document.querySelector("#stage > svg").getAttribute("style") !== old,
            before,
        );
        return boxOf(page, "#b2");
    };
    await page.mouse.move(x, y);
    const zoomed = await afterWheel(0, -300);
    assert.ok(zoomed.width > 1.5 * fitted.width);
    assertNear(middleOf(zoomed).x, x, 2);
    assertNear(middleOf(zoomed).y, y, 2);

    await page.mouse.move(zoomed.x + 9, zoomed.y + 5);
    await page.mouse.down();
    await page.mouse.move(zoomed.x + 79, zoomed.y - 35, { steps: 3 });
    await page.mouse.up();
    const dragged = await boxOf(page, "#b2");
    assertNear(dragged.x, zoomed.x + 70, 3);
    assertNear(dragged.y, zoomed.y - 40, 3);
    assert.equal(await selectedBlock(page), undefined);

    await page.waitForTimeout(250); // so that the next wheel event begins another movement
    const scrolled = await afterWheel(10, 20);
    assertNear(scrolled.y, dragged.y - 20);
    await page.keyboard.down("Control");
    assert.ok((await afterWheel(0, 20)).width < 0.9 * scrolled.width);
    await page.keyboard.up("Control");
    await page.getByRole("button", { name: "Fit" }).click();
    assertNear((await boxOf(page, "#b2")).x, fitted.x);
    await press(page, "+");
    assert.ok((await boxOf(page, "#b2")).width > 1.2 * fitted.width);
    await press(page, "- Shift+ArrowDown");
    assertNear((await boxOf(page, "#b2")).y, fitted.y - 80);
});

test("on a phone all controls are in sight, two fingers zoom and a tap selects", async (t) => {
    const page = await visit(t, PAGE, PHONE);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    await page.getByRole("button", { name: "Panes" }).tap();
    for (const id of ["help-open", "exceptions", "step-on", "zoom-in", "interval", "facts"])
        await assertWithin(page, `#${id}`, "body");
    await page.getByRole("button", { name: "Panes" }).tap();
    await page.getByRole("button", { name: "Fit" }).tap();
    const before = await boxOf(page, "#b2");
    const { x, y } = middleOf(before);
    const session = await page.context().newCDPSession(page);
    for (const [type, reach] of [
        ["touchStart", 20],
        ["touchMove", 40],
        ["touchMove", 60],
        ["touchEnd"],
    ]) {
        const touchPoints = reach
            ? [
                  { x: x - reach, y },
                  { x: x + reach, y },
              ]
            : [];
        await session.send("Input.dispatchTouchEvent", { type, touchPoints });
    }
    assertNear((await boxOf(page, "#b2")).width / before.width, 3, 0.1);
    assert.equal(await selectedBlock(page), undefined);
    await page.touchscreen.tap(x, y);
    await page.waitForSelector("#b2.selected");
    await page.getByRole("button", { name: "Methods" }).tap();
    await page.getByRole("link", { name: /^main/ }).tap();
    await page.waitForSelector("#title:has-text('main')");
    assert.ok(await page.locator("#catalog").isHidden());
});

test("the arrows follow edges, and keep the block in sight", async (t) => {
    const page = await visit(t, PAGE);
    await press(page, "+ +");
    for (const [keys, block] of [
        ["ArrowDown", "b0"],
        ["ArrowDown ArrowDown", "b2"],
        ["ArrowRight", "b8"],
        ["ArrowDown", "b8"],
        ["ArrowLeft ArrowDown ArrowRight", "b4"],
        ["ArrowDown ArrowRight", "b6"],
        ["ArrowDown", "b7"],
        ["ArrowUp", "b6"],
        ["d", "b4"],
        ["e ArrowDown ArrowRight", "b5"],
        ["ArrowDown ArrowDown", "b1"],
        ["Home", "b0"],
    ]) {
        await press(page, keys);
        assert.equal(await selectedBlock(page), block, keys);
        await assertWithin(page, `#${block}`, "#stage");
    }
    await press(page, "w ArrowDown");
    await assertWithin(page, "#d1.selected", "#side .stage");
    await press(page, "Escape");
    assert.equal(await selectedBlock(page), undefined);
});

test("/ searches, ? shows help, and Tab reaches every control with a visible focus", async (t) => {
    const page = await visit(t, PAGE);
    const stops = [];
    for (let i = 0; i < 20; i++) {
        await press(page, "Tab");
        assert.equal(await styleOf(page, ":focus", "outlineStyle"), "solid");
        stops.push(await page.evaluate(() => document.activeElement.id));
    }
    const controls = await idsOf(
        page,
        ":is(.bar, .masthead) :is(button, input):visible, #search, #stage",
    );
    assert.deepEqual(stops.filter(Boolean).sort(), controls);

    await press(page, "/");
    await page.keyboard.type("MAI str");
    assert.deepEqual(await page.locator("#methods b:visible").allTextContents(), ["main"]);
    assert.equal(await page.textContent("#found"), "1 of 3 methods");
    assert.ok(await page.isChecked("#intervals"));
    await press(page, "Enter");
    await page.waitForSelector("#title:has-text('main')");
    await press(page, "?");
    assert.ok(await page.getByRole("dialog", { name: "Help" }).isVisible());
    await press(page, "Escape");
    assert.ok(await page.getByRole("dialog").isHidden());
});

test("the fragment holds method and block, and Back and Forward follow it", async (t) => {
    const page = await visit(t, PAGE);
    await press(page, "0");
    await page.click("#b4 .band");
    const link = await fragmentOf(page);
    assert.equal(decodeURIComponent(link), "#method=Sums.total([Ljava/lang/String;)I&block=B4");
    await press(page, "n");
    await page.waitForSelector("#title:has-text('main')");
    await page.goBack();
    await page.waitForSelector("#b4.selected");
    await page.goForward();
    await page.waitForSelector("#title:has-text('main')");

    const other = await visit(t, PAGE, { fragment: link });
    assert.deepEqual(await idsOf(other, ".selected"), ["b4", "d4"]);
    for (const [fragment, missing] of [
        ["#method=gone%", "gone%"],
        ["#method=total&block=B99&order=x", "B99"],
    ]) {
        await other.evaluate((hash) => (location.hash = hash), fragment);
        await other.waitForSelector(`[role=alert]:has-text("${missing}")`);
    }
});

test("a class that comes from two files has two entries", async (t) => {
    const copy = fileWith("Copy.class", readFileSync(SUMS));
    const page = await visit(t, pageOf(SUMS, copy, "-m", "total"), { fragment: "#method=total" });
    assert.deepEqual(await page.locator("#methods small").allTextContents(), [SUMS, copy]);
    await press(page, "n");
    await page.waitForSelector("[aria-current]:has-text('Copy.class')");
});

test("the saved SVG stands alone, and looks as the page does in light colours", async (t) => {
    const page = await visit(t, PAGE, { fragment: "#block=B4" });
    await press(page, "i 1");
    const paint = (shapes) => shapes.map((shape) => getComputedStyle(shape).fill);
    const light = await page.$$eval(".node > *, .node tspan", paint);
    await press(page, "t");
    const downloading = page.waitForEvent("download");
    await page.getByRole("button", { name: "Save as SVG" }).click();
    const download = await downloading;
    assert.equal(download.suggestedFilename(), "Sums.total.svg");
    const text = readFileSync(await download.path(), "utf8");
    assert.doesNotMatch(text, /var\(|<style|frame_b1/);
    const path = fileWith("saved.svg", text);
    assert.equal(run("xmllint", ["--noout", path]).status, 0);
    const saved = await visit(t, path);
    assert.deepEqual(await saved.$$eval(".node > *, .node tspan", paint), light);
    assert.equal(await styleOf(saved, ".ring-frontier", "fill"), "none");
});

test("from afar a large picture goes without text, but not when it is saved", async (t) => {
    const edges = Array.from({ length: 150 }, (_, i) => `n${i} -> n${i + 1};`);
    const page = await visit(t, pageOf(fileWith("chain.dot", `digraph G { ${edges.join(" ")} }`)));
    await press(page, "0");
    assert.equal(await styleOf(page, "#b0 text", "display"), "none");
    assert.equal(await page.locator("#b70 text").count(), 0);
    const downloading = page.waitForEvent("download");
    await press(page, "s");
    assert.match(readFileSync(await (await downloading).path(), "utf8"), />n70</);
    const { x, y } = middleOf(await boxOf(page, "#b70"));
    await page.mouse.dblclick(x, y);
    assert.ok((await boxOf(page, "#b70 text")).height > 8);
    await assertWithin(page, "#b70", "#stage");
});

for (const colorScheme of ["light", "dark"])
    test(`all text is readable in the ${colorScheme} theme`, async (t) => {
        const path = pageOf(SUMS, "-m", "total", "-a", "--dataflow", "--path", "B0,B1,B8");
        const page = await visit(t, path, { colorScheme, fragment: "#block=B2" });
        const paper = await styleOf(page, "body", "backgroundColor");
        assert.equal(paper === "rgb(255, 255, 255)", colorScheme === "light");
        for (const keys of ["v", "ArrowDown", "Escape", "] ]", "?"]) {
            await press(page, keys);
            assert.deepEqual(await faintTexts(page), []);
        }
        await press(page, "Escape t");
        assert.notEqual(await styleOf(page, "body", "backgroundColor"), paper);
    });

test("print has the whole picture in light colours, and no controls", async (t) => {
    const page = await visit(t, PAGE, { colorScheme: "dark", fragment: "#block=B4" });
    await press(page, "+ + +");
    await page.emulateMedia({ media: "print" });
    await assertWithin(page, "#stage > svg", "#stage");
    assert.equal(await styleOf(page, "#b8 .paper", "fill"), "rgb(255, 255, 255)");
    assert.equal(await page.locator("button:visible, input:visible").count(), 0);
    assert.ok(await page.locator(".about-dominators").isVisible());
});
