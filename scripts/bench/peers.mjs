// The commands that run jcfg's peers on the JVM, whose sources are in peers/.
import assert from "node:assert/strict";
import { join } from "node:path";

import { ASM, JACOCO, JAVA_BASE, debianJar } from "../../tests/node/lib/corpus.mjs";
import { JCFG, SCRATCH, outputOf } from "./measure.mjs";

const WALA = ["core", "shrike", "util"].map((part) => debianJar(`com.ibm.wala.${part}`));

/**
 * Compiles a peer, and gives the command that runs it.
 * @param {string} name
 * @param {string[]} jars
 * @param {string} source
 */
function javaCommand(name, jars, source = `scripts/bench/peers/${name}.java`) {
    const classpath = ["-cp", [SCRATCH, ...jars].join(":")];
    outputOf(["javac", ...classpath, "-sourcepath", "tests/java", "-d", SCRATCH, source]);
    return ["java", ...classpath, name];
}

/**
 * Runs a peer once, which also warms the caches, to see that it takes the methods that jcfg takes.
 * @param {string[]} peer
 * @param {string} archive
 */
function checked(peer, archive) {
    const lines = outputOf([JCFG, archive, "-T", "json", "--view", "compact"]).split("\n");
    assert.equal(parseInt(outputOf(peer)), lines.length - 1, `methods seen by ${peer.join(" ")}`);
    return peer;
}

/** @param {string} archive */
export function asmAnalyzer(archive) {
    return checked([...javaCommand("AsmEdges", [ASM]), archive], archive);
}

/**
 * @param {string} name
 * @param {string} archive
 */
function wala(name, archive) {
    const runtime = join(SCRATCH, "runtime.jar");
    outputOf([...javaCommand("WalaRuntime", []), JAVA_BASE, runtime]);
    return checked([...javaCommand(name, WALA), archive, runtime], archive);
}

/**
 * Also writes the file that it reads, in which the archive's probes fired at random.
 * @param {string} archive
 * @param {string} exec
 */
export function jacocoAnalyzer(archive, exec) {
    const jars = [JACOCO, ASM];
    const writer = javaCommand("jacoco.RandomRun", jars, "tests/java/jacoco/RandomRun.java");
    outputOf([...writer, archive, exec]);
    return [...javaCommand("JacocoAnalyzer", jars), archive, exec];
}

/** @param {string} archive */
export const walaDominators = (archive) => wala("WalaDominators", archive);

/** @param {string} archive */
export const walaSsa = (archive) => wala("WalaSsa", archive);
