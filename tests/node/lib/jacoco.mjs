// JaCoCo itself, as the tests run it.
import assert from "node:assert/strict";
import { join } from "node:path";

import { ASM, JACOCO } from "./corpus.mjs";
import { folderWith, jdkTool, linesOf, ROOT, run } from "./jcfg.mjs";

const BRIEFLY = ["-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"];

function succeed(tool, args, options) {
    const { status, stdout, stderr } = run(jdkTool(tool), args, options);
    assert.equal(status, 0, stderr);
    return stdout;
}

export const java = (args, options) => succeed("java", [...BRIEFLY, ...args], options);
export const javac = (args, options) =>
    succeed("javac", [...BRIEFLY.map((option) => `-J${option}`), ...args], options);

let classpath;

/** Runs a program of tests/java/jacoco. */
function tool(...args) {
    if (!classpath) {
        const folder = folderWith();
        const sources = join(ROOT, "tests/java");
        classpath = [folder, JACOCO, ASM].join(":");
        const files = ["RandomRun", "Findings"].map((name) => `${sources}/jacoco/${name}.java`);
        javac(["-cp", classpath, "-sourcepath", sources, "-d", folder, ...files]);
    }
    return java(["-cp", classpath, ...args]);
}

/** The path of a new .exec file, in which the jar's probes fired at random. */
export function randomRun(jar) {
    const exec = join(folderWith(), "random.exec");
    tool("jacoco.RandomRun", jar, exec);
    return exec;
}

/** By method: `report` and `words`, as Findings.java explains them. */
export function findings(jar, exec) {
    const lines = linesOf(tool("org.jacoco.core.internal.analysis.Findings", jar, exec));
    return new Map(
        lines
            .map((line) => line.split("\t"))
            .map(([name, report, words]) => [name, { report, words: words.split(" ") }]),
    );
}
