// How statements read. What they mean is the matter of statements-meaning.test.mjs.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ClassBuilder, classWith, PUBLIC } from "./lib/classfile.mjs";
import { fileWith, jcfg, jsonLines, methods, ROOT } from "./lib/jcfg.mjs";

const VIEW = ["--view", "statements"];
const spelled = ({ blocks }) => blocks.map((block) => block.code.map((line) => line.text).join("; ")).join(" | ");
const ofClass = (bytes, ...args) => spelled(methods([...VIEW, ...args, fileWith("T.class", bytes)])[0]);
const ofCode = (source, options, ...args) => ofClass(classWith(source, options), ...args);

test("what javac compiles", () => {
    const path = join(ROOT, "tests/java/Spellings.java");
    const comments = [...readFileSync(path, "utf8").matchAll(/^ {4}\/\/ (.*)/gm)];
    const all = methods([...VIEW, path]);
    assert.deepEqual(
        all.filter((method) => method.class === "Spellings" && !method.name.includes("$")).map(spelled),
        comments.map((comment) => comment[1].replace("\\\\u", "\\u")),
    );
    assert.equal(
        spelled(all.find((method) => method.class === "Point" && method.name === "hashCode")),
        'return dynamic[ObjectMethods.bootstrap, Point.class, "x", Point::x].hashCode(this)',
    );
});

test("every form of dup and swap", () => {
    // JVMS 6.5, with each value in a parameter of its own. Capitals are longs.
    const forms = {
        pop: ["ab a"],
        pop2: ["abc a", "aB a"],
        dup: ["a aa"],
        dup_x1: ["ab bab"],
        dup_x2: ["abc cabc", "Ab bAb"],
        dup2: ["ab abab", "A AA"],
        dup2_x1: ["abc bcabc", "aB BaB"],
        dup2_x2: ["abcd cdabcd", "abC CabC", "Abc bcAbc", "AB BAB"],
        swap: ["ab ba"],
    };
    const types = (values) => values.replace(/[A-Z]/g, "J").replace(/[a-z]/g, "I");
    for (const [mnemonic, list] of Object.entries(forms)) {
        for (const [before, after] of list.map((form) => form.split(" "))) {
            const slot = (i) => types(before.slice(0, i)).replaceAll("J", "II").length;
            const loads = [...types(before)].map((type, i) => `${type === "J" ? "lload" : "iload"} ${slot(i)}`);
            const source = `${loads.join("\n")}; ${mnemonic}; invokestatic T.f(${types(after)})V; return`;
            const names = [...after].map((value) => `arg${before.indexOf(value)}`);
            assert.equal(ofCode(source, { type: `(${types(before)})V` }), `T.f(${names.join(", ")}); return`);
        }
    }
});

test("swapped calls keep their order", () => {
    assert.equal(ofCode("invokestatic T.f()I; invokestatic T.g()I; swap; isub; ireturn"), "t1 = T.f(); return T.g() - t1");
});

test("a dropped value still has its effect", () => {
    assert.equal(ofCode("iconst_1; iload_0; idiv; pop; iload_0; ineg; pop; iconst_0; ireturn"), "1 / arg0; return 0");
});

test("carriers that change places go through a temporary", () => {
    assert.equal(
        ofCode("iconst_2; iconst_3; again: swap; dup; ifeq again; isub; ireturn"),
        "s0 = 2; s1 = 3 | t1 = s0; t2 = s0; s0 = s1; s1 = t1; if (t2 == 0) | return s0 - s1",
    );
});

test("falling into a handler assigns what it catches", () => {
    const source = "from: invokestatic T.f()V; aconst_null; handler: astore_1; iconst_0; ireturn";
    assert.equal(ofCode(source, { handlers: [["from", "handler", "handler"]] }), "T.f(); caught = null | v1 = caught; return 0");
});

test("a handler without an edge still starts with its exception", () => {
    const source = "from: iload_0; to: ireturn; handler: athrow";
    const options = { handlers: [["from", "to", "handler"]] };
    assert.equal(ofCode(source, options, "--exceptions", "none"), "return arg0 | throw caught");
    assert.equal(ofCode(source, options, "--exceptions", "throwing"), "s0 = arg0 | return s0 | throw caught");
});

test("subroutines", () => {
    assert.equal(
        ofCode("jsr sub; iload_0; ireturn; sub: astore_1; iinc 0 -2; ret 1"),
        "jsr B2 | return arg0 | v1 = returnAddress; arg0 = arg0 - 2; ret v1",
    );
});

test("dead code needs no stack", () => {
    assert.equal(ofCode("iload_0; ireturn; nop; athrow; dup2_x1; pop; ladd"), "return arg0 | throw unknown | ");
});

test("a jump names the block that its edge leads to", () => {
    const source = "iload_0; ifeq end; iinc 0 1; goto hop; hop: goto end; end: iload_0; ireturn";
    assert.equal(ofCode(source, {}, "--simplify"), "if (arg0 == 0) | arg0 = arg0 + 1; goto B3 | return arg0");
});

test("an object that is stored before its constructor runs is made in two steps", () => {
    const source = "new T; astore_1; aload_1; invokespecial T.<init>()V; iconst_0; ireturn";
    assert.equal(ofCode(source), "v1 = new T; v1.<init>(); return 0");
});

test("a cleared `this` is an ordinary variable", () => {
    const source = "aload_0; aconst_null; astore_0; invokevirtual T.f()I; ireturn";
    assert.equal(ofCode(source, { access: PUBLIC }), "t1 = this; this = null; return t1.f()");
});

test("names never mislead", () => {
    const named = (...names) => ({ variables: names.map((name, slot) => ["from", "to", name, "I", slot]) });
    const source = "from: iconst_2; istore_1; iload_0; iload_1; isub; to: ireturn";
    assert.equal(ofCode(source, named("x", "x")), "x_1 = 2; return x - x_1");
    assert.equal(ofCode(source, named("v1")), "v1_ = 2; return v1 - v1_");
    assert.equal(ofCode(source, named("a-b", "null")), "`null` = 2; return `a-b` - `null`");
});

test("what a lambda captures is computed outside it", () => {
    const builder = new ClassBuilder("T", { major: 52 });
    const handle = (owner, name, type) => builder.methodHandle(6, builder.methodRef(owner, name, type));
    const factory = handle("java/lang/invoke/LambdaMetafactory", "metafactory", "()V");
    const type = builder.methodType("()V");
    const bootstrap = builder.bootstrap(factory, type, handle("T", "body", "(I)V"), type);
    const site = builder.callSite(bootstrap, "run", "(I)Ljava/lang/Runnable;");
    builder.method("m", "()Ljava/lang/Runnable;", `invokestatic T.f()I; invokedynamic ${site}; areturn`);
    assert.equal(ofClass(builder.bytes()), "t1 = T.f(); return () -> T.body(t1)");
});

test("a pattern switch numbers its labels", () => {
    const c = new ClassBuilder();
    const factory = c.methodHandle(6, c.methodRef("java/lang/runtime/SwitchBootstraps", "typeSwitch", "()V"));
    const bootstrap = c.bootstrap(factory, c.class("a/D"), c.class("b/D"), c.class("[I"), c.string("x"), c.integer(7));
    c.method("m", "(Ljava/lang/Object;)I", `aload_0; iconst_0; invokedynamic ${c.callSite(bootstrap, "typeSwitch", "(Ljava/lang/Object;I)I")}; ireturn`);
    assert.equal(ofClass(c.bytes()), 'return typeSwitch(arg0, 0, 0: a.D, 1: b.D, 2: int[], 3: "x", 4: 7)');
});

test("dynamic constants that the JDK's own bootstraps make", () => {
    const c = new ClassBuilder("T", { major: 55 });
    const load = (way, name, type, ...constants) => {
        const bootstrap = c.bootstrap(c.methodHandle(6, c.methodRef("java/lang/invoke/ConstantBootstraps", way, "()V")), ...constants);
        return `ldc ${c.dynamic(bootstrap, name, type)}; astore_0`;
    };
    const loads = [
        load("getStaticFinal", "TRUE", "Ljava/lang/Boolean;"),
        load("getStaticFinal", "out", "Ljava/io/PrintStream;", c.class("java/lang/System")),
        load("enumConstant", "NEW", "Ljava/lang/Thread$State;"),
        load("nullConstant", "_", "Ljava/lang/String;"),
    ];
    assert.equal(ofClass(c.method("m", "()V", `${loads.join("\n")}; return`).bytes()), "v0 = Boolean.TRUE; v0 = System.out; v0 = Thread.State.NEW; v0 = null; return");
});

test("text stays linear in the size of the code", () => {
    const count = 20000;
    const doubled = ofCode(`iload_0\n${"dup; iadd\n".repeat(count)}ireturn`);
    assert.ok(doubled.length < 30 * count);
    const nested = ofCode(`${"iload_0\n".repeat(count)}${"isub\n".repeat(count - 1)}ireturn`, { maxStack: count });
    // Past the limit on depth it goes through temporaries, each of which is used once.
    const whole = nested.split(/; |\n/).reduce((inner, statement) =>
        statement.replace(/(?<!^)t\d+/, () => `(${inner.replace(/^t\d+ = /, "")})`),
    );
    assert.equal(whole, `return ${"arg0 - (".repeat(count - 2)}arg0 - arg0${")".repeat(count - 2)}`);
});

test("a stack that does not add up gets bytecode and a warning", () => {
    const cases = {
        "iload_0; iadd; ireturn": /pc 1: it is too shallow/,
        "iload_0; ifeq end; iconst_1; end: iconst_0; ireturn": /different depths/,
        "lconst_0; dup; ireturn": /torn apart/,
        "iconst_0; lconst_0; dup_x1; ireturn": /torn apart/,
        "lconst_0; iconst_0; iadd; ireturn": /wrong size/,
    };
    for (const [source, reason] of Object.entries(cases)) {
        const { status, stdout, stderr } = jcfg([...VIEW, "-T", "json", fileWith("T.class", classWith(source))]);
        assert.equal(status, 0);
        assert.match(stderr, reason);
        assert.match(stderr, /^jcfg: .*T\.m\(int\): .*showing bytecode\n$/);
        assert.match(spelled(jsonLines(stdout)[0]), /ireturn$/);
    }
});

test("a dead store is struck out", () => {
    const file = fileWith("T.class", classWith("iconst_5; istore_1; iinc 0 1; iload_0; ireturn"));
    const { stdout } = jcfg([...VIEW, "--dataflow=dead", "-T", "svg", file]);
    const struck = [...stdout.matchAll(/line-through[^>]*>([^<]*)/g)].map((match) => match[1].replace(/&#160;|\u00a0/g, " "));
    assert.deepEqual(struck.filter((text) => /^(v1|arg0) /.test(text)), ["v1 = 5"]);
});
