// Blocks, edges and bytecode text of hand-assembled methods, against jcfg-graphs(7).
import assert from "node:assert/strict";
import test from "node:test";
import { ClassBuilder, classWith, PUBLIC, u1, u2 } from "./lib/classfile.mjs";
import { SLOW, jcfg, methods, output } from "./lib/jcfg.mjs";

const read = (input, ...options) => methods(["-", ...options], { input })[0];
const spell = (edge) => `${edge.kind}${"value" in edge ? ` ${edge.value}` : ""}${"type" in edge ? ` ${edge.type}` : ""} ${edge.to}`;
const successors = (method) => method.blocks.map((block) => block.succ.map(spell).join(", "));
const texts = (method) => method.blocks.flatMap((block) => block.code.map((line) => line.text));

test("successors keep their order and repeats, and predecessors are unique", () => {
    const method = read(classWith(`iload_0; ifeq s; s: iload_0; tableswitch -1 a b a default a
        a: jsr sub; b: iconst_0; ireturn; sub: astore_1; ret 1; goto a`));
    assert.deepEqual(successors(method), [
        "false 1, true 1", "case -1 2, case 0 3, case 1 2, default 2", "next 3, jsr 4", "", "", "goto 2",
    ]);
    assert.deepEqual(method.blocks.map((block) => block.pred), [[], [0], [1], [1, 2], [2], []]);
});

const guarded = classWith("a: iload_0; pop; b: iload_0; iload_0; idiv; c: ireturn; h: athrow; k: athrow", {
    handlers: [
        ["a", "b", "h", "x/E"], ["a", "c", "k", "x/E"], ["b", "c", "h", "java/lang/Throwable"], ["a", "c", "k"],
        ["a", "c", "h", "x/F"],
    ],
});

test("the first matching handler wins", () => {
    assert.deepEqual(successors(read(guarded)).slice(0, 3), [
        "next 1, exception x.E 3, exception null 4",
        "next 2, exception x.E 4, exception java.lang.Throwable 3",
        "",
    ]);
});

test("--exceptions throwing spares the blocks that cannot throw", () => {
    assert.deepEqual(successors(read(guarded, "--exceptions=throwing")).slice(0, 2), [
        "next 1", "next 2, exception x.E 4, exception java.lang.Throwable 3",
    ]);
    const c = new ClassBuilder();
    c.method("m", "()V", `a: ldc ${c.string("s")}; b: ldc ${c.class("X")}; c: return; h: athrow`, {
        handlers: [["a", "b", "h"], ["b", "h", "h"], ["c", "h", "h"]],
    });
    assert.deepEqual(successors(read(c.bytes(), "--exceptions=throwing")), [
        "next 1", "next 2, exception null 3", "exception null 3", "",
    ]);
});

test("--exceptions none ignores the table, also for block starts", () => {
    const { blocks } = read(guarded, "--exceptions=none");
    assert.deepEqual(blocks.map((block) => [block.start, block.reachable, block.catch]), [
        [0, true, false], [6, false, false], [7, false, false],
    ]);
});

test("an athrow leaves the method unless a catch-all covers it", () => {
    const source = "a: aconst_null; athrow; h: iconst_0; ireturn";
    const ipdom = (type) => read(classWith(source, { handlers: [["a", "h", "h", type]] })).blocks[0].ipdom;
    assert.deepEqual([ipdom("x/E"), ipdom("java/lang/Throwable"), ipdom()], ["exit", 1, 1]);
});

test("a full table of repeated handlers gives each block one edge", SLOW, () => {
    const source = `a: ${"iload_0; .byte 0x99 0 3;".repeat(5000)} iconst_0; ireturn; h: athrow`;
    const handlers = Array.from({ length: 65535 }, () => ["a", "h", "h", "x/E"]);
    const row = output(["-", "--list"], { input: classWith(source, { handlers }) }).split("\n")[1];
    assert.deepEqual(row.split(/ +/).slice(1, 3), ["5002", String(2 * 5000 + 5001)]);
});

test("operands are resolved", () => {
    const c = new ClassBuilder();
    const source = `a: iload_0; wide iinc 300 -1000; iinc 0 -1; bipush -3; istore 4; b: newarray 10
        getstatic java/lang/System.out:Ljava/io/PrintStream;
        invokevirtual java/lang/String.indexOf([JI)I
        multianewarray ${c.class("[[Ljava/lang/String;")} 2; ldc ${c.class("java/util/Map$Entry")}; ifeq a; z: ireturn`;
    c.method("m", "(I)I", source, { variables: [["a", "z", "n", "I", 0], ["b", "z", "k", "I", 4]] });
    assert.deepEqual(texts(read(c.bytes())), [
        "iload_0  n", "iinc_w 300, -1000", "iinc 0, -1  n", "bipush -3", "istore 4  k", "newarray int",
        "getstatic System.out", "invokevirtual String.indexOf(long[], int)", "multianewarray String[][], 2",
        "ldc Map$Entry.class", "ifeq B0", "ireturn",
    ]);
});

test("a variable keeps its name after a range that nests in its own", () => {
    const variables = [["a", "z", "outer", "I", 0], ["b", "c", "inner", "I", 0]];
    const method = read(classWith("a: iload_0; b: iload_0; c: iload_0; z: ireturn", { variables }));
    assert.deepEqual(texts(method).slice(0, 3), ["iload_0  outer", "iload_0  inner", "iload_0  outer"]);
});

test("MethodParameters names the parameters, of which a long takes two slots", () => {
    const c = new ClassBuilder("T", { major: 52 });
    const attributes = [c.attribute("MethodParameters", u1(2), ["wide", "next"].map((name) => [u2(c.utf8(name)), u2(0)]))];
    c.method("m", "(JI)I", "lload_0; iload_2; ireturn", { attributes });
    c.method("n", "(JI)I", "lload_1; iload_3; ireturn", { attributes, access: PUBLIC });
    assert.deepEqual(methods(["-"], { input: c.bytes() }).map(texts), [
        ["lload_0  wide", "iload_2  next", "ireturn"],
        ["lload_1  wide", "iload_3  next", "ireturn"],
    ]);
});

test("constants are Java literals", () => {
    const c = new ClassBuilder();
    const narrow = [c.float(0.1), c.float(1e10), c.float(NaN), c.integer(-(2 ** 31)), c.string('"\\\n\ud800😀')];
    const wide = [c.long(-(2n ** 63n)), ...[100, -0, 0.001, 1e-4, 1234567.5, 1e7, 0.1 + 0.2, -Infinity].map(c.double)];
    c.method("m", "()V", [...narrow.map((i) => `ldc ${i}`), ...wide.map((i) => `ldc2_w ${i}`), "return"].join(";"));
    assert.deepEqual(texts(read(c.bytes())).slice(0, -1).map((text) => text.replace(/^\S+ /, "")), [
        "0.1f", "1.0E10f", "Float.NaN", "-2147483648", '"\\"\\\\\\n\\ud800😀"', "-9223372036854775808L",
        "100.0", "-0.0", "0.001", "1.0E-4", "1234567.5", "1.0E7", "0.30000000000000004", "Double.NEGATIVE_INFINITY",
    ]);
});

test("a listing that would dwarf its class is refused, and the graph is not", SLOW, () => {
    const c = new ClassBuilder();
    c.method("m", "()V", `${`ldc ${c.string("x".repeat(65535))}; pop;`.repeat(2000)} return`);
    const { status, stderr } = jcfg(["-", "-T", "json"], { input: c.bytes() });
    assert.equal(status, 1);
    assert.match(stderr, /^jcfg: .*T\.m\(\): .*limit of 64 MiB.*\n$/);
    assert.equal(read(c.bytes(), "--view=compact").blocks.length, 1);
});
