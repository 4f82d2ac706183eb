// --list on whole libraries, against two libraries that build CFGs and against inflating alone.
import { dirname, join } from "node:path";

import { GUAVA, JAVA_BASE } from "../../tests/node/lib/corpus.mjs";
import { JCFG, RUNS, race, reportSlowdown, reportSpeedup } from "./measure.mjs";
import { asmAnalyzer, walaDominators } from "./peers.mjs";

/**
 * The peers analyse in one thread, so jcfg is also shown with one worker.
 * @param {string} library
 * @param {string} archive
 * @param {string} name
 * @param {string[]} peer
 * @param {number} target
 */
function compare(library, archive, name, peer, target) {
    const list = [JCFG, "--list", archive];
    const [all, one, theirs] = race([list, [...list, "-j1"], peer]);
    reportSpeedup(`${library}, --list`, name, [all, theirs], target);
    reportSpeedup(`${library}, --list -j1`, name, [one, theirs]);
}

compare("java.base", JAVA_BASE, "ASM's Analyzer", asmAnalyzer(JAVA_BASE), 10);
compare("Guava", GUAVA, "WALA", walaDominators(GUAVA), 30);

const inflate = [join(dirname(JCFG), "inflate"), JAVA_BASE];
const seconds = race([[JCFG, "--list", "-j1", JAVA_BASE], inflate], 3 * RUNS);
reportSlowdown("java.base, --list -j1", "inflating alone", seconds, 3);
