// Random digraphs and methods, each as jcfg's input and as a model that jcfg had no part in.
import { PUBLIC, STATIC } from "../classfile.mjs";

const some = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** Mostly a little way ahead, which gives nests and long chains, and not just one large tangle. */
const nearby = (dice, from, count) => (dice.below(4) === 0 ? dice.below(count) : Math.min(from + 1 + dice.below(3), count - 1));

export function randomDigraph(dice, name) {
    const count = 1 + dice.below(16);
    const variables = () => ["x", "y", "z", "sum"].filter(() => dice.below(4) === 0);
    const blocks = some(count, (id) => {
        const succ = some(id + 1 === count ? dice.below(2) : dice.pick([0, 1, 1, 1, 2, 2, 2, 2, 4]), () => ({
            to: nearby(dice, id, count),
            kind: "next",
            label: dice.pick([undefined, undefined, "yes", "n > 0"]),
        }));
        const code = some(1 + dice.below(2), (i) => ({ pc: null, line: null, text: `line ${i} of ${id}` }));
        const steps = [{ at: id, reads: variables(), writes: variables() }];
        return { name: `n${(7 * id) % 17}`, start: null, last: null, succ, catch: false, code, leaves: succ.length === 0, steps };
    });
    const nodes = blocks.map(({ name, code, steps: [{ reads, writes }] }) => {
        return `${name} [label="${code.map(({ text }) => text).join("\\n")}" use="${reads.join(" ")}" def="${writes.join(" ")}"]`;
    });
    const edges = blocks.flatMap(({ name, succ }) =>
        succ.map(({ to, label }) => `${name} -> ${blocks[to].name}${label ? ` [label="${label}"]` : ""}`),
    );
    return { name, blocks, dot: `digraph ${name} {\n${[...nodes, ...edges].join("\n")}\n}\n` };
}

// Slots 0 to 3 hold ints, 4 a long, 6 a return address and 7 an exception.
const STATEMENTS = [
    ...["iconst_0; istore #", "iload #; istore #", "iload #; pop", "iinc # 1", "iload #; iinc # 2; istore #", "nop"],
    ...["iload #; iload #; idiv; istore #", "invokestatic T.f()V", "lconst_0; lstore 4", "lload 4; l2i; istore #"],
];
const ENDINGS = [
    ...["", "", "iload #; ifeq", "iload #; ifgt", "iload #; iload #; if_icmplt", "iload #; ifne", "goto", "goto_w"],
    ...["iload #; tableswitch", "iload #; lookupswitch", "iload #; ireturn", "aconst_null; athrow"],
];
const TYPES = [null, "java.lang.Throwable", "java.lang.Error", "java.lang.Error", "java.io.IOException"];

function sizeOf({ text, cases, pc }) {
    if (cases) return 4 - (pc % 4) + (text === "tableswitch" ? 12 + 4 * cases.length : 8 + 8 * cases.length);
    if (text === "goto_w") return 5;
    return /^(if|goto|jsr|invoke)/.test(text) ? 3 : text.split(" ").length;
}

function sourceOf({ text, target, cases, line }, index) {
    const table = cases?.map(([value, to], i) => (i > 0 && text === "tableswitch" ? `L${to}` : `${value} L${to}`));
    const operands = `${table ? `${table.join(" ")} default` : ""} ${target === undefined ? "" : `L${target}`}`;
    return `L${index}: ${line === null ? "" : `.line ${line};`} ${text} ${operands}`;
}

/**
 * Adds a method to the class. Its pieces of code jump to each other at random, and a handler and a
 * subroutine follow them. Unless it `isSound`, any piece may be a handler, so the stack need not add up.
 */
export function addRandomMethod(dice, builder, name, isSound) {
    const count = 1 + dice.below(10);
    const endings = dice.below(4) === 0 ? [...ENDINGS, "jsr", "jsr", "jsr"] : ENDINGS;
    const body = () => some(dice.below(3), () => dice.pick(STATEMENTS));
    const pieces = [
        ...some(count, (i) => [...body(), i + 1 < count ? dice.pick(endings) : dice.pick(["iload #; ireturn", "iload #; ireturn", "goto"])]),
        ["astore 7", ...body(), dice.pick(["goto", "aload 7; athrow"])],
        ["pop", ...body(), "goto"],
        ["astore 6", ...body(), "ret 6"],
    ].map((parts) => (parts.filter(Boolean).join("; ") || "nop").replaceAll("#", () => dice.below(4)).split("; "));
    const startOf = (piece) => pieces.slice(0, piece).flat().length;

    const hasLines = dice.below(3) > 0;
    let pc = 0;
    const instructions = pieces.flatMap((texts, piece) =>
        texts.map((text) => {
            const target = () => startOf(nearby(dice, piece, count));
            const instruction = { text, pc, line: hasLines ? 1 + dice.below(50) : null };
            if (/^(if|goto|\w+switch)/.test(text)) instruction.target = target();
            if (text === "jsr") instruction.target = startOf(count + 2);
            if (text.endsWith("switch"))
                instruction.cases = some(1 + dice.below(5), (i) => [(text === "tableswitch" ? i : 900 * i) - 2, target()]);
            pc += sizeOf(instruction);
            return instruction;
        }),
    );
    const handlers = some(dice.pick([0, 0, 1, 2, 4]), () => {
        const from = dice.below(startOf(count + 2));
        const handler = startOf(isSound ? count + dice.below(2) : dice.below(count + 2));
        return { from, to: from + 1 + dice.below(startOf(count + 2) - from), handler, type: dice.pick(TYPES) };
    });

    const [descriptor, isStatic] = dice.pick([["(IIII)I", true], ["(I)I", true], ["()I", true], ["(ZCBJ)I", false], ["(IIIIJ[[D)I", true]]);
    builder.method(name, descriptor, instructions.map(sourceOf).join("\n"), {
        access: PUBLIC | (isStatic ? STATIC : 0),
        handlers: handlers.map(({ from, to, handler, type }) => [`L${from}`, `L${to}`, `L${handler}`, type?.replaceAll(".", "/")]),
    });
    return { name, descriptor, isStatic, instructions, handlers };
}
