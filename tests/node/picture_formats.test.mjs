// Every format works, gives the same bytes each time, and is read without complaint by other tools.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { ClassBuilder, classWith } from "./lib/classfile.mjs";
import { SLOW, debianJar, fileWith, folderWith, jcfg, output, ROOT, run } from "./lib/jcfg.mjs";
import { drawn } from "./lib/svg.mjs";

const SUMS = join(ROOT, "samples/Sums.class");
const TOTAL = [SUMS, "-m", "total", "--all"];

const bytesOf = (format, args) => output(["-T", format, ...args], { encoding: "buffer" });
const tall = (pairs) =>
    fileWith("T.class", classWith(`${"iload_0; istore_1\n".repeat(pairs)}iload_0; ireturn`));

function quietly(program, args, options) {
    const { status, stdout, stderr } = run(program, args, options);
    assert.deepEqual({ status, stderr }, { status: 0, stderr: "" });
    return stdout;
}

/** The files that a run writes into a folder, without the index. */
function filesFrom(format, args) {
    const folder = folderWith();
    output(["-T", format, "-o", folder, ...args]);
    return readdirSync(folder, { recursive: true })
        .filter((name) => name.endsWith(`.${format}`))
        .map((name) => join(folder, name));
}

const BEGINNINGS = {
    svg: "<?xml",
    png: "\x89PNG",
    pdf: "%PDF",
    eps: "%!PS-Adobe-3.0 EPSF",
    ps: "%!PS",
    jpg: "\xff\xd8",
    gif: "GIF8",
    svgz: "\x1f\x8b",
    plain: "graph ",
    xdot: "digraph",
    json0: "{",
    fig: "#FIG",
    pic: ".",
};

for (const [format, beginning] of Object.entries(BEGINNINGS))
    test(`format ${format}`, () => {
        for (const layout of ["flow", "dot"]) {
            const bytes = bytesOf(format, [...TOTAL, "--layout", layout]);
            assert.equal(bytes.toString("latin1", 0, beginning.length), beginning);
            assert.ok(bytes.length > 1000);
        }
    });

test("an unknown format, or one that needs a window, is refused in one line", () => {
    for (const format of ["doc", "x11", "png:nonesuch", ":"]) {
        const { status, stdout, stderr } = jcfg(["-T", format, ...TOTAL]);
        assert.notEqual(status, 0);
        assert.equal(stdout, "");
        assert.match(stderr, new RegExp(`^jcfg: .*format "${format}"[^\n]*\n`));
    }
});

test("an unknown format is answered with all those of the help", () => {
    const named = /--format FMT +([^]+?), or any/.exec(output(["--help"]))[1].replace(/\s+/g, " ");
    assert.match(named, /mermaid/);
    assert.ok(jcfg(["-T", "mermade", ...TOTAL]).stderr.includes(`try ${named}, or`));
});

test("SVG loads neither pango nor cairo, and the list no plugin at all", () => {
    const loaded = (...args) => {
        const { status, stderr } = jcfg([...args, ...TOTAL], { env: { ...process.env, LD_DEBUG: "files" } });
        assert.equal(status, 0);
        return stderr;
    };
    assert.match(loaded("-T", "png", "-o", "/dev/null"), /libpango/);
    assert.doesNotMatch(loaded("-T", "svg"), /libpango|libcairo/);
    assert.doesNotMatch(loaded("--list"), /libgvplugin/);
});

test("DOT has no coordinates, and dot keeps its panels in order", () => {
    const dot = output([...TOTAL, "--panels", "dom,cfg,postdom"]);
    assert.doesNotMatch(dot, /\b(pos|bb|lp)=/);
    const plain = quietly("dot", ["-Tplain"], { input: dot });
    const x = (name) => Number(plain.match(new RegExp(`^node ${name} (\\S+)`, "m"))[1]);
    assert.ok(x("d0") < x("b0") && x("b0") < x("p0"));
});

const OPTIONS = [
    [],
    ["--all", "--view", "statements", "--dataflow", "--frontiers"],
    ["--all", "--view", "compact", "--panels", "cfg,dom,postdom,derived"],
    ["-lc", "--exceptions", "throwing", "--simplify", "--split"],
    ["--all", "--exceptions", "none"],
];
const REAL_CODE = [
    [debianJar("guava"), "-C", "Closer", "-C", "Monitor", "-C", "Longs", "--min-blocks", "4"],
    [debianJar("kotlin-stdlib"), "--only", "irreducible"],
];

for (const options of OPTIONS)
    test(`real methods pass xmllint and stock dot with [${options.join(" ")}]`, SLOW, () => {
        const svgs = REAL_CODE.flatMap((input) => filesFrom("svg", [...input, ...options]));
        const dots = REAL_CODE.flatMap((input) => filesFrom("dot", [...input, ...options]));
        assert.ok(svgs.length > 25 && dots.length === svgs.length);
        quietly("xmllint", ["--nonet", "--noout", ...svgs]);
        quietly("dot", ["-Tsvg", ...dots]);
    });

// A dashed border within a label is what breaks xdot and JSON, though only in some versions of dot.
test("stock dot turns dashed samples and blocks into xdot and JSON", () => {
    const irreducible = fileWith("g.dot", "digraph { a -> b -> c -> b; a -> c; unreached -> c }");
    for (const [args, meaning] of [[TOTAL, "exception edge"], [[irreducible, "--all"], "unreachable"]]) {
        const dot = output(args);
        assert.doesNotMatch(dot, /<t(able|d)[^>]* style=/);
        assert.match(quietly("dot", ["-Tsvg"], { input: dot }), /stroke-dasharray/);
        assert.ok(quietly("dot", ["-Txdot"], { input: dot }).replaceAll("\\\n", "").includes(`-${meaning}`));
        const json = JSON.stringify(JSON.parse(quietly("dot", ["-Tjson"], { input: dot })));
        assert.ok(json.includes(`"text":"${meaning}`));
        for (const layout of ["flow", "dot"]) {
            const own = bytesOf("xdot", [...args, "--layout", layout]).toString("latin1").replaceAll("\\\n", "");
            assert.match(own, /_draw_="[^"]*-dashed /);
            assert.doesNotMatch(own, /dashed\(|<t(able|d)[^>]* style=/);
        }
    }
});

test("stock dot takes stacked methods", () => {
    const svg = quietly("dot", ["-Tsvg"], { input: output([debianJar("guava"), "-C", "Closer", "--all"]) });
    assert.match(svg, /id="m1_b0".*id="m2_b0"/s);
});

test("a method's bytes do not depend on what was drawn before it", () => {
    const input = [debianJar("guava"), "-C", "Longs", "--all"];
    for (const format of ["svg", "dot"]) {
        const last = filesFrom(format, [...input, "-j1"]).find((name) => /tryParse.*int/.test(name));
        const alone = output(["-T", format, ...input, "-m", "tryParse(String,int)"]);
        assert.equal(readFileSync(last, "utf8"), alone);
    }
});

test("a picture that is too large for PNG or PDF says so, and works as SVG", SLOW, () => {
    const file = tall(15000);
    for (const format of ["png", "pdf"]) {
        const { status, stdout, stderr } = jcfg(["-T", format, file]);
        assert.deepEqual({ status, stdout }, { status: 1, stdout: "" });
        assert.match(stderr, /^jcfg: .*too large for (png|pdf) .*SVG or --view compact\n$/);
    }
    assert.equal(drawn(file).get("b0").body.match(/iload_0/g).length, 15001);
    assert.ok(bytesOf("png", [file, "--view", "compact"]).length > 1000);
});

test("a picture that an image library refuses is not written as an empty file", SLOW, () => {
    const { status, stderr } = jcfg(["-T", "ico", ...TOTAL]);
    assert.notEqual(status, 0);
    assert.match(stderr, /too large for ico|unknown format/);
});

test("a long picture is scaled down to the largest page of PDF", SLOW, () => {
    const info = quietly("pdfinfo", [fileWith("T.pdf", bytesOf("pdf", [tall(800)]))]);
    const height = Number(info.match(/Page size: +[\d.]+ x ([\d.]+)/)[1]);
    assert.ok(height > 14000 && height <= 14400, info);
});

test("names of 65,535 bytes, and ones that end in a bracket, stay text", SLOW, () => {
    for (const name of ["x".repeat(65535), "]", "a]]", "\\", " ", "node"]) {
        const builder = new ClassBuilder(name);
        const source = `ldc ${builder.string(name)}; getstatic ${builder.fieldRef(name, name, "I")}; ireturn`;
        const quoted = JSON.stringify(name.slice(0, 9000));
        const inputs = [
            fileWith("T.class", builder.method(name, "()I", source).bytes()),
            fileWith("g.dot", `digraph ${quoted} { a [label=${quoted}]; a -> ${quoted} [label=${quoted}] }`),
        ];
        for (const input of inputs) {
            const byDot = quietly("dot", ["-Tsvg"], { input: output([input, "--all"]) });
            for (const svg of [output(["-T", "svg", input, "--all"]), byDot]) {
                const text = quietly("xmllint", ["--nonet", "--xpath", "string(/)", "-"], { input: svg });
                assert.ok(text.split(name.slice(0, 20)).length > 2);
            }
        }
    }
});

test("a picture of 360,000 edges is refused in one line", SLOW, () => {
    const numbers = Array.from({ length: 600 }, (_, i) => i);
    const source = `a: ${numbers.map((i) => `goto L${i}; L${i}: `).join("")}iload_0; b: ireturn
        ${numbers.map((i) => `h${i}: athrow`).join("\n")}`;
    const handlers = numbers.map((i) => ["a", "b", `h${i}`, `E${i}`]);
    const { status, stderr } = jcfg(["-T", "svg", fileWith("T.class", classWith(source, { handlers }))]);
    assert.equal(status, 1);
    assert.match(stderr, /^jcfg: .*T\.m\(int\): the picture would have more than 300000 .*\n$/);
});
