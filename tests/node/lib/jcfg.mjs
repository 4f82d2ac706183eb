// Runs the binary under test, on files that last as long as the tests.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const JCFG = resolve(process.env.JCFG ?? join(ROOT, "build/jcfg"));
/** Then the binary is slow, and cannot run under a limit on its address space. */
export const SANITIZED = Boolean(process.env.JCFG_SANITIZED);
/** Set by tests/run --quick, in which a test takes a small sample. */
export const QUICK = Boolean(process.env.JCFG_QUICK);
/** The options of a test that --quick leaves out. */
export const SLOW = { skip: QUICK };

// For jcfg, dot and the browser alike.
process.env.FONTCONFIG_FILE = join(ROOT, "tests/fonts.conf");

/** Gives status, signal, stdout and stderr. The options are spawnSync's: cwd, input, env, ... */
export function run(program, args, options = {}) {
    const result = spawnSync(program, args, { encoding: "utf8", maxBuffer: 2 ** 30, ...options });
    if (result.error && result.error.code !== "EPIPE") throw result.error;
    return result;
}

export const jcfg = (args, options) => run(JCFG, args, options);

/** The output of a run that must succeed without a diagnostic. */
export function output(args, options) {
    const { status, stdout, stderr } = jcfg(args, options);
    assert.deepEqual({ status, stderr: String(stderr) }, { status: 0, stderr: "" });
    return stdout;
}

export const linesOf = (text) => text.split("\n").filter(Boolean);
export const jsonLines = (text) => linesOf(text).map((line) => JSON.parse(line));

/** The JSON of each method, from a run that must succeed. */
export const methods = (args, options) => jsonLines(output(["-T", "json", ...args], options));

let scratch;

/** A new folder that holds `files`, a map from relative paths to contents, until the tests end. */
export function folderWith(files = {}) {
    if (!scratch) {
        scratch = realpathSync(mkdtempSync(join(tmpdir(), "jcfg-test-")));
        process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
    }
    const folder = mkdtempSync(join(scratch, "f"));
    for (const [name, contents] of Object.entries(files)) {
        mkdirSync(dirname(join(folder, name)), { recursive: true });
        writeFileSync(join(folder, name), contents);
    }
    return folder;
}

/** The path of a new file, alone in its folder. */
export const fileWith = (name, contents) => join(folderWith({ [name]: contents }), name);

const { JAVA_HOME } = process.env;

/** jdkTool("javac") is that of JAVA_HOME, or else of PATH. */
export const jdkTool = (name) => (JAVA_HOME ? join(JAVA_HOME, "bin", name) : name);

export { debianJar } from "./corpus.mjs";
