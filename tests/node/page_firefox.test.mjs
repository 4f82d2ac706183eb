// The main paths through a folder of pages, and into a large picture, in Firefox.
import assert from "node:assert/strict";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";

import { COMMONS_LANG } from "./lib/corpus.mjs";
import { HAS_FIREFOX, launchFirefox } from "./lib/firefox.mjs";
import { ROOT, SLOW, folderWith, output } from "./lib/jcfg.mjs";

const ENTER = "\ue007";

function indexUrl(...args) {
    const folder = folderWith();
    output([...args, "-o", `${folder}/`]);
    return String(pathToFileURL(join(folder, "index.html")));
}

const WITH_FIREFOX = HAS_FIREFOX ? SLOW : { skip: "firefox-esr is missing; or set FIREFOX" };

test("Firefox opens, selects, searches, follows a call and goes back", WITH_FIREFOX, async (t) => {
    const firefox = await launchFirefox(t);
    await firefox.send("Navigate", { url: indexUrl(join(ROOT, "samples/Sums.class"), "-Thtml") });
    await firefox.click("#search");
    await firefox.type(`main${ENTER}`);
    await firefox.click("#b0 [data-callee]");
    await firefox.waitFor("#d8");
    await firefox.click("#b0 .variable");
    await firefox.waitFor("#b8.lit");
    await firefox.type("vi/parseInt");
    await firefox.type(ENTER);
    await firefox.waitFor(
        "body:has(#frame_b1):has(#b4.selected .hit):has(#d4.selected) .selected-line",
    );
    await firefox.click("#index");
    await firefox.waitFor("#rows a");
    assert.equal(await firefox.evaluate(() => document.querySelector("#search").value), "main");
    await firefox.send("Back");
    await firefox.waitFor("#b4.selected");

    await firefox.send("Navigate", {
        url: indexUrl(COMMONS_LANG, "-m", "*.NumberUtils.createNumber"),
    });
    await firefox.click("#rows :not(.package) > span > a");
    await firefox.waitFor("#picture[src]");
    const opensWhole = async () => {
        const image = document.querySelector("#picture");
        await image.decode();
        const { left, right, bottom } = image.getBoundingClientRect();
        return (
            image.naturalHeight > innerHeight &&
            left >= 0 &&
            right <= innerWidth &&
            bottom <= innerHeight + 1
        );
    };
    assert.ok(await firefox.evaluate(opensWhole));
});
