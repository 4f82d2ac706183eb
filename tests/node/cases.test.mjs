// The cases of a switch go by what the source calls them, wherever the class files prove it.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ClassBuilder } from "./lib/classfile.mjs";
import { JDT } from "./lib/corpus.mjs";
import { SLOW, fileWith, folderWith, jdkTool, methods, output, run } from "./lib/jcfg.mjs";
import { drawn } from "./lib/svg.mjs";
import { zip } from "./lib/zip.mjs";

const VIEW = ["--view", "statements"];

// Each case returns its own labels.
const SOURCE = `package p;
class G {
    enum Suit { CLUBS(new Error("SPADES")), HEARTS(null) {}, SPADES(null), DIAMONDS(null); Suit(Object o) {} }
    static String suit(Suit s) {
        switch (s) { case DIAMONDS: case HEARTS: return "DIAMONDS HEARTS"; case CLUBS: return "CLUBS"; }
        return "";
    }
    static String state(Thread t) {
        switch (t.getState()) { case WAITING: return "WAITING"; case NEW: return "NEW"; }
        return "";
    }
    static String ordinal(Suit s) {
        switch (s.ordinal()) { case 0: return "CLUBS"; case 1: return "HEARTS"; case 3: return "DIAMONDS"; }
        return "";
    }
    static int[] table;
    static int own(Suit s) { switch (table[s.ordinal()]) { case 1: return 1; case 2: return 2; } return 0; }
    static int beyond(Suit s) { switch (s.ordinal()) { case 1: return 1; case 9: return 2; } return 0; }
    static int word(String s) { switch (s) { case "Aa": return 1; case "BB": case "\\ud83d\\ude00": return 2; } return 0; }
    static int twice(String s) {
        int k = -1;
        switch (s.hashCode()) { case 97: if (s.equals("a")) k = 0; break; case 98: if (s.equals("b")) k = 0; }
        switch (k) { case 0: return 1; } return 0;
    }
    static int copied(String s, int n) {
        int k = -1;
        switch (s.hashCode()) { case 97: if (s.equals("a")) k = n; }
        switch (k) { case 0: return 1; case 1: return 2; } return 0;
    }
    static int other(String s, String t) {
        int k = -1;
        switch (s.hashCode()) { case 97: if (t.equals("a")) k = 0; }
        switch (k) { case 0: return 1; } return 0;
    }
    static int letter(char c) { switch (c) { case 'a': case 'b': case 'c': return 1; case '\\n': return 2; } return 0; }
}`;

function compiledBy(tool, ...args) {
    const cwd = folderWith({ "G.java": SOURCE });
    const result = run(jdkTool(tool), [...args, "-proc:none", "-g", "-d", ".", "G.java"], { cwd });
    assert.equal(result.status, 0, result.stderr);
    return cwd;
}

const cwd = compiledBy("javac", "-J-XX:TieredStopAtLevel=1", "-Xjcov");
const CLASS = join(cwd, "p/G.class");
const FILES = Object.fromEntries(readdirSync(join(cwd, "p")).map((name) => [`p/${name}`, readFileSync(join(cwd, "p", name))]));

const switchesOf = ({ blocks }) => blocks.filter((block) => block.succ.some((edge) => edge.kind === "default"));
const casesOf = (block) => block.succ.filter((edge) => edge.kind === "case");
const outline = (block) => [block.code.at(-1).text, ...casesOf(block).map((edge) => edge.name ?? edge.value)].join(" | ");
const outlines = (...args) => methods([...VIEW, ...args]).flatMap(switchesOf).map(outline);
const labels = (...args) => [...drawn(...VIEW, ...args).values()].filter(({ id, rows }) => id.startsWith("e_b") && rows.length > 0).sort((a, b) => a.id.localeCompare(b.id, "en", { numeric: true })).map(({ rows }) => rows.join(" "));

function assertNamedRightly(...args) {
    const found = methods([...VIEW, ...args, "-m", "suit", "-m", "state", "-m", "ordinal"]);
    assert.deepEqual(found.map((method) => switchesOf(method)[0].code.at(-1).text), ["switch (s)", "switch (t.getState())", "switch (s)"]);
    for (const method of found) {
        for (const block of method.blocks) {
            const [, returned] = /^return "(.+)"$/.exec(block.code.at(-1).text) ?? [];
            const names = casesOf(switchesOf(method)[0]).filter(({ to }) => to === block.id).map(({ name }) => name);
            if (returned) assert.equal(names.sort().join(" "), returned);
        }
    }
}

test("an enum's constants are found in a folder, a jar and after a transform", () => {
    assertNamedRightly(CLASS);
    assertNamedRightly(CLASS, "--simplify", "--split");
    assertNamedRightly(fileWith("g.jar", zip(Object.entries(FILES).map(([name, data]) => ({ name: `BOOT-INF/classes/${name}`, data })))), "-j2");
});

test("the same for a source, for ecj, and in the JDK's image", SLOW, () => {
    assertNamedRightly(join(cwd, "G.java"));
    assertNamedRightly(join(compiledBy("java", "-cp", JDT, "org.eclipse.jdt.internal.compiler.batch.Main", "-11"), "p/G.class"));
    const [method] = methods([...VIEW, "java.util.concurrent.TimeUnit.toChronoUnit"]);
    const seconds = casesOf(switchesOf(method)[0]).find(({ name }) => name === "SECONDS");
    assert.match(method.blocks[seconds.to].code[0].text, /ChronoUnit\.SECONDS/);
});

test("a case keeps its number where nothing proves its name", () => {
    const numbered = /^switch \(.*s\.ordinal\(\)\]?\) \| \d \| \d/;
    assert.match(outlines(fileWith("G.class", FILES["p/G.class"]), "-m", "ordinal")[0], numbered);
    for (const impostor of [FILES["p/G.class"], "not a class"])
        assert.match(outlines(join(folderWith({ ...FILES, "p/G$Suit.class": impostor }), "p/G.class"), "-m", "ordinal")[0], numbered);
    assert.deepEqual(outlines(CLASS, "-m", "own"), ["switch (G.table[s.ordinal()]) | 1 | 2"]);
    assert.deepEqual(outlines(CLASS, "-m", "beyond"), ["switch (s.ordinal()) | HEARTS | 9"]);
    assert.deepEqual(labels(CLASS, "-m", "beyond"), ["1: HEARTS", "9", "default"]);
});

test("the bytecode view has numbers alone, and the JSON's values are the same in every view", () => {
    const edges = (view) => methods(["--view", view, CLASS, ...(view === "source" ? ["--source-path", cwd] : [])]).flatMap(switchesOf).flatMap(casesOf);
    assert.deepEqual(edges("bytecode").filter((edge) => "name" in edge), []);
    assert.deepEqual(edges("statements").map(({ value }) => value), edges("bytecode").map(({ value }) => value));
    assert.deepEqual(edges("source"), edges("statements"));
});

test("strings and characters", () => {
    assert.deepEqual(outlines(CLASS, "-m", "word"), [
        'switch (v1.hashCode()) | "BB".hashCode() | "😀".hashCode()',
        'switch (v2) | "Aa" | "BB" | "😀"',
    ]);
    assert.deepEqual(labels(CLASS, "-m", "word").slice(-3), ['0: "Aa"', '1: "BB", 2: "😀"', "default"]);
    assert.deepEqual(labels(CLASS, "-m", "letter"), ["'a'..'c'", "'\\n'", "default"]);
});

test("what only looks like a switch on strings keeps its numbers", () => {
    assert.deepEqual(["twice", "copied", "other"].map((name) => outlines(CLASS, "-m", name)[1]), ["switch (k) | 0", "switch (k) | 0 | 1", "switch (k) | 0"]);
});

test("in a multi-release jar, the table is the one that the JVM would load", () => {
    // The class that switches is the same in both versions.
    const variant = (constant) => {
        const cwd = folderWith({ "V.java": `class V { static int f(Thread.State s) { switch (s) { case ${constant}: return 1; } return 0; } }` });
        assert.equal(run(jdkTool("javac"), ["-J-XX:TieredStopAtLevel=1", "V.java"], { cwd }).status, 0);
        return (name) => readFileSync(join(cwd, name));
    };
    const [older, newer] = ["NEW", "BLOCKED"].map(variant);
    const jar = fileWith("v.jar", zip([
        { name: "META-INF/MANIFEST.MF", data: "Multi-Release: true\n" },
        { name: "V.class", data: older("V.class") },
        { name: "V$1.class", data: older("V$1.class") },
        { name: "META-INF/versions/11/V$1.class", data: newer("V$1.class") },
        { name: "META-INF/versions/17/V.class", data: older("V.class") },
    ]));
    assert.deepEqual(outlines(jar), ["switch (arg0) | NEW"]);
    assert.deepEqual(["9", "11", "17"].flatMap((release) => outlines(jar, "--release", release)), ["NEW", "BLOCKED", "BLOCKED"].map((name) => `switch (arg0) | ${name}`));
});

test("the source view shows one switch, whose edges answer it", () => {
    const texts = (name) => switchesOf(methods(["--view", "source", "--source-path", cwd, CLASS, "-m", name])[0])[0].code.map(({ line, text }) => [line, text]);
    assert.deepEqual(texts("state"), [[9, "switch (t.getState())"]]);
    // The source has numbers there, so a statement stands in.
    assert.deepEqual(texts("ordinal"), [[null, "switch (s)"]]);
});

test("paths and control dependence name the cases too", () => {
    assert.match(output([CLASS, "-m", "state", "--test-paths", "basis"]), /t\.getState\(\) is WAITING/);
    assert.match(output([...VIEW, CLASS, "-m", "state", "--explain=dependences"]), /case WAITING/);
});

test("Kotlin's tables, and its switch on an enum that may be null", () => {
    const table = (number) => `M.$EnumSwitchMapping$${number}:[I`;
    const row = (name, number) => `aload_0; getstatic E.${name}:LE;\ninvokevirtual E.ordinal()I; iconst_${number}; iastore`;
    const fill = (number, ...rows) => `iconst_3; newarray 10; astore_0\n${rows.join("\n")}; aload_0; putstatic ${table(number)}`;
    const tables = new ClassBuilder("M").method("<clinit>", "()V", `${fill(0, row("A", 1), row("B", 2))}\n${fill(1, row("B", 1), row("C", 2))}; return`);
    const lookUp = (number) => `getstatic ${table(number)}; swap; invokevirtual E.ordinal()I; iaload`;
    const ends = "a: iconst_1; ireturn; b: iconst_2; ireturn; c: iconst_3; ireturn";
    const c = new ClassBuilder().method("plain", "(LE;)I", `aload_0; ${lookUp(0)}; tableswitch 0 c a b default c; ${ends}`);
    c.method("nullable", "(LE;)I", `aload_0; dup; ifnonnull some; pop; iconst_m1; goto choose
        some: ${lookUp(1)}; choose: lookupswitch -1 c 1 a 2 b default c; ${ends}`);
    const file = join(folderWith({ "T.class": c.bytes(), "M.class": tables.bytes() }), "T.class");
    assert.deepEqual(outlines(file), ["switch (arg0) | 0 | A | B", "switch (s0) | null | B | C"]);
    assert.deepEqual(labels(file, "-m", "plain"), ["A", "B", "default"]);
});

test("the labels of a pattern switch stand on its edges", () => {
    const c = new ClassBuilder();
    const handle = (owner, name) => c.methodHandle(6, c.methodRef(`java/lang/${owner}`, name, "()V"));
    const switchOn = (name, ...constants) => {
        const site = c.callSite(c.bootstrap(handle("runtime/SwitchBootstraps", name), ...constants), name, "(Ljava/lang/Object;I)I");
        c.method(name, "(Ljava/lang/Object;I)V", `aload_0; iload_1; invokedynamic ${site}; tableswitch -1 a b c default d; a: return; b: return; c: return; d: return`);
    };
    switchOn("typeSwitch", c.class("java/lang/String"), c.string("x"));
    switchOn("enumSwitch", c.string("CLUBS"), c.class("p/G$Suit"));
    const primitive = c.dynamic(c.bootstrap(handle("invoke/ConstantBootstraps", "primitiveClass")), "I", "Ljava/lang/Class;");
    switchOn("primitive", primitive, c.string("x.class"));
    const file = fileWith("T.class", c.bytes());
    assert.deepEqual(outlines(file), [
        'switch (typeSwitch(arg0, arg1)) | null | String | "x"',
        "switch (enumSwitch(arg0, arg1)) | null | CLUBS | G.Suit",
        'switch (primitive(arg0, arg1)) | null | int | "x.class"',
    ]);
    assert.deepEqual(labels(file, "-m", "typeSwitch"), ["-1: null", "0: String", '1: "x"', "default"]);
});

test("a pattern switch on a Character has characters for labels", () => {
    const c = new ClassBuilder();
    const handle = c.methodHandle(6, c.methodRef("java/lang/runtime/SwitchBootstraps", "typeSwitch", "()V"));
    for (const type of ["Character", "Integer"]) {
        const site = c.callSite(c.bootstrap(handle, c.integer(97)), "typeSwitch", `(Ljava/lang/${type};I)I`);
        c.method(`on${type}`, `(Ljava/lang/${type};I)V`, `aload_0; iload_1; invokedynamic ${site}; tableswitch 0 a default b; a: return; b: return`);
    }
    const file = fileWith("T.class", c.bytes());
    assert.deepEqual(labels(file, "-m", "onCharacter"), ["0: 'a'", "default"]);
    assert.deepEqual(labels(file, "-m", "onInteger"), ["0: 97", "default"]);
});

test("a part of a record pattern that cannot fail is told from another constant test", () => {
    const code = `from: iload_0; istore_1; iconst_1; ifeq to; iconst_1; ireturn; to: iconst_0; ireturn
        failed: astore_1; new java/lang/MatchException; athrow`;
    const c = new ClassBuilder().method("pattern", "(I)I", code, { handlers: [["from", "to", "failed"]] }).method("loop", "(I)I", code);
    assert.deepEqual(methods([...VIEW, fileWith("T.class", c.bytes())]).map(({ blocks }) => blocks[0].code.at(-1).text), ["if (false /* the pattern cannot fail */)", "if (false)"]);
});
