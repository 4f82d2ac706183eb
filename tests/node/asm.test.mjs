// jcfg against tools that we did not write, on every method of real libraries and of our own
// source as several compilers translate it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import test from "node:test";
import { fileURLToPath } from "node:url";

import * as corpus from "./lib/corpus.mjs";
import { differences } from "./lib/reference.mjs";

const JCFG = process.env.JCFG ?? "build/jcfg";
const JAVA = fileURLToPath(new URL("../java", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "jcfg-asm-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

function linesOf(program, ...rest) {
    const output = execFileSync(program, rest, { encoding: "utf8", maxBuffer: Infinity });
    return output.split("\n").filter(Boolean);
}

linesOf("javac", "-cp", `${corpus.ASM}:${JAVA}`, "-d", scratch, `${JAVA}/asm/Reference.java`);

function referenceOf(archive) {
    const classpath = `${corpus.ASM}:${scratch}`;
    const oneCore = ["-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"];
    return linesOf("java", ...oneCore, "-cp", classpath, "asm.Reference", archive);
}

function* methodsOf(archive) {
    for (const line of linesOf(JCFG, "-T", "json", archive)) yield JSON.parse(line);
}

function assertAgreement(archive, reference) {
    const found = differences(methodsOf(archive), reference);
    const first = found.slice(0, 10).map((difference) => JSON.stringify(difference));
    assert.equal(found.length, 0, `${found.length} differences:\n${first.join("\n")}`);
}

/** Compiles Constructs.java into a jar. */
function compile(compiler, ...options) {
    const classes = mkdtempSync(join(scratch, "classes-"));
    const source = `${JAVA}/Constructs.java`;
    linesOf(compiler, ...options, "-nowarn", "-proc:none", "-d", classes, source);
    linesOf("jar", "cf", `${classes}.jar`, "-C", classes, ".");
    return `${classes}.jar`;
}

for (const library of ["GUAVA", "JAVA_BASE", "KOTLIN", "SCALA", "GROOVY", "CLOJURE"]) {
    test(`every method of ${corpus[library]} agrees with javap and ASM`, (t) => {
        const reference = referenceOf(corpus[library]);
        assert.ok(reference.length > 5000, `only ${reference.length} methods`);
        assertAgreement(corpus[library], reference);
        t.diagnostic(`${reference.length} methods`);
    });
}

// With each, a mnemonic that shows that the compiler made the kind of code that it is here for.
for (const [command, mnemonic] of [
    ["javac -g", "invokedynamic"],
    ["javac -g:none", "iinc_w"],
    ["ecj -1.8 -g", "tableswitch"],
    ["ecj -1.8 -g:none", "lookupswitch"],
    ["ecj -1.4 -g", "jsr"],
    ["ecj -1.4 -g:none", "ret"],
]) {
    test(`code from ${command} agrees with javap and ASM`, () => {
        const jar = compile(...command.split(" "));
        const reference = referenceOf(jar);
        assert.ok(reference.some((line) => line.includes(`"${mnemonic}"`)));
        assertAgreement(jar, reference);
    });
}

test("the comparison finds a fault planted in each kind of fact", () => {
    const jar = compile("javac", "-g");
    const reference = referenceOf(jar);
    const sound = [...methodsOf(jar)];
    const edgeOfKind = (blocks, kind) => blocks.flatMap((b) => b.succ).find((e) => e.kind === kind);
    const faults = {
        boundaries: (blocks) => blocks[0].code[1].pc++,
        mnemonics: (blocks) => (blocks[0].code[0].text = "nop"),
        "branch targets": (blocks) => {
            blocks.flatMap((b) => b.code).find((row) => /^goto/.test(row.text)).text = "goto B0";
        },
        lines: (blocks) => blocks[0].code[0].line++,
        blocks: (blocks) => blocks[1].start++,
        reachability: (blocks) => (blocks[1].reachable = false),
        "Analyzer's edges": (blocks) => (edgeOfKind(blocks, "true").to = 0),
        "ordered edges": (blocks) => edgeOfKind(blocks, "case").value++,
        "exception edges": (blocks) => (edgeOfKind(blocks, "exception").type = "Other"),
        "catch nodes": (blocks) => (blocks[0].catch = true),
        predecessors: (blocks) => blocks[1].pred.pop(),
    };
    const factsFound = (methods) => differences(methods, reference).map(({ fact }) => fact);
    assert.deepEqual(factsFound(sound), []);
    for (const [fact, plant] of Object.entries(faults)) {
        const methods = structuredClone(sound);
        plant(methods.find((method) => method.name === "everything").blocks);
        assert.ok(factsFound(methods).includes(fact), fact);
    }
    assert.deepEqual(factsFound(sound.slice(1)), ["missing method"]);
    assert.deepEqual(factsFound([...sound, sound[0]]), ["extra method"]);
});
