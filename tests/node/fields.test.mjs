// Every field of the JSON and the index, and every column of --list, against the naive definitions
// in lib/naive/. JCFG_SEED picks other random inputs.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { ClassBuilder } from "./lib/classfile.mjs";
import { COMMONS_LANG, KOTLIN } from "./lib/corpus.mjs";
import { fileWith, folderWith, jdkTool, linesOf, methods, output, QUICK, run } from "./lib/jcfg.mjs";
import { blocksOf, parameterSlots, signatureOf, withMeaning } from "./lib/naive/bytecode.mjs";
import { dataflowFacts } from "./lib/naive/dataflow.mjs";
import { ascending, graphFacts, measures } from "./lib/naive/graph.mjs";
import { addRandomMethod, randomDigraph } from "./lib/naive/random.mjs";
import { Dice } from "./lib/statements/dice.mjs";

const SEED = Number(process.env.JCFG_SEED ?? 1);
const COUNT = QUICK ? 120 : 1000;

// jcfg-json(5) gives these no order.
const SETS = /\.(live_in|live_out|reach_in|dead_stores|dead_definitions)$/;
const keyOf = (item) => (typeof item === "object" ? `${item.var}@${item.at}` : JSON.stringify(item));

/** Fields that `expected` does not name are not compared. */
function assertHas(actual, expected, path) {
    if (SETS.test(path)) return assert.deepEqual({ [path]: actual?.map(keyOf).sort() }, { [path]: expected.map(keyOf).sort() });
    const isNested = expected instanceof Object && actual instanceof Object;
    if (isNested && (!Array.isArray(expected) || actual.length === expected.length))
        for (const [key, value] of Object.entries(expected)) assertHas(actual[key], value, `${path}.${key}`);
    else if (actual !== expected) assert.fail(`${path} is ${JSON.stringify(actual)}, not ${JSON.stringify(expected)}`);
}

function checkList(args, rows) {
    const [headings, ...lines] = linesOf(output([...args, "--list"])).map((line) => line.split(/ +/));
    const totals = lines.pop().slice(2);
    const cellsOf = (line) => Object.fromEntries(headings.map((heading, i) => [heading, line[i]]));
    assert.equal(lines.length, rows.length);
    rows.forEach(({ label, figures: { reducible, ...numbers } }, i) => {
        const texts = Object.fromEntries(Object.entries(numbers).map(([name, value]) => [name, String(value)]));
        assertHas(cellsOf(lines[i]), { method: label, ...texts, reducible: reducible ? "yes" : "no" }, `--list: ${label}`);
    });
    for (const name of Object.keys(rows[0].figures)) {
        const column = rows.map(({ figures }) => Number(figures[name]));
        const sum = column.reduce((a, b) => a + b);
        const share = Math.floor((10000 * sum) / rows.length) / 100;
        const expected = { depth: Math.max(...column), reducible: share }[name] ?? sum;
        assert.equal(parseFloat(cellsOf(totals)[name]), expected, `--list: the total of ${name}`);
    }
}

function checkIndex(args, rows) {
    const folder = folderWith();
    output([...args, "-T", "json", "--view", "compact", "-o", folder]);
    const index = JSON.parse(readFileSync(join(folder, "index.json"), "utf8"));
    assertHas(index, rows.map(({ names, signature, figures }) => ({ ...names, signature, ...figures })), "index");
    index.forEach(({ file }, i) => assertHas(JSON.parse(readFileSync(join(folder, file), "utf8")), rows[i].names, file));
}

/**
 * Holds all that jcfg says with these arguments against the models, and gives the expected facts.
 * A model has the method's `names` and its `graph`; with `parameters`, dataflow is checked too.
 */
function check(args, models, { withIndex = true } = {}) {
    const found = methods([...args, "--dataflow"]);
    assert.equal(found.length, models.length);
    const rows = models.map(({ names, graph, parameters, result = "" }, i) => {
        const signature = signatureOf(names) + result;
        const label = (names.class && `${names.class}.`) + signature;
        const facts = graphFacts(graph);
        const blocks = graph.map(({ name, start, last, succ, code, ...block }) => {
            const lines = code.map(({ pc, line, text }) => ({ pc, line, ...(pc === null && { text }) }));
            return { name, start, last, succ, catch: block.catch, code: lines };
        });
        assertHas(found[i], { schema: 1, ...names, blocks }, label);
        assertHas(found[i], facts, label);
        const mnemonics = (all) => all.flatMap(({ code }) => code).map(({ text }) => text.split(" ")[0]);
        assert.deepEqual(mnemonics(found[i].blocks), mnemonics(graph), label);
        if (parameters) {
            const { blocks, dead } = dataflowFacts(graph, parameters);
            const definitions = !names.descriptor && { dead_definitions: dead };
            assertHas(found[i], { blocks, dead_stores: ascending(dead.map(({ at }) => at)), ...definitions }, label);
        }
        return { names, signature, label, facts, figures: measures(graph, facts) };
    });
    checkList(args, rows);
    if (withIndex) checkIndex(args, rows);
    return rows;
}

/** So that no test passes on dull samples. */
function assertVaried(rows) {
    const count = (isSuch) => rows.filter(isSuch).length;
    const hasLateParent = ({ facts: { loops } }) => loops.some(({ parent }) => parent !== null && loops[parent]?.header !== parent);
    assert.ok(count(hasLateParent) > 2);
    assert.ok(count(({ facts }) => !facts.reducible) > 2);
    assert.ok(count(({ facts }) => facts.intervals.length > 2) > 2);
    assert.ok(count(({ facts }) => facts.blocks.some((block) => block.back_edges > 1)) > 2);
}

const namesOf = ({ source, name, descriptor, ...method }) => ({ source, class: method.class, name, descriptor });

/** A model that takes jcfg's word for the blocks and edges. */
function modelOf(method) {
    const withExit = (block) => ({ ...block, leaves: block.succ.length === 0 });
    return { names: namesOf(method), graph: method.blocks.map(method.descriptor ? withMeaning : withExit) };
}

function randomDigraphs() {
    const dice = new Dice(SEED);
    const graphs = Array.from({ length: COUNT }, (_, i) => randomDigraph(dice, `g${i}`));
    const folder = folderWith(Object.fromEntries(graphs.map(({ name, dot }) => [`${name}.dot`, dot])));
    return graphs.map(({ name, blocks }) => {
        return { names: { source: join(folder, `${name}.dot`), class: "", name, descriptor: "" }, graph: blocks, parameters: [] };
    });
}

function randomClass(isSound, exceptions = "all") {
    const [dice, builder] = [new Dice(2 * SEED + Number(isSound)), new ClassBuilder("p/q/R$S")];
    const all = Array.from({ length: COUNT }, (_, i) => addRandomMethod(dice, builder, `m${i}`, isSound));
    const source = fileWith("R.class", builder.bytes());
    const models = all.map((method) => ({
        names: namesOf({ ...method, source, class: "p.q.R$S" }),
        graph: blocksOf(method, exceptions).map(withMeaning),
        parameters: parameterSlots(method.descriptor, method.isStatic),
    }));
    return { source, models };
}

const digraphs = randomDigraphs();
const digraphFiles = digraphs.map(({ names }) => names.source);

test("random digraphs", () => {
    assertVaried(check(["-q", ...digraphFiles], digraphs));
});

for (const exceptions of ["all", "throwing", "none"])
    test(`random methods, with --exceptions ${exceptions}`, () => {
        const { source, models } = randomClass(true, exceptions);
        assertVaried(check([source, "--exceptions", exceptions], models, { withIndex: exceptions === "all" }));
    });

test("random methods whose stack need not add up", () => {
    const { source, models } = randomClass(false);
    assertVaried(check(["-q", source], models, { withIndex: false }));
});

test("the facts are those of the graph that a transform leaves", () => {
    for (const transform of ["--simplify", "--split"]) {
        const args = ["-q", randomClass(true).source, ...digraphFiles, transform];
        const models = methods(args).map(modelOf);
        const rows = check(args, models, { withIndex: false });
        if (transform === "--split") assert.ok(rows.every(({ facts }) => facts.reducible));
        else assert.ok(rows.every(({ facts }) => facts.blocks.every((block) => block.reachable)));
    }
});

test("--only and --min-blocks select by the same facts", () => {
    const { source, models } = randomClass(true);
    const rows = models.map(({ names, graph }) => ({ name: names.name, graph, facts: graphFacts(graph) }));
    const dotRows = digraphs.map(({ names, graph }) => ({ name: names.name, graph, facts: graphFacts(graph) }));
    for (const [option, isKept] of Object.entries({
        "--only=loops": ({ facts }) => facts.loops.length > 0,
        "--only=catch": ({ graph }) => graph.some((block) => block.catch),
        "--only=irreducible": ({ facts }) => !facts.reducible,
        "--only=dead": ({ facts }) => facts.blocks.some((block) => !block.reachable),
        "--min-blocks=9": ({ graph }) => graph.length >= 9,
    })) {
        const found = methods(["-q", source, ...digraphFiles, "--view", "compact", option]);
        assert.deepEqual(found.map(({ name }) => name), [...rows, ...dotRows].filter(isKept).map(({ name }) => name), option);
    }
});

const [ACC_STATIC, ACC_BRIDGE] = [0x08, 0x40];

/** By javap, a map from each of these classes to its methods. */
function declaredMethods(jar, classes) {
    const { status, stdout } = run(jdkTool("javap"), ["-J-XX:TieredStopAtLevel=1", "-p", "-v", "-cp", jar, ...classes]);
    assert.equal(status, 0);
    const header = /^ {2}(?:(?:\S.* )?([^ (\n]+)\(.*|static \{\};)\n {4}descriptor: (.*)\n {4}flags: \((\w+)\)/gm;
    return new Map(
        stdout.split(/^Classfile /m).slice(1).map((text, i) => [
            classes[i],
            [...text.matchAll(header)].map(([, name = "<clinit>", descriptor, flags]) => {
                return { name: name === classes[i] ? "<init>" : name, descriptor, flags: Number(flags) };
            }),
        ]),
    );
}

/** Of methods that differ only in their result, all name it but one that the others are bridges to. */
function tellingResult(own, all) {
    const [parameters, result] = own.descriptor.split(")");
    const twins = all.filter((other) => other !== own && other.name === own.name && other.descriptor.startsWith(`${parameters})`));
    const isTold = twins.some((twin) => own.flags & ACC_BRIDGE || !(twin.flags & ACC_BRIDGE));
    return isTold ? `:${signatureOf({ name: "", descriptor: `(${result})V` }).slice(1, -1)}` : "";
}

// asm.test.mjs holds the blocks and edges of real code against javap and ASM.
for (const [name, jar, selection] of [
    ["commons-lang", COMMONS_LANG, QUICK ? ["--min-blocks", "25"] : []],
    ["Kotlin's library", KOTLIN, QUICK ? ["--only", "irreducible"] : ["--min-blocks", "4"]],
])
    test(`the methods of ${name}`, () => {
        const models = methods([jar, ...selection]).map(modelOf);
        const declared = declaredMethods(jar, [...new Set(models.map(({ names }) => names.class))]);
        for (const model of models) {
            const { name, descriptor } = model.names;
            model.names.source = jar;
            const all = declared.get(model.names.class);
            const own = all.find((method) => method.name === name && method.descriptor === descriptor);
            model.parameters = parameterSlots(descriptor, Boolean(own.flags & ACC_STATIC));
            model.result = tellingResult(own, all);
        }
        assert.ok(check([jar, ...selection], models).some(({ figures }) => figures.loops > 1));
    });
