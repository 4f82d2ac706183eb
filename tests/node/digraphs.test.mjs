// What a digraph means, against jcfg-graphs(7): drawn by hand, or dumped by GCC and LLVM.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { fileWith, folderWith, jcfg, methods, output, QUICK, ROOT, run } from "./lib/jcfg.mjs";

const read = (body, ...args) => methods(["-", ...args], { input: `digraph { ${body} }` })[0];
const shape = ({ blocks }) => blocks.map((b) => `${b.name}:${b.succ.map((edge) => blocks[edge.to].name)}`).join(" ");
const liveIn = (body) => read(body, "--dataflow").blocks.map((block) => block.live_in.join(" "));

function warning(body, ...args) {
    const { status, stderr } = jcfg(["-", "-T", "json", ...args], { input: `digraph { ${body} }` });
    assert.equal(status, 0);
    return stderr;
}

test("what is invisible is no part of the graph", () => {
    assert.equal(shape(read('pad [style=invis]; pad -> a -> {b c}; b -> c [style="bold,invis"]; c -> pad')), "a:b,c b: c:");
    assert.equal(shape(read("subgraph cluster_x { style=invis; a -> b } edge [style=invis]; b -> a")), "a:b b:");
    assert.match(jcfg(["-", "--list"], { input: "digraph { a [style=invis] }" }).stderr, /no visible nodes/);
});

test("the entry is the first node, unless another says that it is", () => {
    assert.equal(shape(read("a; b; Entry -> a -> b")), "Entry:a a:b b:");
    assert.equal(shape(read('a; s [label=" START "]; s -> a')), "s:a a:");
    assert.equal(shape(read("a -> start -> a")), "a:start start:a");
    assert.equal(shape(read("start -> a; entry -> a")), "start:a a: entry:a");
    assert.equal(shape(read("a -> b; dead -> b")), "a:b b: dead:b");
    assert.match(warning("c; b -> c; a -> b"), /first node, 'c', .* but 'a' reaches it .*--entry/);
    assert.equal(shape(read("c; entry -> c", "--entry", "c")), "c: entry:c");
});

test("use and def may be sets, and a use on an edge comes last in its tail", () => {
    assert.deepEqual(liveIn('1 [def="{x, y}", use="∅"]; 2 [use="{y,z}", def="{}"]; 1 -> 2'), ["z", "y z"]);
    const body = '1 [def="x y"]; 1 -> 2 [use="x w"]; 1 -> 3 [use="x"]';
    assert.deepEqual(liveIn(body), ["w", "", ""]);
    assert.deepEqual(read(body, "--dataflow").dead_definitions, [{ var: "y", at: 0 }]);
});

test("labels are code", () => {
    const loop = (second) => `0 [label=ENTRY]; 1 [label="B1\\ns := 0"]; 2 [label="${second}"]; 3 [label="return s"]; 0 -> 1 -> 2 -> {2 3}`;
    for (const last of ["if n > 0", "if (n) goto B2", "n > 0", "n?", "while n"])
        assert.deepEqual(liveIn(loop(`d1: s = s + k\\l${last}\\l`)), ["k n", "k n", "k n s", "s"], last);
    assert.deepEqual(liveIn('start -> "x = y" -> "print x"'), ["y", "y", "x"]);
    assert.deepEqual(liveIn('a [label="x = 1"]; a -> b [label="x < y"]; a -> c [label="no way"]'), ["y", "", ""]);
    assert.deepEqual(liveIn('a [label="x = y", use=z]'), ["z"]);
    const { blocks } = read('a [label="x ← 1"]; b [label="x ≤ y"]; a -> b', "--view", "statements", "--simplify");
    assert.deepEqual(blocks[0].code.map((line) => line.text), ["x = 1", "if (x <= y)"]);
});

test("dataflow without variables warns, and says why", () => {
    assert.match(warning("a -> b", "--dataflow"), /no variables .* use="y"/);
    assert.match(warning('a [label="x = 1"]; b [label="add them up"]; a -> b', "--dataflow"), /label of 'b' .*'them up'/);
    assert.equal(warning("a -> b", "--view", "statements"), "");
});

test("a slip in the syntax gets the next step", () => {
    const slips = [
        ["digraph { a → b }", /line 1 near '→'; type an arrow as ->/],
        ["digraph { a [label=“x”] }", /a quote as "/],
        ["digraph { a => b }", /written a -> b/],
        ["digraph { a -- b }", /written a -> b/],
        ["digraph { a [label=x = 1] }", /needs double quotes/],
        ["a -> b", /inside digraph/],
    ];
    for (const [text, message] of slips) assert.match(jcfg([fileWith("g.dot", text), "--list"]).stderr, message);
});

test("each entity of our table is the character that dot shows", () => {
    const table = readFileSync(join(ROOT, "src/front/dot/label.c"), "utf8").match(/entities\[\] = \{(.*?)\};/s)[1];
    const names = table.match(/"[^"]*"/g).join(",").match(/\w+/g).filter((name) => !/nbsp|apos|thetasym/.test(name));
    // HTML 4 has 252. We show nbsp as a space, and thetasym is a letter too long for dot's scanner.
    assert.equal(new Set(names).size, 250);
    const input = `digraph { n [label="${names.map((name) => `(&${name};)`).join("\\n")}"] }`;
    const drawn = JSON.parse(run("dot", ["-Tjson"], { input }).stdout).objects[0]._ldraw_.filter((op) => op.op === "T");
    assert.deepEqual(methods(["-"], { input })[0].blocks[0].code.map((line) => line.text), drawn.map((op) => op.text));
});

const SOURCE = `int puts(const char *);
int down(int n) { do n -= 2; while (n > 0); return n; }
int pick(int x) { switch (x) { case -1: return 4; case 2: case 3: x++; break; default: puts("a|{b}<s0>"); } return x; }
int wide(int x) { switch (x) { ${Array.from({ length: 70 }, (_, i) => `case ${i}: return puts("${i}");`).join(" ")} } return 0; }
int lengthy(int x) { ${"x = x * 3 + 1;".repeat(700)} return x; }`;

function compile(folder, program, ...args) {
    const { status, stdout, stderr } = run(program, args, { cwd: folder });
    assert.equal(status, 0, stderr);
    return stdout + stderr;
}

const dumpsIn = (folder) => readdirSync(folder).filter((name) => name.endsWith(".dot")).map((name) => join(folder, name));
const outcomes = (block) => block.succ.map((edge) => `${edge.value ?? edge.label ?? edge.kind}`);

function gccDump(source) {
    const folder = folderWith({ "a.c": source });
    compile(folder, "gcc", "-c", "-fdump-tree-cfg-graph", "a.c");
    return folder;
}

test("GCC's dump gives a graph for each function", () => {
    const [dump] = dumpsIn(gccDump(SOURCE));
    const functions = methods([dump]);
    assert.deepEqual(functions.map((f) => f.name), ["down", "pick", "wide", "lengthy"]);
    for (const { blocks } of functions) {
        assert.deepEqual([blocks[0].name, blocks[1].name, blocks.at(-1).name], ["ENTRY", "bb 2", "EXIT"]);
        assert.ok(blocks.every((block) => block.reachable) && blocks[0].succ.length === 1);
    }
    const loop = functions[0].blocks.find((block) => block.loop_header);
    assert.deepEqual(loop.succ.map((edge) => [edge.kind, edge.to === loop.id]), [["false", false], ["true", true]]);
    assert.deepEqual(outcomes(functions[1].blocks[1]).sort(), ["-1", "2 ... 3", "default"]);
    assert.match(output([dump, "-m", "pick", "-T", "svg"]), /bb.2/);
    assert.match(jcfg([dump, "-m", "down", "--dataflow", "-T", "json"]).stderr, /down: .*shape alone/);
    const out = join(folderWith(), "out");
    output([dump, "-T", "dot", "-o", `${out}/`]);
    assert.equal(readdirSync(out, { recursive: true }).filter((name) => /(down|pick|wide|lengthy).*\.dot$/.test(name)).length, 4);
});

/** The functions of a C file, and LLVM's own dominator trees of them. */
function llvmDump(file, pass, ...flags) {
    const folder = folderWith();
    compile(folder, "clang", "-S", "-emit-llvm", "-Xclang", "-disable-O0-optnone", ...flags, file, "-o", "a.ll");
    const trees = compile(folder, "opt", `-passes=${pass},print<domtree>`, "-disable-output", "a.ll");
    return { functions: methods(dumpsIn(folder)), trees };
}

test("LLVM's dumps give their names and outcomes, with and without code", () => {
    for (const pass of ["dot-cfg", "dot-cfg-only"]) {
        const { functions } = llvmDump(fileWith("a.c", SOURCE), pass, "-fno-discard-value-names");
        const { down, pick, wide } = Object.fromEntries(functions.map((f) => [f.name, f]));
        assert.equal(shape(down), "entry:do.body do.body:do.cond do.cond:do.end,do.body do.end:");
        assert.deepEqual(outcomes(down.blocks[2]), ["false", "true"]);
        assert.deepEqual(outcomes(pick.blocks[0]), ["default", "-1", "2", "3"]);
        assert.deepEqual(outcomes(wide.blocks[0]).slice(62, 66), ["61", "62", "next", "next"]);
        const last = wide.blocks[0].code.at(-1)?.text;
        assert.equal(last, pass === "dot-cfg" ? "]" : undefined);
    }
});

test("our dominators are LLVM's, on jcfg's own source", () => {
    const files = ["front/tac/statements.c", "graph/dominators.c", "graph/loops.c", "ir/print.c"].slice(0, QUICK ? 1 : 4);
    let compared = 0;
    for (const [i, file] of files.entries()) {
        const { functions, trees } = llvmDump(join(ROOT, "src", file), "dot-cfg", `-I${ROOT}/src`, i % 2 ? "-O2" : "-O0");
        const sections = trees.split("DominatorTree for function: ").slice(1);
        assert.equal(sections.length, functions.length);
        for (const section of sections) {
            const { blocks } = functions.find((f) => section.startsWith(`${f.name}\n`));
            const bare = (block) => block?.name.replace("%", "");
            const above = [];
            const theirs = [...section.matchAll(/\[(\d+)\] %(\S+)/g)].map(([, level, name]) => {
                above[level] = name;
                return `${name} below ${above[level - 1]}`;
            });
            const ours = blocks.filter((b) => b.reachable).map((b) => `${bare(b)} below ${bare(blocks[b.idom])}`);
            assert.deepEqual(ours.sort(), theirs.sort());
            compared += ours.length;
        }
    }
    assert.ok(compared > 100);
});
