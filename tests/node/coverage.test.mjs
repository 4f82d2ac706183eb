// A small program under JaCoCo's real agent, with inputs whose branches are known.
import assert from "node:assert/strict";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";

import { classWith, smallClass } from "./lib/classfile.mjs";
import { debianJar } from "./lib/corpus.mjs";
import { java, javac } from "./lib/jacoco.mjs";
import { fileWith, folderWith, jcfg, jsonLines, linesOf, methods, output, run } from "./lib/jcfg.mjs";

// A comment is the line that --missed owes for its line of code, after both runs.
const SHOP = `package shop;
enum Size { S, M, L, XL }
public class Shop {
    static int count;
    private Shop() {}
    static int total(boolean member, String coupon) {
        if (member && coupon != null) // total(boolean,String): \`coupon != null\` was never false
            return 90;
        return 100;
    }
    static int behind(int n) {
        if (n > 9) { // behind(int): \`n > 9\` was never true
            if (n > 99) return 3;
            return n > 50 ? 2 : 1;
        }
        return 0;
    }
    static int unused(int n) {
        return n > 0 ? 1 : 0; // unused(int): never ran (2 branches)
    }
    static int numbers(int n) {
        switch (n) { // numbers(int): \`case 2, 5\` was never taken
        case 1: return 10;
        case 2: case 5: return 20;
        default: return 0;
        }
    }
    static int letters(char c) {
        switch (c) { // letters(char): \`case 'x'\` was never taken
        case 'x': return 10;
        default: return 0;
        }
    }
    static int strings(String word) {
        switch (word) { // strings(String): \`case "BB"\` was never taken // strings(String): \`default\` was never taken
        case "Aa": return 1;
        case "BB": return 2;
        default: return 0;
        }
    }
    static int sizes(Size size) {
        return switch (size) { // sizes(Size): \`case M, L\` was never taken
            case XL -> 3;
            case M, L -> 2;
            case S -> 1;
        };
    }
    static void copies(int n) {
        try {
            count = 10 / n;
        } finally {
            if (n == 0) count = -1;
        }
    }
    static void asserts(int n) {
        assert n >= 0; // asserts(int): \`n >= 0\` was never false
    }
    static int handler(int n) {
        try {
            return 10 / n;
        } catch (ArithmeticException e) {
            if (count > 0) // handler(int): \`count > 0\` was never reached
                return count > 1 ? 2 : 1;
            return 0;
        }
    }
    static void cutShort(int n) {
        count = 1;
        fail();
        count = 2;
    }
    static void fail() {
        throw new IllegalStateException();
    }
    public static void main(String[] arguments) {
        boolean first = arguments.length == 0;
        total(first, "c"); behind(1); numbers(first ? 1 : 3); letters('a'); strings("Aa");
        sizes(first ? Size.S : Size.XL); asserts(1); handler(1);
        try { copies(first ? 0 : 1); } catch (ArithmeticException e) {}
        try { cutShort(1); } catch (IllegalStateException e) {}
    }
}
`;
const SOURCE = "src/main/java/shop/Shop.java";
const cwd = folderWith({ [SOURCE]: SHOP });
const compile = (folder, ...options) => javac([...options, "-d", folder, SOURCE], { cwd });
compile("target/classes", "-g", "-Xjcov");
run("unzip", ["-q", debianJar("org.jacoco.agent"), "jacocoagent.jar"], { cwd });

function record(exec, ...args) {
    const agent = `-javaagent:jacocoagent.jar=destfile=${exec},includes=shop.*`;
    java([agent, "-ea", "-cp", "target/classes", "shop.Shop", ...args], { cwd });
    return readFileSync(join(cwd, exec));
}
const first = record("first.exec");
const second = record("second.exec", "again");
const BOTH = ["--coverage", "first.exec", "--coverage", "second.exec"];

const missed = (...args) => linesOf(output(["target/classes", "--missed", ...args], { cwd }));
const method = (name, ...args) =>
    methods(["target/classes", "-m", `Shop.${name}`, ...BOTH, ...args], { cwd })[0];
const branchesOf = ({ blocks }) => blocks.flatMap(({ succ }) => succ.filter((e) => "taken" in e));

const OWED = SHOP.split("\n").flatMap((text, index) =>
    text.split(" // ").slice(1).map((message) => `${SOURCE}:${index + 1}: Shop.${message}`),
);

test("--missed names each branch where execution turned away, as the source has it", () => {
    assert.deepEqual(missed(...BOTH), OWED);
});

test("the lines are the same however the blocks are cut", () => {
    for (const options of [["--exceptions=none"], ["--exceptions=throwing"], ["--simplify", "--split"]])
        assert.deepEqual(missed(...BOTH, ...options), OWED, options.join(" "));
});

test("runs are merged, from several files or from one that was appended to", () => {
    assert.deepEqual(missed("--coverage", fileWith("all.exec", Buffer.concat([first, second]))), OWED);
    assert.match(missed("--coverage", "first.exec", "-m", "total")[0], /`member` was never false/);
    assert.match(missed("--coverage", "second.exec", "-m", "total")[0], /`member` was never true/);
});

test("without the source, a line has the jump's own condition, and no warning", () => {
    const classes = folderWith();
    cpSync(join(cwd, "target/classes"), classes, { recursive: true });
    const lines = output([classes, ...BOTH, "--missed", "-m", "total", "-m", "sizes"], { cwd });
    assert.deepEqual(linesOf(lines), [
        "shop/Shop.java:7: Shop.total(boolean,String): `coupon == null` was never true",
        "shop/Shop.java:42: Shop.sizes(Size): `case M, L` was never taken",
    ]);
});

test("what javac made up is marked, and the rest is what is counted", () => {
    for (const [name, branches, missing, generated] of [
        ["total", 4, 1, 0],
        ["strings", 3, 2, 6],
        ["sizes", 3, 1, 1],
        ["copies", 2, 0, 2],
        ["asserts", 2, 1, 2],
        ["<clinit>", 0, 0, 2],
    ]) {
        const found = method(name);
        const made = branchesOf(found).filter((edge) => edge.generated).length;
        assert.deepEqual([name, found.branches, found.missed, made], [name, branches, missing, generated]);
    }
});

test("cases are named in a switch on one line, and patterns even without the source", () => {
    const source = `enum E { A, B, C, D }
class L {
    static int line(E e) { switch (e) { case D: return 1; case B: case A: return 2; case C: return 3; } return 0; }
    static int shifted(E e) { switch (e) { case A:
        case B: return 1; case C: return 2; case D:
        return 3; } return 0; }
    static int types(Object o) {
        return switch (o) { case null -> 0; case String s -> 1; case int[] a -> 2; default -> 3; };
    }
    public static void main(String[] a) { line(E.D); shifted(E.A); types(1); }
}`;
    const folder = folderWith({ "L.java": source });
    const [release] = /\d+/.exec(java(["--version"]));
    javac(["--enable-preview", "--release", release, "L.java"], { cwd: folder });
    java(["--enable-preview", `-javaagent:${cwd}/jacocoagent.jar=includes=L`, "L"], { cwd: folder });
    const told = (name) =>
        linesOf(output(["L.class", "--coverage", "jacoco.exec", "--missed", "-m", name], { cwd: folder }))
            .map((line) => /`(.*)`/.exec(line)?.[1])
            .sort();
    assert.deepEqual(told("line"), ["case B, A", "case C", "default"]);
    assert.deepEqual(told("shifted"), ["case C", "case D", "default"]);
    rmSync(join(folder, "L$1.class"), { force: true });
    rmSync(join(folder, "E.class"));
    assert.deepEqual(told("shifted"), ["default", undefined, undefined]);
    assert.deepEqual(told("types"), ["case String s", "case int[] a", "case null"]);
    rmSync(join(folder, "L.java"));
    assert.deepEqual(told("types"), ["case String", "case int[]", "case null"]);
});

test("a missed arrow does not end in the same line as one that was taken", () => {
    const svg = output(["target/classes", ...BOTH, "-m", "total", "-T", "svg"], { cwd });
    const tip = (id) => new RegExp(`id="${id}".*?<polygon[^>]* points="([^"]*)"`, "s").exec(svg)[1];
    const middle = (id) => Number.parseFloat(tip(id).split(" ")[1]);
    assert.ok(Math.abs(middle("e_b0_b3") - middle("e_b1_b3")) >= 8);
});

test("the test that a record pattern always passes is not counted", () => {
    const source = "iload_0; istore_1; iconst_1; ifeq no; iload_1; ireturn; no: iconst_0; ireturn";
    const inputs = [fileWith("T.class", classWith(source)), "--coverage", "first.exec", "-q"];
    assert.deepEqual(branchesOf(methods(inputs, { cwd })[0]).map((edge) => edge.generated), [true, true]);
});

test("code that an exception cut short counts as not run", () => {
    assert.deepEqual(method("cutShort").blocks.map((block) => block.coverage), ["partial"]);
});

test("the picture marks what ran, and says in words what was missed", () => {
    const svg = (name) => output(["target/classes", ...BOTH, "-m", name, "-T", "svg"], { cwd });
    const marked = (text, mark) =>
        [...text.matchAll(/<g id="([be][^"]*)" class="([^"]*)"/g)]
            .filter(([, , marks]) => marks.split(" ").includes(mark))
            .map(([, id]) => id)
            .sort();
    const behind = svg("behind");
    assert.deepEqual(marked(behind, "covered"), ["b0", "b7"]);
    assert.deepEqual(marked(behind, "uncovered"), ["b1", "b2", "b3", "b4", "b5", "b6"]);
    assert.deepEqual(marked(behind, "missed"), ["e_b0_b1", "e_b1_b2", "e_b1_b3", "e_b3_b4", "e_b3_b5"]);
    assert.equal(behind.match(/>missed</g).length, 5);
    assert.match(behind, /5 of 6 branches missed/);
    assert.deepEqual(marked(svg("cutShort"), "partly"), ["b0"]);
    assert.deepEqual(marked(svg("asserts"), "faint"), ["e_b0_b1", "e_b0_b3"]);
});

test("every format takes coverage", () => {
    for (const [format, words] of [
        [["-T", "html"], /<html/],
        [["-T", "dot"], /missed the way to B3/],
        [["-T", "mermaid"], /missed the way to B3/],
        [["--explain"], /missed the way to B3/],
    ])
        assert.match(output(["target/classes", ...BOTH, "-m", "total", ...format], { cwd }), words);
});

test("the list, the index and --only have the missed branches", () => {
    const list = linesOf(output(["target/classes", ...BOTH, "--list", "--only", "missed"], { cwd }));
    assert.match(list[0], /reducible +branches +missed$/);
    assert.match(list[2], /^shop.Shop.behind\(int\) .* 6 +5$/);
    assert.match(list.at(-1), /^total: 9 methods .* 29 +18$/);
    output(["target/classes", ...BOTH, "-m", "total", "-T", "json", "-o", "out/"], { cwd });
    const [row] = JSON.parse(readFileSync(join(cwd, "out/index.json"), "utf8"));
    assert.deepEqual([row.branches, row.missed], [4, 1]);
    for (const needs of [["--missed"], ["--only", "missed"]]) {
        const { status, stderr } = jcfg(["target/classes", ...needs], { cwd });
        assert.equal(status, 2);
        assert.match(stderr, /missed needs --coverage/);
    }
});

/** The one diagnostic, the status, and the classes that still have coverage. */
function trouble(inputs, ...files) {
    const args = [...inputs, "-T", "json", ...files.flatMap((file) => ["--coverage", file])];
    const { status, stdout, stderr } = jcfg(args, { cwd });
    const all = jsonLines(stdout);
    assert.ok(all.length > 0);
    assert.equal(linesOf(stderr).length, 1, stderr);
    const covered = all.filter((each) => "missed" in each || "coverage" in each.blocks[0]);
    return { status, stderr, covered: [...new Set(covered.map((each) => each.class))] };
}

test("a class whose probes cannot be placed gets one line, and no coverage", () => {
    compile("again", "-g:none");
    const instrumented = smallClass("T", "$jacocoInit");
    const subroutine = classWith("jsr s; iload_0; ireturn; s: astore_1; ret 1", { major: 49 });
    for (const [input, cause] of [
        ["again/shop/Shop.class", /compiled again/],
        [fileWith("T.class", instrumented), /already instrumented/],
        [fileWith("T.class", subroutine), /uses jsr/],
    ]) {
        const { status, stderr, covered } = trouble([input, "target/classes/shop/Size.class"], "first.exec");
        assert.match(stderr, cause);
        assert.deepEqual({ status, covered }, { status: 0, covered: ["shop.Size"] });
    }
});

test("a bad file gets one line, and then no class is taken never to have run", () => {
    const inputs = ["target/classes/shop/Shop.class", fileWith("T.class", classWith("iload_0; ireturn"))];
    const header = first.subarray(0, 5);
    for (const [file, cause] of [
        [fileWith("jacoco.xml", '<?xml version="1.0"?><report/>'), /is a report.*\.exec file/],
        [fileWith("cut.exec", second.subarray(0, -1)), /is cut off/],
        [fileWith("empty.exec", ""), /is empty/],
        [fileWith("old.exec", Buffer.from([1, 0xc0, 0xc0, 0x10, 0x06])), /format 0x1006/],
        [fileWith("odd.exec", Buffer.concat([header, header.subarray(1)])), /damaged at byte 5/],
        [SOURCE, /not an \.exec file/],
        ["absent.exec", /cannot read/],
        ["target", /cannot read/],
    ]) {
        const { status, stderr, covered } = trouble(inputs, "first.exec", file);
        assert.match(stderr, cause);
        assert.deepEqual({ status, covered }, { status: 1, covered: ["shop.Shop"] });
    }
    const cut = fileWith("cut.exec", Buffer.concat([first, second.subarray(0, 9)]));
    assert.deepEqual(trouble(inputs, cut).covered, ["shop.Shop"]);
});

test("a class that a sound file does not mention never ran", () => {
    const input = fileWith("T.class", classWith("iload_0; ireturn"));
    const { status, stdout, stderr } = jcfg([input, "--coverage", "first.exec", "--missed"], { cwd });
    assert.deepEqual({ status, stdout }, { status: 0, stdout: "T.class: T.m(int): never ran\n" });
    assert.match(stderr, /^jcfg: first.exec: warning: matches no class.*\n$/);
});
