// What a picture says. The expected marks are worked out by hand from each method's code.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { classWith } from "./lib/classfile.mjs";
import { COMMONS_LANG } from "./lib/corpus.mjs";
import { fileWith, output, ROOT } from "./lib/jcfg.mjs";
import { drawn, groupsOf, idsWith } from "./lib/svg.mjs";

const SUMS = join(ROOT, "samples/Sums.class");
const TOTAL = [SUMS, "-m", "total"];
const ALLEN = join(ROOT, "samples/allen.dot");
const IRREDUCIBLE = join(ROOT, "samples/irreducible.dot");

const method = (source, options) => fileWith("T.class", classWith(source, options));
const digraph = (body) => fileWith("g.dot", `digraph g { ${body} }`);
const words = (text) => text.split(" ").sort();
const startingWith = (groups, prefix) => [...groups.keys()].filter((id) => id.startsWith(prefix));
const legendOf = (groups) => idsWith(groups, "legend").map((id) => id.slice("legend_".length));

test("the title is the signature, over a summary", () => {
    const picture = drawn(...TOTAL, "--all");
    assert.deepEqual(picture.get("title").rows, ["int Sums.total(String[] words)"]);
    assert.deepEqual(picture.get("summary").rows, [
        "9 blocks · 1 loop · 1 catch · 2 intervals · reducible",
    ]);
});

test("a block has its name, roles, lines and code", () => {
    const picture = drawn(...TOTAL, "--all");
    assert.deepEqual(picture.get("b1").rows, [
        "B1  loop header · 1 back edge · line 4",
        "4  iload_2  i",
        "5  aload_0  words",
        "6  arraylength",
        "7  if_icmpge B8",
    ]);
    assert.deepEqual([picture.get("e_b1_b2").rows, picture.get("e_b1_b8").rows], [["F"], ["T"]]);
    assert.equal(picture.get("b0").rows[0], "B0  entry · lines 3, 4");
    assert.equal(picture.get("b4").rows[0], "B4  try · line 7");
    assert.equal(picture.get("b6").rows[0], "B6  catch NumberFormatException · lines 8, 9");
    assert.equal(picture.get("b8").rows[0], "B8  exit · line 12");
});

for (const layout of ["flow", "dot"])
    test(`edges and marks have their ids and classes with --layout ${layout}`, () => {
        const picture = drawn(...TOTAL, "--all", "--layout", layout);
        assert.deepEqual(
            startingWith(picture, "e_b").sort(),
            words("0_b1 1_b2 1_b8 2_b3 2_b4 3_b7 4_b5 5_b7 6_b7 7_b1").map((ends) => `e_b${ends}`),
        );
        assert.equal(picture.get("e_b1_b2").title.replace(/:\w+/g, ""), "b1->b2");
        assert.deepEqual(idsWith(picture, "edge", "true"), ["e_b1_b8", "e_b2_b4"]);
        assert.deepEqual(idsWith(picture, "edge", "false"), ["e_b1_b2", "e_b2_b3"]);
        assert.deepEqual(idsWith(picture, "edge", "back"), ["e_b7_b1"]);
        assert.deepEqual(idsWith(picture, "edge", "exception"), ["x_b4_b6"]);
        assert.match(picture.get("x_b4_b6").body, /stroke-dasharray/);
        assert.deepEqual(idsWith(picture, "node", "loop"), ["b1", "d1"]);
        assert.deepEqual(idsWith(picture, "node", "catch"), ["b6", "d6"]);
        assert.deepEqual(picture.get("frame_b1").rows, ["I(B1)"]);
    });

test("marks and their legend appear only on request, and only if they occur", () => {
    const plain = drawn(...TOTAL);
    for (const mark of ["loop", "back", "catch", "try", "frame"])
        assert.deepEqual(idsWith(plain, mark), []);
    assert.deepEqual(legendOf(plain), ["exception"]);
    assert.deepEqual(legendOf(drawn(...TOTAL, "-l")), words("loop back exception"));
    assert.deepEqual(legendOf(drawn(...TOTAL, "-c")), words("try catch exception"));
    assert.deepEqual(legendOf(drawn(SUMS, "-m", "main", "-lc")), []);
});

test("compact blocks are their names, and their outlines differ in more than colour", () => {
    const picture = drawn(...TOTAL, "--all", "--view", "compact");
    const outline = (id) => picture.get(id).body.match(/<path|dasharray/g).join();
    assert.deepEqual(picture.get("b1").rows, ["B1"]);
    assert.equal(new Set(["b0", "b1", "b6"].map(outline)).size, 3);
    assert.deepEqual([picture.get("e_b1_b2").rows, picture.get("e_b1_b8").rows], [["F"], ["T"]]);
});

test("frontiers leave compact blocks compact", () => {
    const picture = drawn(...TOTAL, "--frontiers", "--view", "compact");
    assert.deepEqual(picture.get("b3").rows, ["B3", "DF {B7}"]);
    assert.deepEqual(picture.get("b0").rows, ["B0"]);
});

test("statements leave out a goto that the edge shows, and bytecode keeps it", () => {
    assert.deepEqual(drawn(...TOTAL, "--view", "statements").get("b7").rows.slice(1), ["i = i + 1"]);
    assert.match(drawn(...TOTAL).get("b7").rows.at(-1), /goto B1/);
});

test("with no flag, a throw differs from a return and a handler names its type", () => {
    const file = method("iload_0; ifeq A; aconst_null; athrow; A: iload_0; ireturn");
    const cards = drawn(file);
    assert.deepEqual([cards.get("b1").rows[0], cards.get("b2").rows[0]], ["B1  throw · exit", "B2  exit"]);
    const pills = drawn(file, "--view", "compact");
    assert.deepEqual(["b1", "b2"].map((id) => pills.get(id).body.includes("<polygon")), [true, false]);
    assert.deepEqual(legendOf(pills), ["throw"]);
    assert.equal(drawn(...TOTAL).get("b6").rows[0], "B6  catch NumberFormatException · lines 8, 9");
    assert.deepEqual(drawn(...TOTAL, "--view", "compact").get("b6").rows, ["B6", "catch", "NumberFormatException"]);
});

test("a loop header and a catch differ in more than colour, and the legend follows the blocks", () => {
    const cards = drawn(...TOTAL, "--all");
    assert.deepEqual(["b1", "b6"].map((id) => cards.get(id).body.includes("dasharray")), [false, true]);
    const outlines = (picture) => picture.get("legend_loop").body.match(/fill="none" stroke="#0072b2"/g).length;
    assert.equal(outlines(cards), 1);
    assert.equal(outlines(drawn(...TOTAL, "--all", "--view", "compact")), 2);
});

test("T and F keep their colours unless they run together", () => {
    const coloursOf = (picture, ids) => ids.map((id) => picture.get(id).body.match(/stroke="([^"]*)"/)[1]);
    const apart = drawn(method("iload_0; ifeq B; iload_0; ifne A; B: iconst_0; ireturn; A: iconst_1; ireturn"));
    const [yes, no] = coloursOf(apart, ["e_b0_b2", "e_b1_b2"]);
    assert.notEqual(yes, no);
    const sixTimes = (code) => [1, 2, 3, 4, 5, 6].map(code).join("; ");
    const tests = sixTimes((i) => `iload_0; ifeq L${i}; iload_0; ifne END`);
    const arms = sixTimes((i) => `L${i}: iinc 0 1; goto END`);
    const merged = drawn(method(`${tests}; goto END; ${arms}; END: iload_0; ireturn`));
    const tipOf = (id) => merged.get(id).body.match(/<polygon[^>]*points="([^"]*)"/)[1];
    const ids = [...merged.keys()].filter((id) => /^e_b\d+_b19$/.test(id));
    const trunks = [...new Set(ids.map(tipOf))].map((tip) => ids.filter((id) => tipOf(id) === tip));
    const isBranch = (id) => idsWith(merged, "true").includes(id);
    const mixed = trunks.filter((trunk) => trunk.some(isBranch) && !trunk.every(isBranch));
    assert.ok(mixed.length > 0);
    for (const colour of coloursOf(merged, mixed.flat())) assert.ok(colour !== yes && colour !== no);
});

test("a line hops where it crosses another", () => {
    const picture = drawn(method("iload_0; ifeq B; iload_0; ifne A; B: iconst_0; ireturn; A: iconst_1; ireturn"));
    const rises = (id) => {
        const ys = [...picture.get(id).body.match(/ d="([^"]*)"/)[1].matchAll(/,(-?[\d.]+)/g)].map(([, y]) => Number(y));
        return ys.some((y, i) => y < ys[i - 1] - 1);
    };
    assert.deepEqual([["e_b0_b2", "e_b1_b3"], ["e_b0_b1", "e_b1_b2"]].map((ids) => ids.filter(rises).length), [1, 0]);
});

test("a long title breaks between parameters", () => {
    const { rows } = drawn(COMMONS_LANG, "-m", "StringUtils.replaceEach(String,String[],String[],boolean,int)").get("title");
    assert.ok(rows.length > 1);
    for (const row of rows.slice(0, -1)) assert.match(row, /,$/);
});

for (const layout of ["flow", "dot"])
    test(`--bare leaves the graphs alone with --layout ${layout}`, () => {
        const options = [...TOTAL, "--all", "--layout", layout];
        const words = /Sums\.total\(.*<\/text>|reducible|Control flow|Dominator tree|exception edge|#d0d7de/g;
        assert.equal(new Set(output([...options, "-T", "svg"]).match(words)).size, 6);
        assert.equal(output([...options, "-T", "svg", "--bare"]).match(words), null);
        assert.deepEqual(idsWith(drawn(...options, "--bare"), "block"), idsWith(drawn(...options), "block"));
    });

test("edges to one target merge, and so do their labels", () => {
    const picture = drawn(
        method(`iload_0; tableswitch -2 A A A B A D default D
            A: iload_0; ifeq B; B: iconst_1; ireturn; D: iconst_2; ireturn`),
    );
    assert.deepEqual(picture.get("e_b0_b1").rows, ["-2..0, 2"]);
    assert.deepEqual(picture.get("e_b0_b2").rows, ["1"]);
    assert.deepEqual(picture.get("e_b0_b3").rows, ["3, default"]);
    assert.deepEqual(picture.get("e_b1_b2").rows, ["F, T"]);
});

test("a long list of cases is cut, and says by how much", () => {
    const cases = Array.from({ length: 500 }, (_, i) => `${2 * i} A`).join(" ");
    const picture = drawn(
        method(`iload_0; lookupswitch ${cases} default D; A: nop; D: iload_0; ireturn`),
    );
    const label = picture.get("e_b0_b1").rows.join(" ");
    assert.equal(label, "0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, … 488 more");
});

test("without exceptions, handlers are left out but dead code stays", () => {
    const file = method("a: iload_0; b: ireturn; h: pop; goto i; i: iconst_0; ireturn; nop; athrow", {
        handlers: [["a", "b", "h"]],
    });
    const picture = drawn(file, "--exceptions", "none", "--panels", "cfg");
    assert.deepEqual(idsWith(picture, "node"), ["b0", "b3"]);
    assert.equal(picture.get("b3").rows[0], "B3  unreachable");
});

test("the trees join each block to its immediate dominator and post-dominator", () => {
    const picture = drawn(digraph("a -> b -> d; a -> c -> d; c -> e -> e"), "--panels=dom,postdom");
    assert.deepEqual(
        idsWith(picture, "edge"),
        words("d0_d1 d0_d2 d0_d3 d3_d4 pexit_p2 p2_p0 p2_p1 p2_p3").map((ends) => `e_${ends}`),
    );
    assert.match(picture.get("panel_postdom").rows[0], /1 block reaches no exit/);
});

test("the derived sequence of Allen's Figure 2 ends in one node", () => {
    const picture = drawn(ALLEN, "--panels", "derived");
    const held = (order) =>
        startingWith(picture, `g${order}_`).map((id) => picture.get(id).rows.join(" "));
    assert.deepEqual(held(2), ["I(1) {1}", "I(2) {2}", "I(3) {3, 4, 5, 6}", "I(7) {7, 8}"]);
    assert.deepEqual(held(3), ["I(1) {1}", "I(2) {2, 3, 4, 5, 6, 7, 8}"]);
    assert.deepEqual(held(4), ["I(1) {1, 2, 3, 4, 5, 6, 7, 8}"]);
    assert.deepEqual(idsWith(picture, "panel"), words("panel_g1 panel_g2 panel_g3 panel_g4"));
});

test("a single node is its own derived sequence, unless it loops", () => {
    const panels = (body) => idsWith(drawn(digraph(body), "--panels", "derived"), "panel");
    assert.deepEqual(panels("a"), ["panel_g1"]);
    assert.deepEqual(panels("a -> a"), ["panel_g1", "panel_g2"]);
});

test("frames are of the order asked for", () => {
    const picture = drawn(ALLEN, "--intervals=2");
    assert.deepEqual(startingWith(picture, "frame_"), ["frame_b0", "frame_b1"]);
    assert.deepEqual(picture.get("legend_frame").rows, ["interval of order 2"]);
});

test("an irreducible loop shows both its entries, and the limit of the sequence", () => {
    const picture = drawn(IRREDUCIBLE, "--panels", "cfg,derived");
    assert.deepEqual(idsWith(picture, "node", "loop"), ["b1", "g1_1"]);
    assert.deepEqual(idsWith(picture, "node", "side"), ["b2", "g1_2"]);
    assert.deepEqual(picture.get("panel_g2").rows, ["G2: irreducible"]);
    assert.ok(!picture.has("panel_g3"));
});

// x = 1 is dead, since x = 2 follows on both ways.
const STORES = method(
    "a: iconst_1; istore_1; iload_0; ifeq b; iinc 0 1; b: iconst_2; istore_1; iload_1; ireturn; z:",
    {
        variables: [
            ["a", "z", "n", "I", 0],
            ["a", "z", "x", "I", 1],
        ],
    },
);
const struckIn = ({ body }) => [...body.matchAll(/line-through[^>]*>([^<]*)/g)].map((m) => m[1]);

test("dataflow names variables, and strikes dead stores through", () => {
    const picture = drawn(STORES, "--dataflow", "--frontiers", "--view", "statements");
    assert.deepEqual(picture.get("b1").rows.slice(1), [
        "reach in {n@entry, x@B0}",
        "live in  {n}",
        "n = n + 1",
        "live out {}",
        "DF {B2}",
    ]);
    assert.deepEqual(struckIn(picture.get("b0")), ["x = 1"]);
    assert.deepEqual(struckIn(picture.get("b2")), []);
    assert.deepEqual(picture.get("d1").rows, ["B1", "DF {B2}"]);
    assert.deepEqual(legendOf(picture), ["dead"]);
});

test("a dead store is named in the compact view, and struck through in a digraph", () => {
    const compact = drawn(STORES, "--dataflow=dead", "--view", "compact");
    assert.ok(compact.get("b0").rows.includes("dead     x"));
    const graph = drawn(digraph('a [def="x y"]; b [use="y"]; a -> b'), "--dataflow=live,dead");
    assert.deepEqual(graph.get("b0").rows.slice(1), [
        "live in  {}",
        "def x",
        "def y",
        "live out {y}",
    ]);
    assert.deepEqual(struckIn(graph.get("b0")), ["x"]);
});

test("a long set is cut, and says by how much", () => {
    const names = Array.from({ length: 50 }, (_, i) => `v${i}`);
    const picture = drawn(digraph(`a [use="${names.join(" ")}"]`), "--dataflow=live");
    const [, listed, more] = /live in +\{(.*?), +… +(\d+) +more\}/.exec(picture.get("b0").rows.join(" "));
    assert.equal(listed.split(",").length + Number(more), names.length);
});

test("each copy of a dead store is struck through", () => {
    const file = method(`iload_0; ifeq b; a: iconst_1; istore_1; b: iconst_2; istore_1
        iload_0; ifne a; iload_0; ireturn`);
    const picture = drawn(file, "--split", "--dataflow=dead", "--view", "statements");
    const stores = [...picture.values()].filter(({ rows }) => rows.some((row) => / = \d/.test(row)));
    assert.equal(stores.length, 3);
    for (const store of stores) assert.equal(struckIn(store).length, 1);
});

test("a path marks its blocks with their steps, and its edges", () => {
    const picture = drawn(...TOTAL, "--path", "B0,B1,B2,B3,B7,B1,B8");
    assert.deepEqual(
        idsWith(picture, "edge", "path"),
        words("b0_b1 b1_b2 b2_b3 b3_b7 b7_b1 b1_b8").map((ends) => `e_${ends}`),
    );
    assert.equal(picture.get("b1").rows[0], "B1  line 4 · steps 2, 6");
});

test("a digraph keeps its labels, and long lines wrap with a hanging indent", () => {
    const long = "word ".repeat(20).trim();
    const file = digraph(`a [label="top\\n  ${long}"]; a -> b [label="x<y"]; a -> b [label=z]`);
    const picture = drawn(file);
    assert.deepEqual(picture.get("e_b0_b1").rows, ["x<y, z"]);
    const [, top, first, second] = picture.get("b0").rows;
    assert.equal(top, "top");
    assert.match(first, /^ {2}word/);
    assert.match(second, /^ {6}word/);
    assert.equal(`${first.trim()} ${second.trim()}`, long);
    assert.doesNotMatch(picture.get("b0").body, /> +[^ <&]/, "SVG would drop a leading plain space");
});

test("several methods have a prefix each, and lie one below the other", () => {
    const svg = output(["-T", "svg", SUMS]);
    const picture = groupsOf(svg);
    const ids = svg.match(/ id="[^"]*"/g);
    assert.equal(new Set(ids).size, ids.length);
    assert.equal(picture.get("m2_b1").rows[0], "B1  line 4");
    const y = (id) => Number(picture.get(id).body.match(/<text [^>]*y="([^"]*)"/)[1]);
    const order = ["m1_title", "m1_b0", "m2_title", "m2_b0", "m2_b8", "m3_title"].map(y);
    assert.deepEqual(
        order,
        [...order].sort((a, b) => a - b),
    );
});

test("where edges share a trunk, the path's is drawn on top", () => {
    const ids = [...drawn(...TOTAL, "--path", "B0,B1,B2,B3,B7").keys()];
    assert.equal(ids.findLast((id) => /^e_b._b7$/.test(id)), "e_b3_b7");
});
