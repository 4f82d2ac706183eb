// Three-address code, against jcfg-tac(5).
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import test from "node:test";
import { fileWith, jcfg, methods, output, ROOT } from "./lib/jcfg.mjs";

const read = (code, ...args) => methods([fileWith("t.tac", code), ...args])[0];

/** As in "B0 1-2: false B1, true B0". */
function shape(code, ...args) {
    const { blocks } = read(code, ...args);
    const edges = (block) => block.succ.map((edge) => ` ${edge.kind} ${blocks[edge.to].name}`);
    return blocks.map((block) => `${block.name} ${block.start}-${block.last}:${edges(block)}`);
}

const texts = (code, ...args) => read(code, ...args).blocks.flatMap((block) => block.code.map((line) => line.text));

function refusal(code, name = "t.tac") {
    const { status, stdout, stderr } = jcfg([fileWith(name, code), "-T", "json"]);
    assert.deepEqual({ code, status, stdout }, { code, status: 1, stdout: "" });
    assert.match(stderr, /^[^\n]+\n$/);
    return stderr;
}

test("the leaders of the tour's program, each with its rule", () => {
    const sample = join(ROOT, "samples/primes.tac");
    assert.deepEqual(methods([sample])[0].blocks.map((block) => block.start), [1, 4, 5, 6, 7, 9, 11, 12, 14]);
    const explanation = output([sample, "--explain=blocks"]);
    assert.match(explanation, /B0 +1 {2}read n +rule 1/);
    assert.match(explanation, /B6 +11 .* rule 2: target of the jump at 6\n +rule 3: follows the jump at 10\n/);
});

test("each spelling means what the plain one does", () => {
    const pairs = [
        ["x := y", "x = y"], ["x<-y", "x = y"], ["x ← y × 2 − z ÷ 3", "x = y * 2 - z / 3"],
        ["x = a - (b - c) * -d", "x = a - (b - c) * -d"], ["x = (a - b) - c", "x = a - b - c"],
        ["x = minus c", "x = -c"], ["x = a MOD b div c", "x = a % b / c"], ["x -= a + 1", "x = x - (a + 1)"],
        ["int x = a--1", "x = a - -1"], ["x++", "x = x + 1"], ["x <<= 2", "x = x << 2"], ["a[i, j] = *p", "a[i][j] = *p"], ["*p = &q", "*p = &q"],
        ["r.f = (float) t₁", "r.f = (float) t₁"], ["x = f(a, g())", "x = f(a, g())"], ["x = CALL f, 2", "x = call(f, 2)"],
        ["Param x", "Param(x)"], ["print (a + b) * 2", "print((a + b) * 2)"], ['print("a;#", b)', 'print("a;#", b)'],
        ["read(x)", "x = read()"], ["x = read", "x = read()"], ["print = input", "print = input"], ["label = 1", "label = 1"],
        ["x\u00a0=\t1 // one", "x = 1"], ["/* a\nb */ x = 0x1F # c", "x = 0x1F"], ["RETURN", "return"],
        ["if x<-1 goto 1", "if (x < -1)"], ["IF x = 0 THEN GO TO 1", "if (x == 0)"], ["if (a ≤ b) goto (1)", "if (a <= b)"],
        ["if a <> b goto 1", "if (a != b)"], ["ifFalse a ≠ b goto 1", "if (!(a != b))"], ["if not a < b goto 1", "if (!(a < b))"],
        ["x = a or b && c < d", "x = (a != 0) | ((b != 0) & (c < d))"],
    ];
    const code = pairs.map(([written]) => written).join("\n");
    assert.deepEqual(texts(code, "--view", "statements"), pairs.map(([, plain]) => plain));
});

test("numbers as written, in each form, or else counted", () => {
    for (const form of ["N) ", "(N) ", "N. ", "N: ", "N\t", "N:"]) {
        const code = ["x = 1", "x = x + 1", "if x < 9 goto 1001"].map((text, i) => form.replace("N", 1000 + i) + text);
        assert.deepEqual(shape(code.join("\n")), ["B0 1000-1000: next B1", "B1 1001-1002: false exit, true B1", "exit null-null:"]);
    }
    assert.deepEqual(shape("x = 1; x = 2; goto 2"), ["B0 1-1: next B1", "B1 2-3: goto B1"]);
    assert.deepEqual(shape("x = 1\n50: x = 2\ngoto 50"), ["B0 1-1: next B1", "B1 2-3: goto B1"]);
    assert.deepEqual(read("# c\n\n7) x = 1\n\n9) halt").blocks[0].code, [
        { pc: 7, line: 3, text: "x = 1" },
        { pc: 9, line: 5, text: "halt" },
    ]);
});

test("the block exit exists only where an edge needs it", () => {
    for (const code of ["1) goto 2", "goto 2", "goto end:\nend:", "goto EXIT", "1) goto 9\n9)"])
        assert.deepEqual(shape(code), ["B0 1-1: goto exit", "exit null-null:"], code);
    assert.deepEqual(shape("10 x = 1\n20 goto 30"), ["B0 10-20: goto exit", "exit null-null:"]);
    assert.deepEqual(shape("x = 1\nunused:"), ["B0 1-1:"]);
    assert.deepEqual(shape("L: if x goto L else goto L"), ["L 1-1: false L, true L"]);
});

test("labels start blocks, and name them if all have one", () => {
    assert.deepEqual(shape("A: x = 1\nB:\nC: if x goto C else goto D\nD: return"), [
        "A 1-1: next B", "B 2-2: false D, true B", "D 3-3:",
    ]);
    const code = "x = 1\nagain: return; halt";
    assert.deepEqual(shape(code), ["B0 1-1: next B1", "B1 2-2:", "B2 3-3:"]);
    assert.deepEqual(read(code).blocks.map((block) => block.label), [undefined, "again", undefined]);
    assert.match(output([fileWith("t.tac", code), "-T", "dot"]), /again/);
});

test("dataflow goes by names and statement numbers", () => {
    const method = read("read n, m; s = 0; s = 1; L: a[s] = n; n = n - 1; if n goto L", "--dataflow");
    assert.deepEqual(method.blocks[1].live_in, ["a", "n", "s"]);
    assert.deepEqual(method.blocks[1].reach_in.map((d) => `${d.var}@${d.at}`), ["m@1", "n@1", "s@3", "n@5"]);
    assert.deepEqual(method.dead_stores, [1, 2]);
});

test("a store that a pointer may read is not dead", () => {
    assert.deepEqual(read("x = 1; p = &x; x = 2; print *p; y = 3", "--dataflow").dead_stores, [5]);
});

test("after --simplify a jump names where it now leads", () => {
    const code = "if x goto A else goto C\nA: goto B\nC: x = 1\nB: return x";
    assert.deepEqual(texts(code, "--simplify"), ["if x goto B3 else goto C", "x = 1", "return x"]);
    assert.deepEqual(shape("x = 1; goto 3", "--simplify"), ["B0 1-2:"]);
});

test("a line of the file marks its block", () => {
    const file = fileWith("t.tac", "read x\n\nL: x = x - 1\nif x goto L\nprint x");
    const svg = output([`${file}:4`, "--panels", "cfg", "-T", "svg"]);
    assert.deepEqual([...svg.matchAll(/id="(\w+)" class="node [^"]*\bline\b/g)].map(([, id]) => id), ["b1"]);
    assert.match(jcfg([file, "-m", "t.tac:2"]).stderr, /nearest lines with code are 1 and 3\n$/);
    assert.match(jcfg([`${fileWith("g.dot", "digraph { a }")}:1`]).stderr, /leave the number out\n$/);
});

test("any encoding, line end and name", () => {
    const code = "x ← 1\nL: x = x × 2\nif x ≤ 9 goto L\n";
    const expected = ["x ← 1", "x = x × 2", "if x ≤ 9 goto L"];
    for (const bytes of [`\ufeff${code}`, code.replaceAll("\n", "\r"), Buffer.from(`\ufeff${code}`, "utf16le")])
        assert.deepEqual(texts(bytes), expected);
    assert.deepEqual(texts(Buffer.from("é = a × b\r\n", "latin1")), ["é = a × b"]);
    assert.deepEqual(texts(code, "--view", "source"), expected);
    assert.equal(methods([fileWith("hw.txt", code)])[0].name, "hw");
    assert.equal(methods(["-"], { input: code })[0].blocks.length, 3);
    assert.match(refusal("x = 1\ny = 2; nop\nz = +", "hw.txt"), /line 3: expected a variable/);
    assert.match(refusal("z = +", "HW.TAC"), /line 1: expected a variable/);
    assert.match(refusal("Dear reader", "hw.txt"), /is not a class file/);
});

test("a mistake gets its line, its cause and the next step", () => {
    const mistakes = [
        ["loop: x = 1\ngoto Lop", /line 2: there is no label Lop; did you mean loop\?/],
        ["goto L1", /put 'L1:' where/],
        ["1) x = 1\n2) goto 7", /line 2: no statement has the number 7/],
        ["L: x = 1\n\nL: x = 2", /line 3: L is on line 1 already/],
        ["1) x = 1\n(1) x = 2", /line 2: \(1\) is on line 1 already/],
        ["if x < y then z = 1", /expected 'goto' and a label after the condition, but found 'z = 1'/],
        ["if x < goto L", /expected a variable or a number, but found 'goto L'/],
        ["x = 2y", /expected an operator or the end of the statement, but found 'y'/],
        ["x = (a + b\n", /line 1: expected '\)', but the line ends/],
        ["x = y = 0", /assign only once/],
        ["x == 1", /expected a statement such as/],
        ["x <= 1", /expected a statement such as/],
        ["x = y ** 2", /pow\(x, y\)/],
        ["x = --y", /write x = x \+ 1/],
        ["x = i++ + 1", /write x = x \+ 1/],
        ["x = 1 -- one", /begin a comment with #/],
        ["if x =< 1 goto L", /write <=/],
        ["L1\ngoto L1", /':' after a label/],
        ["int x;", /need no declaration/],
        ["func main", /without a heading/],
        ["if x goto L\nelse goto M", /line 2: 'else' belongs on the line of its 'if'/],
        ["f(x) = 1", /can be assigned/],
        ["while (x) {", /has no loops/],
        ['print "a', /string never ends/],
        ["x = 1\n/* a", /line 2: this comment never ends/],
        ["x = 1\n\0y = 2", /line 2: has a zero byte/],
        ["x = 1\ny = \0 2", /line 2: has a zero byte/],
        ['print "a\0"', /line 1: has a zero byte/],
        ["x = 1\n\x1b[31my\x1b[0m = 2", /line 2: has a terminal's colour codes/],
        ["x = \x1b[32m1", /line 1: has a terminal's colour codes/],
        ["goto exit\nExit: print x", /no label exit; did you mean Exit\?/],
        ["", /is empty/],
        ["# nothing", /has no statements/],
    ];
    for (const [code, message] of mistakes) assert.match(refusal(code), message);
});

test("the limits", () => {
    for (const deep of ["(".repeat(1e5), "- ".repeat(1e5), "1+".repeat(2001), "f(".repeat(1e5), "a[".repeat(1e5)])
        assert.match(refusal(`x = ${deep}1`), /limit of 2000 levels/);
    assert.equal(texts(`x = ${"(".repeat(1990)}1${")".repeat(1990)}`, "--view", "statements")[0], "x = 1");
    assert.match(refusal("nop\n".repeat(100001)), /limit of 100000 statements/);
    assert.match(refusal("\n".repeat(2 ** 22 + 1)), /limit of 4 MiB/);
});
