// Three real methods on which dot stalls: from the jar to SVG, against dot on the finished DOT.
import { join } from "node:path";

import { JAVA_BASE, JDT, RHINO } from "../../tests/node/lib/corpus.mjs";
import { JCFG, SCRATCH, outputOf, race, report, reportSpeedup, secondsOf } from "./measure.mjs";

const DOT_CAP = Number(process.env.DOT_CAP ?? 60);
const finished = join(SCRATCH, "method.dot");
const picture = join(SCRATCH, "method.svg");

for (const [archive, owner, method] of [
    [JAVA_BASE, "sun.net.www.protocol.http.HttpURLConnection", "getInputStream0"],
    [JDT, "CompletionScanner", "getNextToken0"],
    [RHINO, "Interpreter", "interpretLoop"],
]) {
    const draw = [JCFG, archive, "-m", `${owner}.${method}`, "--all"];
    const [ours] = race([[...draw, "-o", picture]]);
    report(`${method} to SVG`, ours, "s", { atMost: 1 });

    outputOf([...draw, "-o", finished]);
    const dot = secondsOf(["dot", "-Tsvg", finished, "-o", picture], DOT_CAP);
    reportSpeedup("", dot < DOT_CAP ? "dot" : "dot, which was stopped unfinished", [ours, dot]);
}
