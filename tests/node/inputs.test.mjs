// How arguments lead to classes: folders, pipes, digraphs and .java files.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { chmodSync, readdirSync, readFileSync, symlinkSync, truncateSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { smallClass } from "./lib/classfile.mjs";
import { SLOW, folderWith, JCFG, jcfg, run } from "./lib/jcfg.mjs";
import { assertFinds, assertOneLine, outcomeOf, outcomeWith } from "./lib/verdicts.mjs";
import { STORED, zip } from "./lib/zip.mjs";

const JAR = zip({ "T.class": smallClass() });
const within = (cwd, args, options) =>
    outcomeOf(jcfg(["-T", "json", ...args], { cwd, timeout: 120000, ...options }));
const sourcesOf = (outcome) => outcome.methods.map(({ source }) => source);
const envWith = (variables) => ({ env: { ...process.env, ...variables } });

test("a folder is read in order and in depth, and what is no code is passed over", () => {
    const outcome = outcomeWith(
        {
            "d/z.jar": JAR,
            "d/b/c/V.class": smallClass(),
            "d/a.bin": smallClass(),
            "d/B.class": smallClass(),
            "d/._B.class": "\0\x05\x16\x07",
            "d/A.java": "class A {}",
            "d/g.dot": "digraph { a }",
            "d/sources.jar": zip({ "A.java": "" }),
            "d/empty": "",
        },
        ["d/"],
    );
    assertFinds(outcome, Array(4).fill("T.m"));
    assert.deepEqual(sourcesOf(outcome), ["d/B.class", "d/a.bin", "d/b/c/V.class", "d/z.jar"]);
});

test("in a folder, a file named like a class or a jar gets its line if it is none", () => {
    for (const name of ["d/x.class", "d/x.jar"])
        assertOneLine(
            outcomeWith({ [name]: "<html>", "d/y.jar": JAR }, ["d"]),
            /^jcfg: d\/x\..*HTML/,
            ["T.m"],
        );
});

test("links are followed, each file is read once, and cycles and FIFOs do no harm", () => {
    const cwd = folderWith({ "d/a/T.class": smallClass(), "elsewhere/U.class": smallClass("U") });
    const links = {
        "a/up": "..",
        b: "a",
        "copy.class": "a/T.class",
        dead: "nowhere",
        self: "self",
        out: "../elsewhere",
    };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(cwd, "d", name));
    assert.equal(run("mkfifo", ["d/fifo"], { cwd }).status, 0);
    assertFinds(within(cwd, ["d"]), ["T.m", "U.m"]);
    run("mkfifo", ["d/fifo.class"], { cwd });
    assertOneLine(within(cwd, ["d"]), /fifo\.class: is not a regular file/, ["T.m", "U.m"]);
});

test("a dead link that is named like a class gets its line", () => {
    const cwd = folderWith({ "d/T.class": smallClass() });
    symlinkSync("nowhere", join(cwd, "d/Gone.class"));
    assertOneLine(within(cwd, ["d"]), /Gone\.class: No such file/, ["T.m"]);
});

test("a missing file and a folder without classes are named", () => {
    assertOneLine(
        outcomeWith({ "a.jar": JAR }, ["no.jar", "a.jar"]),
        /^jcfg: no\.jar: No such file/,
        ["T.m"],
    );
    assertOneLine(outcomeWith({ "d/notes": "" }, ["d"]), /^jcfg: d: .*without class files/);
});

test(
    "what may not be read is named",
    { skip: process.getuid() === 0 && "root reads everything" },
    () => {
        const cwd = folderWith({ "d/a.jar": JAR, "d/b.jar": JAR });
        chmodSync(join(cwd, "d/a.jar"), 0);
        assertOneLine(within(cwd, ["d"]), /^jcfg: d\/a\.jar: Permission denied/, ["T.m"]);
    },
);

test("a class in a folder is not overwritten, but an earlier output there is", () => {
    const cwd = folderWith({ "d/T.bin": smallClass(), "d/out.json": "old" });
    assert.notEqual(within(cwd, ["d", "-o", "d/T.bin"]).status, 0);
    assert.deepEqual(readFileSync(join(cwd, "d/T.bin")), smallClass());
    assert.equal(within(cwd, ["d", "-o", "d/out.json"]).status, 0);
    assert.equal(JSON.parse(readFileSync(join(cwd, "d/out.json"))).name, "m");
});

test("standard input may be a class, a jar or a digraph", () => {
    assertFinds(outcomeWith({}, ["-"], { input: smallClass() }), ["T.m"]);
    assertFinds(outcomeWith({}, ["-"], { input: JAR }), ["T.m"]);
    assert.equal(
        outcomeWith({}, ["-"], { input: "digraph { a -> b }" }).methods[0].blocks.length,
        2,
    );
    assertOneLine(outcomeWith({}, ["-"], { input: "" }), /is empty/);
});

test("a long pipe is kept in a file that leaves no trace", SLOW, () => {
    const input = zip([
        { name: "noise", data: randomBytes(9 << 20), method: STORED },
        { name: "x.jar", data: JAR },
    ]);
    const TMPDIR = folderWith();
    assertFinds(outcomeWith({}, ["-"], { input, ...envWith({ TMPDIR }) }), ["T.m"]);
    assert.deepEqual(readdirSync(TMPDIR), []);
    assertOneLine(
        outcomeWith({}, ["-"], { input, ...envWith({ TMPDIR: join(TMPDIR, "no") }) }),
        /temporary file/,
    );
});

test("a pipe may be named", () => {
    const cwd = folderWith({ "a.jar": JAR });
    assertFinds(outcomeOf(run("bash", ["-c", '"$0" -T json <(cat a.jar)', JCFG], { cwd })), [
        "T.m",
    ]);
});

test("a jar that shrinks while it is read gets one line", SLOW, async () => {
    const entries = Array.from({ length: 40000 }, (_, i) => ({
        name: `${i}.class`,
        data: smallClass(),
        method: STORED,
    }));
    const cwd = folderWith({ "a.jar": zip(entries) });
    const child = spawn(JCFG, ["-T", "json", "-j1", "a.jar"], { cwd });
    let stderr = "";
    child.stderr.on("data", (text) => (stderr += text));
    // Until its output is taken, jcfg cannot get far.
    await once(child.stdout, "readable");
    truncateSync(join(cwd, "a.jar"), 100);
    child.stdout.resume();
    assert.deepEqual(await once(child, "close"), [1, null]);
    assert.match(stderr, /^jcfg: a\.jar!\d+\.class: the file shrank while it was being read\n$/);
});

test("a digraph is told by its content, behind comments and in any encoding", () => {
    const text = "# 1\n// one\n/* two\n*/ STRICT DiGraph g { a -> b }";
    const wide = Buffer.from(`\ufeff${text}`, "utf16le");
    const files = {
        plain: text,
        marked: `\ufeff${text}`,
        little: wide,
        big: Buffer.from(wide).swap16(),
    };
    assertFinds(outcomeWith(files), Array(4).fill(".g"));
});

test("the DOT reader names the problem of an undirected graph, and of any .dot file", () => {
    assertOneLine(outcomeWith({ g: "graph { a -- b }" }), /undirected/);
    assertOneLine(outcomeWith({ "g.gv": "diagraph { a -> b }" }), /syntax error/);
});

const javaClass = (name, body = "") =>
    `class ${name} { static int f(int x) { ${body} return x; } }`;
const compiled = (files, args, options) => outcomeWith(files, ["-m", "f", ...args], options);

test(".java files are compiled together, and only their own classes are shown", () => {
    const TMPDIR = folderWith();
    const outcome = compiled(
        {
            "src/a/b/Main.java": `/* package no; */ package a . b; class Main {
                int f() { return Near.f(1) + c.Far.f(); } class Inner { void f() {} } }`,
            "src/a/b/Near.java": `package a.b; ${javaClass("Near")}`,
            "src/c/Far.java": "package c; public class Far { public static int f() { return 0; } }",
            "other/Main.java": javaClass("Main"),
        },
        ["src/a/b/Main.java", "other/Main.java"],
        envWith({ TMPDIR }),
    );
    assertFinds(outcome, ["a.b.Main$Inner.f", "a.b.Main.f", "Main.f"]);
    assert.deepEqual(sourcesOf(outcome), [
        "src/a/b/Main.java",
        "src/a/b/Main.java",
        "other/Main.java",
    ]);
    assert.deepEqual(readdirSync(TMPDIR), []);
});

test("a .java file finds its neighbours from inside its package, and keeps its variables' names", () => {
    const cwd = folderWith({
        "a/A.java": `package a; ${javaClass("A", "B.f(x);")}`,
        "a/B.java": `package a; ${javaClass("B")}`,
    });
    const outcome = within(join(cwd, "a"), ["-m", "f", "A.java"]);
    assertFinds(outcome, ["a.A.f"]);
    assert.match(outcome.methods[0].blocks[0].code[0].text, /^iload_0 +x$/);
    assert.deepEqual(readdirSync(join(cwd, "a")), ["A.java", "B.java"]);
});

test("the name of a .java file stays a name, also in the C locale", SLOW, () => {
    const files = {
        "-A.java": javaClass("A"),
        "@B.java": javaClass("B"),
        "$(é) ;/C.java": javaClass("Größe"),
    };
    const outcome = compiled(files, ["--", ...Object.keys(files)], envWith({ LC_ALL: "C" }));
    assertFinds(outcome, ["A.f", "B.f", "Größe.f"]);
});

test(".java files of one name each see their own neighbours", SLOW, () => {
    const folder = (name, value) => ({
        [`${name}/A.java`]: "class A { int f() { return B.K; } }",
        [`${name}/B.java`]: `class B { static final int K = ${value}; }`,
    });
    const outcome = compiled({ ...folder("x", 1), ...folder("y", 2) }, ["x/A.java", "y/A.java"]);
    assertFinds(outcome, ["A.f", "A.f"]);
    assert.deepEqual(
        outcome.methods.map(({ blocks }) => blocks[0].code[0].text),
        ["iconst_1", "iconst_2"],
    );
});

test("a .java file without a class is named, unless it is package-info.java", SLOW, () => {
    const files = { "package-info.java": "package a;", "None.java": "", "A.java": javaClass("A") };
    assertOneLine(compiled(files, Object.keys(files)), /^jcfg: None\.java: declares no class/, [
        "A.f",
    ]);
});

test("javac's warnings and notes are not passed on", SLOW, () => {
    const body = "new java.util.ArrayList().add(new Integer(x));";
    assertFinds(compiled({ "A.java": javaClass("A", body) }, ["A.java"]), ["A.f"]);
});

test("a .java file may be in a legacy encoding", SLOW, () => {
    assertFinds(compiled({ "A.java": Buffer.from(javaClass("Aé"), "latin1") }, ["A.java"]), [
        "Aé.f",
    ]);
});

test("javac's errors are passed on once, and cost only their file", () => {
    const TMPDIR = folderWith();
    const files = { "Bad.java": javaClass("Bad", "y++;"), "Good.java": javaClass("Good") };
    const { status, found, diagnostics } = compiled(files, Object.keys(files), envWith({ TMPDIR }));
    assert.deepEqual({ status, found }, { status: 1, found: ["Good.f"] });
    assert.equal(diagnostics.filter((line) => line.startsWith("Bad.java:1: error")).length, 1);
    assert.equal(diagnostics.at(-1), "jcfg: Bad.java: javac could not compile it");
    assert.deepEqual(readdirSync(TMPDIR), []);
});

test("without a JDK a .java file says so", () => {
    const outcome = outcomeWith(
        { "A.java": "", "a.jar": JAR },
        undefined,
        envWith({ JAVA_HOME: "", PATH: folderWith() }),
    );
    assertOneLine(outcome, /^jcfg: A\.java: .*needs a JDK/, ["T.m"]);
});

for (const signal of ["SIGINT", "SIGTERM"])
    test(`${signal} ends the javac of JAVA_HOME and leaves nothing behind`, async () => {
        const cwd = folderWith({
            "A.java": "",
            "jdk/bin/javac": '#!/bin/sh\ntouch "$2/A.class"\necho "$@" >said\nexec sleep 600\n',
        });
        chmodSync(join(cwd, "jdk/bin/javac"), 0o755);
        run("mkfifo", ["said"], { cwd });
        const TMPDIR = folderWith();
        const child = spawn(JCFG, ["A.java"], { cwd, ...envWith({ JAVA_HOME: "jdk", TMPDIR }) });
        assert.match(await readFile(join(cwd, "said"), "utf8"), / -g -proc:none /);
        assert.equal(readdirSync(TMPDIR).length, 1);
        child.kill(signal);
        assert.deepEqual(await once(child, "close"), [null, signal]);
        assert.deepEqual(readdirSync(TMPDIR), []);
    });
