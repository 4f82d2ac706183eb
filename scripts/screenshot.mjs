// Usage: node scripts/screenshot.mjs PAGE.html PICTURE.png
// Takes the README's screenshot from the page of samples/Sums.class. `make screenshot` runs it.
import { pathToFileURL } from "node:url";

import { launchBrowser } from "../tests/node/lib/browser.mjs";

const [html, png] = process.argv.slice(2);
const browser = await launchBrowser();
const page = await browser.newPage({ viewport: { width: 1380, height: 870 } });
await page.goto(`${pathToFileURL(html)}#method=total&block=B4`);
await page.getByLabel("Frontier").check();
await page.screenshot({ path: png });
await browser.close();
