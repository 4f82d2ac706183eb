// Runs a method's statements, with or without subscripts, and holds jcfg's claims to what happens.
import assert from "node:assert/strict";
import { assignedBy, isCandidate, isValue, keyOf, namesIn, numeric } from "../naive/values.mjs";
import { catches, Machine } from "./machine.mjs";
import { parse } from "./parser.mjs";
import { Thrown } from "./values.mjs";

const MOST_BLOCKS = 300;

/** In three-address code every integer has 64 bits. */
export class WideMachine extends Machine {
    evaluate(node) {
        return node[0] === "literal" ? BigInt(node[1]) : super.evaluate(node);
    }
}

/** x₁₂ becomes x$12. */
const unsubscripted = (text) => text.replace(/[₀-₉]+/g, (digits) => `$${[...digits].map((d) => d.charCodeAt(0) - 0x2080).join("")}`);
const parsed = new Map();
const tree = (text) => parsed.get(text) ?? parsed.set(text, parse(unsubscripted(text))).get(text);

/** How often each kind of claim was put to the test. */
export const tested = { phi: 0, phiAtHandler: 0, constant: 0, available: 0, busy: 0, never: 0 };

class Run {
    trace = [];
    clock = 0;
    definedAt = new Map();
    computed = new Map(); // the latest value of each candidate
    due = new Map(); // the candidates that were called very busy, and have not been computed since

    constructor(machine) {
        this.machine = machine;
        this.evaluate = machine.evaluate.bind(machine);
        machine.evaluate = (node) => this.watch(node);
    }

    watch(node) {
        if (this.isAsking || !isCandidate(node)) return this.evaluate(node);
        const value = this.evaluate(node);
        this.computed.set(keyOf(node), value);
        this.due.delete(keyOf(node));
        return value;
    }

    define(name) {
        this.definedAt.set(name, ++this.clock);
        for (const node of this.due.values()) assert.ok(!namesIn(node).includes(name), `${keyOf(node)} was not very busy`);
    }

    /** Of the arguments from the block that was left, the one that was defined last holds. */
    runPhis(block, from) {
        const { names } = this.machine;
        const chosen = block.phi.map((phi) => {
            const versions = phi.args.filter((argument) => argument.from === from).map(({ version }) => `${phi.var}$${version}`);
            assert.ok(versions.length === 1 || (versions.length > 1 && block.catch));
            const age = (name) => this.definedAt.get(name) ?? (name.endsWith("$0") ? 0 : -1);
            tested[versions.length > 1 ? "phiAtHandler" : "phi"]++;
            return names.get(versions.reduce((a, b) => (age(a) >= age(b) ? a : b)));
        });
        block.phi.forEach((phi, i) => {
            names.set(`${phi.var}$${phi.version}`, chosen[i]);
            this.define(`${phi.var}$${phi.version}`);
        });
    }

    check(constants = {}, available = [], hasValue = () => true) {
        for (const [name, claim] of Object.entries(constants)) {
            if (claim === "nac" || !hasValue(name)) continue;
            assert.ok(isValue(claim, this.machine.names.get(name)), `${name} is not ${claim}`);
            tested.constant++;
        }
        this.isAsking = true;
        for (const text of available) {
            assert.deepEqual(this.evaluate(tree(text)), this.computed.get(keyOf(tree(text))), `${text} is not available`);
            tested.available++;
        }
        this.isAsking = false;
    }

    /** Gives the edge that is taken, or after a `ret` one like it; or nothing at the end. */
    runStatements(block) {
        const edge = (kind, value) => block.succ.find((e) => e.kind === kind && e.value === value);
        let taken = edge("next");
        for (const { text } of block.code.slice(block.phi?.length ?? 0)) {
            const node = tree(text);
            const [kind, , operand] = node;
            if (kind === "jsr") this.machine.names.set("returnAddress", taken.to);
            if (kind === "goto" || kind === "jsr") {
                taken = edge(kind);
                continue;
            }
            const result = this.machine.evaluate(/^(if|switch|return|throw|ret)$/.test(kind) ? operand : node);
            if (assignedBy(node)) this.define(assignedBy(node));
            const value = assignedBy(node) ? this.machine.names.get(assignedBy(node)) : result;
            this.trace.push(typeof value === "object" && !value?.type ? "object" : value);
            if (kind === "throw") throw value;
            if (kind === "return") return undefined;
            if (kind === "ret") taken = { to: value };
            if (kind === "if") taken = edge(String(numeric(value) !== 0));
            if (kind === "switch") taken = edge("case", numeric(value)) ?? edge("default") ?? taken;
        }
        return taken;
    }
}

/**
 * Gives the value of each statement in turn. `given` names the variables that count as having a
 * value from the start; a claim about another holds only once it has been assigned.
 */
export function traceOf({ blocks }, machine, given) {
    const run = new Run(machine);
    const hasValue = (name) => given.includes(name) || run.definedAt.has(name);
    for (let block = blocks[0], from = null, count = 0; count < MOST_BLOCKS; count++) {
        if (block.phi) run.runPhis(block, from);
        run.check(block.const_in, block.avail_in, hasValue);
        for (const text of block.busy_in ?? []) run.due.set(keyOf(tree(text)), tree(text));
        tested.busy += block.busy_in?.length ?? 0;
        let edge;
        try {
            edge = run.runStatements(block);
            run.check(block.const_out, block.avail_out, hasValue);
            assert.ok(edge || run.due.size === 0, `${[...run.due.keys()]} was not very busy`);
        } catch (thrown) {
            if (!(thrown instanceof Thrown)) throw thrown;
            run.trace.push(thrown.message);
            edge = block.succ.find((e) => e.kind === "exception" && catches(e.type, thrown));
            machine.names.set("caught", thrown);
        }
        if (!edge) break;
        assert.ok(!edge.never, `${block.name} took an edge that was ruled out`);
        tested.never += block.succ.filter((e) => e.never).length;
        [from, block] = [block.id, blocks[edge.to]];
    }
    return run.trace;
}
