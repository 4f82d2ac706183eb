// Java as people have it: projects, scraps of code, names of classes and lines of stack traces.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { chmodSync, readFileSync, realpathSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { smallClass } from "./lib/classfile.mjs";
import { SLOW, folderWith, jcfg, jdkTool, linesOf, output, run } from "./lib/jcfg.mjs";
import { assertFinds, assertOneLine, outcomeOf, outcomeWith } from "./lib/verdicts.mjs";
import { zip } from "./lib/zip.mjs";

const within = (cwd, args, variables) =>
    outcomeOf(jcfg(["-T", "json", ...args], { cwd, env: { ...process.env, ...variables } }));
const javaClass = (name, body = "") =>
    `class ${name} { static int f(int x) { ${body} return x; } }`;
const sourceLines = ({ blocks }) => [
    ...new Set(blocks.flatMap(({ code }) => code.map(({ line }) => line))),
];

/** The outcome, and how often javac ran for it. */
function counted(files, args) {
    const home = folderWith({
        "bin/javac": `#!/bin/sh\necho run >>"$0.log"\nexec "${jdkTool("javac")}" "$@"\n`,
    });
    chmodSync(join(home, "bin/javac"), 0o755);
    const outcome = within(folderWith(files), args, { JAVA_HOME: home });
    return { ...outcome, runs: linesOf(readFileSync(join(home, "bin/javac.log"), "utf8")).length };
}

test("a project that is not built is compiled in one run, with its libraries", () => {
    const outcome = counted(
        {
            "p/gradle/wrapper/gradle-wrapper.jar": zip({ "W.class": smallClass("W") }),
            "p/lib/t.jar": zip({ "T.class": smallClass() }),
            "p/src/main/java/a/A.java": `package a; ${javaClass("A")}`,
            "p/src/main/java/U.java": javaClass("U", "T t;"),
            "p/src/test/java/a/ATest.java": `package a; ${javaClass("ATest", "A.f(1);")}`,
            "p/src/test/resources/Template.java": "class %s {",
        },
        ["p", "-m", "f"],
    );
    assertFinds(outcome, ["U.f", "a.A.f", "a.ATest.f"]);
    assert.equal(outcome.runs, 1);
});

test("the classes beside a project's sources stay, and so does the status", SLOW, () => {
    const files = {
        "p/gradle/wrapper/gradle-wrapper.jar": zip({ "W.class": smallClass("W") }),
        "p/lib/a-wrapper.jar": zip({ "T.class": smallClass() }),
        "p/src/test/resources/R.class": smallClass("R"),
        "p/src/A.java": "class A { void m(T t) {} }",
        "p/src/Bad.java": "class Bad {",
    };
    const { status, found, diagnostics } = outcomeWith(files, ["p", "-m", "m"]);
    assert.deepEqual({ status, found }, { status: 0, found: ["T.m", "A.m", "R.m"] });
    assert.match(diagnostics.at(-1), /^jcfg: p\/src\/Bad\.java: warning: javac could not/);
});

test("a name that a broken class has too costs no good file", SLOW, () => {
    const { found, runs } = counted(
        {
            "d/List.java": "class List { int x = y; } class Entry {} class Data {} class T {}",
            "d/Imports.java": `import java.util.List; ${javaClass("Imports", "List<?> l;")}`,
            "d/Nested.java": javaClass("Nested", "java.util.Map.Entry<?, ?> e;"),
            "d/Variable.java": javaClass("Variable", "int[] Data = {}; x = Data.length;"),
            "d/Generic.java": "class Generic<T> { T f(T t) { return t; } }",
        },
        ["d", "-m", "f"],
    );
    assert.deepEqual(found, ["Generic.f", "Imports.f", "Nested.f", "Variable.f"]);
    assert.equal(runs, 2);
});

test("a broken file costs one more run, and the files that need it", SLOW, () => {
    const { found, diagnostics, runs } = counted(
        {
            "d/Bad.java": javaClass("Bad", "y++;"),
            "d/Direct.java": javaClass("Direct", "Bad.f(1);"),
            "d/Indirect.java": javaClass("Indirect", "Direct.f(1);"),
            "d/Good.java": javaClass("Good", '"Bad".length(); /* Bad */'),
            "d/Own.java": javaClass("Own", "class Bad {} new Bad();"),
        },
        ["d", "-m", "f"],
    );
    assert.deepEqual({ found, runs }, { found: ["Good.f", "Own.f"], runs: 2 });
    assert.match(diagnostics.at(-1), /^jcfg: d\/Indirect\.java: .*needs d\/Bad\.java/);
});

test("exercises that declare the same class are compiled apart", SLOW, () => {
    const files = {
        "d/A.java": `${javaClass("A")} class Node {}`,
        "d/B.java": `${javaClass("B")} class Node {}`,
    };
    assertFinds(outcomeWith(files, ["d", "-m", "f"]), ["A.f", "B.f"]);
});

test("scraps of code, odd names and encodings keep the user's lines", () => {
    const files = {
        "while.java": "int n = 3;\nwhile (n > 0)\n  n--;\nList<String> s = null; // end",
        "Bare.java": 'import java.util.Map;\n\nint f(Map<?, ?> m) {\n  return "}".length();\n}',
        "hw-1.java": `\npublic ${javaClass("Solution")}`,
        "Marked.java": `\ufeff${javaClass("Größe")}`,
        "Wide.java": Buffer.from(`\ufeff\r\n\r\n${javaClass("Wide")}`, "utf16le"),
        "Old.java": Buffer.from(javaClass("Aé"), "latin1"),
        "LOUD.JAVA": javaClass("Loud"),
    };
    const cwd = folderWith(files);
    const outcome = within(cwd, [...Object.keys(files), "-m", "f", "-m", "main", "-m", "Bare.*"]);
    const found = ["Snippet.main", "Bare.f", "Solution.f", "Größe.f", "Wide.f", "Aé.f", "Loud.f"];
    assertFinds(outcome, found);
    assert.deepEqual(outcome.methods.map(sourceLines), [[1, 2, 3, 4], [4], [2], [1], [3], [1], [1]]);
    for (const [name, text] of Object.entries(files))
        assert.deepEqual(readFileSync(join(cwd, name)), Buffer.from(text));
});

test("bare statements have their own fragments in the source view", SLOW, () => {
    const files = { "s.java": "int s = 0;\nfor (int i = 0; i < 9; i++) s += i;\ns *= 2; // end\n" };
    const [{ blocks }] = outcomeWith(files, ["s.java", "--view", "source"]).methods;
    const texts = blocks.flatMap(({ code }) => code.map(({ text }) => text));
    assert.deepEqual(texts.slice(0, 6), ["int s = 0;", "int i = 0", "i < 9", "s += i;", "i++", "s *= 2;"]);
});

test("an error names the user's file and line, and a missing library says -cp", SLOW, () => {
    const { diagnostics } = outcomeWith({
        "a b.java": "int f() {\n  return y; }",
        "L.java": "import org.gone.X; class L {}",
    });
    assert.ok(diagnostics.includes("a b.java:2: error: cannot find symbol"));
    assert.ok(diagnostics.includes("  return y; }"));
    assert.match(diagnostics.at(-1), /^jcfg: L\.java: .*package org\.gone is missing.* -cp /);
});

test("curly quotes are named as the cause", SLOW, () => {
    const { diagnostics } = outcomeWith({ "Q.java": "class Q { String s = “a”; }" });
    assert.match(diagnostics.at(-1), /^jcfg: Q\.java: .*retype the quotes/);
});

test("a module's library may be on the class path, and javac takes options", SLOW, () => {
    const files = {
        "lib/t.jar": zip({ "org/l/T.class": smallClass("org/l/T") }),
        "src/module-info.java": "module m { requires org.l; }",
        "src/x/A.java": 'package x; class A { String f(org.l.T t) { return "" + t; } }',
    };
    const args = ["-cp", "lib/*", "src", "-m", "f", "--javac-option", "-XDstringConcat=inline"];
    const outcome = outcomeWith(files, args);
    assertFinds(outcome, ["x.A.f"]);
    assert.match(outcome.methods[0].blocks[0].code[0].text, /StringBuilder/);
});

test("classes that lie loose and in a jar get one warning", () => {
    const classes = { "p/T.class": smallClass("p/T"), "p/U.class": smallClass("p/U") };
    const { status, diagnostics } = outcomeWith(
        {
            "d/a.jar": zip(classes),
            "d/classes/p/T.class": classes["p/T.class"],
            "d/classes/p/U.class": classes["p/U.class"],
        },
        ["d"],
    );
    assert.equal(status, 0);
    assert.match(diagnostics.join("\n"), /^jcfg: d: warning: .*also in d\/a\.jar[^\n]*$/);
});

test("a class in front of a jar is a launcher, and other languages get their first step", () => {
    const both = Buffer.concat([smallClass("Decoy"), zip({ "T.class": smallClass() })]);
    assertFinds(outcomeWith({ "a.jar": both }), ["T.m"]);
    for (const [name, step] of [
        ["a.kt", /kotlinc/],
        ["a.scala", /scalac/],
        ["a.c", /gcc .*-fdump-tree-cfg-graph/],
    ])
        assertOneLine(outcomeWith({ [name]: "x = 1" }), step);
});

test("a class is found by its name: on the class path, here, and in the JDK", () => {
    const cwd = folderWith({
        "T.class": smallClass(),
        "l/a.jar": zip({ "p/U$V.class": smallClass("p/U$V") }),
    });
    assertFinds(within(cwd, ["T", "p.U.V.m", "-classpath", "l/a.jar"]), ["T.m", "p.U$V.m"]);
    assertFinds(within(cwd, ["p/U$V"], { CLASSPATH: "none:l/*" }), ["p.U$V.m"]);
    assertFinds(within(cwd, ["java.util.HashMap.put", "HashMap#get", "T", "Math.abs(int)"]), [
        "java.util.HashMap.get",
        "java.util.HashMap.put",
        "T.m",
        "java.lang.Math.abs",
    ]);
    assertOneLine(within(cwd, ["java.util.HashMap.putt"]), /did you mean java\.util\.HashMap\.put/);
    assertOneLine(within(cwd, ["p.U.V"]), /^jcfg: p\.U\.V: No such file.* -cp$/);
});

test("a class of the JDK has the instructions that javap shows", SLOW, () => {
    const listed = run(jdkTool("javap"), ["-c", "-p", "java.util.BitSet"]).stdout;
    const { methods } = within(folderWith(), ["java.util.BitSet"]);
    assert.deepEqual(
        methods.flatMap(({ blocks }) => blocks.flatMap(({ code }) => code.map(({ pc }) => pc))),
        [...listed.matchAll(/^ +(\d+): [a-z]/gm)].map((match) => Number(match[1])),
    );
});

test("the source of a JDK's class is sought in its src.zip", () => {
    const home = folderWith({
        "bin/javac": "",
        "lib/src.zip": zip({ "java.base/java/util/BitSet.java": Buffer.from("package java.util;") }),
    });
    chmodSync(join(home, "bin/javac"), 0o755);
    const javac = run("sh", ["-c", 'command -v "$0"', jdkTool("javac")]).stdout.trim();
    symlinkSync(join(realpathSync(javac), "../../lib/modules"), join(home, "lib/modules"));
    const outcome = within(home, ["java.util.BitSet.isEmpty", "--view", "source"], { JAVA_HOME: home });
    assertOneLine(outcome, /source does not match the class/, ["java.util.BitSet.isEmpty"], 0);
});

test("a source that is newer than its class stands in for it", SLOW, () => {
    const cwd = folderWith({ "T.class": smallClass(), "T.java": `${javaClass("T")} class U {}` });
    utimesSync(join(cwd, "T.class"), 1, 1);
    assertFinds(within(cwd, ["T"]), ["T.<init>", "T.f"]);
});

test("a slip in the command gets the next step", () => {
    const cwd = folderWith({ "Main.java": "", "T.class": smallClass(), "a.txt": "public class A {}" });
    assertOneLine(within(cwd, ["Mian.java"]), /did you mean Main\.java\?$/);
    assertOneLine(within(cwd, ["Main.class"]), /did you mean Main\.java\?$/);
    assertOneLine(within(cwd, ["Other.java"]), /No such file or directory$/);
    assertOneLine(within(cwd, ["T.class", "run"]), /-m NAME$/, ["T.m"]);
    assertOneLine(within(cwd, ["a.txt"]), /named \*\.java/);
    assertOneLine(within(cwd, ["T", "-cp", "a.jar;b.jar"]), /warning: .*colons$/, ["T.m"], 0);
});

test("--enable-preview needs no release", SLOW, () => {
    const args = ["A.java", "-m", "f", "--javac-option", "--enable-preview"];
    assertFinds(outcomeWith({ "A.java": javaClass("A") }, args), ["A.f"]);
});

test("a line selects its methods, and --lambdas those within a method", async (t) => {
    const cwd = folderWith({
        "p/M.java": `package p;
            class M {
                int f(int x) {
                    if (x > 0)
                        return 1;

                    return 2;
                }
                void g() {
                    Runnable a = () -> {
                        Runnable b = () -> f(1);
                    };
                    Runnable c = this::h;
                }
                void h() { Runnable d = () -> {}; }
            }`,
    });
    assert.equal(run(jdkTool("javac"), ["-g", "p/M.java"], { cwd }).status, 0);
    const select = (...args) => within(cwd, ["p/M.class", "-m", ...args]);

    await t.test("in any spelling", () => {
        for (const place of [
            "M.java:5",
            "src/p/M.java:5",
            "p.M.f(M.java:5)",
            "\tat app//p.M.f(M.java:5) ~[app.jar:1.0]",
            "at m@1.0/p.M.f(Unknown Source)",
        ])
            assertFinds(select(place), ["p.M.f"]);
        assert.equal(select("M.java:11").found.length, 2);
        assertOneLine(select("M.java:6"), /nearest lines with code are 5 and 7$/);
        assertOneLine(select("q/M.java:5"), /none of these classes comes from that file/);
    });
    await t.test("and marks the blocks of that line alone", () => {
        const marked = (pattern) => {
            const svg = output(["p/M.class", "-m", pattern, "-T", "svg"], { cwd });
            return [...svg.matchAll(/id="(\w+)" class="node [^"]*\bline\b/g)].map(([, id]) => id);
        };
        assert.deepEqual(marked("M.java:7"), ["b2", "d2"]);
        assert.deepEqual(marked("f"), []);
    });
    await t.test("also as the input", () => {
        assertFinds(within(cwd, ["p/M.java:5"]), ["p.M.f"]);
        assertFinds(within(cwd, ["\tat app//p.M.f(M.java:7)"]), ["p.M.f"]);
    });
    await t.test("lambdas nest, and a method reference is none", () => {
        const { found } = select("g", "--lambdas");
        const names = found.map((name) => name.replace(/\d+$/, ""));
        assert.deepEqual(names, ["p.M.g", "p.M.lambda$g$", "p.M.lambda$g$"]);
    });
    await t.test("a statement names its lambda as -m takes it", () => {
        const text = output(["p/M.class", "-m", "h", "--view", "statements", "-T", "json"], { cwd });
        const [name] = /M::lambda\$h\$\d/.exec(text);
        assertFinds(select(name), [name.replace("M::", "p.M.")]);
    });
});
