// Whatever a class calls things, or holds as a constant, stays text in every output.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { ClassBuilder, smallClass } from "./lib/classfile.mjs";
import { fileWith, folderWith, jcfg, linesOf, methods, output, run } from "./lib/jcfg.mjs";
import { assertFinds, assertOneLine, outcomeWith } from "./lib/verdicts.mjs";
import { zip } from "./lib/zip.mjs";

// Each text, how a person is shown it, and how JSON has it if not as it is.
const TEXTS = {
    quotes: ["a\"b'c", "a\"b'c"],
    "a trailing backslash": ["end\\", "end\\"],
    "the end of a CDATA section": ["a]]>b", "a]]>b"],
    "the escapes of Graphviz": ["a\\N\\G\\l|{b}", "a\\N\\G\\l|{b}"],
    markup: ["<b>&amp<!--&#1", "<b>&amp<!--&#1"],
    "a printf format": ["%s%n%999d", "%s%n%999d"],
    NUL: ["a\0b", "a\\u0000b"],
    "line ends": ["a\nb\rc", "a\\nb\\rc"],
    "escape codes": ["a\x1b]0\x07\x9bb", "a\\u001b]0\\u0007\\u009bb"],
    "a direction override": ["a\u202eb", "a\\u202eb"],
    "a noncharacter": ["a\uffffb", "a\\uffffb"],
    "a lone surrogate": ["a\ud800b", "a\\ud800b", "a\\ud800b"],
    emoji: ["a😀b", "a😀b"],
    CJK: ["漢字かな", "漢字かな"],
};

/** The text as the name of the class, a method, a variable, a field and a catch type, and as a string. */
function classFullOf(text) {
    const c = new ClassBuilder(text, { sourceFile: text });
    const source = `a: .line 1; ldc ${c.string(text)}; putstatic ${c.fieldRef(text, text, "Ljava/lang/String;")}
        iload_0; invokestatic ${c.methodRef(text, text, "(I)I")}; ifeq a; h: iload_0; ireturn; i: athrow; end:`;
    const options = { handlers: [["a", "h", "i", text]], variables: [["a", "end", text, "I", 0]] };
    return c.method(text, "(I)I", source, options).bytes();
}

/** What an XML parser finds in an SVG's text elements. */
function textOfSvg(input) {
    const { status, stdout, stderr } = run("xmllint", ["--nonet", "--xpath", "string(/)", "-"], {
        input,
    });
    assert.deepEqual({ status, stderr }, { status: 0, stderr: "" });
    return stdout;
}

function svgByStockDot(input) {
    const { status, stdout, stderr } = run("dot", ["-Tsvg"], { input });
    assert.deepEqual({ status, stderr }, { status: 0, stderr: "" });
    return stdout;
}

function assertPrintable(bytes) {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    assert.doesNotMatch(text.replace(/[\n\t]/g, ""), /[\p{Cc}\u202e\uffff]/u);
    return text;
}

const printed = (...args) => assertPrintable(output(args, { encoding: "buffer" }));
const pictures = (...args) =>
    [printed("-T", "svg", ...args), svgByStockDot(printed("-T", "dot", ...args))].map(textOfSvg);

for (const [name, [text, visible, inJson = text]] of Object.entries(TEXTS)) {
    const file = fileWith("T.class", classFullOf(text));

    test(`${name} in SVG and DOT`, () => {
        for (const view of ["bytecode", "statements"])
            for (const shown of pictures(file, "--all", "--dataflow", "--view", view)) {
                assert.ok(shown.includes(`${visible}.${visible}(int`), shown);
                assert.ok(shown.split(visible).length > 5, shown);
            }
    });

    test(`${name} in JSON`, () => {
        const [method] = methods([file]);
        assert.deepEqual(
            [method.class, method.name, method.blocks[0].succ[2].type],
            [inJson, inJson, inJson],
        );
    });

    test(`${name} in the list, the explanation and diagnostics`, () => {
        const list = printed("--list", file);
        assert.ok(list.includes(`${visible}.${visible}(int)`), list);
        assert.equal(
            linesOf(list).length,
            linesOf(printed("--list", fileWith("T.class", smallClass()))).length,
        );
        assert.ok(printed("--explain", file).includes(`${visible}.${visible}(int`));

        const broken = new ClassBuilder(text).method(text, "()V", "goto 1").bytes();
        const { stderr } = jcfg(["--list", fileWith("a.jar", zip({ [`${text}.class`]: broken }))], {
            encoding: "buffer",
        });
        const [line, ...others] = linesOf(assertPrintable(stderr));
        assert.ok(line.includes(`${visible}.${visible}()`) && others.length === 0, line);
    });
}

test("all that Unicode calls a control, a direction mark or a noncharacter is spelled out", () => {
    const INVISIBLE = /[\p{Cc}\p{Bidi_Control}\p{Noncharacter_Code_Point}\p{Zl}\p{Zp}]/u;
    const all = Array.from({ length: 0x110000 }, (_, code) => String.fromCodePoint(code));
    const name = all.filter((character) => INVISIBLE.test(character)).join("");
    const file = fileWith("T.class", smallClass("T", name));
    const [, row] = linesOf(output(["--list", file]));
    assert.doesNotMatch(row, INVISIBLE);
    assert.equal(JSON.parse(`"${row.split(" ")[0]}"`), `T.${name}(int)`);
});

test("a constant of 65,535 bytes is cut in the picture only", () => {
    const c = new ClassBuilder();
    const text = "x".repeat(65535);
    const file = fileWith(
        "T.class",
        c.method("m", "()V", `ldc ${c.string(text)}; pop; return`).bytes(),
    );
    assert.ok(methods([file])[0].blocks[0].code[0].text.includes(`"${text}"`));
    for (const shown of pictures(file)) assert.match(shown, /"x{9,99}(…|\.\.\.)/);
});

test("names of 65,535 bytes are drawn, and whole in JSON", () => {
    const text = "漢".repeat(21845);
    const file = fileWith("T.class", classFullOf(text));
    assert.equal(methods([file])[0].name, text);
    for (const shown of pictures(file, "--all", "--dataflow")) assert.match(shown, /漢(…|\.\.\.)/);
});

test("no name leads out of the output folder, or to another method's file", () => {
    const names = [
        ...Object.values(TEXTS).map(([text]) => text),
        "../../up",
        "/abs",
        "..",
        "index",
        "x".repeat(999),
        "a",
        "A",
    ];
    const cwd = folderWith({
        "a.jar": zip(
            names.map((text, i) => ({ name: `${i}.class`, data: smallClass(text, text) })),
        ),
    });
    output(["a.jar", "-T", "dot", "-o", "out/"], { cwd });
    const files = JSON.parse(readFileSync(join(cwd, "out/index.json"))).map(({ file }) => file);
    assert.equal(new Set(files.map((file) => file.toLowerCase())).size, names.length);
    for (const file of files) {
        assert.ok(!file.startsWith("/") && !file.split("/").includes(".."), file);
        assert.match(readFileSync(join(cwd, "out", file), "utf8"), /digraph/);
    }
    assert.deepEqual(readdirSync(cwd), ["a.jar", "out"]);
});

test("an entry's name that is not UTF-8 is spelled out", () => {
    const name = Buffer.from("caf\xe9.class", "latin1");
    assertOneLine(outcomeWith({ "a.jar": zip([{ name }]) }), /a\.jar!caf\\xe9\.class: /);
});

for (const locale of ["C", "C.UTF-8"])
    test(`paths and patterns beyond ASCII work with LC_ALL=${locale}`, () => {
        const files = {
            "päck/漢.jar": zip({
                "a.class": smallClass("Größe", "計算😀"),
                "b.class": smallClass(),
            }),
        };
        const env = { ...process.env, LANG: locale, LC_ALL: locale };
        for (const pattern of ["Größe.計算😀", "Gr??e.計*", "???"]) {
            const outcome = outcomeWith(files, ["päck", "-m", pattern], { env });
            assertFinds(outcome, ["Größe.計算😀"]);
            assert.equal(outcome.methods[0].source, "päck/漢.jar");
        }
        const cwd = folderWith(files);
        output(["päck", "-C", "Größe", "-o", "büld.svg"], { cwd, env });
        assert.match(textOfSvg(readFileSync(join(cwd, "büld.svg"))), /Größe\.計算😀/);
    });
