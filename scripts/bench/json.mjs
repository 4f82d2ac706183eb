// What the analyses and the statements cost, on java.base as JSON.
import { JAVA_BASE } from "../../tests/node/lib/corpus.mjs";
import { JCFG, race, reportSlowdown, reportSpeedup } from "./measure.mjs";
import { asmAnalyzer } from "./peers.mjs";

const json = [JCFG, JAVA_BASE, "-T", "json"];

const analyses = [...json, "--view", "compact", "--dataflow"];
const [all, one, asm] = race([analyses, [...analyses, "-j1"], asmAnalyzer(JAVA_BASE)]);
reportSpeedup("java.base, every analysis", "ASM's edges alone", [all, asm], 1);
reportSpeedup("java.base, every analysis, -j1", "ASM's edges alone", [one, asm]);

const views = ["statements", "bytecode"].map((view) => [...json, "--view", view]);
reportSlowdown("java.base, statements", "bytecode", race(views), 2);
