// Runs a method's statements along the edges of its graph.
import assert from "node:assert/strict";
import { parse } from "./parser.mjs";
import { binary, cast, compare, Tagged, Thrown, toInt, unary } from "./values.mjs";

const MOST_STEPS = 100000;
const WORDS = { true: true, false: false, null: null };
const ESCAPES = { t: "\t", n: "\n", r: "\r" };
const IF_UNORDERED = { lcmp: NaN, fcmpl: -1, dcmpl: -1, fcmpg: 1, dcmpg: 1 };

const unescape = (text) =>
    text.replace(/\\u(....)|\\(.)/g, (_, hex, c) => (hex ? String.fromCharCode(parseInt(hex, 16)) : (ESCAPES[c] ?? c)));

function literal(token) {
    if (token in WORDS) return WORDS[token];
    if (token[0] === '"') return unescape(token.slice(1, -1));
    if (token[0] === "'") return new Tagged("char", unescape(token.slice(1, -1)).charCodeAt(0));
    if (token.endsWith("L")) return BigInt(token.slice(0, -1));
    return token.includes(".") ? new Tagged(token.endsWith("f") ? "float" : "double", parseFloat(token)) : Number(token);
}

const limits = (type) => ({
    NaN: new Tagged(type, NaN),
    POSITIVE_INFINITY: new Tagged(type, Infinity),
    NEGATIVE_INFINITY: new Tagged(type, -Infinity),
});

function present(object) {
    if (object === null) throw new Thrown("NullPointerException");
    return object;
}

function keyOf(kind, name, object, index) {
    present(object);
    if (kind === "field") return name in object ? name : assert.fail(`no field ${name}`);
    if (toInt(index) in object) return toInt(index);
    throw new Thrown("ArrayIndexOutOfBoundsException");
}

const stored = (value) => (typeof value === "bigint" ? value : toInt(value));

function newArray(type, length) {
    if (toInt(length) < 0) throw new Thrown("NegativeArraySizeException");
    return Array(toInt(length)).fill(type === "long" ? 0n : 0);
}

export const catches = (type, thrown) => [null, "java.lang.RuntimeException", `java.lang.${thrown.message}`].includes(type);

export class Machine {
    constructor(world, variables) {
        this.world = world;
        this.names = new Map(
            Object.entries({ ...variables, World: world, Double: limits("double"), Float: limits("float") }),
        );
    }

    call(object, name, args) {
        if (name === "<init>") return Object.assign(object, this.world.create(...args));
        return present(object)[name](...args);
    }

    evaluate([kind, detail, ...nodes]) {
        if (kind === "assign") return this.assign(detail, nodes[0]);
        const values = nodes.map((node) => this.evaluate(node));
        const [first, ...rest] = values;
        const meanings = {
            literal: () => literal(detail),
            name: () => (this.names.has(detail) ? this.names.get(detail) : assert.fail(`${detail} has no value`)),
            unary: () => unary(detail, first),
            binary: () => binary(detail, ...values),
            cast: () => cast(detail, first),
            field: () => present(first)[keyOf(kind, detail, first)],
            element: () => first[keyOf(kind, detail, ...values)],
            call: () => this.call(first, detail, rest),
            builtin: () => (detail.startsWith("monitor") ? present(first) : compare(...values, IF_UNORDERED[detail])),
            new: () => this.world.create(first),
            allocate: () => ({}),
            array: () => newArray(detail, first),
            initializer: () => values.map(stored),
            instanceof: () => first !== null,
        };
        return meanings[kind]();
    }

    assign([kind, name, ...nodes], source) {
        const [object, index] = nodes.map((node) => this.evaluate(node));
        const value = this.evaluate(source);
        if (kind === "name") this.names.set(name, value);
        else object[keyOf(kind, name, object, index)] = stored(value);
    }

    /** Gives the next block's id, or the method's result. */
    runBlock(block, blocks) {
        const target = (kind, value) => block.succ.find((edge) => edge.kind === kind && edge.value === value)?.to;
        let to = target("next");
        for (const node of block.parsed) {
            const [kind, name, operand] = node;
            if (kind === "return") return { result: toInt(this.evaluate(operand)) };
            if (kind === "throw") throw this.evaluate(operand);
            if (kind === "jsr") this.names.set("returnAddress", to);
            if (kind === "if") to = target(["false", "true"][toInt(this.evaluate(operand))]);
            else if (kind === "switch") to = target("case", toInt(this.evaluate(operand))) ?? target("default") ?? to;
            else if (kind === "ret") to = this.evaluate(operand);
            else if (kind === "goto" || kind === "jsr") assert.equal(blocks[(to = target(kind))].name, name);
            else this.evaluate(node);
        }
        return { to };
    }
}

/** The int that the method returns, or the simple name of what it throws. */
export function execute({ blocks }, world, variables) {
    const machine = new Machine(world, variables);
    for (let id = 0, steps = 0; steps < MOST_STEPS; steps++) {
        const block = blocks[id];
        block.parsed ??= block.code.map((line) => parse(line.text));
        try {
            const { to, result } = machine.runBlock(block, blocks);
            if (result !== undefined) return result;
            id = to;
        } catch (thrown) {
            if (!(thrown instanceof Thrown)) throw thrown;
            id = block.succ.find((edge) => edge.kind === "exception" && catches(edge.type, thrown))?.to;
            if (id === undefined) return thrown.message;
            machine.names.set("caught", thrown);
        }
    }
    return "no end";
}
