// Coverage against JaCoCo, on whole libraries in which probes fired at random.
import assert from "node:assert/strict";
import { join } from "node:path";
import test from "node:test";

import { ClassBuilder } from "./lib/classfile.mjs";
import { COMMONS_LANG, GUAVA, KOTLIN } from "./lib/corpus.mjs";
import { findings, javac, randomRun } from "./lib/jacoco.mjs";
import { fileWith, folderWith, jdkTool, methods, ROOT, run, SLOW } from "./lib/jcfg.mjs";
import { zip } from "./lib/zip.mjs";

const nameOf = (method) => `${method.class}.${method.name}${method.descriptor}`;
const codeOf = (method) => method.blocks.flatMap((block) => block.code);
const countsOf = (method) => `${method.branches} ${method.missed}`;

// Debian's JaCoCo is older than the filters for these, which coverage.test.mjs checks.
const NEWER_FILTERS = /\$assertionsDisabled|IncompatibleClassChangeError|MatchException/;

function assertBlocksAgree(method, pcs, words) {
    const wordAt = new Map(pcs.map((pc, index) => [pc, words[index]]));
    for (const block of method.blocks) {
        const ran = block.code.filter(({ pc }) => wordAt.get(pc)[0] === "1").length;
        const coverage = ran === 0 ? "none" : ran < block.code.length ? "partial" : "full";
        const taken = block.succ.flatMap((edge) => ("taken" in edge ? [Number(edge.taken)] : []));
        assert.equal(
            `${block.coverage} ${taken.join("")}`,
            `${coverage} ${wordAt.get(block.last).slice(1)}`,
            `${nameOf(method)} ${block.name}`,
        );
    }
}

/** Holds the raw facts to JaCoCo's, and gives the methods that branch, each with its report. */
function compare(jar, ...otherOptions) {
    const exec = randomRun(jar);
    const expected = findings(jar, exec);
    const plain = new Map(methods([jar, "--coverage", exec]).map((each) => [nameOf(each), each]));
    assert.equal(plain.size, expected.size);
    const others = otherOptions.flatMap((more) => methods([jar, "--coverage", exec, ...more]));
    for (const method of [...plain.values(), ...others]) {
        const original = plain.get(nameOf(method));
        const pcs = codeOf(original).map(({ pc }) => pc);
        assertBlocksAgree(method, pcs, expected.get(nameOf(method)).words);
        assert.equal(countsOf(method), countsOf(original), nameOf(method));
    }
    return [...plain.values()]
        .filter((method) => method.blocks.some((block) => block.succ.some((e) => "taken" in e)))
        .map((method) => ({ ...method, report: expected.get(nameOf(method)).report }));
}

function assertReportAgrees(t, branching, least) {
    assert.ok(branching.length >= least, `only ${branching.length} methods branch`);
    const differing = branching.filter((each) => countsOf(each) !== each.report.replace("-", "0 0"));
    t.diagnostic(`${differing.length} of ${branching.length} differ from the report`);
    const unexplained = differing.filter(
        (method) => !codeOf(method).some(({ text }) => NEWER_FILTERS.test(text)),
    );
    assert.deepEqual(
        unexplained.map((each) => `${nameOf(each)}: ${countsOf(each)}, not ${each.report}`),
        [],
    );
    return differing.length / branching.length;
}

const TRANSFORMS = [["--exceptions", "none"], ["--simplify"], ["--exceptions=throwing", "--split"]];

test("commons-lang agrees with JaCoCo, however its blocks are cut", SLOW, (t) => {
    assert.ok(assertReportAgrees(t, compare(COMMONS_LANG, ...TRANSFORMS), 1000) <= 0.005);
});

test("Guava agrees with JaCoCo", SLOW, (t) => {
    assert.ok(assertReportAgrees(t, compare(GUAVA), 3000) <= 0.005);
});

test("Kotlin's library agrees with JaCoCo before its filters", SLOW, () => {
    assert.ok(compare(KOTLIN, ["--split", "--only", "irreducible"]).length > 1000);
});

test("what javac makes up is counted as in JaCoCo's report", (t) => {
    const classes = folderWith();
    const jar = join(folderWith(), "made-up.jar");
    javac(["-d", classes, join(ROOT, "tests/java/MadeUp.java")]);
    run(jdkTool("jar"), ["cf", jar, "-C", classes, "."]);
    assertReportAgrees(t, compare(jar, ...TRANSFORMS), 12);
});

test("so is a try-with-resources as javac 7 and 8 compile it", (t) => {
    const c = new ClassBuilder("T", { major: 50 });
    const close = `aload_1; invokevirtual ${c.methodRef("java/io/Reader", "close", "()V")}`;
    const suppress = c.methodRef("java/lang/Throwable", "addSuppressed", "(Ljava/lang/Throwable;)V");
    const closing = (n, slot) => `aload_1; ifnull end${n}; aload_2; ifnull plain${n}
        from${n}: ${close}; to${n}: goto end${n}
        caught${n}: astore ${slot}; aload_2; aload ${slot}; invokevirtual ${suppress}; goto end${n}
        plain${n}: ${close}; end${n}: `;
    const source = `aconst_null; astore_2; body: iload_0; ifeq done; iinc 0 1
        done: ${closing(1, 3)} goto out
        note: astore_3; aload_3; astore_2; aload_3; athrow
        any: astore 4; stored: ${closing(2, 5)} aload 4; athrow
        out: return`;
    const handlers = [
        ["from1", "to1", "caught1", "java/lang/Throwable"],
        ["body", "done", "note", "java/lang/Throwable"],
        ["body", "done", "any"],
        ["from2", "to2", "caught2", "java/lang/Throwable"],
        ["note", "stored", "any"],
    ];
    const bytes = c.method("m", "(ILjava/io/Reader;)V", source, { handlers }).bytes();
    const branching = compare(fileWith("old.jar", zip({ "T.class": bytes })));
    assertReportAgrees(t, branching, 1);
    assert.equal(branching[0].branches, 2);
});
