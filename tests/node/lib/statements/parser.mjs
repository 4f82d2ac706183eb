// Parses a statement by Java's rules of precedence. A node is [kind, detail, ...operands], with the
// operands in the order in which Java evaluates them.
import assert from "node:assert/strict";

const TOKEN =
    /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\u....|\\.)'|`[^`]*`|<init>|\d+(?:\.\d+)?(?:E-?\d+)?[Lf]?|[\p{L}_$][\p{L}\d_$]*'*|>>>|<<|>>|--|\+\+|->|::|[<>=!]=|\S/gsu;

const LEVELS = ["|", "^", "&", "== !=", "< <= > >= instanceof", "<< >> >>>", "+ -", "* / %"];
const LEVEL_OF = new Map(LEVELS.flatMap((symbols, i) => symbols.split(" ").map((symbol) => [symbol, i])));
const PRIMITIVE = /^(byte|short|char|int|long|float|double)$/;
const NAME = /^[\p{L}_$`]/u;

class Parser {
    at = 0;

    constructor(text) {
        this.text = text;
        this.tokens = text.match(TOKEN);
    }

    peek = (ahead = 0) => this.tokens[this.at + ahead] ?? "";
    next = () => this.tokens[this.at++] ?? assert.fail(`${this.text} ends early`);
    accept = (token) => this.peek() === token && Boolean(this.next());
    expect = (token) => assert.equal(this.next(), token, this.text);

    statement() {
        const keyword = this.peek();
        if (/^(goto|jsr)$/.test(keyword) && /^B\d/.test(this.peek(1))) return [this.next(), this.next()];
        if (keyword === "return" && !this.peek(1)) return [this.next(), null];
        const isRet = keyword === "ret" && NAME.test(this.peek(1));
        if (isRet || /^(if|switch|return|throw)$/.test(keyword)) return [this.next(), null, this.expression()];
        const left = this.expression();
        return this.accept("=") ? ["assign", left, this.expression()] : left;
    }

    expression(least = 0) {
        let left = this.unary();
        while (LEVEL_OF.get(this.peek()) >= least) {
            const symbol = this.next();
            left =
                symbol === "instanceof"
                    ? [symbol, this.type(), left]
                    : ["binary", symbol, left, this.expression(LEVEL_OF.get(symbol) + 1)];
        }
        return left;
    }

    type() {
        const name = this.next();
        while (this.peek() === "[" && this.peek(1) === "]") this.at += 2;
        return name;
    }

    /** The two tokens after what could be a type in brackets, or a lambda's parameters. */
    afterBrackets() {
        let ahead = 1;
        while (NAME.test(this.peek(ahead)) || /^[,[\]]$/.test(this.peek(ahead))) ahead++;
        return this.peek() === "(" && this.peek(ahead) === ")" ? this.peek(ahead + 1) : "";
    }

    unary() {
        if (/^[-!~]$/.test(this.peek())) return ["unary", this.next(), this.unary()];
        const following = this.afterBrackets();
        if (following === "->") {
            this.at = this.tokens.indexOf("->", this.at) + 1;
            return ["lambda", this.expression()];
        }
        const startsOperand = /^[\p{L}\d_$`"'(!~]/u.test(following) && following !== "instanceof";
        if (!startsOperand && !(following === "-" && PRIMITIVE.test(this.peek(1)))) return this.postfix();
        this.expect("(");
        const type = this.type();
        this.expect(")");
        return ["cast", type, this.unary()];
    }

    list(closing) {
        const items = [];
        while (!this.accept(closing)) {
            if (items.length) this.expect(",");
            items.push(this.expression());
        }
        return items;
    }

    postfix() {
        for (let node = this.primary(); ; ) {
            if (this.accept("::")) node = ["reference", this.next(), node];
            else if (this.accept("[")) node = ["element", null, node, ...this.list("]")];
            else if (!this.accept(".")) return node;
            else node = this.member(node, this.next().replaceAll("`", ""));
        }
    }

    member(object, name) {
        return this.accept("(") ? ["call", name, object, ...this.list(")")] : ["field", name, object];
    }

    primary() {
        const token = this.next();
        if (token === "(") return this.list(")")[0];
        if (token === "new") return this.creation(this.next());
        if (/^["'\d]|^(true|false|null)$/.test(token)) return ["literal", token];
        assert.match(token, NAME, this.text);
        return this.accept("(") ? ["builtin", token, ...this.list(")")] : ["name", token];
    }

    creation(type) {
        if (this.accept("(")) return ["new", type, ...this.list(")")];
        if (this.peek() !== "[") return ["allocate", type];
        const lengths = [];
        while (this.accept("[")) lengths.push(...this.list("]"));
        return this.accept("{") ? ["initializer", type, ...this.list("}")] : ["array", type, ...lengths];
    }
}

// Comments, and the places where only a type can stand. Literals and quoted names are passed over.
const ASIDE = /("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`[^`]*`)|(\/\*.*?\*\/)|(?<=\b(?:new|instanceof) )[\w$.]+|(?<=(?<![\w$`/>])\()[\w$.]+(?=(?:\[\])*\) )/g;

/** Drops the comments that tell namesakes apart, and makes one word of a type such as Map.Entry. */
const plain = (text) => text.replace(ASIDE, (found, quoted, comment) => quoted ?? (comment ? "" : found.replaceAll(".", "$")));

export function parse(text) {
    const parser = new Parser(plain(text));
    const node = parser.statement();
    assert.equal(parser.peek(), "", text);
    return node;
}
