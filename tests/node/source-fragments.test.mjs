// The source view of what javac compiled: each block has its own fragments, and T and F are true to
// what the JVM does.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { chmodSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { ClassBuilder, table, u2, u4 } from "./lib/classfile.mjs";
import { SLOW, folderWith, jcfg, jdkTool, jsonLines, linesOf, methods, run } from "./lib/jcfg.mjs";
import { Dice } from "./lib/statements/dice.mjs";

function inJdk(tool, args, cwd) {
    const result = run(jdkTool(tool), [`${tool === "java" ? "" : "-J"}-XX:TieredStopAtLevel=1`, ...args], { cwd });
    assert.equal(result.status, 0, result.stderr);
    return result.stdout;
}

function compiled(source, encoding = "UTF-8") {
    const cwd = folderWith({ "G.java": source });
    inJdk("javac", ["-g", "-Xjcov", "-encoding", encoding, "G.java"], cwd);
    return cwd;
}

const viewOf = (cwd) => methods(["--view", "source", "G.class"], { cwd });
const edgeWhere = (block, holds) => block.succ.find((edge) => edge.holds === holds);

/** As `i < n ? 2 : 4`, with the blocks that T and F lead to. */
function outline(block) {
    const text = block.code.map((line) => line.text).join(" | ");
    return edgeWhere(block, true) ? `${text} ? ${edgeWhere(block, true).to} : ${edgeWhere(block, false).to}` : text;
}

const UNICODE = `int text(String s) { if (s == "é😀(" || s == "&&") return 1; return 2; }`;
const UNICODE_BLOCKS = ['s == "é😀(" ? 2 : 1', 's == "&&" ? 2 : 3', "return 1;", "return 2;"];

const EXAMPLES = [
    [
        "void sort(int[] a) {\nfor (int i = 1; i < a.length; i++) {\nint j = i;\nwhile (j > 0 && a[j - 1] > a[j]) {\nj--;\n}\n}\n}",
        ["int i = 1", "i < a.length ? 2 : 7", "int j = i;", "j > 0 ? 4 : 6", "a[j - 1] > a[j] ? 5 : 6", "j--;", "i++", "return"],
    ],
    [
        "int choose(int n) { switch (n + 1) { case 1: n++; break; default: n--; } return n; }",
        ["switch (n + 1)", "n++; | break;", "n--;", "return n;"],
    ],
    [
        "int last(int n) { try { return 9 / n; } finally { n++; } }",
        ["9 / n // to return", "n++; | return …;", "v3 = caught | n++; | throw v3"],
    ],
    [
        "boolean value(int a, boolean b) { return !(a < 1 || b); }",
        ["a < 1 ? 3 : 1", "b ? 3 : 2", "true", "false", "return …;"],
    ],
    [
        "int each(int[] r) { int s = 0, t = 1; for (int x : r) s += x > t ? x : -x; return s; }",
        ["int s = 0, | t = 1; | r", "for (int x : r) ? 2 : 6", "x > t ? 3 : 4", "x", "-x", "s += …;", "return s;"],
    ],
    [
        "int caught(int n) { try { return n; } catch (Error e) { return 0; } finally { n++; } }",
        ["n // to return", "n++; | return …;", "e = caught", "n++; | return 0;", "v4 = caught", "n++; | throw v4"],
    ],
    [
        'void sign(int a) { System.out.printf("%s%d", a > 0 ? "+" : a < 0 ? "-" : "", a); }',
        ["a > 0 ? 1 : 2", '"+"', "a < 0 ? 3 : 4", '"-"', '""', 'System.out.printf("%s%d", …, a); | return'],
    ],
    [
        "void inner(int a, boolean b) { if (a == (b ? 1 : 2)) a = true ? 3 : 4; }",
        ["b ? 1 : 2", "1", "2", "a == (…) ? 4 : 5", "a = true ? 3 : 4;", "return"],
    ],
    [
        "Runnable pattern(Object o) {\nif (o instanceof String s && s.isEmpty())\nreturn null;\nreturn () -> {\nnotify();\n};\n}",
        ["o instanceof String s ? 1 : 3", "s.isEmpty() ? 2 : 3", "return null;", "return () -> { … };"],
    ],
    ["\tint\ttabs(int a) {\tif\t(a > 0 /* || */\t&& a < 9)\ta++;\treturn a; }", ["a > 0 ? 1 : 3", "a < 9 ? 2 : 3", "a++;", "return a;"]],
    [UNICODE, UNICODE_BLOCKS],
    [
        "int arms(int k, int a) { return switch (k) { case 0 -> a > 0 ? 1 : 2; default -> 5; }; }",
        ["switch (k)", "a > 0 ? 2 : 3", "1", "2", "5;", "return switch (k) { … };"],
    ],
    // Neither an arm that javac dropped nor a constant is what a jump tests.
    [
        "int folded(boolean p, boolean q, boolean r) { if (p || (true ? q : r)) return 1; return 2; }",
        ["p ? 2 : 1", "if (q) ? 2 : 3", "return 1;", "return 2;"],
    ],
    [
        'void joined(boolean p, boolean q) { String.valueOf("" + !p + (q && true)); }',
        ["if (!p) ? 1 : 2", "true", "false", "q ? 4 : 5", "true", "false", 'String.valueOf("" + !p + (…)); | return'],
    ],
    ["int escaped(boolean p) { if (\\u0021p) return 1; return 2; }", ["if (p) ? 2 : 1", "return 1;", "return 2;"]],
    // javac leaves out what lies past column 1,023.
    [`int wide(int a) {\nif (a > 0 &&${" ".repeat(1100)}a < 9) a++;\nreturn a;\n}`, ["a > 0 ? 1 : 3", "if (a < 9) ? 2 : 3", "a = a + 1", "return a;"]],
];

test("each block shows its own fragments", () => {
    const shown = viewOf(compiled(`class G {\n${EXAMPLES.map(([source]) => source).join("\n")}\n}\n`));
    for (const [index, [, blocks]] of EXAMPLES.entries()) assert.deepEqual(shown[index + 1].blocks.map(outline), blocks);
});

test("every way out closes the resource or releases the lock", () => {
    const bodies = ["if (a > 0) return; a++;", "return a < 3;", "return 4;", "if (a > 0) return a; return -a;"];
    const source = bodies.map((body, i) => {
        const type = ["void", "boolean", "int", "int"][i];
        return `${type} closes${i}(java.io.Reader r, int a) throws Exception { try (r) { ${body} } }
                ${type} locks${i}(Object o, int a) { synchronized (o) { ${body} } }`;
    });
    const cwd = compiled(`class G {\n${source.join("\n")}\n}\n`);
    const compiledAs = inJdk("javap", ["-c", "G.class"], cwd);
    const shown = viewOf(cwd).flatMap(({ blocks }) => blocks.map(outline));
    const count = (text, part) => text.split(part).length - 1;
    for (const part of [".close", "monitorexit"]) assert.equal(count(shown.join(), part), count(compiledAs, part), part);
    assert.equal(count(shown.join(), "a < 3"), 2);
});

test("columns are found even if javac misread the encoding", SLOW, () => {
    assert.deepEqual(viewOf(compiled(`class G { ${UNICODE} }`, "ISO-8859-1"))[1].blocks.map(outline), UNICODE_BLOCKS);
});

const PARAMETERS = "int x, int y, double u, double v, boolean b, Object o";
const LONGEST_TRACE = 24;

// Each operand and each statement calls G.at with a number of its own, which goes into a trace.
function generate(count) {
    const dice = new Dice(13);
    let probes = 0;
    const pick = (...choices) => dice.pick(choices);
    const at = (value) => `G.at(${probes++}, ${value})`;
    const order = () => pick("<", "<=", ">", ">=", "==", "!=");
    const operand = () =>
        pick(
            () => `${at("x")} ${order()} ${pick("y", "0", "y + 1", "1L")}`,
            () => `0 ${order()} ${at("y")}`,
            () => `${at("u")} ${order()} v`,
            () => `${pick("", "!")}${at("b")}`,
            () => `${at("b")} ${pick("==", "!=")} ${pick("true", "false")}`,
            () => `${at("o")} ${pick("== null", "!= null", "instanceof String", "instanceof Comparable<?>")}`,
        )();
    const condition = (depth) =>
        depth === 0
            ? operand()
            : pick(
                  operand,
                  () => `!(${condition(depth - 1)})`,
                  () => `${condition(depth - 1)}${pick(" ", "\n")}${pick("&&", "||")} ${condition(depth - 1)}`,
                  () => `(${condition(depth - 1)} ${pick("&&", "||")}${pick(" ", "\n")}${condition(depth - 1)})`,
                  () => `(${condition(depth - 1)} ? ${condition(depth - 1)} : ${condition(depth - 1)})`,
              )();
    const mark = () => `G.mark(${probes++});`;
    const statement = () => {
        const [c, gap] = [condition(pick(0, 1, 2, 3)), pick(" ", "\n")];
        return pick(
            () => `if (${c})${gap}${mark()}`,
            () => `if (${c}) {${gap}${mark()}${gap}} else if (${condition(1)}) {${gap}${mark()}${gap}}`,
            () => `while (${c}) {${gap}${mark()}${gap}break;${gap}}`,
            () => `for (int i = 0; ${c}; i++)${gap}${mark()}`,
            () => `do {${gap}${mark()}${gap}} while (${c});`,
            () => `G.flag = ${pick(`!(${c})`, `${operand()} && ${c}`)};`,
            () => `G.number = ${c} ? 3 : 4;`,
        )();
    };
    const bodies = Array.from({ length: count }, (_, i) => `static void m${i}(${PARAMETERS}) {\n${statement()}\n${statement()}\n}\n`);
    const probe = (type) => `static ${type} at(int id, ${type} value) { mark(id); return value; }`;
    return `import java.util.*;\nclass G {\n${bodies.join("")}
        static boolean flag; static int number; static List<Integer> trace;
        static void mark(int id) { trace.add(id); if (trace.size() == ${LONGEST_TRACE}) throw new Error(); }
        ${["int", "double", "boolean", "Object"].map(probe).join("\n")} }`;
}

/** The Java expression that a block's T and F answer. */
const conditionOf = (block) => block.code.at(-1).text.trim().replace(/^(?:\} )?(?:else )?(?:if|while) (\(.*\))(?: \{|;)?$/, "$1");

// For each input: the value of every condition, and the trace of every method.
function runInJvm(cwd, conditions, count) {
    const main = `import java.util.*;
        class Main {
            ${conditions.map((text, i) => `static boolean c${i}(${PARAMETERS}) { return ${text}; }`).join("\n")}
            static Object call(Class<?> c, String name, Object[] input) throws Exception {
                G.trace = new ArrayList<>();
                var method = c.getDeclaredMethod(name, int.class, int.class, double.class, double.class, boolean.class, Object.class);
                try { return method.invoke(null, input); } catch (java.lang.reflect.InvocationTargetException tooLong) { return null; }
            }
            public static void main(String[] arguments) throws Exception {
                Random dice = new Random(13);
                double[] reals = {0, 1, Double.NaN};
                Object[] objects = {null, "", new Object()};
                for (int round = 0; round < 40; round++) {
                    Object[] input = {dice.nextInt(3) - 1, dice.nextInt(3) - 1, reals[dice.nextInt(3)], reals[dice.nextInt(2)], dice.nextBoolean(), objects[dice.nextInt(3)]};
                    List<Object> values = new ArrayList<>(), traces = new ArrayList<>();
                    for (int i = 0; i < ${conditions.length}; i++) values.add(call(Main.class, "c" + i, input));
                    for (int i = 0; i < ${count}; i++) { call(G.class, "m" + i, input); traces.add(G.trace); }
                    System.out.println(List.of(values, traces));
                }
            }
        }`;
    writeFileSync(join(cwd, "Main.java"), main);
    inJdk("javac", ["-cp", ".", "-implicit:none", "Main.java"], cwd);
    return linesOf(inJdk("java", ["-cp", ".", "Main"], cwd)).map((line) => JSON.parse(line));
}

function walk(blocks, valueOf) {
    const trace = [];
    for (let block = blocks[0]; block && trace.length < LONGEST_TRACE; ) {
        const note = (text, pattern) => trace.push(...[...text.matchAll(pattern)].map((match) => Number(match[1])));
        for (const { text } of block.code) note(text, /mark\((\d+)/g);
        const branches = edgeWhere(block, true);
        if (branches) note(conditionOf(block), /at\((\d+)/g);
        block = blocks[(branches ? edgeWhere(block, valueOf(conditionOf(block))) : block.succ[0])?.to];
    }
    return trace.slice(0, LONGEST_TRACE);
}

test("a condition's value in the JVM picks the edge whose `holds` agrees", SLOW, () => {
    const count = 150;
    const source = generate(count);
    const cwd = compiled(source);
    const generated = () => viewOf(cwd).filter(({ name }) => /^m\d/.test(name));
    const withColumns = generated();
    const bytes = readFileSync(join(cwd, "G.class"), "latin1");
    writeFileSync(join(cwd, "G.class"), Buffer.from(bytes.replace("CharacterRangeTable", "UnknownToAnyProgram"), "latin1"));
    const withLines = generated();

    const conditionsIn = (view) => view.flatMap(({ blocks }) => blocks.filter((block) => edgeWhere(block, true)).map(conditionOf));
    const probesIn = (text) => text.match(/G\.at\(\d+/g).sort();
    assert.deepEqual(probesIn(conditionsIn(withColumns).join()), probesIn(source));
    assert.deepEqual(conditionsIn(withColumns).filter((text) => !source.includes(text)), []);

    const conditions = [...conditionsIn(withColumns), ...conditionsIn(withLines)];
    const places = new Map(conditions.map((text, i) => [text, i]));
    const rounds = runInJvm(cwd, conditions, count);
    assert.equal(rounds.length, 40);
    for (const [values, traces] of rounds)
        for (const view of [withColumns, withLines])
            assert.deepEqual(view.map(({ blocks }) => walk(blocks, (text) => values[places.get(text)])), traces);
});

test("a .java input has the graph of a plain compilation, and the fragments of one with columns", SLOW, () => {
    const chain = "void chain(int n) { while (n > 0) { if (n > 5) { if (n > 9) n--; else n -= 2; } else n -= 3; } }";
    const source = generate(60).replace("class G {", `class G {\n${chain}\n${EXAMPLES.map(([method]) => method).join("\n")}`);
    const withColumns = viewOf(compiled(source));
    const cwd = folderWith({ "G.java": source });
    const shown = methods(["--view", "source", "G.java"], { cwd });
    inJdk("javac", ["-g", "-encoding", "UTF-8", "G.java"], cwd);
    const graphs = (view) => view.map(({ blocks }) => blocks.map(({ start, last, succ }) => [start, last, succ.map(({ to }) => to)]));
    const plain = graphs(methods(["G.class"], { cwd }));
    assert.notDeepEqual(graphs(withColumns), plain);
    assert.deepEqual(graphs(shown), plain);
    assert.deepEqual(graphs(methods(["G.java"], { cwd })), plain);

    assert.deepEqual(shown[1].blocks.map(outline), ["n > 0 ? 1 : 6", "n > 5 ? 2 : 5", "n > 9 ? 3 : 4", "n--;", "n -= 2;", "n -= 3;", "return"]);
    // A break leaves no trace where its goto is dropped.
    const rows = ({ blocks }) => blocks.flatMap(({ code }) => code.map(({ text }) => text)).filter((text) => !/^(goto|break;)/.test(text));
    assert.deepEqual(shown.map(rows), withColumns.map(rows));
});

test("line numbers have to do if javac crashes while it records columns", () => {
    // As javac 25 does on some record patterns.
    const crash = 'echo "at com.sun.tools.javac.jvm.CRTable.writeCRT"; exit 4';
    const cwd = folderWith({
        "bin/javac": `#!/bin/sh\ncase "$*" in *-Xjcov*) ${crash};; esac\nexec "${jdkTool("javac")}" "$@"\n`,
        "G.java": "class G {\n    int f() {\n        return 1;\n    }\n}\n",
    });
    chmodSync(join(cwd, "bin/javac"), 0o755);
    const options = { cwd, env: { ...process.env, JAVA_HOME: cwd } };
    const { status, stdout, stderr } = jcfg(["-T", "json", "--view", "source", "G.java"], options);
    assert.equal(status, 0);
    assert.match(stderr, /^jcfg: G.java: warning: javac crashes when it records columns[^\n]*\n$/);
    assert.deepEqual(jsonLines(stdout)[1].blocks.map(outline), ["return 1;"]);
});

test("a file on which javac crashes does not cost the others their columns", SLOW, () => {
    const loop = (name) => `class ${name} { void f() { for (int i = 0; i < 9; i++) new A(); } }`;
    const crash = (name) => `class ${name} { Object f(Object o) { return (Runnable & Cloneable) o; } }`;
    const files = { "A.java": loop("A"), "B.java": crash("B"), "C.java": loop("C"), "D.java": crash("D"), "E.java": loop("E") };
    const cwd = folderWith(files);
    const crashes = run(jdkTool("javac"), ["-J-Djava.io.tmpdir=.", "-Xjcov", "B.java"], { cwd: folderWith(files) }).status !== 0;
    const { status, stdout, stderr } = jcfg(["-T", "json", "--view", "source", "-m", "f", ...Object.keys(files)], { cwd });
    assert.equal(status, 0);
    assert.deepEqual(stderr.match(/\w\.java/g) ?? [], crashes ? ["B.java", "D.java"] : []);
    assert.deepEqual(readdirSync(cwd).sort(), Object.keys(files));
    for (const method of jsonLines(stdout).filter((_, i) => i % 2 === 0))
        assert.deepEqual(method.blocks.map(outline), ["int i = 0", "i < 9 ? 2 : 3", "new A(); | i++", "return"]);
});

test("a guard is shown without its pattern, and a component's needless test as such", () => {
    // The code and the ranges are shaped as javac 21 and later make them.
    const line = "switch (s) { case String t when !t.isEmpty() -> { return 1; } default -> { return 2; } }";
    const at = (word) => u4((3 << 10) | (line.indexOf(word) + 1));
    const range = (first, last, flags) => [u2(first), u2(last), at("String"), at(" ->"), u2(flags)];
    const c = new ClassBuilder("G", { sourceFile: "G.java" });
    const ranges = c.attribute("CharacterRangeTable", table([range(0, 3, 0x8), range(4, 6, 0x80), range(0, 8, 0x1)]));
    c.method("m", "(Ljava/lang/String;)I", `.line 3; aload_0; invokevirtual java/lang/String.isEmpty()Z; ifeq one
        iconst_1; istore_1; one: iload_1; istore_2; iconst_1; ifeq two; iconst_1; ireturn; two: iconst_2; ireturn
        failed: astore_1; new java/lang/MatchException; athrow`, { codeAttributes: [ranges], handlers: [["one", "two", "failed"]] });
    const [m] = viewOf(folderWith({ "G.class": c.bytes(), "G.java": `class G {\nstatic int m(String s) {\n${line}\n}\n}\n` }));
    assert.deepEqual(m.blocks.slice(0, 5).map(outline), ["!t.isEmpty() ? 2 : 1", "v1 = 1", "if (true /* the pattern cannot fail */) ? 3 : 4", "return 1", "return 2"]);
});
