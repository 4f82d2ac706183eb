// Chromium, for the tests of the page and the index, the benchmark and the README's screenshot.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import process from "node:process";

import { chromium } from "playwright-core";

function findChromium() {
    const folders = (process.env.PATH ?? "").split(delimiter);
    const names = ["chromium", "chromium-browser", "google-chrome"];
    const paths = names.flatMap((name) => folders.map((folder) => join(folder, name)));
    const found = process.env.CHROMIUM || paths.find(existsSync);
    if (!found) throw new Error("Chromium is missing; scripts/check installs it, or set CHROMIUM");
    return found;
}

export const launchBrowser = () => chromium.launch({ executablePath: findChromium() });
