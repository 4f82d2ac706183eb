// Two different things never print alike within a method, nor two methods within a list.
import assert from "node:assert/strict";
import { test } from "node:test";
import { ClassBuilder, PUBLIC, classWith, smallClass } from "./lib/classfile.mjs";
import { JAVA_BASE } from "./lib/corpus.mjs";
import { SLOW, debianJar, fileWith, folderWith, jdkTool, linesOf, methods, output, run } from "./lib/jcfg.mjs";
import { drawn } from "./lib/svg.mjs";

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

test("strings that are cut alike are numbered, also in a concatenation", () => {
    const c = new ClassBuilder();
    const long = (end) => `${"x".repeat(300)}${end}`;
    const factory = c.methodHandle(6, c.methodRef("java/lang/invoke/StringConcatFactory", "makeConcatWithConstants", "()V"));
    const site = c.callSite(c.bootstrap(factory, c.string(`\u0001${long("c")}`)), "concat", "(I)Ljava/lang/String;");
    const loads = [long("a"), long("b"), long("a"), `y${long("")}`].map((text) => `ldc ${c.string(text)}; astore_1`);
    c.method("m", "(I)V", `${loads.join("\n")}; iload_0; invokedynamic ${site}; astore_1; return`);
    const file = fileWith("T.class", c.bytes());
    const numbers = (view) => [...drawn("--view", view, file).get("b0").rows.join("").replaceAll(" ", "").matchAll(/…"(?:\/\*(\d)\*\/)?/g)].map((match) => match[1] ?? "-").join("");
    assert.equal(numbers("bytecode"), "121-");
    assert.equal(numbers("statements"), "121-3");
    assert.doesNotMatch(output(["-T", "json", file]), /\/\*/);
});

test("overloads get casts only where their arguments read alike", () => {
    const call = (argument, type) => `${argument}; invokestatic T.f(${type})V`;
    const calls = [call("aconst_null", "La/D;"), call("aconst_null", "[I"), call("iconst_2", "B"), call("iconst_2", "I"), call("iconst_3", "S")];
    assert.deepEqual(statements(`${calls.join("\n")}; iload_0; ireturn`).slice(0, -1), ["T.f((D) null)", "T.f((int[]) null)", "T.f((byte) 2)", "T.f(2)", "T.f(3)"]);
});

test("a title and the catch labels tell namesakes apart", () => {
    const handlers = [["from", "to", "one", "a/Oops"], ["from", "to", "two", "b/Oops"]];
    const code = "from: aconst_null; to: areturn; one: athrow; two: athrow";
    const picture = output(["-T", "mermaid", fileWith("T.class", classWith(code, { type: "(La/D;Lc/T;)Lb/D;", handlers }))]);
    for (const words of ["b.D T.m(a.D, c.T)", "catch a.Oops", "catch b.Oops"]) assert.ok(picture.includes(words), words);
});

test("a list names the input of a class that an earlier input has too", () => {
    const cwd = folderWith({ "a/T.class": smallClass("T"), "b/T.class": smallClass("T", "n"), "b/U.class": smallClass("U") });
    const rows = linesOf(output(["--list", "a", "b"], { cwd })).slice(1, -1);
    assert.deepEqual(rows.map((row) => [row.split("(")[0], row.split("yes")[1]]), [["T.m", ""], ["T.n", "  in b/T.class"], ["U.m", ""]]);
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

const JDT = [debianJar("eclipse-jdt-core"), "-C", "org.eclipse.jdt.core.dom.*"];

/** Each method as jcfg gives it in a view, with its code as javap prints it. */
function besideJavap(view, jar, ...selection) {
    const ours = methods(["--view", view, jar, ...selection]);
    const classes = [...new Set(ours.map((method) => method.class))];
    const theirs = run(jdkTool("javap"), ["-c", "-p", "-cp", jar, ...classes]).stdout.split(/^ {4}Code:$/m).slice(1);
    assert.equal(theirs.length, ours.length);
    return ours.map((method, i) => [method, theirs[i]]);
}

test("what javap tells apart in a method of a real library never prints alike", SLOW, () => {
    let qualified = 0;
    for (const [method, javap] of besideJavap("bytecode", ...JDT)) {
        const texts = new Map(method.blocks.flatMap((block) => block.code.map((line) => [line.pc, line.text])));
        const meanings = new Map();
        for (const [, pc, meaning] of javap.matchAll(/^ +(\d+): .*\/\/ (?:Field|\w*Method|class) (.*)/gm)) {
            const text = texts.get(Number(pc)).replace(/^\w+ /, "");
            assert.equal(meanings.get(text) ?? meaning, meaning, `${text} in ${method.class}.${method.name}`);
            meanings.set(text, meaning);
            qualified += text.includes("org.eclipse.");
        }
    }
    assert.ok(qualified > 100);
});

const classesIn = (descriptor) => [...descriptor.matchAll(/L([^;]+);/g)].map((match) => match[1]);
const simpleName = (name) => name.replace(/.*\//, "");
/** The names in a text, without the members behind them. Nested classes may have dots there. */
const namesIn = (text) => text.replace(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])+'/g, "").match(/(?<![\w$.])[\w$]+(?:\.[\w$]+)*/g) ?? [];
const mentions = (text, name) => namesIn(text).some((found) => `${found.replaceAll("$", ".")}.`.startsWith(`${name.replace(/[/$]/g, ".")}.`));

test("no class shares its name with another in a method's statements, catch labels and title", SLOW, () => {
    const told = { statements: 0, title: 0, catches: 0 };
    // None of the libraries catches a class that has a namesake in the method.
    const catcher = folderWith({
        "G.java": `class G { void f() throws Exception {
            try { f(); } catch (java.security.cert.CertificateException e) { throw new javax.security.cert.CertificateException(); } } }`,
    });
    assert.equal(run(jdkTool("javac"), ["-d", "out", "G.java"], { cwd: catcher }).status, 0);
    for (const [jar, ...selection] of [JDT, [JAVA_BASE, "-C", "*security.cert.*"], [`${catcher}/out`]]) {
        for (const [method, javap] of besideJavap("statements", jar, ...selection)) {
            const own = method.class.replaceAll(".", "/");
            const found = (pattern) => [...javap.matchAll(pattern)].map((match) => match[1]);
            const places = {
                statements: [...found(/\/\/ class "?(?:\[+L)?([\w$/]{2,})/g), ...found(/: \w+static .*\/\/ \w+ ([\w$/]+)\./g)],
                title: [own, ...classesIn(method.descriptor)],
                catches: found(/^ +\d+ +\d+ +\d+ +Class (.*)/gm),
            };
            const all = [...new Set(Object.values(places).flat())];
            const hasNamesake = (name) => name.includes("/") && all.some((other) => other !== name && simpleName(other) === simpleName(name));
            if (!all.some(hasNamesake)) continue;
            const picture = output(["-q", "-T", "mermaid", jar, "-m", `${method.class}.${method.name}${method.descriptor}`]).replace(/#(\d+);/g, (_, code) => String.fromCodePoint(code));
            const texts = {
                statements: textsOf(method).join("\n"),
                title: /title\["<b>(.*)<\/b>/.exec(picture)[1].replaceAll("<br>", " ").replaceAll("<b></b>", ""),
                catches: picture.match(/catch [^·]*/g)?.join("\n") ?? "",
            };
            for (const [place, names] of Object.entries(places)) {
                for (const name of names.filter(hasNamesake)) {
                    const where = `${name} in the ${place} of ${method.class}.${method.name}`;
                    // Map.Entry is a name of its own, whichever Map there may be.
                    const nested = all.map(simpleName).filter((other) => other.startsWith(`${simpleName(name)}$`));
                    const rest = nested.reduce((text, other) => text.replaceAll(other, "_").replaceAll(other.replaceAll("$", "."), "_"), texts[place]);
                    assert.ok(mentions(texts[place], name) && !mentions(rest, simpleName(name)), where);
                    told[place]++;
                }
            }
        }
    }
    assert.ok(told.statements > 100 && told.title > 100 && told.catches > 0, JSON.stringify(told));
});

test("statements that read alike in a method of a real library use the same members", SLOW, () => {
    let repeated = 0;
    for (const [method, javap] of besideJavap("statements", debianJar("guava"))) {
        // The class of an instance's member goes without saying, since the receiver has it.
        const uses = [...javap.matchAll(/^ +(\d+): (?!new )(\w+) .*?\/\/ (?:Field|\w*Method|class|String) (.*)/gm)].map(([, pc, mnemonic, used]) => ({
            pc: Number(pc),
            used: /virtual|interface|field/.test(mnemonic) ? used.replace(/^[^:]*\./, "") : used,
        }));
        const meanings = new Map();
        // A temporary or a carrier is computed by other instructions than those of its statement.
        for (const block of method.blocks.filter(({ code }) => !code.some(({ text }) => /\b[st]\d+\b/.test(text)))) {
            block.code.forEach(({ pc: last, text }, i) => {
                const first = i > 0 ? block.code[i - 1].pc + 1 : block.start;
                const meaning = uses.filter(({ pc }) => pc >= first && pc <= last).map(({ used }) => used).join();
                assert.equal(meanings.get(text) ?? meaning, meaning, `${text} in ${method.class}.${method.name}`);
                repeated += meanings.has(text) && meaning !== "";
                meanings.set(text, meaning);
            });
        }
    }
    assert.ok(repeated > 100);
});
