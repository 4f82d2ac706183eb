// What the benchmark's sections share: running commands against each other, and printing figures.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export const JCFG = resolve(process.env.JCFG ?? "build/jcfg");
export const RUNS = Number(process.env.RUNS ?? 5);

/** A folder that goes when the section ends. */
export const SCRATCH = mkdtempSync(join(tmpdir(), "jcfg-benchmark-"));
process.on("exit", () => rmSync(SCRATCH, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));

/**
 * @param {string[]} command
 * @param {import("node:child_process").SpawnSyncOptions} options
 * @returns the result, or null if the command ran out of time; any other failure throws
 */
function spawn([program, ...rest], options) {
    const result = spawnSync(program, rest, { maxBuffer: Infinity, ...options });
    if (result.error && "code" in result.error && result.error.code === "ETIMEDOUT") return null;
    if (result.status !== 0) {
        const why = result.error ?? result.signal ?? `status ${result.status}`;
        throw new Error(`${program} ${rest.slice(0, 12).join(" ")}: ${why}\n${result.stderr}`);
    }
    return result;
}

/**
 * Runs a command that must succeed, and gives its standard output.
 * @param {string[]} command
 */
export function outputOf(command) {
    return String(spawn(command, {})?.stdout);
}

/**
 * The seconds on the clock that one run takes, its standard output going to /dev/null.
 * @param {string[]} command
 * @param {number} [cap] seconds after which it is stopped, and which it then counts as
 */
export function secondsOf(command, cap) {
    const start = performance.now();
    const timeout = cap && cap * 1000;
    const result = spawn(command, { stdio: ["ignore", "ignore", "pipe"], timeout });
    return result === null && cap ? cap : (performance.now() - start) / 1000;
}

/**
 * The peak resident memory of the command's largest process, in megabytes (10^6 bytes).
 * @param {string[]} command
 */
export function megabytesOf(command) {
    const file = join(SCRATCH, "memory");
    secondsOf(["time", "-f", "%M", "-o", file, ...command]);
    return (Number(readFileSync(file, "utf8")) * 1024) / 1e6;
}

/** @param {number[]} values */
export function median(values) {
    const sorted = [...values].sort((a, b) => a - b);
    return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * The median seconds of each command. They take turns, so that a change in the machine's load
 * falls on all alike.
 * @param {(string[] | (() => number))[]} commands a function times itself
 */
export function race(commands, runs = RUNS) {
    const rounds = Array.from({ length: runs }, () =>
        commands.map((command) => (Array.isArray(command) ? secondsOf(command) : command())),
    );
    return commands.map((_, index) => median(rounds.map((round) => round[index])));
}

/** @param {number} value to three significant digits */
export const rounded = (value) => value.toLocaleString("en", { maximumSignificantDigits: 3 });

/** @param {number} seconds */
export const duration = (seconds) =>
    seconds < 1 ? `${rounded(seconds * 1000)} ms` : `${rounded(seconds)} s`;

/**
 * Prints one figure, such as
 *     report("Guava, --list", 41, "times as fast as WALA", { atLeast: 30, from: "80 ms, 3.3 s" })
 * @param {string} what
 * @param {number} value
 * @param {string} unit
 * @param {{atLeast?: number, atMost?: number, from?: string}} [details] the target, and the
 *     measurements behind a ratio
 */
export function report(what, value, unit, { atLeast, atMost, from } = {}) {
    const met = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
    const bound = atLeast === undefined ? `at most ${atMost}` : `at least ${atLeast}`;
    const hasTarget = atLeast !== undefined || atMost !== undefined;
    const verdict = hasTarget ? (met ? "met" : "MISSED") : "";
    const notes = [hasTarget && `target: ${bound}`, from].filter(Boolean).join("; ");
    const figure = `${rounded(value).padStart(7)} ${unit}`;
    console.log(`${verdict.padEnd(7)}${what.padEnd(40)}${figure}${notes && ` (${notes})`}`);
}

/**
 * Prints how many times as fast as a peer jcfg is.
 * @param {string} what
 * @param {string} peer
 * @param {number[]} seconds jcfg's, then the peer's
 * @param {number} [atLeast]
 */
export function reportSpeedup(what, peer, [ours, theirs], atLeast) {
    const from = `${duration(ours)} against ${duration(theirs)}`;
    report(what, theirs / ours, `times as fast as ${peer}`, { atLeast, from });
}

/**
 * Prints how many times as long as something simpler jcfg takes.
 * @param {string} what
 * @param {string} base
 * @param {number[]} seconds jcfg's, then those of the base
 * @param {number} [atMost]
 */
export function reportSlowdown(what, base, [ours, theirs], atMost) {
    const from = `${duration(ours)} against ${duration(theirs)}`;
    report(what, ours / theirs, `times as long as ${base}`, { atMost, from });
}

/**
 * Measures something that fills an empty folder, which is removed outside the measurement.
 * @param {(folder: string) => number} measure
 */
export function inEmptyFolder(measure) {
    const folder = mkdtempSync(join(SCRATCH, "output-"));
    const result = measure(folder);
    rmSync(folder, { recursive: true });
    return result;
}
