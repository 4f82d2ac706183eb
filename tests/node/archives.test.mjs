// Odd archives: jcfg reads what java.util.zip.ZipFile reads, and a bad entry costs only itself.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { concat, smallClass } from "./lib/classfile.mjs";
import { assertFinds, assertOneLine, jvmVerdicts, outcomeWith } from "./lib/verdicts.mjs";
import { STORED, zip } from "./lib/zip.mjs";

const T = { name: "T.class", data: smallClass() };
const OTHER = smallClass("T", "other");
const SCRIPT = '#!/bin/sh\nexec java -jar "$0" "$@"\n';
const FALSE_END = Buffer.from(`PK\x05\x06${"\0".repeat(18)}`);
const padding = (count) =>
    Array.from({ length: count }, (_, i) => ({ name: `${i}`, method: STORED }));
const variant = (release, data) => ({ name: `META-INF/versions/${release}/T.class`, data });
const manifest = (data) => ({ name: "META-INF/MANIFEST.MF", data });
const versioned = (text) => zip([manifest(text), { ...T, data: OTHER }, variant(9, T.data)]);
const unversioned = (text) => zip([manifest(text), T, variant(9, OTHER)]);

// In each, release 11 finds the class T with the method m.
const READABLE = {
    "a deflated entry": zip([T]),
    "a stored entry": zip([{ ...T, method: STORED }]),
    "a data descriptor": zip([{ ...T, descriptor: true }]),
    "a local header that disagrees": zip([
        { ...T, localName: "something/else", localExtra: "\xfe\xca\0\0" },
    ]),
    "a launch script": zip([T], { prefix: SCRIPT }),
    "a launch script that the offsets count": zip([T], { prefix: SCRIPT, adjusted: true }),
    "a launcher for macOS": zip([T], { prefix: Buffer.from("cafebabe0000000201000007", "hex") }),
    zip64: zip([T], { zip64: true }),
    "zip64 behind a script that the offsets count": zip([T], {
        zip64: true,
        prefix: SCRIPT,
        adjusted: true,
    }),
    "bytes behind the archive": zip([T], { suffix: "trailing bytes\n".repeat(99) }),
    "the longest comment": zip([T], { comment: "c".repeat(65535) }),
    "a false end signature in the comment": zip([T], {
        comment: concat(FALSE_END, Buffer.from("more")),
    }),
    "an overflowed size alone": zip([{ ...T, zip64: ["size"] }]),
    "an overflowed offset alone": zip([...padding(1), { ...T, zip64: ["offset"] }]),
    "all values overflowed": zip([{ ...T, zip64: ["size", "packedSize", "offset"] }], {
        zip64: true,
    }),
    "a count of entries that wrapped": zip([...padding(65536), T]),
    "a duplicate name": zip([{ ...T, data: OTHER }, T]),
    "a class whose name ends with a slash": zip([{ ...T, name: "T.class/" }]),
    "a class both with and without a slash": zip([T, { name: "T.class/", data: OTHER }]),
    "a folder named like a class": zip([{ name: "x.class/" }, T]),
    "a size that is too small": zip([{ ...T, size: 5 }]),
    "a size that is too large": zip([{ ...T, size: 0x7fffff00 }]),
    "a compressed size that is too large": zip([{ ...T, packedSize: 5000 }, ...padding(1)]),
    "two names for the same data": zip([
        { ...T, name: "copy" },
        { ...T, offset: 0 },
    ]),
    "the metadata of macOS": zip([T, { name: "__MACOSX/._T.class", data: "\0\x05\x16\x07" }]),
    "Multi-Release: true": versioned("Multi-Release: true\n"),
    "Multi-Release in any case": versioned("A: b\r\nMULTI-release: TRUE\r\n\r\n"),
    "Multi-Release with CR as the line end": versioned("A: b\rMulti-Release: true\r"),
    "Multi-Release: false": unversioned("Multi-Release: false\n"),
    "Multi-Release outside the main section": unversioned(
        "A: b\n\nName: T.class\nMulti-Release: true\n",
    ),
    "Multi-Release within another value": unversioned("A: b\n Multi-Release: true\n"),
    "versions without a manifest": zip([T, variant(9, OTHER)]),
    "the highest version up to the release": zip([
        ...[variant(12, OTHER), variant(10, T.data), variant(9, OTHER), variant("x", OTHER)],
        ...[{ ...T, data: OTHER }, manifest("Multi-Release: true\n")],
    ]),
};

// Not every JDK reads these.
const READABLE_TOO = {
    "zip64 behind a script": zip([T], { zip64: true, prefix: SCRIPT }),
    "a comment that ends with a false end record": zip([T], { comment: FALSE_END }),
    "a name that is not UTF-8": zip([{ name: Buffer.from([0xe9]) }, T]),
};

const WRONG_CRC = zip([{ ...T, crc: 1 }]);
const jvm = jvmVerdicts({ ...READABLE, WRONG_CRC }, "jar");
const read = (bytes, ...args) => outcomeWith({ "a.jar": bytes }, ["a.jar", ...args]);

for (const [name, bytes] of Object.entries({ ...READABLE, ...READABLE_TOO }))
    test(`reads ${name}`, () => {
        if (name in READABLE) assert.equal(jvm[name], "accepted m");
        assertFinds(read(bytes, "--release", "11"), ["T.m"]);
    });

test("a wrong CRC is only a warning", () => {
    assert.equal(jvm.WRONG_CRC, "accepted m");
    assertOneLine(read(WRONG_CRC), /^jcfg: a\.jar!T\.class: .*CRC/, ["T.m"], 0);
    const nested = zip([{ name: "b.jar", data: zip([T]), crc: 1 }]);
    assertOneLine(read(nested), /^jcfg: a\.jar!b\.jar: .*CRC/, ["T.m"], 0);
});

test("without --release a multi-release jar gives its base classes", () => {
    const added = { name: "META-INF/versions/17/New.class", data: smallClass("New") };
    const bytes = zip([manifest("Multi-Release: true\n"), T, variant(11, OTHER), added]);
    assertFinds(read(bytes), ["T.m"]);
    assertFinds(read(bytes, "--release", "10"), ["T.m"]);
    assertFinds(read(bytes, "--release", "17"), ["T.other", "New.m"]);
    assertFinds(read(zip({ "lib/b.jar": bytes }), "--release", "11"), ["T.other"]);
});

test("a class is named by this_class, not by its entry", () => {
    assertFinds(read(zip({ "BOOT-INF/classes/Wrong.class": smallClass("a/Right") })), [
        "a.Right.m",
    ]);
});

test("of a jmod only the classes count", () => {
    const entries = { "classes/T.class": T.data, "lib/tools.jar": zip({ "T.class": OTHER }) };
    assertFinds(outcomeWith({ "m.jmod": zip(entries, { prefix: "JM\x01\0" }) }), ["T.m"]);
});

test("an archive is told by its content", () => {
    assertFinds(outcomeWith({ download: zip([T]), "b.class": zip([T]) }), ["T.m", "T.m"]);
});

test("an entry of each kind of archive is read", () => {
    const kinds = ["jar", "war", "ear", "aar", "zip", "jmod"];
    const entries = kinds.map((kind) => ({ name: `a.${kind}`, data: zip({ "T.class": smallClass("T", kind) }) }));
    assertFinds(read(zip(entries)), kinds.map((kind) => `T.${kind}`));
});

test("archives within archives are read, and told apart by their source", () => {
    const jar = zip([T]);
    const war = zip({ "WEB-INF/classes/T.class": T.data, "WEB-INF/lib/x.jar": jar });
    const outcome = outcomeWith({
        "boot.jar": zip([{ name: "BOOT-INF/lib/x.jar", data: jar, method: STORED }], {
            prefix: SCRIPT,
        }),
        "app.ear": zip({ "web.war": war, "docs.zip": zip({ "read.me": "" }), "UPPER.JAR": jar }),
        "lib.aar": zip({ "AndroidManifest.xml": "", "classes.jar": jar }),
    });
    assertFinds(outcome, Array(5).fill("T.m"));
    assert.deepEqual(
        outcome.methods.map(({ source }) => source),
        [
            "boot.jar!BOOT-INF/lib/x.jar",
            "app.ear!web.war",
            "app.ear!web.war!WEB-INF/lib/x.jar",
            "app.ear!UPPER.JAR",
            "lib.aar!classes.jar",
        ],
    );
});

const LFS_POINTER = "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n";
const BAD_ENTRIES = {
    "an encrypted entry": [{ flags: 1 }, /is encrypted/],
    "an entry in bzip2": [{ method: 12 }, /compression method 12 \(bzip2\)/],
    "an entry in an unknown compression": [{ method: 999 }, /compression method 999/],
    "corrupt data": [{ packed: Buffer.from([0x07, 1, 2, 3]) }, /corrupt/],
    "an offset that leads nowhere": [{ offset: 3 }, /not where/],
    "an offset past the end": [{ offset: 2n ** 64n - 9n, zip64: ["offset"] }, /not where/],
    "an empty class": [{ data: "" }, /is empty/],
    "a truncated class": [{ data: T.data.subarray(0, 40) }, /truncated/],
    "a Git LFS pointer as a class": [{ data: LFS_POINTER }, /Git LFS/],
    "noise as a class": [{ data: "\x01\x02\x03\x04\x05" }, /not a class file/],
    "a Git LFS pointer as a jar": [{ name: "é.jar", data: LFS_POINTER }, /Git LFS/],
    "half a jar": [{ name: "é.jar", data: zip([T]).subarray(0, 99) }, /truncated/],
};

for (const [name, [fault, cause]] of Object.entries(BAD_ENTRIES))
    test(`${name} costs only itself`, () => {
        const outcome = read(
            zip([
                T,
                { ...T, name: "é.class", ...fault },
                { name: "U.class", data: smallClass("U") },
            ]),
        );
        assertOneLine(outcome, cause, ["T.m", "U.m"]);
        assert.match(outcome.diagnostics[0], /^jcfg: a\.jar!é\.(class|jar): /);
    });

test("a damaged directory costs only the entries behind the damage", () => {
    const bytes = zip([T, { ...T, name: "U.class" }]);
    bytes[bytes.lastIndexOf("PK\x01\x02")] = 0;
    assertOneLine(read(bytes), /directory is damaged from entry 2/, ["T.m"]);
});

test("half a fat jar does not pass for a jar that it stores", () => {
    const inner = (name) => ({ name, data: zip([T]), method: STORED });
    for (const prefix of ["", SCRIPT]) {
        const bytes = zip([inner("a.jar"), inner("b.jar")], { prefix });
        assertOneLine(
            read(bytes.subarray(0, bytes.indexOf("b.jar") + 50)),
            /truncated|no complete jar/,
        );
    }
});

const hex = (digits) => Buffer.from(digits, "hex");
const NEAR_MISSES = {
    "classes.dex": ["dex\n035\0", /Dalvik/],
    "app.apk": [zip({ "AndroidManifest.xml": "", "classes.dex": "dex\n035\0" }), /Android package/],
    universal: [hex("cafebabe000000020100000700000003"), /Mach-O/],
    "thin.dylib": [hex("cffaedfe0c000001"), /Mach-O/],
    "native.so": ["\x7fELF\x02\x01", /ELF/],
    "lfs.jar": [LFS_POINTER, /Git LFS pointer/],
    "404.jar": ["\n<!DOCTYPE html>\n<html><title>404</title></html>", /HTML page/],
    "denied.jar": ['<?xml version="1.0"?><Error>AccessDenied</Error>', /XML/],
    "resources.jar": [zip({ "logo.png": "" }), /without class files/],
    "nothing.jar": [zip({}), /without class files/],
    "lib-sources.jar": [zip({ "T.java": "" }), /Java sources/],
    "versions.jar": [zip([variant(11, T.data)]), /--release/],
    "half.jar": [zip([T]).subarray(0, 120), /truncated/],
    "headless.jar": [zip([T]).subarray(9), /damaged/],
    "empty.class": ["", /is empty/],
    "T.class.gz": [gzipSync(T.data), /gzip/],
    "mangled.class": [T.data.toString("utf8"), /conversion to UTF-8/],
    "T.kt": ["// A comment\npackage a\n", /source code/],
    "notes.txt": ["graph theory is fun\n", /not a class file, an archive, a DOT digraph or three-address code/],
};

for (const [name, [bytes, cause]] of Object.entries(NEAR_MISSES))
    test(`${name} is named for what it is`, () => {
        const outcome = outcomeWith({ [name]: bytes, "T.class": T.data });
        assertOneLine(outcome, cause, ["T.m"]);
        assert.ok(outcome.diagnostics[0].startsWith(`jcfg: ${name}: `));
    });
