// Opens jcfg's pages from file://. A test fails if its page logs an error or makes a request.
import assert from "node:assert/strict";
import { join } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";

import { launchBrowser } from "./browser.mjs";
import { ROOT, folderWith, output } from "./jcfg.mjs";

export const SUMS = join(ROOT, "samples/Sums.class");

export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

const browser = await launchBrowser();
after(() => browser.close());

/** The path of the page that jcfg writes with these arguments. */
export function pageOf(...args) {
    const path = join(folderWith(), "page.html");
    output([...args, "-o", path]);
    return path;
}

/** The options are `fragment` and those of Playwright's newPage. The page closes with the test. */
export async function visit(t, path, { fragment = "", ...options } = {}) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
    const faults = [];
    page.on("console", (message) => faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.stack));
    page.on("dialog", (dialog) => faults.push(`dialog: ${dialog.message()}`));
    page.on("request", (request) => {
        const isPicture = request.resourceType() === "image" && request.url().endsWith(".svg");
        const isOurs =
            (request.isNavigationRequest() || isPicture) && request.url().startsWith("file:");
        if (!isOurs) faults.push(`request: ${request.url()}`);
    });
    t.after(async () => {
        await page.close();
        assert.deepEqual(faults, []);
    });
    await page.goto(`${pathToFileURL(path)}${fragment}`);
    // A page and an index unpack themselves after they have loaded.
    if (await page.locator("#viewer, #data").count())
        await page.waitForSelector("#facts > *, #columns > *", { state: "attached" });
    return page;
}

/** The sorted ids of the elements that match. */
export const idsOf = (page, selector) =>
    page.$$eval(selector, (found) => found.map(({ id }) => id).sort());

export const boxOf = (page, selector) =>
    page.$eval(selector, (part) => part.getBoundingClientRect().toJSON());

export async function assertWithin(page, inner, outer) {
    const [a, b] = [await boxOf(page, inner), await boxOf(page, outer)];
    const gaps = [a.left - b.left, b.right - a.right, a.top - b.top, b.bottom - a.bottom];
    assert.ok(Math.min(...gaps) > -0.5, `${inner} is not within ${outer}`);
}

export const fragmentOf = (page) => page.evaluate(() => location.hash);

/** Presses each of the keys, which are parted by spaces. */
export async function press(page, keys) {
    for (const key of keys.split(" ")) await page.keyboard.press(key);
}

/**
 * The texts in sight whose contrast with what lies behind them is below WCAG's 4.5. In a picture,
 * that is the last filled shape before the text that holds its middle.
 */
export const faintTexts = (page) =>
    page.evaluate(() => {
        const channels = (color) => color.match(/[\d.]+/g)?.map(Number) ?? [0, 0, 0, 0];
        const linear = (c) => (c <= 10 ? c / 3294.6 : ((c / 255 + 0.055) / 1.055) ** 2.4);
        const luminance = (color) =>
            [0.2126, 0.7152, 0.0722].reduce(
                (sum, k, i) => sum + k * linear(channels(color)[i]),
                0.05,
            );
        const isOpaque = (color) => channels(color)[3] !== 0;
        function behind(part) {
            if (!(part instanceof SVGElement)) {
                const color = getComputedStyle(part).backgroundColor;
                return isOpaque(color) ? color : behind(part.parentElement);
            }
            const { x, y, width, height } = part.getBBox();
            const middle = new DOMPoint(x + width / 2, y + height / 2);
            const fills = [...part.ownerSVGElement.querySelectorAll("rect")]
                .filter((shape) => shape.isPointInFill(middle))
                .map((shape) => getComputedStyle(shape).fill);
            return fills.findLast(isOpaque) ?? getComputedStyle(document.body).backgroundColor;
        }
        const hasText = (part) => [...part.childNodes].some((node) => node.nodeValue?.trim());
        return [...document.body.querySelectorAll("*")]
            .filter((part) => part.checkVisibility() && hasText(part))
            .flatMap((part) => {
                const ink = getComputedStyle(part)[part instanceof SVGElement ? "fill" : "color"];
                const ratio = luminance(ink) / luminance(behind(part));
                return Math.max(ratio, 1 / ratio) < 4.5
                    ? [`${part.textContent}: ${ink} on ${behind(part)}`]
                    : [];
            });
    });
