// Assembles class files, also such as no compiler would write.
//
//     const c = new ClassBuilder("com/x/T");
//     c.method("count", "(I)I", `
//         loop: iload_0; ifeq done; iinc 0 -1; goto loop
//         done: ldc ${c.string("any text")}; invokevirtual java/lang/String.length()I; ireturn
//         oops: athrow`,
//         { handlers: [["loop", "done", "oops", "java/lang/Error"]] });
//     writeFileSync("T.class", c.bytes());
//
// An instruction ends with its line, or at a semicolon that ends no type such as Ljava/io/File;.
// Operands are written as follows:
//
//     goto L                         a label, or a number, which is a pc
//     new java/lang/Object           a class; any pool operand may also be an index
//     getstatic T.x:I                a field
//     invokestatic T.f(I)V           a method; invokeinterface takes its count of slots too
//     tableswitch 3 A B default D    cases 3 and 4
//     lookupswitch 7 A 9 B default D
//     wide iinc 300 1000
//     .line 12                       a row of the LineNumberTable
//     .byte 0xff 0                   any bytes
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";

export const PUBLIC = 0x0001;
export const STATIC = 0x0008;
export const NATIVE = 0x0100;
export const ABSTRACT = 0x0400;

function bigEndian(size, value) {
    const bytes = Buffer.alloc(8);
    bytes.writeBigUInt64BE(BigInt.asUintN(64, BigInt(value)));
    return bytes.subarray(8 - size);
}

export const u1 = (value) => bigEndian(1, value);
export const u2 = (value) => bigEndian(2, value);
export const u4 = (value) => bigEndian(4, value);
export const concat = (...parts) => Buffer.concat(parts.flat(Infinity));
/** A count of two bytes, then the rows. */
export const table = (rows) => concat(u2(rows.length), rows);

export function modifiedUtf8(text) {
    const bytes = [];
    for (let i = 0; i < text.length; i++) {
        const unit = text.charCodeAt(i);
        if (unit > 0 && unit < 0x80) bytes.push(unit);
        else if (unit < 0x800) bytes.push(0xc0 | (unit >> 6), 0x80 | (unit & 63));
        else bytes.push(0xe0 | (unit >> 12), 0x80 | ((unit >> 6) & 63), 0x80 | (unit & 63));
    }
    return Buffer.from(bytes);
}

const definitions = readFileSync(new URL("../../../src/classfile/opcodes.def", import.meta.url));
const OPCODES = new Map(
    [...String(definitions).matchAll(/^OPCODE\(\w+,\s*"(\w+)",\s*(\w+)/gm)].map((row, opcode) => [
        row[1],
        { opcode, form: row[2] },
    ]),
);

const STATEMENT_END = /\n|(?<![:();[][BCDFIJSZ]*L[\w$/]+);/;

const isNumber = (word) => /^-?(\d+|0x[\da-f]+)$/i.test(word);

// Runs twice over the source: first to place the labels, then to use them.
class Assembler {
    labels = new Map();

    constructor(pool, source, padding) {
        Object.assign(this, { pool, padding });
        const statements = source.split(STATEMENT_END).map((s) => s.split(/\s+/).filter(Boolean));
        for (this.placing of [true, false]) {
            Object.assign(this, { parts: [], pc: 0, lines: [] });
            for (const words of statements) this.statement([...words]);
        }
        this.code = concat(this.parts);
    }

    pcOf(label) {
        if (isNumber(label)) return Number(label);
        if (!this.placing && !this.labels.has(label)) throw new Error(`no label ${label}`);
        return this.labels.get(label) ?? 0;
    }

    statement(words) {
        while (words[0]?.endsWith(":")) this.labels.set(words.shift().slice(0, -1), this.pc);
        if (words.length === 0) return;
        const bytes = concat(this.encode(words[0], words.slice(1)));
        this.parts.push(bytes);
        this.pc += bytes.length;
    }

    encode(mnemonic, words) {
        if (mnemonic === ".byte") return words.map(u1);
        if (mnemonic === ".line") {
            this.lines.push([u2(this.pc), u2(words[0])]);
            return [];
        }
        if (!OPCODES.has(mnemonic)) throw new Error(`no instruction ${mnemonic}`);
        const { opcode, form } = OPCODES.get(mnemonic);
        if (mnemonic === "wide")
            return [u1(opcode), u1(OPCODES.get(words[0]).opcode), words.slice(1).map(u2)];
        return [u1(opcode), this.operands(form, words)];
    }

    operands(form, words) {
        const [first, ...rest] = words;
        const index = (lookUp) => u2(isNumber(first) ? first : lookUp());
        switch (form) {
            case "SHORT":
            case "CONSTANT_2":
            case "LONG_CONSTANT":
                return u2(first);
            case "CLASS":
            case "CLASS_AND_DIMENSIONS":
                return [index(() => this.pool.class(first)), rest.map(u1)];
            case "FIELD":
                return index(() => this.pool.fieldRef(...first.split(/[.:]/)));
            case "METHOD":
                return index(() => this.pool.methodRef(...first.split(/\.|(?=\()/)));
            case "INTERFACE_METHOD":
                return [
                    index(() => this.pool.interfaceRef(...first.split(/\.|(?=\()/))),
                    u1(rest[0] ?? 1),
                    u1(0),
                ];
            case "CALL_SITE":
                return [u2(first), u2(0)];
            case "OFFSET_2":
                return u2(this.pcOf(first) - this.pc);
            case "OFFSET_4":
                return u4(this.pcOf(first) - this.pc);
            case "TABLE":
            case "LOOKUP":
                return this.switchOperands(form, words.slice(0, -2), words.at(-1));
            default:
                return words.map(u1);
        }
    }

    switchOperands(form, cases, otherwise) {
        const jump = (label) => u4(this.pcOf(label) - this.pc);
        const head = [Buffer.alloc(3 - (this.pc % 4), this.padding), jump(otherwise)];
        if (form === "LOOKUP")
            return [
                head,
                u4(cases.length / 2),
                cases.map((word, i) => (i % 2 ? jump(word) : u4(word))),
            ];
        const [low, ...targets] = cases;
        return [head, u4(low), u4(Number(low) + targets.length - 1), targets.map(jump)];
    }
}

export class ClassBuilder {
    #pool = [];
    #nextIndex = 1;
    #indices = new Map();
    #bootstraps = [];
    /** Finished structures, to which a test may add its own. */
    fields = [];
    methods = [];
    attributes = [];

    /** Version 49 is the last that the JVM verifies without stack maps. */
    constructor(name = "T", { major = 49, minor = 0, sourceFile } = {}) {
        Object.assign(this, { major, minor });
        this.thisClass = this.class(name);
        this.superClass = this.class("java/lang/Object");
        if (sourceFile !== undefined)
            this.attributes.push(this.attribute("SourceFile", u2(this.utf8(sourceFile))));
    }

    /** Adds any entry to the constant pool, once, and gives its index. So do those that follow. */
    constant(tag, ...body) {
        const entry = concat(u1(tag), body);
        const key = entry.toString("latin1");
        if (!this.#indices.has(key)) {
            this.#indices.set(key, this.#nextIndex);
            this.#pool.push(entry);
            this.#nextIndex += tag === 5 || tag === 6 ? 2 : 1;
        }
        return this.#indices.get(key);
    }

    /** A Buffer is taken as it is. */
    utf8(text) {
        const bytes = typeof text === "string" ? modifiedUtf8(text) : text;
        return this.constant(1, u2(bytes.length), bytes);
    }

    integer = (value) => this.constant(3, u4(value));
    float = (value) => this.constant(4, Buffer.from(Float32Array.of(value).buffer).reverse());
    long = (value) => this.constant(5, bigEndian(8, value));
    double = (value) => this.constant(6, Buffer.from(Float64Array.of(value).buffer).reverse());
    class = (name) => this.constant(7, u2(this.utf8(name)));
    string = (text) => this.constant(8, u2(this.utf8(text)));
    fieldRef = (owner, name, type) => this.#member(9, this.class(owner), name, type);
    methodRef = (owner, name, type) => this.#member(10, this.class(owner), name, type);
    interfaceRef = (owner, name, type) => this.#member(11, this.class(owner), name, type);
    nameAndType = (name, type) => this.constant(12, u2(this.utf8(name)), u2(this.utf8(type)));
    methodHandle = (kind, member) => this.constant(15, u1(kind), u2(member));
    methodType = (type) => this.constant(16, u2(this.utf8(type)));
    dynamic = (bootstrap, name, type) => this.#member(17, bootstrap, name, type);
    callSite = (bootstrap, name, type) => this.#member(18, bootstrap, name, type);

    #member(tag, first, name, type) {
        return this.constant(tag, u2(first), u2(this.nameAndType(name, type)));
    }

    /** Adds a row to BootstrapMethods, and gives its number. */
    bootstrap(handle, ...constants) {
        return this.#bootstraps.push([u2(handle), table(constants.map(u2))]) - 1;
    }

    /** The bytes of an attribute, for a list of attributes. */
    attribute(name, ...body) {
        const bytes = concat(body);
        return concat(u2(this.utf8(name)), u4(bytes.length), bytes);
    }

    field(name, type, { access = PUBLIC | STATIC, attributes = [] } = {}) {
        this.fields.push([u2(access), u2(this.utf8(name)), u2(this.utf8(type)), table(attributes)]);
        return this;
    }

    /**
     * Adds a method, without code if `source` is null. The options:
     *   access, maxStack, maxLocals
     *   handlers        rows of [from, to, handler, class]; without a class, any
     *   variables       rows of [from, to, name, type, slot], for the LocalVariableTable
     *   codeAttributes  and `attributes`, the method's own
     *   padding         the byte that aligns switches
     *   narrow          the short fields of versions 45.0 to 45.2
     */
    method(name, type, source, { access = PUBLIC | STATIC, attributes = [], ...options } = {}) {
        const all = source === null ? attributes : [this.#code(source, options), ...attributes];
        this.methods.push([u2(access), u2(this.utf8(name)), u2(this.utf8(type)), table(all)]);
        return this;
    }

    #code(
        source,
        { maxStack = 16, maxLocals = 16, padding = 0, narrow, handlers = [], ...options },
    ) {
        const assembler = new Assembler(this, source, padding);
        const { code } = assembler;
        const sizes = narrow
            ? [u1(maxStack), u1(maxLocals), u2(code.length)]
            : [u2(maxStack), u2(maxLocals), u4(code.length)];
        const rows = handlers.map((row) => [
            row.slice(0, 3).map((label) => u2(assembler.pcOf(label))),
            u2(row[3] ? this.class(row[3]) : 0),
        ]);
        return this.attribute(
            "Code",
            sizes,
            code,
            table(rows),
            table(this.#codeAttributes(assembler, options)),
        );
    }

    #codeAttributes(assembler, { variables = [], codeAttributes = [] }) {
        const all = [...codeAttributes];
        const rows = variables.map(([from, to, name, type, slot]) => {
            const [start, end] = [assembler.pcOf(from), assembler.pcOf(to)];
            return [start, end - start, this.utf8(name), this.utf8(type), slot].map(u2);
        });
        if (assembler.lines.length)
            all.push(this.attribute("LineNumberTable", table(assembler.lines)));
        if (rows.length) all.push(this.attribute("LocalVariableTable", table(rows)));
        return all;
    }

    bytes() {
        const attributes = [...this.attributes];
        if (this.#bootstraps.length)
            attributes.push(this.attribute("BootstrapMethods", table(this.#bootstraps)));
        return concat(
            [u4(0xcafebabe), u2(this.minor), u2(this.major), u2(this.#nextIndex), this.#pool],
            [u2(PUBLIC), u2(this.thisClass), u2(this.superClass), table([])],
            [table(this.fields), table(this.methods), table(attributes)],
        );
    }
}

/** A class T with the one method `static int m(int)`. The options are those of both. */
export function classWith(source, { name = "T", type = "(I)I", ...options } = {}) {
    return new ClassBuilder(name, options).method("m", type, source, options).bytes();
}

/** A class whose one method has the given name and a branch. */
export function smallClass(name = "T", method = "m") {
    const source = "iload_0; ifeq zero; iconst_1; ireturn; zero: iconst_0; ireturn";
    return new ClassBuilder(name).method(method, "(I)I", source).bytes();
}
