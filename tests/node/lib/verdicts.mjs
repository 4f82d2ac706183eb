// What jcfg and the JVM each make of a file that a test has built.
import assert from "node:assert/strict";
import { join } from "node:path";
import { folderWith, jcfg, jdkTool, jsonLines, linesOf, ROOT, run } from "./jcfg.mjs";

const QUICK_START = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"];

/** For a map from names to bytes, a map from those names to the lines that Accepts.java prints. */
export function jvmVerdicts(cases, extension) {
    const files = Object.values(cases).map((bytes, i) => [`${i}.${extension}`, bytes]);
    const program = join(ROOT, "tests/java/jvm/Accepts.java");
    const cwd = folderWith(Object.fromEntries(files));
    const { stdout, stderr } = run(
        jdkTool("java"),
        [...QUICK_START, program, ...files.map(([name]) => name)],
        {
            cwd,
        },
    );
    const lines = linesOf(stdout);
    assert.equal(lines.length, files.length, stderr);
    return Object.fromEntries(Object.keys(cases).map((name, i) => [name, lines[i]]));
}

/** Takes the JSON of a finished run apart. `found` has each method as "Class.name". */
export function outcomeOf({ status, stdout, stderr }) {
    const methods = jsonLines(stdout);
    const found = methods.map((method) => `${method.class}.${method.name}`);
    return { status, methods, found, diagnostics: linesOf(stderr) };
}

/** Runs jcfg in a folder of these files; by default on each of them. */
export const outcomeWith = (files, args = Object.keys(files), options = {}) =>
    outcomeOf(jcfg(["-T", "json", ...args], { cwd: folderWith(files), ...options }));

export function assertFinds({ status, found, diagnostics }, expected) {
    assert.deepEqual(
        { status, found, diagnostics },
        { status: 0, found: expected, diagnostics: [] },
    );
}

/** One line that matches `cause`, the given status, and still the methods in `rest`. */
export function assertOneLine(
    { status, found, diagnostics },
    cause,
    rest = [],
    expectedStatus = 1,
) {
    assert.equal(diagnostics.length, 1, diagnostics.slice(0, 5).join("\n"));
    assert.match(diagnostics[0], cause);
    assert.deepEqual({ status, found }, { status: expectedStatus, found: rest });
}
