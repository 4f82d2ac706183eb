// Input that is made to exhaust its reader is refused with little time and memory.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { truncateSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { deflateRawSync } from "node:zlib";
import { ClassBuilder, concat, smallClass } from "./lib/classfile.mjs";
import { folderWith, JCFG, run, SANITIZED } from "./lib/jcfg.mjs";
import { assertFinds, assertOneLine, outcomeOf } from "./lib/verdicts.mjs";
import { STORED, zip } from "./lib/zip.mjs";

const MIB = 1 << 20;
const GOOD = { name: "T.class", data: smallClass() };
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

// The kernel counts processor time, so a busy machine does not change the result.
function confined(cwd, args, mebibytes = 1024) {
    const limits = SANITIZED ? "" : `ulimit -t 5 -v ${mebibytes * 1024};`;
    return outcomeOf(
        run("bash", ["-c", `${limits} exec "$@"`, "-", JCFG, "-j2", "-T", "json", ...args], {
            cwd,
        }),
    );
}

const read = (bytes) => confined(folderWith({ "a.jar": bytes }), ["a.jar"]);

/** An entry of zeros, from one deflate block per MiB. */
function zeros(name, mebibytes) {
    const block = deflateRawSync(Buffer.alloc(MIB), { finishFlush: 3 /* Z_FULL_FLUSH */ });
    return {
        name,
        size: mebibytes * MIB,
        packed: concat(Array(mebibytes).fill(block), Buffer.from([3, 0])),
    };
}

function nest(depth, width, innermost) {
    let bytes = innermost;
    for (let level = 0; level < depth; level++)
        bytes = zip(times(width, (i) => ({ name: `${i}.jar`, data: bytes })));
    return bytes;
}

test("a class of 64 MiB is read, and one byte more is refused", () => {
    const classOf = (filling) => {
        const c = new ClassBuilder().method("m", "()V", "return");
        c.attributes.push(c.attribute("Filling", Buffer.alloc(filling)));
        return c.bytes();
    };
    const bytes = classOf(64 * MIB - classOf(0).length);
    const cwd = folderWith({ "T.class": bytes, "a.jar": zip({ "T.class": bytes }) });
    assertFinds(confined(cwd, ["T.class", "a.jar"]), ["T.m", "T.m"]);
    truncateSync(join(cwd, "T.class"), 64 * MIB + 1);
    assertOneLine(confined(cwd, ["T.class"]), /limit of 64 MiB/);
});

test("an entry that inflates to 2 GiB is refused, whatever size it declares", () => {
    for (const name of ["big.class", "big.jar"]) {
        const bomb = zeros(name, 2048);
        assertOneLine(read(zip([bomb, GOOD])), /larger than the limit/, ["T.m"]);
        for (const size of [0, 1000, 60 * MIB])
            assertOneLine(read(zip([{ ...bomb, size }, GOOD])), /lies about its size/, ["T.m"]);
    }
});

test("many small lies are each cheap", () => {
    const liar = { ...zeros("", 8), size: 100 };
    const { status, found, diagnostics } = read(
        zip([...times(2000, (i) => ({ ...liar, name: `${i}.class` })), GOOD]),
    );
    assert.deepEqual([status, found, diagnostics.length], [1, ["T.m"], 2000]);
});

test("entries that share their data are refused together", () => {
    const bomb = zeros("first", 60);
    const copies = times(20000, (i) => ({
        name: `${i}.class`,
        offset: 0,
        size: bomb.size,
        packedSize: bomb.packed.length,
    }));
    assertOneLine(read(zip([bomb, ...copies, GOOD])), /entries overlap.* 20000 skipped/, ["T.m"]);
});

test("archives nest 8 deep, and no deeper", () => {
    assertFinds(read(nest(8, 1, zip([GOOD]))), ["T.m"]);
    assertOneLine(read(nest(9, 1, zip([GOOD]))), /nested deeper than the limit of 8/);
});

test("16 to the 8th empty archives exhaust the allowance", () => {
    const bomb = { name: "bomb.jar", data: nest(7, 16, zip({})) };
    assertOneLine(read(zip([bomb, GOOD])), /nested archives inflate past the limit/, ["T.m"]);
});

test("large nested archives exhaust the allowance", () => {
    const large = zip([{ name: "zeros", data: Buffer.alloc(16 * MIB), method: STORED, crc: 0 }]);
    const bomb = { name: "bomb.jar", data: nest(3, 16, zip({ "large.jar": large })) };
    assertOneLine(read(zip([bomb, GOOD])), /nested archives inflate past the limit/, ["T.m"]);
});

test("the classes of nested archives count towards the allowance", () => {
    const bomb = { name: "bomb.jar", data: nest(3, 16, zip([zeros("Z.class", 60)])) };
    const { status, found, diagnostics } = read(zip([bomb, GOOD]));
    assert.deepEqual([status, found], [1, ["T.m"]]);
    assert.ok(diagnostics.length < 10);
    assert.match(diagnostics.at(-1), /nested archives inflate past the limit/);
});

test("the directories of nested archives count as memory", () => {
    const names = times(700, (i) => ({ name: `${i}`.padEnd(60000), offset: 0, method: STORED }));
    const inner = zip([...names, { name: "inner.jar", data: zip([...names, GOOD]) }]);
    assertOneLine(read(zip({ "outer.jar": inner })), /outer\.jar!inner\.jar: .*256 MiB/);
});

test("an endless stream is refused", () => {
    assertOneLine(confined(folderWith(), ["/dev/zero"]), /limit of 512 MiB for a pipe/);
});

test("an archive far larger than the memory at hand is read", () => {
    const cwd = folderWith({ "a.jar": "#!/bin/sh\n", tail: zip([GOOD]) });
    truncateSync(join(cwd, "a.jar"), 5 * 1024 * MIB);
    run("sh", ["-c", "cat tail >>a.jar"], { cwd });
    assertFinds(confined(cwd, ["a.jar"], 256), ["T.m"]);
});

test("a method with too many edges costs only itself", () => {
    const handlers = times(20000, (i) => [0, "end", "end", `E${i}`]);
    const source = `${times(20000, (i) => `goto ${3 * i + 3}`).join(";")}; end: return`;
    const bytes = new ClassBuilder()
        .method("wild", "()V", source, { handlers })
        .method("m", "()V", "return")
        .bytes();
    assertOneLine(read(bytes), /T\.wild\(\).* edges/, ["T.m"]);
});

test("a method whose text would dwarf its class is refused", () => {
    const c = new ClassBuilder();
    c.method(
        "wild",
        "()V",
        `${`ldc ${c.string("\x01".repeat(65535))}; pop;`.repeat(21000)} return`,
    );
    assertOneLine(read(c.method("m", "()V", "return").bytes()), /T\.wild\(\)/, ["T.m"]);
});

test("a method with few enough edges to analyse may still be too large to draw", () => {
    const handlers = times(900, (i) => [0, "end", `h${i}`, `E${i}`]);
    const source = [
        ...times(900, (i) => `goto ${3 * i + 3}`),
        "end: return",
        ...times(900, (i) => `h${i}: athrow`),
    ];
    const bytes = new ClassBuilder().method("wild", "()V", source.join("\n"), { handlers }).bytes();
    assertOneLine(
        confined(folderWith({ "T.class": bytes }), ["-T", "svg", "T.class"]),
        /T\.wild\(\): the picture/,
    );
});
