// From instructions to blocks and edges as jcfg-graphs(7) has it, and what a descriptor says.
import { ascending, isException } from "./graph.mjs";

const CATCH_ALL = [null, "java.lang.Throwable"];
const ENDS_BLOCK = /^(if|goto|jsr|ret|athrow|\w+switch|\w?return)/;
// Of the instructions that random.mjs writes.
const CAN_THROW = /^(idiv|invokestatic|athrow|ireturn)$/;
const PRIMITIVES = { B: "byte", C: "char", D: "double", F: "float", I: "int", J: "long", S: "short", Z: "boolean" };

const parameterTypes = (descriptor) => descriptor.split(")")[0].match(/\[*(L[^;]*;|[A-Z])/g) ?? [];

export function parameterSlots(descriptor, isStatic) {
    const types = [...(isStatic ? [] : ["this"]), ...parameterTypes(descriptor)];
    return types.flatMap((type) => (/^[JD]$/.test(type) ? [true, false] : [true])).flatMap((starts, slot) => (starts ? [slot] : []));
}

/** As in add(int,String[]). A digraph has no descriptor. */
export function signatureOf({ name, descriptor }) {
    const spelled = parameterTypes(descriptor).map((type) => {
        const [, dimensions, element] = /^(\[*)(.*)/.exec(type);
        return (PRIMITIVES[element] ?? element.slice(1, -1).split("/").at(-1)) + "[]".repeat(dimensions.length);
    });
    return descriptor ? `${name}(${spelled})` : name;
}

function stepOf({ pc, text }) {
    const [, action, slot] = /^(?:[ilfda](?=load|store))?(load|store|iinc|ret)(?:_w)?[_ ]+(\d+)/.exec(text) ?? [];
    const slots = action ? [Number(slot)] : [];
    return { at: pc, reads: action === "store" ? [] : slots, writes: ["store", "iinc"].includes(action) ? slots : [] };
}

/** Adds what graph.mjs and dataflow.mjs need to a block that has `code` and `succ`. */
export function withMeaning(block) {
    const [last] = block.code.at(-1).text.split(" ");
    const isCaught = block.succ.some((edge) => isException(edge) && CATCH_ALL.includes(edge.type));
    const leaves = last.endsWith("return") || (last === "athrow" && !isCaught);
    return { ...block, leaves, returns: /^ret(_w)?$/.test(last), steps: block.code.map(stepOf) };
}

function normalEdges({ text, target, cases }, next, idAt) {
    const edge = (kind, to) => ({ to: idAt(to), kind });
    if (cases) return [...cases.map(([value, to]) => ({ ...edge("case", to), value })), edge("default", target)];
    if (text.startsWith("if")) return [edge("false", next), edge("true", target)];
    if (text.startsWith("jsr")) return [edge("next", next), edge("jsr", target)];
    if (text.startsWith("goto")) return [edge("goto", target)];
    return ENDS_BLOCK.test(text) ? [] : [edge("next", next)];
}

/** Targets and handlers refer to instructions by their index. `exceptions` is the option's value. */
export function blocksOf({ instructions, handlers }, exceptions) {
    const table = exceptions === "none" ? [] : handlers;
    const leaders = ascending([
        0,
        ...instructions.flatMap(({ target, cases = [] }) => [target ?? 0, ...cases.map(([, to]) => to)]),
        ...instructions.map(({ text }, i) => (ENDS_BLOCK.test(text) ? i + 1 : 0)),
        ...table.flatMap(({ from, to, handler }) => [from, to, handler]),
    ]).filter((index) => index < instructions.length);
    const idAt = (index) => leaders.indexOf(index);
    return leaders.map((first, id) => {
        const code = instructions.slice(first, leaders[id + 1]);
        const mayThrow = exceptions === "all" || code.some(({ text }) => CAN_THROW.test(text.split(" ")[0]));
        const caught = table
            .filter(({ from, to }) => mayThrow && from <= first && first < to)
            .filter(({ type }, i, all) => !all.slice(0, i).some((earlier) => [type, ...CATCH_ALL].includes(earlier.type)))
            .map(({ handler, type }) => ({ to: idAt(handler), kind: "exception", type }));
        return {
            name: `B${id}`,
            start: code[0].pc,
            last: code.at(-1).pc,
            succ: [...normalEdges(code.at(-1), leaders[id + 1], idAt), ...caught],
            catch: table.some(({ handler }) => handler === first),
            code: code.map(({ pc, line, text }) => ({ pc, line, text })),
        };
    });
}
