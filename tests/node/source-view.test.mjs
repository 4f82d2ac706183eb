// --view source: where the file is found, and what is shown of it.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { truncateSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ClassBuilder, classWith } from "./lib/classfile.mjs";
import { folderWith, jcfg, jsonLines, methods, output, run } from "./lib/jcfg.mjs";
import { zip } from "./lib/zip.mjs";

const RETURN = ".line 2; iload_0; ireturn";
const compiled = (code = RETURN, options = {}) => classWith(code, { name: "p/T", sourceFile: "T.java", ...options });
const CLASS = compiled();
const SOURCE = "package p;\n    return found;\n";
const DECOY = "package p;\n    return decoy;\n";

function viewIn(folder, ...args) {
    const { status, stdout, stderr } = jcfg(["--view", "source", "-T", "json", ...args], { cwd: folder, timeout: 60000 });
    assert.equal(status, 0, stderr);
    const blocks = jsonLines(stdout).flatMap((method) => method.blocks);
    return { blocks: blocks.map((block) => block.code.map((line) => line.text)), stderr };
}

const view = (files, ...args) => viewIn(folderWith(files), ...args);
const shows = (result, ...blocks) => assert.deepEqual(result, { blocks, stderr: "" });
const beside = (source, code, options) =>
    view({ "T.class": compiled(code, options), [options?.sourceFile ?? "T.java"]: source }, "T.class");

function fallsBack({ blocks, stderr }, reason) {
    assert.deepEqual(blocks, [["return arg0"]]);
    assert.match(stderr, /^jcfg: .*; showing statements\n$/);
    assert.match(stderr, reason);
}

test("beside the class, and where build tools keep it", () => {
    const layouts = {
        "T.class": "T.java",
        "p/T.class": "p/T.java",
        "out/p/T.class": "p/T.java",
        "bin/p/T.class": "src/p/T.java",
        "out/production/app/p/T.class": "src/p/T.java",
        "app/target/classes/p/T.class": "app/src/main/java/p/T.java",
        "target/classes/p/T.class": "target/generated-sources/annotations/p/T.java",
        "target/scala-2.13/classes/p/T.class": "src/main/java/p/T.java",
        "build/classes/java/main/p/T.class": "src/main/java/p/T.java",
        "build/classes/java/jmh/p/T.class": "src/jmh/java/p/T.java",
    };
    for (const [classPath, sourcePath] of Object.entries(layouts)) {
        const folder = folderWith({ [classPath]: CLASS, [sourcePath]: SOURCE });
        shows(viewIn(folder, classPath), ["return found;"]);
        shows(viewIn(join(folder, classPath, ".."), "."), ["return found;"]);
    }
});

test("a test class prefers the test sources", () => {
    for (const path of ["target/test-classes/p/T.class", "build/classes/java/test/p/T.class"])
        shows(view({ [path]: CLASS, "src/main/java/p/T.java": DECOY, "src/test/java/p/T.java": SOURCE }, path), ["return found;"]);
});

test("for a jar: within it, in its sources jar, or in its project", () => {
    const jar = zip({ "p/T.class": CLASS });
    const cases = [
        { "target/a-1.0.jar": zip({ "p/T.class": CLASS, "p/T.java": SOURCE }) },
        { "target/a-1.0.jar": jar, "target/a-1.0-sources.jar": zip({ "p/T.java": SOURCE }) },
        { "target/a-1.0.jar": jar, "src/main/java/p/T.java": SOURCE },
    ];
    for (const files of cases) shows(view(files, "target/a-1.0.jar"), ["return found;"]);
});

test("each jar gets its own sources", () => {
    const jar = zip({ "p/T.class": CLASS });
    const sources = { "a-sources.jar": zip({ "p/T.java": SOURCE }), "b-sources.jar": zip({ "p/T.java": DECOY }) };
    shows(view({ "a.jar": jar, "b.jar": jar, ...sources }, "-j1", "a.jar", "b.jar"), ["return found;"], ["return decoy;"]);
});

test("a variant in a multi-release jar is not shown with the base's source, nor the other way round", () => {
    const variant = "META-INF/versions/11";
    const jar = zip({ "META-INF/MANIFEST.MF": "Multi-Release: true\n", "p/T.class": CLASS, [`${variant}/p/T.class`]: CLASS });
    const project = { "target/a.jar": jar, "src/main/java/p/T.java": DECOY };
    const at11 = (files, ...args) => view({ ...project, ...files }, "--release", "11", ...args, "target/a.jar");
    for (const folder of ["src/main/java11", "src/java11/java"]) shows(at11({ [`${folder}/p/T.java`]: SOURCE }), ["return found;"]);
    shows(at11({ "target/a-sources.jar": zip({ "p/T.java": DECOY, [`${variant}/p/T.java`]: SOURCE }) }), ["return found;"]);
    shows(at11({ "java11/p/T.java": SOURCE }, "--source-path", "src/main/java:java11"), ["return found;"]);
    fallsBack(at11({ "src/main/java17/p/T.java": DECOY }), /cannot find p\/T.java for release 11/);
    fallsBack(view({ "a.jar": jar, "a-sources.jar": zip({ [`${variant}/p/T.java`]: DECOY }) }, "a.jar"), /cannot find/);
    const classes = { "target/classes/p/T.class": CLASS, [`target/classes/${variant}/p/T.class`]: CLASS };
    shows(view({ ...project, ...classes, "src/main/java11/p/T.java": SOURCE }, ...Object.keys(classes)), ["return decoy;"], ["return found;"]);
});

test("--source-path comes first, and takes folders, projects, jars and modules", () => {
    const modules = { "m.a/module-info.java": "", "m.b/module-info.java": "", "m.b/p/T.java": SOURCE };
    const unzipped = Object.fromEntries(Object.entries(modules).map(([name, text]) => [`s/${name}`, text]));
    const cases = [
        { "s/p/T.java": SOURCE },
        { "s/T.java": SOURCE },
        { "s/src/main/java/p/T.java": SOURCE },
        { s: zip({ "p/T.java": SOURCE }) },
        { s: zip(modules) },
        unzipped,
    ];
    for (const files of cases)
        shows(view({ "T.class": CLASS, "T.java": DECOY, "e/x": "", ...files }, "--source-path", "e:s", "T.class"), ["return found;"]);
});

test("a .java input is its own source", () => {
    const source = "package p;\nclass Other {\n    int f(int x) {\n        return Math.max(x,\n            1);\n    }\n}\n";
    shows(view({ "T.java": source }, "-m", "f", "T.java"), ["return Math.max(x,", "    1);"]);
});

test("a namesake from another package is not taken", () => {
    fallsBack(beside("package q;\nreturn decoy;\n"), /cannot find p\/T\.java/);
});

test("a class cannot point outside", () => {
    const files = { "secret.txt": DECOY, "a/secret.txt": DECOY, "a/in/p/x": "" };
    const folder = folderWith(files);
    const classes = [
        ...["../secret.txt", "../../secret.txt", "..\\secret.txt", join(folder, "secret.txt"), "..", "x\0"].map((sourceFile) => ({ sourceFile })),
        ...["../T", "p/../../T", join(folder, "T")].map((name) => ({ name, sourceFile: "secret.txt" })),
    ];
    for (const options of classes) {
        const result = view({ ...files, "a/in/T.class": compiled(RETURN, options) }, "--source-path", "a/in", "a/in/T.class");
        fallsBack(result, /cannot find|does not name a source file/);
    }
});

test("the folder above an output folder is not open to a class", () => {
    for (const [name, sourceFile, path] of [["T", "secret.txt", "secret.txt"], ["a/T", "T.java", "a/T.java"]])
        fallsBack(view({ [path]: "package a;\nsecret\n", "bin/T.class": compiled(RETURN, { name, sourceFile }) }, "bin/T.class"), /cannot find/);
});

test("says what is missing", () => {
    fallsBack(view({ "T.class": CLASS }, "T.class"), /cannot find p\/T\.java \(try --source-path\)/);
    fallsBack(view({ "T.class": CLASS }, "--source-path", "nowhere", "T.class"), /nowhere: No such file/);
    fallsBack(beside(SOURCE, "iload_0; ireturn"), /no line numbers/);
    fallsBack(beside("package p;\n"), /does not match the class: it has no line 2/);
    fallsBack(beside("package p;\n// moved\nreturn x;\n"), /does not match the class: line 2 has no code/);
    fallsBack(beside(CLASS), /not text/);
});

test("neither a huge file nor a pipe is read", () => {
    const huge = folderWith({ "T.class": CLASS, "T.java": SOURCE });
    truncateSync(join(huge, "T.java"), 2 ** 25);
    fallsBack(viewIn(huge, "T.class"), /larger than 16 MB/);
    const piped = folderWith({ "T.class": CLASS });
    assert.equal(run("mkfifo", [join(piped, "T.java")]).status, 0);
    fallsBack(viewIn(piped, "T.class"), /cannot find/);
});

test("encodings and line ends", () => {
    const text = 'package p;\n  return "café";  \n';
    const forms = [
        Buffer.from(`\ufeff${text}`),
        Buffer.from(text.replaceAll("\n", "\r\n")),
        Buffer.from(text.replaceAll("\n", "\r")),
        Buffer.from(text, "latin1"),
        Buffer.from(`\ufeff${text}`, "utf16le"),
    ];
    for (const form of forms) shows(beside(form), ['return "café";']);
});

test("a block loses its common indentation, and T answers the line's condition", () => {
    const source = "package p;\n\t\tx++;\t// up\n\t\t\tif (x > 0)\n\t\t\t\treturn 1;\n\t\treturn 0;\n";
    const code = ".line 2; iinc 0 1; .line 3; iload_0; ifle no; .line 4; iconst_1; ireturn; no: .line 5; iconst_0; ireturn";
    shows(beside(source, code), ["x++;    // up", "    if (x > 0)"], ["return 1;"], ["return 0;"]);
    const [method] = methods(["--view", "source", "T.class"], { cwd: folderWith({ "T.class": compiled(code), "T.java": source }) });
    assert.deepEqual(method.blocks[0].succ, [{ to: 1, kind: "false", holds: true }, { to: 2, kind: "true", holds: false }]);
});

test("a line that several blocks share gives way to statements, in the line's sense", () => {
    const code = ".line 2; iconst_0; istore_1; top: iload_1; iload_0; if_icmpge out; .line 3; iinc 0 -1; .line 2; iinc 1 1; goto top; out: .line 4; iload_0; ireturn";
    const source = "package p;\nfor (int i = 0; i < n; i++)\n    n--;\n}\n";
    shows(beside(source, code), ["v1 = 0"], ["if (v1 < arg0)"], ["n--;", "v1 = v1 + 1"], ["return arg0"]);
});

test("a line is not shown over a jump that may test something else", () => {
    const code = ".line 2; invokestatic p/T.isEmpty()Z; ifne no; .line 3; iconst_1; ireturn; no: .line 4; iconst_0; ireturn";
    const first = (condition) => beside(`package p\nif (${condition})\nreturn 1\nreturn 0\n`, code, { sourceFile: "T.kt" }).blocks[0];
    assert.deepEqual(first("!isEmpty()"), ["if (!isEmpty())"]);
    for (const other of ["isNotEmpty()", "isEmpty().not()", "size == 0"]) assert.deepEqual(first(other), ["if (T.isEmpty())"]);
});

test("a pc may have several lines", () => {
    shows(beside("package p;\nint m(int x) {\n  return x;\n", ".line 2; .line 3; iload_0; ireturn"), ["int m(int x) {", "  return x;"]);
});

function inlining(name, smap, code) {
    const c = new ClassBuilder(name, { sourceFile: "T.kt" }).method("m", "(I)I", code);
    c.attributes.push(c.attribute("SourceDebugExtension", Buffer.from(`SMAP;T.kt;Kotlin;*S Kotlin;${smap};*E;`.replaceAll(";", "\n"))));
    return c.bytes();
}

test("inlined code counts as the line of its call, and says where it came from", () => {
    const smap = "*F;+ 1 T.kt;p/T;+ 2 Lib.kt;q/LibKt;*L;1#1,4:1;70#2,2:5;*S KotlinDebug;*F;+ 1 T.kt;p/T;*L;2#1:5,2";
    const files = { "T.class": inlining("p/T", smap, ".line 6; iinc 0 1; .line 3; iload_0; .line 9; ireturn"), "T.kt": "package p\n  bump()\n  return x\n" };
    const cwd = folderWith(files);
    assert.deepEqual(
        methods(["T.class"], { cwd })[0].blocks[0].code.map(({ line, inlined }) => [line, inlined]),
        [[2, { file: "q/Lib.kt", line: 71 }], [3, undefined], [null, undefined]],
    );
    assert.equal(view(files, "T.class").blocks[0][0], "bump()");
    assert.match(output(["-T", "dot", "T.class"], { cwd }), /lines 2, 3[^]*inlined from Lib\.kt:71/);
});

test("a class that was copied into another package shows the lines of both its files", () => {
    const smap = "*F;+ 1 T.kt;lib/TKt$1;+ 2 Main.kt;app/MainKt;*L;1#1,3:1;2#2:4";
    const files = {
        "build/app/C.class": inlining("app/C", smap, ".line 4; iinc 0 1; .line 2; iload_0; ireturn"),
        "src/app/T.kt": "package app\ndecoy()\n",
        "src/app/Main.kt": "package app\nx++\n",
        "src/lib/T.kt": "package lib\nreturn x\n",
    };
    shows(view(files, "build"), ["x++", "return x"]);
});

test("Kotlin's and Scala's files are found in any folder, by their package", () => {
    for (const [name, head] of [["T.kt", '@file:JvmName("T") /* package q */ package `p`'], ["T.scala", "package p"]]) {
        const bytes = compiled(RETURN, { sourceFile: name });
        const sources = { [`src/commonMain/a/${name}`]: "package q\nreturn decoy\n", [`src/jvmMain/b/${name}`]: `${head}\nreturn found\n` };
        shows(view({ "build/p/T.class": bytes, ...sources }, "build"), ["return found"]);
        shows(view({ "a.jar": zip({ "p/T.class": bytes }), "a-sources.jar": zip(sources) }, "a.jar"), ["return found"]);
        shows(view({ "T.class": bytes, ...sources }, "--source-path", "src", "T.class"), ["return found"]);
    }
});

test("Scala's package may be declared in steps, but has to be the class's", () => {
    const from = (name, head) => beside(`${head}\nreturn found\n`, RETURN, { name, sourceFile: "T.scala" });
    const own = ["package p.q", "package p; package q", "package p; package object q {", "package p { package r {}; package q {", "package p.`q`; package r {}"];
    for (const head of own) shows(from("p/q/T", head), ["return found"]);
    shows(from("T", "import p._"), ["return found"]);
    for (const head of ["package p", "package p.qq", "package p.q.r", "package p.q; package r", "package q", "import p.q._"])
        fallsBack(from("p/q/T", head), /cannot find/);
    fallsBack(from("T", "package p"), /cannot find/);
});

test("of two files with one name and package, the class has to tell which", () => {
    const files = { "build/T.class": compiled(RETURN, { sourceFile: "T.kt" }), "src/a/T.kt": "package p\nfun other(x: Int) = x\n" };
    shows(view({ ...files, "src/b/T.kt": "package p\nfun m(x: Int) = x\n" }, "build"), ["fun m(x: Int) = x"]);
    fallsBack(view({ ...files, "src/b/T.kt": "package p\nfun third(x: Int) = x\n" }, "build"), /several files called T.kt/);
});

test("lines that lack the class's names are not its lines", () => {
    const code = ".line 2; invokestatic p/T.a()V; .line 3; invokestatic p/T.b()V; .line 4; invokestatic p/T.c()V; iload_0; ireturn";
    assert.equal(beside("package p;\na();\nb();\nc(); return x;\n", code).stderr, "");
    assert.match(beside("package p;\nmoved();\na();\nb();\n", code).stderr, /line 2 has no 'a'; showing statements/);
});

test("line numbers that may have wrapped are not trusted", () => {
    fallsBack(beside(DECOY + "\n".repeat(65535) + "return found;\n"), /more lines than a class can number/);
});

test("warns once for a file, and when it is newer than its class", () => {
    const classes = Object.fromEntries(["A", "B", "C"].map((name) => [`${name}.class`, compiled(RETURN, { name: `p/${name}` })]));
    assert.match(view(classes, "-j2", ".").stderr, /^jcfg: .*cannot find p\/T.java.*\n$/);
    const folder = folderWith({ ...classes, "T.java": SOURCE });
    utimesSync(join(folder, "T.java"), new Date(), new Date(Date.now() + 60000));
    const { blocks, stderr } = viewIn(folder, ".");
    assert.match(stderr, /^jcfg: .*T.java is newer than the class.*\n$/);
    assert.equal(jcfg([".", "-T", "html"], { cwd: folder }).stderr, stderr, "a page holds the source unasked");
    assert.deepEqual(blocks[0], ["return found;"]);
});

test("a line is struck out only if a dead store is all that it holds", () => {
    const code = ".line 2; iconst_1; istore_1; .line 3; iconst_2; istore_1; iinc 0 1; .line 4; iload_0; ireturn";
    const cwd = folderWith({ "T.class": compiled(code), "T.java": "package p;\ny=1;\ny=2;x++;\nreturn x;\n" });
    const { stdout } = jcfg(["--view", "source", "--dataflow=dead", "-T", "svg", "T.class"], { cwd });
    assert.deepEqual([...stdout.matchAll(/line-through[^>]*>([^<]*;)/g)].map((match) => match[1]), ["y=1;"]);
});

test("a switch on a call or an element is shown once, unless it tests something else", () => {
    const rows = (selector, code) =>
        beside(`package p;\nswitch (${selector}) {\nreturn 0;\n`, `.line 2; ${code}; lookupswitch 1 end default end; end:\n.line 3; iconst_0; ireturn`).blocks[0];
    const text = "getstatic p/T.s:Ljava/lang/String;\n";
    assert.deepEqual(rows("s.length()", `${text} invokevirtual java/lang/String.length()I`), ["switch (s.length()) {"]);
    assert.deepEqual(rows("a[n]", "getstatic p/T.a:[I; iload_0; iaload"), ["switch (a[n]) {"]);
    assert.deepEqual(rows("s", `${text} invokevirtual java/lang/String.hashCode()I`), ["switch (s) {", "switch (T.s.hashCode())"]);
});
