// SSA form, available and very busy expressions, and constants: against published answers, the JVM
// and naive versions, and by running random programs. JCFG_SEED picks other programs.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import test from "node:test";
import { COMMONS_LANG, GUAVA } from "./lib/corpus.mjs";
import { fileWith, folderWith, jcfg, jdkTool, linesOf, methods, output, QUICK, ROOT, run, SLOW } from "./lib/jcfg.mjs";
import { isValue, keyOf, numeric, valueFacts } from "./lib/naive/values.mjs";
import { tested, traceOf, WideMachine } from "./lib/statements/claims.mjs";
import { Dice } from "./lib/statements/dice.mjs";
import { Machine } from "./lib/statements/machine.mjs";
import { parse } from "./lib/statements/parser.mjs";
import { randomBytecode } from "./lib/statements/random-bytecode.mjs";
import { randomJava } from "./lib/statements/random-java.mjs";
import { World } from "./lib/statements/world.mjs";

const SEED = Number(process.env.JCFG_SEED ?? 1);
const CLAIMS = ["--view", "statements", "--dataflow=avail,busy,const"];
const FORMS = ["pruned", "semi-pruned", "minimal"];

const analysed = (input, ...options) => methods(["-", ...options], { input })[0];
const phiVariables = ({ blocks }) =>
    Object.fromEntries(blocks.filter((b) => b.phi.length > 0).map((b) => [b.name, b.phi.map((phi) => phi.var).join(" ")]));

function succeed(program, args) {
    const env = { ...process.env, JAVA_TOOL_OPTIONS: "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC" };
    const { status, stdout, stderr } = run(program, args, { env });
    assert.equal(status, 0, stdout + stderr);
    return stdout;
}

const COOPER = `digraph { B0 [def=i]; B1 [def="a c"]; B2 [def="b c d"]; B3 [use="a b c d i", def="y z i"]
    B5 [def="a d"]; B6 [def=d]; B7 [def=b]; B8 [def=c]
    B0 -> B1 -> B2 -> B3 -> B4; B3 -> B1; B1 -> B5 -> B6 -> B7 -> B3; B5 -> B8 -> B7 }`;
const APPEL = "a = 0; L: b = a + 1; c = c + b; a = b * 2; if a < N goto L; return c";
const NIELSON = "x = a + b; y = a * b; L: if y <= a + b goto E; a = a + 1; M: x = a + b; goto L; E: return x";

test("Cooper and Torczon's semi-pruned form", () => {
    assert.deepEqual(phiVariables(analysed(COOPER, "--ssa=semi-pruned")), { B1: "a b c d i", B3: "a b c d", B7: "c d" });
});

test("Appel's loop has a φ for a, b and c, and pruned form drops the dead one", () => {
    assert.deepEqual(phiVariables(analysed(APPEL, "--ssa=minimal")), { B1: "a b c" });
    const loop = analysed(APPEL, "--ssa").blocks[1];
    assert.deepEqual(
        loop.code.map((line) => line.text),
        ["a₂ = φ(a₁, a₃)", "c₁ = φ(c₀, c₂)", "b₁ = a₂ + 1", "c₂ = c₁ + b₁", "a₃ = b₁ * 2", "if (a₃ < N₀)"],
    );
    assert.deepEqual(loop.phi[0], { var: "a", slot: null, version: 2, args: [{ from: 0, version: 1 }, { from: 1, version: 3 }] });
});

test("Nielson, Nielson and Hankin's available expressions", () => {
    const { blocks } = analysed(NIELSON, "--dataflow=avail");
    assert.deepEqual([blocks[1].avail_in, blocks[1].redundant, blocks[2].avail_out], [["a + b"], ["a + b"], []]);
});

test("an entry that heads a loop takes version 0 from outside, and an outline lists its versions", () => {
    const [head] = analysed("digraph { a [use=x, def=x]; a -> a }", "--ssa").blocks;
    assert.deepEqual(head.phi[0].args, [{ from: null, version: 0 }, { from: 0, version: 2 }]);
    assert.deepEqual([head.ssa_use, head.ssa_def], [1, 2].map((version) => [{ var: "x", slot: null, version }]));
});

test("a plain --dataflow computes none of these", () => {
    assert.doesNotMatch(output(["-", "-T", "json", "--dataflow"], { input: NIELSON }), /avail|busy|const|phi/);
});

const CASES = `class T {
    static int risky() { return 0; }
    static int handler() { int x = 1; try { x = 2; risky(); x = 3; risky(); x = 4; } catch (Error e) { return x; } return 0; }
    static int unread(int p, boolean c) { if (c) p = 1; return 0; }
    static int namesakes(int n) { { int i = 1; n += i + n; } { int k = n; int i = 2; n += i + k; } return n; }
    static int zero() { int z = 0; long w = 0; int q = 1 / z, r = 1 % z; long s = 1 / w; return q; }
    static int cases() { int k = 2; boolean on = true; switch (k) { case 1: return 1; case 2: return 2; default: return 3; } }
}`;

test("handlers, unread parameters, namesakes, division by zero and switches", () => {
    const folder = folderWith({ "T.java": CASES });
    succeed(jdkTool("javac"), ["-g", join(folder, "T.java")]);
    const file = join(folder, "T.class");
    const found = Object.fromEntries(methods([file, "--ssa", ...CLAIMS]).map((method) => [method.name, method.blocks]));
    // x = 4 is the last instruction that the handler covers, so it never sees that.
    assert.equal(found.handler.find((block) => block.catch).code[0].text, "x₅ = φ(x₁, x₂, x₃)");
    assert.deepEqual([found.unread[0].const_in, found.unread.at(-1).const_in], [{ c: "nac" }, { p: "nac", c: "nac" }]);
    assert.deepEqual(found.namesakes[0].code.map((line) => line.text).filter((text) => text[0] === "i"), ["i₁ = 1", "i₂ = 2"]);
    assert.deepEqual(found.namesakes[0].const_out, { n: "nac", i: 2, k: "nac" });
    assert.deepEqual(found.zero[0].const_out, { z: 0, w: 0, q: "nac", r: "nac", s: "nac" });
    assert.deepEqual(found.cases[0].succ.map((edge) => edge.never), [true, undefined, true]);
    assert.match(output([file, "-m", "cases", "--explain=const"]), /\{k=2, on=true\}/);
});

const EXTREMES = {
    int: ["0", "-1", "7", "-7", "33", "70000", "Integer.MIN_VALUE", "Integer.MAX_VALUE"],
    long: ["0", "-1", "7", "65", "(1L << 53) + (1L << 29) + 1", "Long.MIN_VALUE", "Long.MAX_VALUE"],
    float: ["0f", "-0f", "0.1f", "-7.5f", "3e38f", "1e-45f", "Float.NaN", "1f / 0"],
    double: ["0.0", "-0.0", "0.1", "-7.5", "1e308", "3e9", "Double.NaN", "-1.0 / 0"],
};

/** For a pair of extremes, `{ type a = ..., b = ...; type r0 = a + b; ... }` and a line of the results. */
function arithmeticMethod(type, a, b, index) {
    const isWhole = type === "int" || type === "long";
    const symbols = ["+", "-", "*", ...(isWhole && b === "0" ? [] : ["/", "%"]), ...(isWhole ? ["<<", ">>", ">>>", "&", "|", "^"] : [])];
    const results = [
        ...[...symbols.map((symbol) => `a ${symbol} b`), "-a", ...(isWhole ? ["~a"] : [])].map((value) => [type, value]),
        ...["byte", "short", "char", "int", "long", "float", "double"].map((to) => [to, `(${to}) a`]),
    ];
    const printed = results.map(([to], i) => (/float|double/.test(to) ? `(double) r${i}` : `(long) r${i}`));
    const tests = ["<", "<=", "==", "!=", ">", ">="].map((symbol) => `if (a ${symbol} b) yes(); else no();`);
    return `static void m${index}() { ${type} a = ${a}, b = ${b}; ${results.map(([to, value], i) => `${to} r${i} = ${value};`).join(" ")}
        show(${printed}); ${tests.join(" ")} System.out.println(); }`;
}

test("constants are what the JVM computes, and the edges that are left are those that it takes", SLOW, () => {
    const pairs = Object.entries(EXTREMES).flatMap(([type, values]) => values.flatMap((a) => values.map((b) => [type, a, b])));
    const source = `public class A { ${pairs.map((pair, i) => arithmeticMethod(...pair, i)).join("\n")}
        static void show(Object... all) { for (Object one : all) System.out.print(one + " "); }
        static void yes() { System.out.print("yes();"); }
        static void no() { System.out.print("no();"); }
        public static void main(String[] none) { ${pairs.map((_, i) => `m${i}();`).join(" ")} } }`;
    const folder = folderWith({ "A.java": source });
    succeed(jdkTool("javac"), ["-g", "--release", "8", join(folder, "A.java")]);
    const expected = linesOf(succeed(jdkTool("java"), ["-cp", folder, "A"]));
    const lines = linesOf(output([join(folder, "A.class"), "-m", "m*", "-T", "json", ...CLAIMS])).slice(0, -1);
    assert.equal(lines.length, pairs.length);
    lines.forEach((line, index) => {
        // As text, or a long would lose digits.
        const claims = Object.fromEntries([...line.matchAll(/"(r\d+)":"?([^",}]+)/g)].map((match) => match.slice(1)));
        const values = expected[index].split(" ");
        const calls = values.pop();
        values.forEach((value, i) => {
            const claim = claims[`r${i}`];
            const isFloat = new RegExp(`void m${index}\\(.*float r${i} `).test(source);
            if (/^-?\d+$/.test(value)) assert.equal(claim, value, `r${i} of ${pairs[index]}`);
            else assert.equal(isFloat ? Math.fround(claim) : Number(claim), Number(value), `r${i} of ${pairs[index]}`);
        });
        const { blocks } = JSON.parse(line);
        const left = blocks.filter((b) => b.succ.length === 2).flatMap((b) => b.succ.filter((edge) => !edge.never));
        assert.equal(left.map((edge) => `${blocks[edge.to].code[0].text.replace("A.", "")};`).join(""), calls, `${pairs[index]}`);
    });
});

function compareConstants(claims, { levels, live }, isExact) {
    for (const [name, claim] of Object.entries(claims)) {
        const level = levels.get(name);
        // The naive version cannot know which dead variables are parameters.
        if (claim === "nac" && !isExact && !live.has(name)) continue;
        assert.ok(claim === "nac" || level === "nac" ? claim === level : isValue(claim, level), `${name} is not ${claim}`);
    }
    // Nor can it tell a variable from the name of a class, which is live at the entry.
    for (const [name, level] of levels) assert.ok(name in claims || (level === "nac" && !isExact), `${name} is missing`);
}

function compareWithNaive(method, machine) {
    const facts = valueFacts(method, machine);
    for (const block of method.blocks.filter(({ reachable }) => reachable)) {
        const expected = facts[block.id];
        for (const key of ["avail_in", "avail_out", "busy_in", "busy_out"])
            assert.deepEqual(block[key].map((text) => keyOf(parse(text))).sort(), expected[key], `${key} of ${block.name}`);
        for (const key of ["const_in", "const_out"]) compareConstants(block[key], expected[key], Boolean(machine));
        const value = expected.tested === "nac" ? undefined : numeric(expected.tested);
        const ways = block.succ.filter((edge) => edge.kind !== "exception");
        const taken = ways.find((edge) => edge.value === value || edge.kind === String(value !== 0)) ?? ways.at(-1);
        for (const edge of ways) assert.equal(edge.never ?? false, value !== undefined && edge !== taken, `an edge of ${block.name}`);
    }
}

/** Runs `check`, and shows the method if that fails. */
function about(method, check) {
    try {
        check();
    } catch (error) {
        const listing = method.blocks.map((b) => `${b.name}: ${b.code.map((line) => line.text).join("; ")}`).join("\n");
        throw new Error(`${method.class}.${method.name}: ${error.message}\n${listing}`, { cause: error });
    }
}

/** `machineFor` takes what to append to the names of the inputs, and the inputs. */
function compareRuns(args, machineFor, given) {
    const plain = methods([...args, ...CLAIMS]);
    const forms = FORMS.map((form) => methods([...args, `--ssa=${form}`]));
    for (const key of Object.keys(tested)) tested[key] = 0;
    for (const [a, b] of [[0, 0], [3, -8], [41, 12345]]) {
        plain.forEach((method, i) => {
            let expected;
            about(method, () => (expected = traceOf(method, machineFor("", a, b), given)));
            for (const { [i]: form } of forms) about(form, () => assert.deepEqual(traceOf(form, machineFor("$0", a, b), []), expected));
        });
    }
    return plain;
}

function assertTested(...kinds) {
    for (const kind of kinds) assert.ok(tested[kind] > 0, `no ${kind} was tested`);
}

/** Jumps go anywhere, so that loops are irreducible, or begin at the entry. */
function randomProgram(dice) {
    const variable = () => dice.pick([..."abcde"]);
    const atom = () => (dice.below(3) ? variable() : dice.below(4));
    const value = () => dice.pick([atom, () => dice.below(3), () => "a + b", () => `${atom()} ${dice.pick([..."+-*/"])} ${atom()}`, () => `(a + b) * ${atom()}`])();
    const count = 4 + dice.below(16);
    const jump = () => `goto ${1 + dice.below(count + 1)}`;
    const statement = () => (dice.below(3) ? `${variable()} = ${value()}` : dice.below(6) ? `if ${value()} < ${atom()} ${jump()}` : jump());
    return [...Array.from({ length: count }, statement), `return ${value()}`].map((text, i) => `${i + 1}) ${text}\n`).join("");
}

test("random three-address code agrees with the naive versions, and with its runs", () => {
    const dice = new Dice(SEED);
    const files = Array.from({ length: QUICK ? 40 : 200 }, () => fileWith("p.tac", randomProgram(dice)));
    const inputs = (suffix, a, b) => Object.fromEntries([a, b, a + 1, b - 1, 5].map((n, i) => ["abcde"[i] + suffix, BigInt(n)]));
    const found = compareRuns(files, (...args) => new WideMachine({}, inputs(...args)), []);
    assertTested("phi", "constant", "available", "busy", "never");
    assert.ok(found.some((method) => !method.reducible) && found.some((method) => method.blocks[0].loop_header));
    for (const method of found) about(method, () => compareWithNaive(method, new WideMachine({}, {})));
});

function javaMachine(suffix, a, b) {
    const world = new World(a, b);
    const inputs = Object.entries({ a, b, arg0: a, arg1: b, this: world.one }).map(([name, value]) => [name + suffix, value]);
    return new Machine(world, { ...Object.fromEntries(inputs), super: world.one });
}

const compareJavaRuns = (folder, ...options) => compareRuns([join(folder, "R.class"), "-m", "m*", ...options], javaMachine, ["a", "b", "arg0", "arg1"]);

function compiled(compiler, ...options) {
    const folder = folderWith({ "R.java": randomJava(new Dice(SEED), "R", QUICK ? 15 : 40, { concatenates: false }) });
    succeed(jdkTool("javac"), ["--release", "8", "-d", folder, join(ROOT, "tests/java/World.java")]);
    succeed(compiler, [...options, "-g", "-nowarn", "-cp", folder, "-d", folder, join(folder, "R.java")]);
    return folder;
}

test("random Java agrees with the naive versions, and with its runs", SLOW, () => {
    const folder = compiled(jdkTool("javac"));
    for (const method of compareJavaRuns(folder)) about(method, () => compareWithNaive(method));
    assertTested("phi", "constant", "available", "busy", "never");
    compareJavaRuns(folder, "--simplify", "--exceptions", "throwing");
});

test("so does Java with subroutines", SLOW, () => {
    const found = compareJavaRuns(compiled("ecj", "-source", "1.4", "-target", "1.4"));
    assert.ok(found.some(({ blocks }) => blocks.some((block) => block.succ.some((edge) => edge.kind === "jsr"))));
    for (const method of found) about(method, () => compareWithNaive(method));
});

test("random stack code agrees with its runs", () => {
    const folder = folderWith();
    writeFileSync(join(folder, "R.class"), randomBytecode(new Dice(SEED), "R", QUICK ? 50 : 300));
    compareJavaRuns(folder);
    assertTested("phi", "phiAtHandler", "constant");
});

test("real libraries agree with the naive versions", SLOW, () => {
    const found = methods([COMMONS_LANG, GUAVA, "--min-blocks", "3", ...CLAIMS]);
    assert.ok(found.length > 4000);
    for (const method of found) about(method, () => compareWithNaive(method));
});

test("the explanation has the worklists, the stacks and the passes", () => {
    const text = output(["-", "--explain=ssa,avail,busy,const"], { input: `k = 1; ${NIELSON}` }).replace(/ +/g, " ");
    const rows = [
        " a B2 (B1) B1 (B1)\n B1 (B1) ∅\n",
        " enter B1 a₁ = φ(a₀, a₂) [a₀ a₁]\n",
        " enter B3 x₃ = a₂ + b₀ [x₀ x₁ x₂ x₃] a₂ to B1\n",
        " leave B2 [a₀ a₁]\n",
        " B2 ∅ {a + b, a * b, a + 1}\n",
        " 2 B1 {a + b}\n",
        " B0 {k=1} {k, x, y}\n",
    ];
    for (const row of rows) assert.ok(text.includes(row), `${row} in ${text}`);
});

test("the picture has each φ once, a remark under a redundant statement, and the word on an edge", () => {
    const words = (input, ...options) =>
        [...output(["-", "-T", "svg", "--panels", "cfg", ...options], { input }).matchAll(/<text[^>]*>(.*?)<\/text>/g)]
            .map((match) => match[1].replace(/&#160;|\s/g, "").replaceAll("&lt;", "<"))
            .join("");
    const phis = "a₁=φ(a₀,a₂)x₂=φ(x₁,x₃)";
    assert.ok(words(NIELSON, "--ssa", "--dataflow=avail").includes(`availin{a+b}${phis}if(y₁<=a₁+b₀)»redundant:a+bavailout`));
    for (const options of [["--ssa", "--view", "bytecode"], ["--view", "compact", "--ssa"]]) assert.equal(words(NIELSON, ...options).split(phis).length, 2);
    for (const view of ["bytecode", "statements"])
        assert.match(words("x = a + b; y = a + b; z = a + b + 1; a = 0; w = a + b", "--dataflow=avail", "--view", view), /x=a\+b2?y=a\+b»redundant:a\+b3?z=a\+b\+1»redundant:a\+b4?a=05?w=a\+bavail/);
    assert.ok(words("digraph { a [use=x, def=x]; a -> a }", "--ssa").includes("x₁=φ(x₀,x₂)usex₁defx₂"));
    const svg = output(["-", "-T", "svg", "--dataflow=const"], { input: "k = 1; if k > 0 goto E; print k; E: return k" });
    const never = svg.split("<g ").filter((group) => group.includes(">never<"));
    assert.deepEqual(never.map((group) => group.match(/^id="(\w+)" class="[^"]*faint/)?.[1]), ["e_b0_b1"]);
});

test("the source view has each φ once, and a remark under its own statement of a line", () => {
    const rows = (...options) => [...output([...options, "--view=source", "-Tdot"]).matchAll(/<tr>.*?<\/tr>/g)].map(([row]) => row.replace(/<.*?>|&#160;|\s/g, ""));
    const phis = rows(join(ROOT, "samples/Sums.class"), "-m", "total", "--ssa").filter((row) => row.includes("φ"));
    // sum and i at the loop's head, and sum in the handler and where the ways join.
    assert.deepEqual(phis.map((row) => /^[a-z]+/.exec(row)[0]), ["sum", "i", "sum", "sum"]);
    const source = fileWith("R.java", "class R { static int f(int a, int b) { int x = a * b; int y = a * b; a++; return x + y; } }");
    assert.match(rows(source, "-m", "f", "--dataflow=avail").join(""), /inty=a\*b;»redundant:a\*ba\+\+;/);
});

test("what grows with blocks times variables is refused at its limit", SLOW, () => {
    const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");
    const nest = `${lines(1200, (i) => `L${i}: x${i} = x${i} + 1`)}\n${lines(1200, (i) => `y${i} = 0`)}\n${lines(1200, (i) => `if c goto L${1199 - i}`)}`;
    const exits = `${lines(2100, (i) => `x${i} = ${i}\nif c goto E`)}\nE: return 0`;
    const long = lines(30000, (i) => `x${i} = x${i} + 1\nif c goto L${i}\nL${i}:`);
    const cases = [
        [nest, "--ssa=minimal", /limit of 1000000 φs/],
        [exits, "--ssa=minimal", /limit of 4000000 arguments/],
        [long, "--dataflow=avail", /limit of 256 MiB/],
        [`${exits}\n${nest}`, "--dataflow=const", /limit of 256 MiB/],
    ];
    for (const [input, option, message] of cases) {
        const { status, stdout, stderr } = jcfg(["-", "-T", "json", option], { input });
        assert.deepEqual([status, stdout, linesOf(stderr).length], [1, "", 1]);
        assert.match(stderr, message);
    }
});
