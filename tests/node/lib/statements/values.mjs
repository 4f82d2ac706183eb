// Java's values and operators. An int is a number, a long a BigInt, a boolean itself; the others
// are tagged. Operands must agree in type, since statements spell out every conversion.
import assert from "node:assert/strict";

export class Thrown extends Error {}

export class Tagged {
    constructor(type, value) {
        this.type = type;
        this.value = type === "float" ? Math.fround(value) : value;
    }
}

const isReal = (x) => x instanceof Tagged && x.type !== "char";
export const toLong = (x) => BigInt.asIntN(64, x);

/** As in the JVM, a boolean or a char may stand for an int. */
export function toInt(x) {
    if (x instanceof Tagged && x.type === "char") return x.value;
    assert.ok(typeof x === "number" || typeof x === "boolean", `${x} is no int`);
    return Number(x);
}

const plain = (x) => (isReal(x) ? x.value : typeof x === "bigint" ? x : toInt(x));
const typeOf = (x) => (isReal(x) ? x.type : typeof x === "bigint" ? "long" : "int");

const ARITHMETIC = {
    "+": (a, b) => a + b,
    "-": (a, b) => a - b,
    "*": (a, b) => a * b,
    "/": (a, b) => a / b,
    "%": (a, b) => a % b,
    "&": (a, b) => a & b,
    "|": (a, b) => a | b,
    "^": (a, b) => a ^ b,
};

const COMPARISONS = {
    "==": (a, b) => a === b,
    "!=": (a, b) => a !== b,
    "<": (a, b) => a < b,
    "<=": (a, b) => a <= b,
    ">": (a, b) => a > b,
    ">=": (a, b) => a >= b,
};

function integral(symbol, a, b, bits) {
    const distance = b & BigInt(bits - 1);
    if (symbol === "<<") return a << distance;
    if (symbol === ">>") return a >> distance;
    if (symbol === ">>>") return BigInt.asUintN(bits, a) >> distance;
    if (b === 0n && "/%".includes(symbol)) throw new Thrown("ArithmeticException");
    return ARITHMETIC[symbol](a, b);
}

const asText = (x) => (x instanceof Tagged ? String.fromCharCode(toInt(x)) : String(x));
const isReference = (x) => typeof x === "object" && !(x instanceof Tagged);

export function binary(symbol, a, b) {
    if (typeof a === "string" || typeof b === "string") return asText(a) + asText(b);
    if (isReference(a)) return COMPARISONS[symbol](a, b);
    const type = typeOf(a);
    assert.equal(typeOf(b), /<<|>>/.test(symbol) ? "int" : type);
    if (symbol in COMPARISONS) return COMPARISONS[symbol](plain(a), plain(b));
    if (isReal(a)) return new Tagged(type, ARITHMETIC[symbol](a.value, b.value));
    const bits = type === "long" ? 64 : 32;
    const result = BigInt.asIntN(bits, integral(symbol, BigInt(plain(a)), BigInt(plain(b)), bits));
    if (typeof a === "boolean" && typeof b === "boolean" && "&|^".includes(symbol)) return result !== 0n;
    return type === "long" ? result : Number(result);
}

export function unary(symbol, x) {
    if (symbol === "!") return !toInt(x);
    if (symbol === "~") return ~toInt(x);
    if (isReal(x)) return new Tagged(x.type, -x.value);
    return typeof x === "bigint" ? toLong(-x) : -toInt(x) | 0;
}

function saturate(real, bits) {
    const limit = 2n ** BigInt(bits - 1);
    if (Number.isNaN(real)) return 0n;
    return real >= limit ? limit - 1n : real <= -limit ? -limit : BigInt(Math.trunc(real));
}

export function cast(type, x) {
    if (type === "World") return x; // it only says whose field is meant
    if (type === "float" || type === "double") return new Tagged(type, Number(plain(x)));
    const whole = isReal(x) ? saturate(x.value, type === "long" ? 64 : 32) : BigInt(plain(x));
    if (type === "long") return whole;
    if (type === "char") return new Tagged(type, Number(BigInt.asUintN(16, whole)));
    return Number(BigInt.asIntN({ byte: 8, short: 16, int: 32 }[type], whole));
}

/** What lcmp and its kin give. */
export function compare(a, b, ifUnordered) {
    const [x, y] = [plain(a), plain(b)];
    return x < y ? -1 : x > y ? 1 : x === y ? 0 : ifUnordered;
}
