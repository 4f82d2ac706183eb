// Odd class files: jcfg takes what the JVM loads, and names the fault in what it does not.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import {
    ClassBuilder,
    classWith,
    concat,
    smallClass,
    table,
    u1,
    u2,
    u4,
} from "./lib/classfile.mjs";
import { assertFinds, assertOneLine, jvmVerdicts, outcomeWith } from "./lib/verdicts.mjs";

const IDENTITY = "iload_0; ireturn";
const GUARDED = "a: iload_0; b: ineg; c: ireturn; h: pop; iconst_0; ireturn; end:";
const ERROR = "java/lang/Error";

function built(change, options) {
    const c = new ClassBuilder("T", options);
    change(c);
    return c.bytes();
}

const lineTable = (c, ...rows) =>
    c.attribute("LineNumberTable", table(rows.map((row) => row.map(u2))));
const withLines = (source, ...tables) =>
    built((c) =>
        c.method("m", "(I)I", source, {
            codeAttributes: tables.map((rows) => lineTable(c, ...rows)),
        }),
    );

/** Each block as "start>successors", where ! marks an exception edge and ~ an unreachable block. */
const sketch = ({ blocks }) =>
    blocks
        .map(({ start, succ, reachable }) => {
            const targets = succ.map(
                ({ to, kind }) => (kind === "exception" ? "!" : "") + blocks[to].start,
            );
            return `${reachable ? "" : "~"}${start}>${targets}`;
        })
        .join(" ");

// Each with the sketch of its method m, worked out from the definitions.
const LEGAL = {
    "version 45.3": [classWith(IDENTITY, { major: 45, minor: 3 }), "0>"],
    "version 45.0 with wide fields": [classWith(IDENTITY, { major: 45 }), "0>"],
    "a range that ends with the code": [
        classWith("goto a; h: athrow; a: iload_0; ireturn; end:", {
            handlers: [["a", "end", "h"]],
        }),
        "0>4 3> 4>!3",
    ],
    "overlapping ranges": [
        classWith(GUARDED, {
            handlers: [
                ["a", "c", "h", ERROR],
                ["b", "h", "h", "java/lang/Exception"],
            ],
        }),
        "0>1,!3 1>2,!3,!3 2>!3 3>",
    ],
    "a repeated range": [
        classWith(GUARDED, {
            handlers: [
                ["a", "c", "h", ERROR],
                ["a", "c", "h", ERROR],
            ],
        }),
        "0>2,!3 2> 3>",
    ],
    "a range that covers its handler": [
        classWith(GUARDED, { handlers: [["a", "end", "h"]] }),
        "0>!3 3>!3",
    ],
    "falling into a handler": [
        classWith("a: aconst_null; h: athrow", { handlers: [["a", "h", "h"]] }),
        "0>1,!1 1>",
    ],
    "dead code that runs off the end": [classWith("iload_0; ireturn; nop; iload_0"), "0> ~2>"],
    "a dead branch that runs off the end": [
        classWith("a: iload_0; ireturn; iload_0; ifeq a"),
        "0> ~2>0",
    ],
    "switch padding that is not zero": [
        built(
            (c) =>
                c.method("m", "(I)I", "iload_0; tableswitch 1 a default a; a: iload_0; ireturn", {
                    padding: 0xff,
                    codeAttributes: [c.attribute("StackMapTable", table([u1(20)]))],
                }),
            { major: 51 },
        ),
        "0>20,20 20>",
    ],
    "a lookupswitch without cases": [
        classWith("iload_0; lookupswitch default a; a: iload_0; ireturn"),
        "0>12 12>",
    ],
    "a tableswitch that ends at the largest int": [
        classWith("iload_0; tableswitch 2147483646 a a default a; a: iload_0; ireturn"),
        "0>24,24,24 24>",
    ],
    "a subroutine": [classWith("jsr s; iload_0; ireturn; s: astore_1; ret 1"), "0>3,5 3> 5>"],
    "wide instructions and jumps": [
        classWith(
            "iload_0; wide istore 300; wide iinc 300 -999; goto_w a; a: wide iload 300; ireturn",
            { maxLocals: 301 },
        ),
        "0>16 16>",
    ],
    "65,535 bytes of code": [classWith("nop;".repeat(65533) + IDENTITY), "0>"],
    "garbage in attributes that are not needed": [
        built((c) => {
            const garbage = ["Unknown", "RuntimeInvisibleAnnotations", "StackMapTable"].map(
                (name) => c.attribute(name, Buffer.from("\xff\xff\xff garbage", "latin1")),
            );
            c.attributes.push(...garbage, c.attribute("Code", u2(7)));
            c.field("f", "I", { attributes: [...garbage, c.attribute("Code", u2(7))] });
            c.method("m", "(I)I", IDENTITY, { attributes: garbage, codeAttributes: garbage });
        }),
        "0>",
    ],
    "a long as the last constant": [built((c) => c.method("m", "(I)I", IDENTITY).long(1)), "0>"],
    "several unsorted line tables": [
        withLines(
            "nop; nop; iload_0; ireturn",
            [
                [3, 9],
                [0, 5],
            ],
            [[2, 7]],
        ),
        "0>",
    ],
    "a line that starts inside an instruction": [
        withLines("sipush 999; ireturn", [
            [0, 5],
            [1, 6],
        ]),
        "0>",
    ],
};

const rawCode = (...body) =>
    built((c) => c.method("m", "(I)I", null, { attributes: [c.attribute("Code", body)] }));

// Each with what the diagnostic says.
const BAD_METHODS = {
    "an empty range": [classWith(GUARDED, { handlers: [["b", "b", "h"]] }), /range.* empty/],
    "a range that runs backwards": [classWith(GUARDED, { handlers: [["c", "a", "h"]] }), /range/],
    "a range past the end": [classWith(GUARDED, { handlers: [["a", 99, "h"]] }), /range/],
    "a range that starts inside an instruction": [
        classWith("sipush 1; b: ireturn; h: athrow", { handlers: [[1, "b", "h"]] }),
        /range/,
    ],
    "a handler inside an instruction": [
        classWith("a: sipush 1; b: ireturn", { handlers: [["a", "b", 1]] }),
        /handler/,
    ],
    "a branch into an instruction": [
        classWith("sipush 1; ifeq 1; iload_0; ireturn"),
        /jumps to 1, inside/,
    ],
    "a branch before the start": [classWith("goto -5"), /-5/],
    "a branch to the end": [classWith("goto end; end:"), /jumps to 3, outside/],
    "a switch into an instruction": [
        classWith("iload_0; tableswitch 0 2 default 0"),
        /jumps to 2, inside/,
    ],
    "a switch table larger than the code": [
        classWith("iload_0; .byte 0xaa 0 0 0 0 0 0 0x80 0 0 0 0x7f 0xff 0xff 0xff"),
        /switch/,
    ],
    "an unknown opcode": [classWith(".byte 0xee; ireturn"), /opcode 0xee/],
    "half an instruction": [classWith("iload_0; ireturn; .byte 0x11 0"), /pc 2\b/],
    "an operand outside the pool": [classWith("ldc 200; ireturn"), /#200/],
    "live code that runs off the end": [classWith("iload_0; pop"), /end of the code/],
    "no code": [classWith(""), /code_length is 0/],
    "65,536 bytes of code": [classWith("nop;".repeat(65534) + IDENTITY), /code_length is 65536/],
    "a code_length past its attribute": [rawCode(u2(1), u2(1), u4(0xffffffff)), /Code attribute/],
    "no Code attribute": [built((c) => c.method("m", "(I)I", null)), /no code/],
    "a malformed descriptor": [classWith(IDENTITY, { type: "(I" }), /descriptor/],
};

const BAD_CLASSES = {
    "version 44": [classWith(IDENTITY, { major: 44 }), /version 44/],
    "an unknown constant": [built((c) => c.constant(2, u2(0))), /tag 2/],
    "a constant that refers to itself": [built((c) => c.constant(8, u2(5))), /#5/],
    "a raw NUL in a text": [built((c) => c.utf8(Buffer.from("a\0b"))), /UTF-8/],
    "a four-byte character in a text": [built((c) => c.utf8(Buffer.from("😀"))), /UTF-8/],
    "a this_class that is no class": [built((c) => (c.thisClass = 1)), /this_class/],
    "half a file": [smallClass().subarray(0, 30), /truncated/],
    "bytes behind the end": [concat(smallClass(), u2(0)), /extra bytes/],
};

const bytesOf = (cases) =>
    Object.fromEntries(Object.entries(cases).map(([name, [bytes]]) => [name, bytes]));
const jvm = jvmVerdicts(bytesOf({ ...LEGAL, ...BAD_METHODS, ...BAD_CLASSES }), "class");
const read = (bytes) => outcomeWith({ "T.class": bytes });

for (const [name, [bytes, expected]] of Object.entries(LEGAL))
    test(`accepts ${name}`, () => {
        assert.equal(jvm[name], "accepted m");
        const outcome = read(bytes);
        assertFinds(outcome, ["T.m"]);
        assert.equal(sketch(outcome.methods[0]), expected);
    });

for (const [cases, place] of [
    [BAD_METHODS, /^jcfg: T\.class: T\.m/],
    [BAD_CLASSES, /^jcfg: T\.class: /],
])
    for (const [name, [bytes, cause]] of Object.entries(cases))
        test(`refuses ${name}`, () => {
            assert.match(jvm[name], /^refused/);
            const outcome = outcomeWith({ "T.class": bytes, "U.class": smallClass("U") });
            assertOneLine(outcome, cause, ["U.m"]);
            assert.match(outcome.diagnostics[0], place);
        });

test("a bad method costs only itself", () => {
    const bytes = built((c) =>
        c
            .method("a", "(I)I", IDENTITY)
            .method("bad", "()V", "goto 1")
            .method("z", "(I)I", IDENTITY),
    );
    assertOneLine(read(bytes), /T\.bad\(\)/, ["T.a", "T.z"]);
});

test("every version from 45 to 72 is read, also as a preview", () => {
    const majors = Array.from({ length: 28 }, (_, i) => 45 + i);
    const versions = majors.flatMap((major) => [0, 65535].map((minor) => ({ major, minor })));
    const files = Object.fromEntries(
        versions.map((version, i) => [`${i}.class`, classWith(IDENTITY, version)]),
    );
    assertFinds(
        outcomeWith(files),
        versions.map(() => "T.m"),
    );
});

test("a newer version is read, with a warning", () => {
    assertOneLine(read(classWith(IDENTITY, { major: 73 })), /version 73/, ["T.m"], 0);
});

test("versions 45.0 to 45.2 may have short fields in Code", () => {
    for (const minor of [0, 1, 2]) {
        const outcome = read(
            classWith(GUARDED, { major: 45, minor, narrow: true, handlers: [["a", "c", "h"]] }),
        );
        assertFinds(outcome, ["T.m"]);
        assert.equal(sketch(outcome.methods[0]), "0>2,!3 2> 3>");
    }
    assertOneLine(
        read(classWith(IDENTITY, { major: 45, minor: 3, narrow: true })),
        /Code attribute/,
    );
});

test("an instruction has the line that last began at or before it", () => {
    const linesOf = (name) =>
        read(LEGAL[name][0]).methods[0].blocks[0].code.map(({ line }) => line);
    assert.deepEqual(linesOf("several unsorted line tables"), [5, 5, 7, 9]);
    assert.deepEqual(linesOf("a line that starts inside an instruction"), [5, 6]);
});

test("overloads that differ only in their return type are told apart", () => {
    const bytes = built((c) =>
        c.method("m", "()I", "iconst_0; ireturn").method("m", "()J", "lconst_0; lreturn"),
    );
    const descriptors = (...args) =>
        outcomeWith({ "T.class": bytes }, ["T.class", ...args]).methods.map(
            ({ descriptor }) => descriptor,
        );
    assert.deepEqual(descriptors(), ["()I", "()J"]);
    assert.deepEqual(descriptors("-m", "m()J"), ["()J"]);
});

test("a class is named by this_class, and told by its content", () => {
    assertFinds(outcomeWith({ "notes.txt": smallClass("com/x/Real") }), ["com.x.Real.m"]);
});
