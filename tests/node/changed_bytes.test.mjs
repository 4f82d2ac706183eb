// Whatever the JVM still loads after some bytes have changed, jcfg still shows.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import { ClassBuilder, smallClass } from "./lib/classfile.mjs";
import { jvmVerdicts, outcomeWith } from "./lib/verdicts.mjs";
import { STORED, zip } from "./lib/zip.mjs";

/** For each byte, a few copies that differ in it. */
function changedCopies(bytes, extension) {
    const copies = {};
    bytes.forEach((byte, i) => {
        for (const value of [byte ^ 1, byte ^ 0xff]) {
            const name = `${i}-${value}.${extension}`;
            copies[name] = Buffer.from(bytes).fill(value, i, i + 1);
        }
    });
    return copies;
}

function assertShowsWhatLoads(bytes, extension) {
    const copies = changedCopies(bytes, extension);
    const verdicts = jvmVerdicts(copies, extension);
    const loaded = Object.keys(copies).filter((name) => /^accepted ./.test(verdicts[name]));
    const { methods, diagnostics } = outcomeWith(copies);
    const shown = new Set(methods.map(({ source }) => source));
    const about = (name) => diagnostics.find((line) => line.startsWith(`jcfg: ${name}`));
    assert.ok(loaded.length > 100 && shown.size < Object.keys(copies).length);
    assert.deepEqual(
        loaded.filter((name) => !shown.has(name)).map((name) => about(name) ?? name),
        [],
    );
}

test("a changed class", () => {
    const c = new ClassBuilder("T", { sourceFile: "T.java" });
    const source = `a: .line 1; ldc ${c.string("s")}; invokevirtual java/lang/String.length()I
        lookupswitch 1 a default b; b: jsr s; iload_0; ireturn; h: athrow
        s: astore_1; ret 1; dead: ldc2_w ${c.long(1)}; newarray 10; goto dead`;
    const options = {
        handlers: [["a", "b", "h", "java/lang/Error"]],
        variables: [["a", "h", "x", "I", 0]],
    };
    assertShowsWhatLoads(c.method("m", "(I)I", source, options).bytes(), "class");
});

test("a changed jar", () => {
    const entries = [
        { name: "a", data: "a", method: STORED },
        { name: "T.class", data: smallClass(), zip64: ["size"] },
    ];
    assertShowsWhatLoads(zip(entries, { comment: "c" }), "jar");
    assertShowsWhatLoads(zip(entries, { zip64: true }), "jar");
});
