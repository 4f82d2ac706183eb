// Usage: node tests/fuzz/seeds.mjs FOLDER
// Writes what the fuzzers start from to FOLDER/class, FOLDER/archive, FOLDER/coverage and
// FOLDER/tac.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { ClassBuilder, classWith, smallClass } from "../node/lib/classfile.mjs";
import { jdkTool, ROOT } from "../node/lib/jcfg.mjs";
import { STORED, zip } from "../node/lib/zip.mjs";

function write(folder, files) {
    mkdirSync(folder, { recursive: true });
    for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
}

function constants() {
    const c = new ClassBuilder("T", { major: 55 });
    const handle = c.methodHandle(6, c.methodRef("T", "f", "()V"));
    const bootstrap = c.bootstrap(handle, c.integer(7), c.methodType("()V"));
    const source = `ldc ${c.dynamic(bootstrap, "x", "I")}; ldc_w ${handle}; ldc ${c.float(NaN)}
        invokedynamic ${c.callSite(bootstrap, "y", "(F)J")}; dup2_x2; pop2; dup_x2; swap; return`;
    return c.method("m", "()V", source).bytes();
}

const classes = {
    "constants.class": constants(),
    "subroutine.class": classWith(
        "a: jsr s; b: jsr_w s; iload_0; ireturn; h: pop; goto b; s: astore_1; iinc 0 1; wide ret 1",
        { handlers: [["a", "b", "h"]] },
    ),
    "irreducible.class": classWith(`iload_0; ifeq b; a: iinc 0 1; iload_0; iflt c
        b: iload_0; tableswitch 0 a b g default c; g: goto_w a; dead: goto dead; c: iload_0; ireturn`),
    "tangle.class": classWith(
        `${"iload_0; ifeq 0; iinc 1 1; iinc 0 1;".repeat(6)} z: iload_0; ireturn`,
        {
            handlers: [
                [0, 10, "z"],
                [4, 30, 20, "E"],
                [20, "z", 40],
            ],
        },
    ),
    "narrow.class": classWith("iload_0; ireturn", { major: 45, narrow: true }),
};

const stored = (name, data) => ({ name, data, method: STORED });
const one = [stored("T.class", smallClass())];
const archives = {
    "sample.jar": zip([
        { name: "a/T.class", data: smallClass("a/T"), descriptor: true },
        { name: "U.class/", data: smallClass("U"), zip64: ["size", "offset"] },
        stored("V.class", smallClass("V")),
        { name: "lib/inner.jar", data: zip({ "W.class": smallClass("W") }) },
    ]),
    "fat.war": zip([stored("a.ear", zip([stored("b.jar", zip(one))])), ...one], { comment: "PK" }),
    "script.jar": zip(one, { prefix: "#!/bin/sh\n", zip64: true, suffix: "\n" }),
    "module.jmod": zip([stored("classes/T.class", smallClass())], { prefix: "JM\x01\0" }),
    "overlap.jar": zip(
        [...one, ..."ABCDEFGH"].map((entry, i) =>
            i ? { name: `${entry}.class`, offset: 0, packedSize: 900 } : entry,
        ),
    ),
    "versions.jar": zip([
        stored("META-INF/MANIFEST.MF", "Multi-Rele\r\n ase: true\r\n\r\nName: T\r\n"),
        ...["9", "11", "21"].map((n) => stored(`META-INF/versions/${n}/T.class`, smallClass())),
        ...one,
    ]),
    "graph.dot": "/* a */ strict digraph { a -> b }",
};

const programs = {
    "numbers.tac": "(1) read n, m\n2) i := 0\n3. if i ≥ n goto (7)\n4: a[i] ← i × 2\n5 i++\n6) goto 3",
    "irreducible.tac": "if p goto B; A: x = x + 1; ifFalse x goto C else goto B; B: goto A; C:",
    "calls.tac": 'param &x; y = call f, 1 # c\n*p = (float) -y; print("a", r.f) /* c */; halt',
    "logic.tac": "label L\nx = 0x1f << 2 mod 1.5e3; if not x = 1 or y && true then go to L; return x",
};
write(join(process.argv[2], "tac"), programs);

const [classFolder, archiveFolder] = ["class", "archive"].map((kind) =>
    join(process.argv[2], kind),
);
write(classFolder, classes);
write(archiveFolder, archives);

const samples = join(ROOT, "samples");
const lessons = readdirSync(samples);
const sources = lessons.filter((name) => name.endsWith(".java")).map((name) => join(samples, name));
sources.push(join(ROOT, "tests/fuzz/Sample.java"));
execFileSync(jdkTool("javac"), ["-g", "-parameters", "-d", classFolder, ...sources]);

const coverageFolder = join(process.argv[2], "coverage");
cpSync(classFolder, coverageFolder, { recursive: true });
cpSync(join(samples, "cart.exec"), join(coverageFolder, "cart.exec"));
execFileSync(jdkTool("javac"), ["-d", coverageFolder, join(ROOT, "tests/java/MadeUp.java")]);
