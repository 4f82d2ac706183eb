// One small method from its class file to SVG, against dot on the finished DOT of that picture.
import { join } from "node:path";

import { JCFG, RUNS, SCRATCH, outputOf, race, reportSlowdown } from "./measure.mjs";

const draw = [JCFG, "samples/Sums.class", "-m", "total"];
const finished = join(SCRATCH, "total.dot");
outputOf([...draw, "-o", finished]);

const ours = [...draw, "-o", join(SCRATCH, "jcfg.svg")];
const dot = ["dot", "-Tsvg", finished, "-o", join(SCRATCH, "dot.svg")];
reportSlowdown("Sums.total to SVG", "dot", race([ours, dot], 10 * RUNS), 0.5);
