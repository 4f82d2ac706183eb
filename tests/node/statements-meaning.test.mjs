// Statements mean what the bytecode means: run along jcfg's graph, they return what the JVM returns
// and leave the same trace of effects. JCFG_SEED picks other random methods.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import process from "node:process";
import { before, test } from "node:test";
import { QUICK, SLOW, folderWith, jdkTool, linesOf, methods, ROOT, run } from "./lib/jcfg.mjs";
import { Dice } from "./lib/statements/dice.mjs";
import { execute } from "./lib/statements/machine.mjs";
import { everyPairOfSteps, randomBytecode } from "./lib/statements/random-bytecode.mjs";
import { randomJava } from "./lib/statements/random-java.mjs";
import { World } from "./lib/statements/world.mjs";

const SEED = Number(process.env.JCFG_SEED ?? 1);
const JAVA_METHODS = QUICK ? 40 : 150;
const BYTECODE_METHODS = QUICK ? 150 : 600;
const INPUTS = [
    [0, 0],
    [3, -8],
    [-2147483648, 97],
    [41, 12345],
];
const GRAPHS = [[], ["--simplify"], ["--split", "--exceptions", "throwing"]];

function succeed(program, args) {
    // These runs are too short for the optimizing compiler to pay.
    const env = { ...process.env, JAVA_TOOL_OPTIONS: "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC" };
    const { status, stdout, stderr } = run(program, args, { env });
    assert.equal(status, 0, stdout + stderr);
    return stdout;
}

const worldFolder = folderWith();
before(() => succeed(jdkTool("javac"), ["--release", "8", "-d", worldFolder, join(ROOT, "tests/java/World.java")]));

const listing = ({ blocks }) => blocks.map((b) => `${b.name}: ${b.code.map((line) => line.text).join("; ")}`).join("\n");

function outcome(method, a, b) {
    const world = new World(a, b);
    try {
        return `${execute(method, world, { a, b, arg0: a, arg1: b, this: world.one, super: world.one })} ${world}`;
    } catch (error) {
        return error.stack;
    }
}

/** Returns all statements, as one text. */
function compareWithJvm(folder, count, graphs = GRAPHS) {
    const classPath = [folder, worldFolder].join(delimiter);
    const report = succeed(jdkTool("java"), ["-cp", classPath, "World", INPUTS.join(), "R"]);
    const expected = new Map(linesOf(report).map((line) => line.split("=")));
    const listings = graphs.flatMap((options) => {
        const found = methods(["--view", "statements", "-m", "m*", ...options, join(folder, "R.class")]);
        assert.equal(found.length, count);
        for (const method of found) {
            for (const [a, b] of INPUTS) {
                const key = `R.${method.name} ${a} ${b}`;
                const actual = outcome(method, a, b);
                if (actual !== expected.get(key))
                    assert.fail(`${key} ${options}: ${actual}, not ${expected.get(key)}\n${listing(method)}`);
            }
        }
        return found.map(listing);
    });
    return listings.join("\n");
}

function compiled(seed, compiler, options, concatenates) {
    const folder = folderWith({ "R.java": randomJava(new Dice(seed), "R", JAVA_METHODS, { concatenates }) });
    succeed(compiler, [...options, "-nowarn", "-cp", worldFolder, "-d", folder, join(folder, "R.java")]);
    return compareWithJvm(folder, JAVA_METHODS);
}

test("random methods from javac, with names", () => {
    const text = compiled(4 * SEED, jdkTool("javac"), ["-g"], true);
    for (const pattern of [/this\.field/, /t1_ = /, /s0_ = /, /if \(!\(.* < /, /"" \+ /, /new int\[\] \{/]) assert.match(text, pattern);
});

test("random methods from javac, without names", SLOW, () => {
    assert.match(compiled(4 * SEED + 1, jdkTool("javac"), ["-g:none"], true), /arg1 = /);
});

test("random methods from ecj, with subroutines", SLOW, () => {
    const text = compiled(4 * SEED + 2, "ecj", ["-g", "-source", "1.4", "-target", "1.4"], false);
    assert.match(text, /jsr B/);
});

test("random stack code", () => {
    const folder = folderWith();
    writeFileSync(join(folder, "R.class"), randomBytecode(new Dice(4 * SEED + 3), "R", BYTECODE_METHODS));
    const text = compareWithJvm(folder, BYTECODE_METHODS);
    for (const pattern of [/x_\d = /, /t\d+ = super\.field/, /\.<init>\(/, /caught = null/, /lcmp\(/]) assert.match(text, pattern);
});

test("no step overtakes a value that waits on the stack, if that could show", () => {
    const { bytes, count } = everyPairOfSteps("R");
    assert.ok(count > 2000);
    compareWithJvm(folderWith({ "R.class": bytes }), count, [[]]);
});
