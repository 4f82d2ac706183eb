// Shapes of control flow that are easy to get wrong, as javac and ecj compile them.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { classWith } from "./lib/classfile.mjs";
import { fileWith, folderWith, methods, run } from "./lib/jcfg.mjs";

const SOURCE = `class Shapes {
    static native void before();
    static native void body();
    static native void cleanUp();
    void locked() { synchronized (this) { body(); } }
    void inARow(int n) { while (n > 9) n--; while (n < 5) n++; }
    void nested(int n) { for (int i = 0; i < n; i++) for (int j = 0; j < i; j++) body(); }
    void guarded() { before(); try { body(); } finally { cleanUp(); } }
    void onlyThrows() { throw new Error(); }
    void neverEnds() { for (;;) body(); }
    void threeLines() {
        before();
        body();
        cleanUp(); }
}`;

const COMPILERS = {
    javac: ["javac"],
    ecj: ["ecj", "-1.8", "-proc:none"],
};

const calls = (block, name) => block.code.some(({ text }) => text.includes(`${name}(`));

for (const [compiler, [program, ...options]] of Object.entries(COMPILERS)) {
    const cwd = folderWith({ "Shapes.java": SOURCE });
    assert.equal(run(program, [...options, "-g", "Shapes.java"], { cwd }).status, 0);
    const shapes = Object.fromEntries(
        methods([join(cwd, "Shapes.class")]).map((method) => [method.name, method]),
    );

    test(`${compiler}: a handler that covers itself is no loop`, () => {
        const { blocks, loops } = shapes.locked;
        assert.ok(blocks.some(({ id, succ }) => succ.some(({ to }) => to === id)));
        assert.deepEqual(loops, []);
        assert.ok(blocks.every((block) => !block.loop_header));
    });

    test(`${compiler}: two loops in a row are not nested`, () => {
        const depths = ({ loops }) => loops.map(({ depth }) => depth).sort();
        assert.deepEqual(depths(shapes.inARow), [1, 1]);
        assert.deepEqual(depths(shapes.nested), [1, 2]);
    });

    test(`${compiler}: no edge reaches a finally from before its try`, () => {
        const { blocks } = shapes.guarded;
        const [handler, ...others] = blocks.filter((block) => block.catch);
        assert.ok(calls(blocks[0], "before") && calls(handler, "cleanUp") && others.length === 0);
        assert.deepEqual(handler.pred, [blocks.find((block) => calls(block, "body")).id]);
        assert.deepEqual(blocks[0].succ, [{ to: 1, kind: "next" }]);
    });

    test(`${compiler}: a method that only throws reaches the exit`, () => {
        assert.deepEqual(
            shapes.onlyThrows.blocks.map(({ succ, ipdom }) => [succ, ipdom]),
            [[[], "exit"]],
        );
    });

    test(`${compiler}: a method that never ends is a loop without a post-dominator`, () => {
        const facts = shapes.neverEnds.blocks.map((block) => [
            block.loop_header,
            block.idom,
            block.ipdom,
            block.frontier,
        ]);
        assert.deepEqual(facts, [[true, null, null, [0]]]);
    });

    test(`${compiler}: a block spans several source lines`, () => {
        assert.deepEqual(
            shapes.threeLines.blocks.map(({ code }) => code.map(({ line }) => line)),
            [[12, 13, 14, 14]],
        );
    });
}

test("an unreachable block that jumps to itself is no loop, and nobody's predecessor", () => {
    const bytes = classWith("goto end; dead: iload_0; ifeq dead; end: iload_0; ireturn");
    const [{ blocks, loops, reducible }] = methods([fileWith("T.class", bytes)]);
    const facts = blocks.map((block) => [
        block.reachable,
        block.loop_header,
        block.pred,
        block.idom,
    ]);
    assert.deepEqual(facts, [
        [true, false, [], null],
        [false, false, [], null],
        [true, false, [0], 0],
    ]);
    assert.deepEqual({ loops, reducible }, { loops: [], reducible: true });
});
