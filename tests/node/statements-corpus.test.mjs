// Every method of real libraries, from five compilers, gets statements. They parse as Java would,
// and within each block they call methods and touch fields in the order that the bytecode does.
import assert from "node:assert/strict";
import { test } from "node:test";
import { debianJar, JAVA_BASE } from "./lib/corpus.mjs";
import { linesOf, output } from "./lib/jcfg.mjs";
import { parse } from "./lib/statements/parser.mjs";

// Each method is translated; one in so many is compared.
const STRIDE = 7;

const MEMBER = /^(?:invoke(?!dynamic)\w+|getfield|putfield|getstatic|putstatic) ([^\s(/]+)\.([^\s(:./]+)/;
// Statements spell these like fields, or call them in other words.
const IGNORED = /^(length|class|super|NaN|(POSITIVE|NEGATIVE)_INFINITY|<init>)$/;

function membersOf([kind, detail, ...operands]) {
    const inOperands = operands.flatMap(membersOf);
    if (kind === "assign") {
        const [targetKind, name, ...parts] = detail;
        return [...parts.flatMap(membersOf), ...inOperands, ...(targetKind === "field" ? [name] : [])];
    }
    return kind === "call" || kind === "field" ? [...inOperands, detail] : inOperands;
}

/**
 * Makes one word of a class's name, such as Map.Entry, so that its parts pass for no fields. It
 * stands before a static member that the bytecode names, or else before `::`, `class` or `super`.
 */
function withClassesJoined(text, instructions) {
    const dotted = (name) => name.replaceAll("$", ".");
    const statics = new Set(
        instructions
            .filter((line) => /^\w+static /.test(line.text))
            .map((line) => dotted(MEMBER.exec(line.text).slice(1).join("."))),
    );
    return text.replace(/(?<![\w$.])[\w$]+(?:\.(?:[\w$]+|`[^`]*`))+(?=(::|(?:\[\])+\.class)?)/g, (chain, isReference) => {
        const parts = chain.split(".");
        const isStatic = (_, i) => statics.has(dotted(parts.slice(0, i + 1).join(".")).replaceAll("`", ""));
        let end = parts.findLastIndex(isStatic);
        if (end < 0) end = isReference ? parts.length : parts.findIndex((part) => /^(class|super)$/.test(part));
        const isOfObject = !/(^|\.)[A-Z]/.test(parts.slice(0, end).join("."));
        return end < 2 || (isReference && isOfObject) ? chain : [parts.slice(0, end).join("$"), ...parts.slice(end)].join(".");
    });
}

function compare(statements, bytecode) {
    const counts = (name) => name !== undefined && !IGNORED.test(name);
    statements.blocks.forEach((block, id) => {
        const texts = block.code.map((line) => line.text);
        if (texts.some((text) => /dynamic\[|\b(type|enum)Switch\(/.test(text))) return;
        // A switch on an enum hides the calls that number its constants.
        if (block.succ.some(({ name }) => /^\w/.test(name ?? ""))) return;
        assert.deepEqual(
            texts.flatMap((text) => membersOf(parse(withClassesJoined(text, bytecode.blocks[id].code)))).filter(counts),
            bytecode.blocks[id].code.map((line) => MEMBER.exec(line.text)?.[2]).filter(counts),
            `${statements.class}.${statements.name} ${block.name}\n${texts.join("\n")}`,
        );
    });
}

const jars = ["guava", "kotlin-stdlib", "scala-library", "groovy", "clojure"];
for (const [name, path] of [["java.base", JAVA_BASE], ...jars.map((jar) => [jar, debianJar(jar)])]) {
    test(name, () => {
        const list = (view) => linesOf(output(["-T", "json", "--view", view, path]));
        const [statements, bytecode] = [list("statements"), list("bytecode")];
        assert.ok(statements.length > 5000);
        assert.equal(statements.length, bytecode.length);
        for (let i = 0; i < statements.length; i += STRIDE) compare(JSON.parse(statements[i]), JSON.parse(bytecode[i]));
    });
}
