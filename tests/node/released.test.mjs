// What the man pages of release 0.1.0 promise to scripts: flags, exit statuses, JSON fields, ids,
// addresses and file names. A later release may add to all of these, so no test here forbids more,
// and none is to be changed to suit the code. fields.test.mjs checks the values in the JSON.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ClassBuilder, classWith, PUBLIC, smallClass } from "./lib/classfile.mjs";
import { fileWith, folderWith, jcfg, linesOf, methods, output, ROOT } from "./lib/jcfg.mjs";
import { idsOf, visit } from "./lib/page.mjs";
import { drawn, idsWith } from "./lib/svg.mjs";
import { zip } from "./lib/zip.mjs";

const SUMS = join(ROOT, "samples/Sums.class");
const TOTAL = [SUMS, "-m", "total"];
const ALLEN = join(ROOT, "samples/allen.dot");
const IRREDUCIBLE = join(ROOT, "samples/irreducible.dot");
const DIGRAPH = fileWith("g.dot", 'digraph { a [def="x y"]; b [use=x label=text]; a -> b [label=go]; b -> b; b -> c; lost }');
// Every kind of edge, a nest of loops, a dead store, dead code, and no line numbers.
const KINDS = fileWith(
    "T.class",
    classWith(
        `iconst_1; istore_1; outer: jsr sub; inner: iload_0; ifeq inner; iload_0; lookupswitch 7 outer default end
         sub: astore_2; ret 2; dead: goto dead; end: iload_0; ireturn; caught: athrow`,
        { handlers: [["end", "caught", "caught", "java/lang/Error"], ["end", "caught", "caught"]] },
    ),
);

const words = (text) => text.trim().split(/\s+/);
const namesOf = (...args) => methods(args).map(({ name }) => name);
const blocksOf = (...args) => methods(args)[0].blocks;
const indexOf = (folder) => JSON.parse(readFileSync(join(folder, "index.json"), "utf8"));

function assertIncludes(all, wanted) {
    assert.deepEqual(wanted.filter((item) => !all.includes(item)), [], `missing among ${all}`);
}

/** Each list of options gives another picture of the input. */
function assertAllDiffer(input, ...options) {
    const pictures = options.map((line) => output([...input, "-Tsvg", ...words(line)]));
    assert.deepEqual(options.filter((_, i) => pictures.indexOf(pictures[i]) < i), []);
}

function written(...args) {
    const folder = folderWith();
    output([...args, "-o", folder]);
    return folder;
}

test("each short flag is its long one, and has an effect", () => {
    const two = [SUMS, KINDS];
    for (const [short, long, ...value] of [
        ["-m", "--method", "total"],
        ["-C", "--class", "T"],
        ["-T", "--format", "json"],
        ["-L", "--list"],
        ["-l", "--loops"],
        ["-c", "--catch"],
        ["-i", "--intervals"],
        ["-a", "--all"],
        ["-h", "--help"],
        ["-V", "--version"],
    ]) {
        const result = output([...two, short, ...value]);
        assert.equal(output([long, ...value, ...two]), result, long);
        assert.notEqual(output(two), result, long);
        if (value.length === 0) continue;
        assert.equal(output([...two, short + value]), result, short);
        assert.equal(output([...two, `${long}=${value}`]), result, long);
    }
    assert.equal(output([...two, "-lci"]), output([...two, "--all"]));
    for (const same of ["-j1", "-j 3", "--jobs 2", "-o -", "--output -", "-q --timeout 2.5"])
        assert.equal(output([...two, ...words(same)]), output(two), same);
    assert.match(output(["--version"]), /^jcfg \d+\.\d+\.\d+/);
});

test("-q and --quiet drop warnings, and no errors", () => {
    const future = fileWith("T.class", classWith("iload_0; ireturn", { major: 999 }));
    assert.match(jcfg([future]).stderr, /^jcfg: .*T\.class: warning: .*\n$/);
    for (const flag of ["-q", "--quiet"]) {
        assert.match(output([future, flag]), /digraph/);
        assert.match(jcfg(["gone.class", flag]).stderr, /^jcfg: gone\.class: .+\n$/);
    }
});

test("the defaults stay", () => {
    const plain = output([...TOTAL, "-Tsvg"]);
    const spelled = "--panels cfg,dom --view bytecode --exceptions all --layout flow";
    assert.equal(output([...TOTAL, "-Tsvg", ...words(spelled)]), plain);
    assert.equal(output(TOTAL), output([...TOTAL, "-Tdot"]));
    for (const [bare, value] of [["--intervals", "1"], ["--dataflow", "live,reach,dead"], ["--simplify", "gotos,chains"]])
        assert.equal(output([KINDS, SUMS, bare]), output([KINDS, SUMS, `${bare}=${value}`]), bare);
});

test("each value of the options for pictures has its own effect", () => {
    const each = (option, values) => words(values).map((value) => `${option}=${value}`);
    assertAllDiffer(
        TOTAL,
        ...each("--view", "bytecode statements source compact"),
        ...each("--panels", "cfg dom postdom derived dom,cfg"),
        ...each("--intervals", "1 2"),
        ...each("--dataflow", "live reach dead live,reach"),
        ...["--layout=dot", "--frontiers", "--path=B0,B1", "--exceptions=none"],
    );
});

test("the options that change the graph", () => {
    const exceptionEdges = (mode) => {
        const source = "a: nop; b: invokestatic T.f()V; c: iload_0; ireturn; h: athrow";
        const file = fileWith("T.class", classWith(source, { handlers: [["a", "b", "h"], ["b", "c", "h"]] }));
        return blocksOf(file, "--exceptions", mode).flatMap(({ succ }) => succ.filter(({ kind }) => kind === "exception"));
    };
    assert.deepEqual(["all", "throwing", "none"].map((mode) => exceptionEdges(mode).length), [2, 1, 0]);

    const file = fileWith("T.class", classWith("iload_0; ifeq x; goto y; x: nop; goto z; z: nop; y: iload_0; ireturn"));
    const blockNames = (...args) => blocksOf(...args).map(({ name }) => name).join(" ");
    assert.equal(blockNames(file, "--simplify=gotos"), "B0 B2 B3 B4");
    assert.equal(blockNames(file, "--simplify=chains"), "B0 B1 B2 B4");
    assert.equal(blockNames(file, "--simplify"), "B0 B2 B4");
    assert.equal(blockNames(IRREDUCIBLE, "--split"), "start left right end right'");
    assert.equal(blockNames(DIGRAPH, "--entry", "b"), "b a c lost");
    assert.equal(blockNames(DIGRAPH, "--entry", "a", "--entry", "lost"), "e0 a b c lost");
});

test("the options that select", () => {
    const builder = new ClassBuilder("com/x/Foo$In")
        .method("add", "(II)I", "iload_0; ireturn")
        .method("add", "(ILjava/lang/String;)I", "iload_0; ireturn")
        .method("<init>", "()V", "return", { access: PUBLIC });
    const foo = fileWith("Foo.class", builder.bytes());
    const counts = { add: 2, "<init>": 1, "In.add": 2, "com.x.Foo$In.add": 2, "add(int,String)": 1, "add(II)I": 1, "add(int,*)": 2, "a?d": 2 };
    for (const [pattern, count] of Object.entries(counts)) assert.equal(namesOf(foo, KINDS, "-m", pattern).length, count, pattern);
    for (const pattern of ["In", "Foo.In", "com.x.Foo$In", "com/x/Foo$In", "com.*"])
        assert.deepEqual(namesOf(foo, SUMS, "-C", pattern), ["add", "add", "<init>"], pattern);
    assert.deepEqual(namesOf(SUMS, "-m", "main", "-m", "total"), ["total", "main"]);
    assert.deepEqual(namesOf(foo, SUMS, KINDS, "-C", "T", "-C", "Sums"), ["<init>", "total", "main", "m"]);

    const kept = { loops: "total m irreducible", catch: "total m", irreducible: "irreducible", dead: "m" };
    for (const [kind, names] of Object.entries(kept)) assert.deepEqual(namesOf(SUMS, KINDS, IRREDUCIBLE, "--only", kind), words(names));
    assert.deepEqual(namesOf(SUMS, KINDS, IRREDUCIBLE, "--only", "loops", "--only", "dead"), ["m"]);
    assert.deepEqual(namesOf(SUMS, "--min-blocks", "9"), ["total"]);

    const jar = fileWith("mr.jar", zip([
        { name: "META-INF/MANIFEST.MF", data: "Multi-Release: true\n" },
        { name: "T.class", data: smallClass("T", "base") },
        { name: "META-INF/versions/11/T.class", data: smallClass("T", "eleven") },
    ]));
    assert.deepEqual([[], ["--release", "10"], ["--release", "11"]].flatMap((args) => namesOf(jar, ...args)), words("base base eleven"));
});

test("--source-path takes folders parted by colons, and - is standard input", () => {
    const path = `${folderWith()}:${join(ROOT, "samples")}`;
    const args = ["-", "-m", "total", "--view", "source", "--source-path", path];
    assert.match(methods(args, { input: readFileSync(SUMS) })[0].blocks[0].code[0].text, /int sum = 0;/);
});

test("each format goes by its name and by its extension", () => {
    const starts = { dot: /^(\/\/.*\n)*digraph/, svg: /<svg/, png: /^.PNG/, pdf: /^%PDF/, html: /^<!doctype html/i, json: /^\{/, eps: /^%!PS/, plain: /^graph / };
    for (const [format, start] of Object.entries(starts)) {
        const path = join(folderWith(), `main.${format}`);
        output([SUMS, "-m", "main", "--output", path]);
        assert.match(readFileSync(path, "latin1"), start);
        assert.match(output([SUMS, "-m", "main", "-T", format], { encoding: "latin1" }), start);
    }
    assert.match(output([ALLEN, "--explain"]), /Procedure A/);
    const [headings] = linesOf(output([SUMS, "--list"]));
    assert.deepEqual(words(headings).slice(0, 8), words("method blocks edges loops depth catches complexity reducible"));
});

test("the exit statuses, and what is still written", () => {
    const broken = fileWith("Broken.class", readFileSync(SUMS).subarray(0, 99));
    for (const [status, count, ...args] of [
        [1, 3, SUMS, "gone.class"],
        [1, 3, broken, SUMS],
        [1, 1, ...TOTAL, "-m", "nothing"],
        [1, 0, SUMS, "-C", "Nothing"],
        [1, 0, SUMS, "--only", "irreducible"],
        [1, 0, ...TOTAL, "--path", "B0,B8"],
        [2, 0],
        [2, 0, SUMS, "--no-such-option"],
        [2, 0, SUMS, "--view", "no-such-view"],
        [2, 0, SUMS, "--min-blocks"],
    ]) {
        const result = jcfg(["-T", "json", ...args]);
        assert.deepEqual([result.status, linesOf(result.stdout).length], [status, count], args.join(" "));
        assert.match(result.stderr, /^jcfg: .+\n$/);
    }
});

/** Maps the path of each field to all the types that it has, as in "blocks[].idom" to "null number". */
function typesIn(objects) {
    const types = {};
    const visit = (value, path) => {
        const type = value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
        (types[path] ??= new Set()).add(type);
        if (type === "array") for (const item of value) visit(item, `${path}[]`);
        if (type === "object") for (const [key, item] of Object.entries(value)) visit(item, path ? `${path}.${key}` : key);
    };
    for (const object of objects) visit(object, "");
    return types;
}

/** Each line of `table` is: a prefix, fields, a colon and their types. */
function assertTypes(objects, table) {
    const found = typesIn(objects);
    for (const line of linesOf(table.trim())) {
        const [[prefix, ...fields], types] = line.split(":").map(words);
        for (const path of fields.map((field) => (prefix === "." ? field : `${prefix}.${field}`)))
            assert.deepEqual({ [path]: [...(found[path] ?? [])].sort() }, { [path]: types });
    }
}

const COMMON_FIELDS = `
    .               schema articulation[] dead_stores[] path[]: number
    .               source class name descriptor: string
    .               reducible: boolean
    blocks[]        id back_edges pred[] frontier[] succ[].to: number
    blocks[]        name succ[].kind code[].text: string
    blocks[]        reachable loop_header catch: boolean
    blocks[]        idom: null number
    blocks[]        ipdom: null number string
    loops[]         header depth blocks[] latches[]: number
    loops[]         irreducible: boolean
    intervals[][]   header blocks[] latches[] exits[] articulation[] region[]: number
    intervals[][]   two_terminal: boolean`;

test("the fields of a method, with their types", () => {
    const found = methods([KINDS, SUMS, "--dataflow", "--path", "B0"]);
    assertTypes(found, `${COMMON_FIELDS}
        blocks[]    start last live_in[] live_out[] reach_in[].var code[].pc succ[].value: number
        blocks[]    reach_in[].at code[].line: null number
        blocks[]    succ[].type: null string
        loops[]     parent: null number`);
    const kinds = found[0].blocks.flatMap(({ succ }) => succ.map(({ kind }) => kind));
    assert.deepEqual(new Set(kinds), new Set(words("next false true goto case default jsr exception")));
    assert.ok(found.every(({ schema }) => schema === 1));
    for (const view of ["statements", "source"])
        assertTypes(methods([...TOTAL, "--view", view]), "blocks[].code[] text: string");
    assertTypes(methods([...TOTAL, "--view", "statements"]), "blocks[].code[] pc line: number");
    assert.ok(blocksOf(...TOTAL, "--view", "compact").every((block) => !("code" in block)));
    assert.deepEqual(methods([KINDS, "--dataflow=live"]), methods([KINDS, "--dataflow"]));
});

test("the fields of a digraph, with their types", () => {
    assertTypes(methods([DIGRAPH, "--dataflow", "--path", "a,b"]), `${COMMON_FIELDS}
        blocks[]            start last code[].pc code[].line: null
        blocks[]            live_in[] live_out[] reach_in[].var succ[].label: string
        blocks[]            reach_in[].at: number
        dead_definitions[]  var: string
        dead_definitions[]  at: number`);
    assert.deepEqual(namesOf(DIGRAPH), ["g"]);
});

test("the fields of the index, with their types", () => {
    assertTypes(indexOf(written(SUMS, DIGRAPH, "-T", "html")), `
        .   class name descriptor source signature file fragment: string
        .   blocks edges loops depth catches complexity: number
        .   reducible: boolean`);
});

test("an archive within an archive is named with a !", () => {
    const war = fileWith("app.war", zip([{ name: "WEB-INF/lib/x.jar", data: zip([{ name: "T.class", data: smallClass() }]) }]));
    assert.equal(methods([war])[0].source, `${war}!WEB-INF/lib/x.jar`);
});

const blockIds = (...prefixes) => prefixes.flatMap((prefix) => words("0 1 2 3 4 5 6 7 8").map((id) => prefix + id));
const nodesInDot = (...args) => [...output(args).matchAll(/^\s*(\w+)\s*\[/gm)].map(([, name]) => name);

// The man page names the nodes. The other ids and the classes are those of the release's look.h.
for (const layout of ["flow", "dot"])
    test(`ids and classes in SVG, with --layout ${layout}`, () => {
        const picture = drawn(...TOTAL, "--all", "--path=B0,B1", "--panels=cfg,dom,postdom,derived", "--layout", layout);
        for (const [classes, ids] of Object.entries({
            "node block": blockIds("b", "d", "p", "g1_").join(" "),
            "node entry": "b0 d0",
            "node exit": "b8 d8",
            "node loop": "b1 d1",
            "node try": "b4",
            "node catch": "b6 d6",
            "node path": "b0 b1",
            "node virtual": "pexit",
            "node interval": "g2_0 g2_1 g3_0",
            edge: "e_b3_b7 e_d2_d7 e_p8_p1 e_pexit_p8 e_g2_0_g2_1",
            "edge true": "e_b1_b8",
            "edge false": "e_b1_b2",
            "edge back": "e_b7_b1",
            "edge path": "e_b0_b1",
            "edge exception": "x_b4_b6",
            "cluster frame": "frame_b0 frame_b1 frame_g2_0",
            "cluster panel": "panel_cfg panel_dom panel_postdom panel_g1 panel_g2 panel_g3",
            ...(layout === "flow" && { cluster: "title summary legend_loop legend_back legend_catch" }),
        }))
            assertIncludes(idsWith(picture, ...words(classes)), words(ids));
        assertIncludes(idsWith(drawn(DIGRAPH, "--layout", layout), "node", "unreachable"), ["b3"]);
        assertIncludes(idsWith(drawn(IRREDUCIBLE, "--layout", layout), "node", "side"), ["b2"]);
        assertIncludes(idsWith(drawn(SUMS, "--layout", layout), "node"), ["m1_b0", "m1_d0", ...blockIds("m2_b", "m2_d"), "m3_b0"]);
    });

test("the names of the nodes in DOT", () => {
    assertIncludes(nodesInDot(...TOTAL, "--panels=cfg,dom,postdom"), blockIds("b", "d", "p"));
    assertIncludes(nodesInDot(SUMS), ["m1_b0", ...blockIds("m2_b", "m2_d"), "m3_d0"]);
});

test("the names of the files in a folder", () => {
    const BRIDGE = 0x40;
    const foo = new ClassBuilder("com/x/Foo")
        .method("add", "(II)I", "iload_0; ireturn")
        .method("<init>", "()V", "return", { access: PUBLIC })
        .method("get", "()Ljava/lang/Object;", "aconst_null; areturn", { access: PUBLIC | BRIDGE })
        .method("get", "()I", "iconst_0; ireturn")
        .method("GET", "()I", "iconst_0; ireturn")
        .method("a~b?", "([Ljava/lang/String;)V", "return");
    const inputs = [foo.bytes(), smallClass("nul")].map((bytes) => fileWith("any.class", bytes)).concat(ALLEN);
    const stems = words("add(int,int) _init_() get()~3 get() GET()~2 a_b_(String[])").map((name) => `com/x/Foo/${name}`);
    const perMethod = (extension) => [...stems, "nul_/m(int)", "allen"].map((stem) => `${stem}.${extension}`);
    for (const [options, files] of [
        [[], perMethod("svg")],
        [["-Tdot"], perMethod("dot")],
        [["-Tjson"], perMethod("json")],
        [["--explain"], perMethod("txt")],
        [["-Thtml"], [...stems.map(() => "com/x/Foo.html"), "nul_.html", "allen.html"]],
    ]) {
        const folder = written(...inputs, ...options);
        assert.deepEqual(indexOf(folder).map(({ file }) => file), files);
        assert.deepEqual([...files, "index.html"].filter((file) => !existsSync(join(folder, file))), []);
    }
});

// No man page gives the hash, so this name is what the release wrote.
test("a long name is cut, and ends in the same hash as ever", () => {
    const long = smallClass(`${"p".repeat(90)}/${"C".repeat(90)}`, "m".repeat(120));
    const [{ file }] = indexOf(written(fileWith("any.class", long), "-Tdot"));
    assert.equal(file.replace(/(\w)\1{9,}/g, (run, letter) => `${letter}*${run.length}`), "p*71~680aa5d3/C*40~e65c090b/m*87~1beb0d2d.dot");
});

test("the addresses of a page", async (t) => {
    const folder = written(SUMS, "-Thtml");
    const { file, fragment } = indexOf(folder).find(({ name }) => name === "total");
    assert.equal(decodeURIComponent(fragment), "method=Sums.total([Ljava/lang/String;)I");
    const page = await visit(t, join(folder, file), { fragment: "#method=main&block=B0" });
    await page.waitForSelector("#b0.selected");
    assert.deepEqual(await idsOf(page, "#b1"), []);
    for (const [address, shown] of [
        ["method=total&block=B3", "#b3.selected"],
        [`${fragment}&block=B4`, "#b4.selected"],
    ]) {
        await page.evaluate((hash) => (location.hash = hash), address);
        await page.waitForSelector(shown);
    }
});

test("a list or an explanation may go to a file whose extension a later format has", () => {
    for (const [option, name] of [["--list", "a.mmd"], ["--explain", "a.canon"]]) {
        const file = join(folderWith(), name);
        output([KINDS, option, "-o", file]);
        assert.equal(readFileSync(file, "utf8"), output([KINDS, option]));
    }
});
