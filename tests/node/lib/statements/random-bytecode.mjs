// Random stack code that verifies but that no compiler would write: every dup and swap, values that
// stay on the stack through branches and loops, and a table of variables that is all wrong.
import { ClassBuilder, PUBLIC } from "../classfile.mjs";

// A stack is a string of I for an int and J for a long. Each row is: code, what it pops, and pushes.
// SELF loads World.one, which in an instance method is `this`.
const STEPS = [
    ...["iload_0", "iload_1", "iconst_1", "bipush -7", "getstatic World.count:I"].map((code) => [code, "", "I"]),
    ...["lload_2", "lconst_1", "getstatic World.wide:J"].map((code) => [code, "", "J"]),
    ...["iinc 0 1", "iinc 1 -2", "nop"].map((code) => [code, "", ""]),
    ...["istore_0", "istore_1", "putstatic World.count:I"].map((code) => [code, "I", ""]),
    ...["lstore_2", "putstatic World.wide:J"].map((code) => [code, "J", ""]),
    ...["iadd", "isub", "imul", "ixor", "ishl", "iconst_1; ior; idiv"].map((code) => [code, "II", "I"]),
    ...["ineg", "dup; istore_0", "invokestatic World.note(I)I", "invokestatic World.risk(I)I"].map((code) => [code, "I", "I"]),
    ["iconst_3; iand; getstatic World.ints:[I; swap; iaload", "I", "I"],
    ["new World; dup_x1; swap; invokespecial World.<init>(I)V; getfield World.field:I", "I", "I"],
    ["new World; dup; astore 4; swap; invokespecial World.<init>(I)V; aload 4; getfield World.field:I", "I", "I"],
    ["new World; dup_x1; dup_x1; swap; invokespecial World.<init>(I)V; pop; getfield World.field:I", "I", "I"],
    ["new World; swap; invokespecial World.<init>(I)V", "I", ""],
    ["invokestatic World.noteLong(J)J", "J", "J"],
    ["SELF; getfield World.field:I", "", "I"],
    ["SELF; swap; putfield World.field:I", "I", ""],
    ["SELF; swap; invokevirtual World.bump(I)I", "I", "I"],
    // These fail now and then, and the handler sees which stores came before.
    ["iconst_3; iand; irem", "II", "I"],
    ["iconst_5; irem; getstatic World.ints:[I; swap; iaload", "I", "I"],
    ["iconst_3; irem; newarray 10; arraylength", "I", "I"],
    ["lsub", "JJ", "J"],
    ["lcmp", "JJ", "I"],
    ["i2f; fconst_0; fdiv; fconst_1; fcmpg", "I", "I"],
    ["i2l", "I", "J"],
    ["l2i", "J", "I"],
];

// The forms that JVMS 6.5 lists for each.
const SHUFFLES = [
    ...["pop I>", "pop2 II>", "pop2 J>", "dup I>II", "dup_x1 II>III", "dup_x2 III>IIII", "dup_x2 JI>IJI"],
    ...["dup2 II>IIII", "dup2 J>JJ", "dup2_x1 III>IIIII", "dup2_x1 IJ>JIJ", "dup2_x2 IIII>IIIIII"],
    ...["dup2_x2 IIJ>JIIJ", "dup2_x2 JII>IIJII", "dup2_x2 JJ>JJJ", "swap II>II", "swap II>II"],
].map((form) => form.split(/[ >]/));

const MOST_DEPTH = 7;
const FIRST_COUNTER = 5;
const SPARE_SLOT = 9;

class Writer {
    code = [];
    stack = "";
    labels = [];

    constructor(dice) {
        this.dice = dice;
    }

    label() {
        this.labels.push(`L${this.labels.length}`);
        return this.labels.at(-1);
    }

    step() {
        const fits = ([, pops, pushes]) =>
            this.stack.endsWith(pops) && this.stack.length - pops.length + pushes.length <= MOST_DEPTH;
        const rows = [...STEPS, ...SHUFFLES, ...SHUFFLES].filter(fits);
        this.take(this.dice.pick(rows));
    }

    take([code, pops, pushes]) {
        this.code.push(code);
        this.stack = this.stack.slice(0, this.stack.length - pops.length) + pushes;
    }

    /** Folds values into the trace, and loads others, until the stack has this shape. */
    reshape(shape) {
        for (; !shape.startsWith(this.stack); this.stack = this.stack.slice(0, -1))
            this.code.push(this.stack.endsWith("J") ? "l2i" : "", "invokestatic World.note(I)I; pop");
        for (const type of shape.slice(this.stack.length)) this.code.push(type === "J" ? "lload_2" : "iload_1");
        this.stack = shape;
    }

    branch(depth) {
        const [otherwise, end] = [this.label(), this.label()];
        const before = this.stack.replace(/I$/, "");
        this.reshape(`${before}I`);
        this.stack = before;
        this.code.push(`${this.dice.pick(["ifeq", "iflt", "ifgt"])} ${otherwise}`);
        this.sequence(depth - 1);
        const after = this.stack;
        this.code.push(`goto ${end}`, `${otherwise}:`);
        this.stack = before;
        this.sequence(depth - 1);
        this.reshape(after);
        this.code.push(`${end}:`);
    }

    loop(depth) {
        const [top, counter, shape] = [this.label(), FIRST_COUNTER + depth, this.stack];
        this.code.push(`iconst_3; istore ${counter}`, `${top}:`);
        this.sequence(depth - 1);
        this.reshape(shape);
        this.code.push(`iinc ${counter} -1; iload ${counter}; ifgt ${top}`);
    }

    array(depth) {
        this.code.push("iconst_2; newarray 10");
        const below = this.stack;
        for (const index of [0, 1]) {
            this.code.push(`dup; iconst_${index}`);
            this.stack = "";
            this.sequence(depth - 1);
            this.reshape("I");
            this.code.push("iastore");
        }
        this.code.push("invokestatic World.sum([I)I");
        this.stack = `${below}I`;
    }

    sequence(depth) {
        for (let left = this.dice.below(4 + 5 * depth); left >= 0; left--) {
            const roll = depth > 0 && this.stack.length < MOST_DEPTH ? this.dice.below(20) : -1;
            if (roll === 0 || roll === 1) this.branch(depth);
            else if (roll === 2) this.loop(depth);
            else if (roll === 3) this.array(depth);
            else this.step();
        }
    }
}

function wrongVariables(dice, labels) {
    const names = ["x", "x", "x", "y", "t1", "s0", "s1", "v1", "x_1"];
    const slots = [0, 1, 2, 4, FIRST_COUNTER + 1, FIRST_COUNTER + 2];
    const rows = slots.map((slot) => [dice.pick(["start", ...labels]), "end", dice.pick(names), "I", slot]);
    return [...rows, ["start", "body", "y_", "Z", dice.below(2)]];
}

function subclassOfWorld(name) {
    const builder = new ClassBuilder(name);
    builder.superClass = builder.class("World");
    return builder.method("<init>", "(I)V", "aload_0; iload_1; invokespecial World.<init>(I)V; return", { access: PUBLIC });
}

/**
 * With `variables` the method is static. Without a handler, nothing can tell whether a static
 * field's read failed before a store, so the statements may be in another order.
 */
function addMethod(builder, name, writer, { hasHandler, variables }) {
    writer.reshape("");
    const source = `start: getstatic World.a:I; istore_0; getstatic World.b:I; istore_1; lconst_0; lstore_2
        body: nop\n${writer.code.join("\n")}
        aconst_null
        handler: pop; iload_0; bipush 31; imul; iload_1; iadd; lload_2; l2i; ixor
        end: ireturn`;
    const options = { maxStack: 64, handlers: hasHandler ? [["body", "handler", "handler"]] : [] };
    if (variables) {
        builder.method(name, "()I", source.replaceAll("SELF;", "getstatic World.one:LWorld;\n"), { ...options, variables });
    } else {
        const sparingThis = source.replace(/(iload|istore|iinc)[_ ]0/g, `$1 ${SPARE_SLOT}`).replaceAll("SELF", "aload_0");
        builder.method(name, "()I", sparingThis, { ...options, access: PUBLIC });
    }
}

/** The bytes of a class. */
export function randomBytecode(dice, name, methodCount) {
    const builder = subclassOfWorld(name);
    for (let i = 0; i < methodCount; i++) {
        const writer = new Writer(dice);
        writer.sequence(2);
        writer.sequence(2);
        addMethod(builder, `m${i}`, writer, { hasHandler: i % 4 < 2, variables: i % 2 && wrongVariables(dice, writer.labels) });
    }
    return builder.bytes();
}

/** A class in which each step's value waits on the stack while each other step runs, and its number of methods. */
export function everyPairOfSteps(name) {
    const builder = subclassOfWorld(name);
    const pairs = STEPS.filter(([, , pushes]) => pushes).flatMap((first) => STEPS.map((second) => [first, second]));
    let count = 0;
    for (const pair of pairs) {
        for (const hasHandler of [true, false]) {
            const writer = new Writer();
            for (const step of pair) {
                writer.reshape(writer.stack + step[1]);
                writer.take(step);
            }
            addMethod(builder, `m${count++}`, writer, { hasHandler });
        }
    }
    return { bytes: builder.bytes(), count };
}
