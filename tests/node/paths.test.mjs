// Control dependence and test paths: published answers, the naive definitions on random digraphs and
// on a real library, and running programs along the paths to try their conditions.
import assert from "node:assert/strict";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { COMMONS_LANG, KOTLIN } from "./lib/corpus.mjs";
import { fileWith, folderWith, jcfg, jsonLines, methods, output, QUICK, ROOT } from "./lib/jcfg.mjs";
import { parameterSlots, withMeaning } from "./lib/naive/bytecode.mjs";
import { basisSize, canLeave, controlDependences, duPaths, edgePairs, primePaths, rank, successors } from "./lib/naive/paths.mjs";
import { randomDigraph } from "./lib/naive/random.mjs";
import { Dice } from "./lib/statements/dice.mjs";
import { groupsOf, idsWith } from "./lib/svg.mjs";

const dice = new Dice(Number(process.env.JCFG_SEED ?? 1));
const some = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const analysed = (input, ...options) => jsonLines(output(["-", "-Tjson", ...options], { input }))[0];
const keyOf = (path) => `${path.var === undefined ? "" : `${path.var}:`}${path.blocks}`;
const spelled = ({ blocks, test_paths }) => test_paths.map((path) => path.blocks.map((id) => blocks[id].name).join("")).sort();

test("Cytron and others' control dependences", () => {
    const dot = "digraph { 1->2->3->4->6->8->9->10->11->12->13; 3->5->6; 2->7->8; 9->11->9; 12->2 }";
    const { blocks } = analysed(dot, "--dependences");
    const dependents = (branch) => blocks.filter((block) => block.depends_on.includes(branch.id)).map(({ name }) => Number(name));
    const rows = blocks.map((branch) => [branch.name, dependents(branch).sort((a, b) => a - b)]).filter(([, row]) => row.length > 0);
    assert.deepEqual(Object.fromEntries(rows), { 2: [3, 6, 7], 3: [4, 5], 9: [10], 11: [9, 11], 12: [2, 8, 9, 11, 12] });
});

test("Ammann and Offutt's du-paths, and the prime paths of a loop round a diamond", () => {
    const exercise = "digraph { 1 [def=x]; 3 [use=x def=x]; 6 [use=x]; 1->2->3->4->5->2; 2->6; 3->5 }";
    assert.deepEqual(spelled(analysed(exercise, "--test-paths=du")), ["123", "126", "34523", "34526", "3523", "3526"]);
    assert.deepEqual(
        spelled(analysed("digraph { 0->1->3->0; 0->2->3 }", "--test-paths=prime")),
        ["0130", "0230", "1301", "1302", "2301", "2302", "3013", "3023"],
    );
});

function assertWhole(graph, path) {
    assert.ok(path[0] === 0 && graph[path.at(-1)].leaves, `${path} is not whole`);
    for (let i = 1; i < path.length; i++) assert.ok(successors(graph)(path[i - 1]).includes(path[i]), `${path} leaves the edges`);
}

function assertToured(graph, { test_paths, tours }) {
    for (const { blocks } of tours) assertWhole(graph, blocks);
    for (const { blocks, tour } of test_paths) {
        if (canLeave(graph, blocks.at(-1))) assert.ok(`,${tours[tour].blocks},`.includes(`,${blocks},`), `${blocks} is in no tour`);
        else assert.equal(tour, null);
    }
    assert.equal(new Set(test_paths.map(({ tour }) => tour).filter((tour) => tour !== null)).size, tours.length);
}

const requirements = (naive) => (graph, method) => {
    assert.deepEqual(method.test_paths.map(keyOf).sort(), naive(graph).map(String).sort());
    assertToured(graph, method);
};

const CHECKS = {
    "--dependences": (graph, { blocks }) => assert.deepEqual(blocks.map((block) => block.depends_on), controlDependences(graph)),
    "--test-paths=basis": (graph, { test_paths, tours }) => {
        const paths = test_paths.map(({ blocks }) => blocks);
        for (const path of paths) assertWhole(graph, path);
        assert.deepEqual([paths.length, rank(paths), tours], [basisSize(graph), basisSize(graph), undefined]);
    },
    "--test-paths=edge-pairs": requirements(edgePairs),
    "--test-paths=prime": requirements(primePaths),
    "--test-paths=du": requirements(duPaths),
};

const digraphs = some(QUICK ? 50 : 300, (i) => randomDigraph(dice, `g${i}`));
const folder = folderWith(Object.fromEntries(digraphs.map(({ name, dot }) => [`${name}.dot`, dot])));

for (const [option, check] of Object.entries(CHECKS)) {
    test(`${option} on random digraphs`, () => {
        const found = methods(["-q", option, ...digraphs.map(({ name }) => join(folder, `${name}.dot`))]);
        assert.equal(found.length, digraphs.length);
        for (const [i, { blocks }] of digraphs.entries()) check(blocks, found[i]);
    });
}

const SMALL = 20;
const catchesAll = ({ type }) => type === null || type === "java.lang.Throwable";
const leaves = ({ code, succ }) => /return/.test(code.at(-1).text.split(" ")[0]) || (code.at(-1).text === "athrow" && !succ.some(catchesAll));

for (const [option, check] of Object.entries(CHECKS)) {
    test(`${option} on real libraries`, () => {
        const inputs = QUICK ? [COMMONS_LANG, "-C", "*.concurrent.*"] : [COMMONS_LANG, KOTLIN];
        const { stdout, stderr } = jcfg([...inputs, "--only", QUICK ? "catch" : "loops", "-Tjson", option]);
        assert.equal(stderr.replace(/.*test paths pass.* the limit.*\n/g, ""), "");
        const small = jsonLines(stdout).filter(({ blocks }) => blocks.length <= SMALL);
        assert.ok(small.length > 5);
        for (const method of small) {
            const graph = method.blocks.map((block) => ({ ...block, leaves: leaves(block) }));
            (option.endsWith("du") ? assertToured : check)(graph, method);
        }
    });
}

test("du-paths of a real library are those of its loads and stores", () => {
    const found = methods([COMMONS_LANG, "-C", QUICK ? "*.text.*" : "*", "--only=loops", "--exceptions=none", "--test-paths=du"]);
    // A value that waits on the stack is loaded in one block, and read in the statements of another.
    const hasCarriers = ({ test_paths }) => test_paths.some((path) => /^[ts]\d+$/.test(path.var));
    const small = found.filter((method) => method.blocks.length <= SMALL && method.blocks[0].pred.length === 0 && !hasCarriers(method));
    assert.ok(small.length > 20);
    for (const { name, descriptor, blocks, test_paths } of small) {
        const graph = blocks.map(withMeaning);
        // The JSON does not say whether a method is static. A slot too many is stored before it is read.
        const parameters = [true, false].flatMap((isStatic) => parameterSlots(descriptor, isStatic));
        graph[0].steps.push({ reads: [], writes: parameters });
        assert.deepEqual(test_paths.map((path) => `${path.blocks}`).sort(), duPaths(graph).map((key) => key.split(":")[1]).sort(), name + descriptor);
    }
});

test("conditions have the source's words in its view, and the statements' in the JSON", () => {
    const options = [join(ROOT, "samples/Sums.class"), "-m", "total", "--test-paths=basis", "--view=source"];
    assert.match(output(options), /^ {2}B0,B1,B2,B3,B7,B1,B8 +B1: i < words.length; B2: words\[i\] == null; B1: !\(i < words.length\)$/m);
    assert.deepEqual(methods(options)[0].test_paths[0].conditions, [{ block: 1, text: "i >= words.length" }]);
});

const JAVA = fileWith(
    "T.java",
    `class T {
        static native int g();
        static int caught(int x) { try { if (g() > 0) x = g(); } catch (Error e) { return x; } return x; }
        int f; void waits(boolean c) { f = c ? 1 : 2; }
        static int real(double d) { if (d < 1) return 1; return 0; }
        static int pick(int k) { switch (k) { case 1: case 5: return 1; case 2: return 2; default: return 0; } }
    }`,
);
const javaPaths = Object.fromEntries(methods([JAVA, "--test-paths=basis"]).map((method) => [method.name, method.test_paths]));
const conditionsIn = (name) => javaPaths[name].map(({ conditions }) => conditions.map(({ text }) => text).join("; ")).sort();

test("conditions name cases and exceptions, and mind NaN", () => {
    assert.deepEqual(conditionsIn("pick"), ["k is 1 or 5", "k is 2", "k is any other value"]);
    assert.deepEqual(conditionsIn("real"), ["!(d < 1.0)", "d < 1.0"]);
    assert.ok(conditionsIn("caught").includes("catch Error"));
});

test("an exception carries a value past a definition, but not one that ends its block", () => {
    const [method] = methods([JAVA, "-m", "caught", "--test-paths=du"]);
    // B0 tests, B1 assigns, B2 jumps past the handler B3 to B4.
    assert.deepEqual(method.test_paths.map(keyOf).sort(), ["x:0,1,3", "x:0,2,4", "x:0,3", "x:1,2,4"]);
});

test("a value that waits on the stack is used where a statement reads it", () => {
    const [method] = methods([JAVA, "-m", "waits", "--test-paths=du"]);
    assert.deepEqual(method.test_paths.map(keyOf).filter((key) => key.startsWith("this:")).sort(), ["this:0,1,3", "this:0,2,3"]);
});

test("an input takes a path if and only if it meets the path's conditions", () => {
    const operand = () => dice.pick(["a", "b", "a + b", "0", "1"]);
    for (let round = 0; round < (QUICK ? 5 : 30); round++) {
        const tests = some(5, (i) => ({
            condition: `${dice.pick(["a", "b"])} ${dice.pick(["<", "<=", ">", ">=", "==", "!="])} ${operand()}`,
            sense: dice.below(2) === 0,
            target: Math.min(i + 1 + dice.below(3), 5),
        }));
        const lines = tests.map(({ condition, sense, target }, i) => `L${i}: ${sense ? "if" : "ifFalse"} ${condition} goto L${target}`);
        const { test_paths } = analysed(`${lines.join("\n")}\nL5: return a`, "--test-paths=prime");
        for (const [a, b] of some(25, (i) => [(i % 5) - 2, Math.floor(i / 5) - 2])) {
            const holds = (text) => new Function("a", "b", `return ${text}`)(a, b);
            const run = [0];
            for (let at = 0; at < 5; run.push(at)) at = holds(tests[at].condition) === tests[at].sense ? tests[at].target : at + 1;
            const met = test_paths.filter(({ conditions }) => conditions.every(({ text }) => holds(text)));
            assert.deepEqual(met.map(({ blocks }) => blocks), [run]);
        }
    }
});

const LOOP = "read n; L: if n <= 1 goto E; if n % 2 == 0 goto H; n = 3 * n + 1; H: n = n / 2; goto L; E: print n";

test("the text has the paths as --path takes them, and the explanation and the picture have them too", () => {
    const options = { input: LOOP };
    const { blocks, test_paths, tours } = analysed(LOOP, "--test-paths=prime");
    const names = [...test_paths, ...tours].map((path) => path.blocks.map((id) => blocks[id].name));
    const lines = output(["-", "--test-paths", "prime"], options).split("\n").filter((line) => line.startsWith("  "));
    assert.deepEqual(lines.map((line) => line.trim().split(" ")[0]), names.map(String));
    assert.match(lines.find((line) => line.startsWith("  B1,B2,B4,B1 ")), /in tour \d +B1: n > 1; B2: n % 2 == 0$/);
    assert.deepEqual(analysed(LOOP, "--path", String(names.at(-1))).path, tours.at(-1).blocks);
    assert.match(output(["-", "--explain=prime"], options), /^ {2}B1, B2, B4, B1 +in tour \d +B1: n > 1; B2: n % 2 == 0$/m);
    assert.match(output(["-", "--test-paths=prime", "-Tsvg"], options), /\[B0,B1,B5\]/);
    assert.match(jcfg(["-", "--test-paths=prime", "--list"], options).stderr, /--test-paths applies only with/);
});

test("the panel cdg has the entry, and an outcome on each other edge", () => {
    const svg = output(["-", "--panels=cdg", "-Tsvg"], { input: LOOP });
    const label = (id) => />([^<>]*)<\/text>/.exec(svg.split(`id="${id}"`)[1].split(/<g id="[ec]/)[0])?.[1];
    assert.deepEqual(
        Object.fromEntries(idsWith(groupsOf(svg), "edge").map((id) => [id, label(id) ?? ""])),
        { e_centry_c0: "", e_centry_c1: "", e_centry_c5: "", e_c1_c1: "F", e_c1_c2: "F", e_c1_c4: "F", e_c2_c3: "F" },
    );
    assert.match(output(["-", "--explain=dependences"], { input: LOOP }), /B1 → B2 +F +B5 +\(B2, B4, B1\)/);
});

const diamonds = (count) => some(count, (i) => `n${i} -> {a${i} b${i}} -> n${i + 1}`).join("\n");

test("few tours suffice where few can", () => {
    // Each join has four pairs of an edge in and an edge out, and a tour takes one of them.
    assert.equal(analysed(`digraph { ${diamonds(30)} }`, "--test-paths=edge-pairs").tours.length, 4);
});

test("a loop of many ways that all lead nowhere costs no time", () => {
    const dot = `digraph { s [def=x]; u [use=x]; s -> h -> n0; h -> u; ${diamonds(40)} n40 -> h }`;
    assert.deepEqual(spelled(analysed(dot, "--test-paths=du")), ["shu"]);
});

test("too many paths are refused in one line, and other inputs are still written", () => {
    const good = fileWith("good.dot", "digraph { a [def=x]; a -> b }");
    const refusals = [
        ["prime", diamonds(20), "100000 paths"],
        ["basis", diamonds(3000), "8000000 blocks"],
        ["du", `n0 [def=x]; n20 [use=x]; ${diamonds(20)}`, "100000 paths"],
    ];
    for (const [criterion, body, limit] of refusals) {
        const { status, stdout, stderr } = jcfg(["-", good, "--test-paths", criterion], { input: `digraph { ${body} }` });
        assert.equal(status, 1);
        assert.match(stderr, new RegExp(`^[^\\n]*limit of ${limit}[^\\n]*\\n$`));
        assert.match(stdout, /^good\n/);
    }
});
