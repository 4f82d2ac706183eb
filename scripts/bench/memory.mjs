// The peak memory of jcfg's largest process while it draws java.base, and ten copies of it.
import { copyFileSync } from "node:fs";
import { join } from "node:path";

import { JAVA_BASE } from "../../tests/node/lib/corpus.mjs";
import { JCFG, SCRATCH, inEmptyFolder, megabytesOf, report, rounded } from "./measure.mjs";

const copies = Array.from({ length: 10 }, (_, index) => join(SCRATCH, `copy${index}.jmod`));
copies.forEach((copy) => copyFileSync(JAVA_BASE, copy));

/** @param {string[]} inputs */
const peakOf = (inputs) => inEmptyFolder((folder) => megabytesOf([JCFG, ...inputs, "-o", folder]));

const once = peakOf([JAVA_BASE]);
report("java.base to SVG files", once, "MB", { atMost: 100 });
const tenfold = peakOf(copies);
report("ten times that input", tenfold / once, "times the memory", {
    atMost: 2,
    from: `${rounded(tenfold)} MB`,
});
