// --missed on Guava, whose probes fired at random, against JaCoCo's Analyzer.
import assert from "node:assert/strict";
import { join } from "node:path";

import { GUAVA } from "../../tests/node/lib/corpus.mjs";
import { JCFG, SCRATCH, outputOf, race, reportSpeedup } from "./measure.mjs";
import { jacocoAnalyzer } from "./peers.mjs";

const exec = join(SCRATCH, "random.exec");
const peer = jacocoAnalyzer(GUAVA, exec);
const covered = [JCFG, GUAVA, "--coverage", exec];

const total = outputOf([...covered, "--list"]).trimEnd().split("\n").at(-1) ?? "";
const ours = Number(total.split(/ +/).at(-1));
assert.ok(Math.abs(ours / Number(outputOf(peer)) - 1) < 0.005, "both count the same branches");

const [all, one, theirs] = race([[...covered, "--missed"], [...covered, "--missed", "-j1"], peer]);
reportSpeedup("Guava, --missed", "JaCoCo's Analyzer", [all, theirs], 10);
reportSpeedup("Guava, --missed -j1", "JaCoCo's Analyzer", [one, theirs]);
