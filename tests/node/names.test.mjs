// Two different things never print alike within a method, nor two methods within a list.
import assert from "node:assert/strict";
import { test } from "node:test";
import { ClassBuilder, PUBLIC, classWith } from "./lib/classfile.mjs";
import { SLOW, debianJar, fileWith, linesOf, methods, output } from "./lib/jcfg.mjs";

const textsOf = (method) => method.blocks.flatMap((block) => block.code.map((line) => line.text));
const statements = (code) => textsOf(methods(["--view", "statements", fileWith("T.class", classWith(code))])[0]);
const listed = (...args) => linesOf(output(["--list", ...args])).slice(1, -1).map((row) => row.split(/ +\d/)[0]);

test("namesakes get just enough to tell them apart", () => {
    const calls = "invokestatic a/D.f()V; invokestatic b/D.f()V; invokestatic a/M$E.f()V";
    assert.deepEqual(statements(`${calls}; iload_0; ireturn`), ["a.D.f()", "b.D.f()", "M.E.f()", "return arg0"]);
    assert.equal(statements("getstatic T.a:I; i2l; putstatic T.a:J; iload_0; ireturn")[0], "T.a/*long*/ = (long) T.a/*int*/");
    assert.deepEqual(statements("aconst_null; getfield A.n:I; aconst_null; getfield B.n:I; isub; ireturn"), ["return ((A) null).n - ((B) null).n"]);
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
