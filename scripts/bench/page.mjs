// The interactive page of a large class in Chromium: how long it takes to open on its largest
// method, and to select a block there. Each time runs until the frame that shows the result.
import { join } from "node:path";
import { pathToFileURL } from "node:url";

import { launchBrowser } from "../../tests/node/lib/browser.mjs";
import { JAVA_BASE } from "../../tests/node/lib/corpus.mjs";
import { JCFG, RUNS, SCRATCH, duration, median, outputOf, report } from "./measure.mjs";

const CLASS = "sun.net.www.protocol.http.HttpURLConnection";
const CLICKS = 12;
// In milliseconds. A new window keeps Chromium busy for a while, and a reader pauses between clicks.
const WINDOW_PAUSE = 2000;
const CLICK_PAUSE = 200;

const file = join(SCRATCH, "page.html");
outputOf([JCFG, JAVA_BASE, "-C", CLASS, "-o", file]);
/** @type {{name: string, blocks: unknown[]}[]} */
const methods = outputOf([JCFG, JAVA_BASE, "-C", CLASS, "-T", "json"])
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
const [largest] = methods.sort((a, b) => b.blocks.length - a.blocks.length);

/**
 * Runs in the browser. Clicks a node, if given one, and waits for `selector` to be painted.
 * @param {{node?: string, selector: string}} step
 * @returns {Promise<number>} milliseconds since the click, or else since the navigation began
 */
async function timeUntilPainted({ node, selector }) {
    const start = node ? performance.now() : 0;
    for (const type of node ? ["pointerdown", "pointerup"] : [])
        document
            .querySelector(`#${node}`)
            ?.dispatchEvent(new PointerEvent(type, { bubbles: true }));
    do await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    while (!document.querySelector(selector));
    return performance.now() - start;
}

const browser = await launchBrowser();
const openings = [];
const selections = [];
for (let run = 0; run < RUNS; run++) {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.waitForTimeout(WINDOW_PAUSE);
    await page.goto(`${pathToFileURL(file)}#method=${largest.name}`);
    openings.push(await page.evaluate(timeUntilPainted, { selector: "#b0" }));
    for (let click = 0; click < CLICKS; click++) {
        await page.waitForTimeout(CLICK_PAUSE);
        const node = `b${Math.floor((click * largest.blocks.length) / CLICKS)}`;
        selections.push(
            await page.evaluate(timeUntilPainted, { node, selector: `#${node}.selected` }),
        );
    }
    await page.close();
}
await browser.close();

/** @param {number[]} times */
const slowest = (times) => `the slowest took ${duration(Math.max(...times) / 1000)}`;
report("HttpURLConnection, open the page", median(openings), "ms", {
    atMost: 1000,
    from: slowest(openings),
});
report(`${largest.name}, select a block`, median(selections), "ms", {
    atMost: 50,
    from: slowest(selections),
});
