// Release 0.1.0, as a peer. It is built from git's history, once, into build/.release.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";

const COMMIT = "c91687d";
const FOLDER = resolve("build/.release");

/** @returns its binary, which JCFG_RELEASE may name; undefined if git does not have the commit */
export function releasedJcfg() {
    const binary = process.env.JCFG_RELEASE ?? `${FOLDER}/build/jcfg`;
    if (existsSync(binary)) return binary;
    let input;
    try {
        input = execFileSync("git", ["archive", COMMIT], { maxBuffer: Infinity, stdio: "pipe" });
    } catch {
        console.log(`       not measured: git does not have the release, commit ${COMMIT}`);
        return undefined;
    }
    mkdirSync(FOLDER, { recursive: true });
    execFileSync("tar", ["-xf", "-", "-C", FOLDER], { input });
    execFileSync("make", ["-s", `-j${availableParallelism()}`, "-C", FOLDER, "BUILD=build"]);
    return `${FOLDER}/build/jcfg`;
}
