// Two different things never print alike within a method, nor two methods within a list.
import assert from "node:assert/strict";
import { test } from "node:test";
import { ClassBuilder, PUBLIC, classWith } from "./lib/classfile.mjs";
import { SLOW, debianJar, fileWith, jdkTool, linesOf, methods, output, run } from "./lib/jcfg.mjs";

const textsOf = (method) => method.blocks.flatMap((block) => block.code.map((line) => line.text));
const statements = (code) => textsOf(methods(["--view", "statements", fileWith("T.class", classWith(code))])[0]);
const listed = (...args) => linesOf(output(["--list", ...args])).slice(1, -1).map((row) => row.split(/ +\d/)[0]);

test("namesakes get just enough to tell them apart", () => {
    const calls = "invokestatic a/D.f()V; invokestatic b/D.f()V; invokestatic a/M$E.f()V";
    assert.deepEqual(statements(`${calls}; iload_0; ireturn`), ["a.D.f()", "b.D.f()", "M.E.f()", "return arg0"]);
    assert.equal(statements("getstatic T.a:I; i2l; putstatic T.a:J; iload_0; ireturn")[0], "T.a/*long*/ = (long) T.a/*int*/");
    assert.deepEqual(statements("aconst_null; getfield A.n:I; aconst_null; getfield B.n:I; isub; ireturn"), ["return ((A) null).n - ((B) null).n"]);
});

test("a picture cuts no two names alike", () => {
    const [one, two] = [1, 2].map((n) => `${"x".repeat(60)}${n}`);
    for (const code of [`getstatic T.${one}:I; getstatic T.${two}:I`, `invokestatic ${one}.f()I; invokestatic ${two}.f()I`]) {
        const file = fileWith("T.class", classWith(`${code}; iadd; ireturn`));
        for (const view of ["bytecode", "statements"]) assert.match(output(["-T", "dot", "--view", view, file]), /x1\b[^]*x2\b/);
    }
});

test("a subroutine may leave a value on the stack", () => {
    assert.deepEqual(statements("jsr sub; ireturn; sub: astore_1; iload_0; ret 1"), ["jsr B2", "return s0", "v1 = returnAddress", "s0 = arg0", "ret v1"]);
});

test("a list tells overloads and bridges apart, in words that -m takes", () => {
    const c = new ClassBuilder().method("o", "(La/D;)V", "return").method("o", "(Lb/D;)V", "return");
    c.method("get", "()La/D;", "aconst_null; areturn");
    c.method("get", "()Ljava/lang/Object;", "aconst_null; areturn", { access: PUBLIC | 0x40 });
    const file = fileWith("T.class", c.bytes());
    assert.deepEqual(listed(file), ["T.o(a.D)", "T.o(b.D)", "T.get()", "T.get():Object"]);
    for (const name of ["T.o(b.D)", "T.get():Object"]) assert.deepEqual(listed(file, "-m", name), [name]);
});

test("no two methods of a real library are listed alike", SLOW, () => {
    const names = listed(debianJar("guava"));
    assert.ok(names.length > 10000);
    assert.equal(new Set(names).size, names.length);
});

test("what javap tells apart in a method of a real library never prints alike", SLOW, () => {
    const jar = debianJar("eclipse-jdt-core");
    const ours = methods([jar, "-C", "org.eclipse.jdt.core.dom.AST*"]);
    const classes = [...new Set(ours.map((method) => method.class))];
    const theirs = run(jdkTool("javap"), ["-c", "-p", "-cp", jar, ...classes]).stdout.split(/^ {4}Code:$/m).slice(1);
    assert.equal(theirs.length, ours.length);
    let qualified = 0;
    ours.forEach((method, i) => {
        const texts = new Map(method.blocks.flatMap((block) => block.code.map((line) => [line.pc, line.text])));
        const meanings = new Map();
        for (const [, pc, meaning] of theirs[i].matchAll(/^ +(\d+): .*\/\/ (?:Field|\w*Method|class) (.*)/gm)) {
            const text = texts.get(Number(pc)).replace(/^\w+ /, "");
            assert.equal(meanings.get(text) ?? meaning, meaning, `${text} in ${method.class}.${method.name}`);
            meanings.set(text, meaning);
            qualified += text.includes("org.eclipse.");
        }
    });
    assert.ok(qualified > 100);
});
