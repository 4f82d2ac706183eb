// Random methods in Java, from a grammar in which <name> stands for a rule. A rule's `ends` are for
// when the depth has run out. The variables t1 and s0 tempt a clash with generated names.
// SELF is `this` in every other method: reading its field cannot fail, so only its order holds it.
const RULES = {
    var: { ends: ["a", "b", "t1", "s0"] },
    op: { ends: ["+", "-", "-", "*", "&", "|", "^", "<<", ">>", ">>>"] },
    relation: { ends: ["==", "!=", "<", "<=", ">", ">="] },
    step: { ends: ["++", "--"] },
    place: {
        ends: ["<var>", "<var>", "World.count", "World.one.field", "o.field", "SELF.field"],
        more: ["<var>", "World.ints[<int> & 3]", "own[<int> & 3]", "own[<var><step> & 3]", "own[<int> % 5]"],
    },
    longPlace: { ends: ["w", "World.wide"], more: ["w", "World.longs[<int> & 3]"] },
    int: {
        ends: ["<place>", "<place>", "<var><step>", "0", "1", "(-3)", "97", "70000", "c", "own.length"],
        more: [
            ...["(<int> <op> <int>)", "(<int> <op> <int>)", "(<int> <op> <int> <op> <int>)", "(<int> - (<int> - <int>))"],
            ...["(<int> / (<int> | 1))", "(<int> % <int>)", "(<int> / 3)", "(- <int>)", "(~<int>)"],
            ...["(<test> ? <int> : <int>)", "(<test> ? <int> : <int>)", "(<place> = <int>)", "(<place> <op>= <int>)"],
            ...["(<place><step>)", "(<step><place>)", "((byte) <int>)", "((char) <int>)", "((short) <int>)"],
            ...["((int) <long>)", "((int) <real>)", "World.note(<int>)", "World.note(<int>)", "World.risk(<int>)"],
            ...["World.pick(<test>, <int>, <char>)", "World.sum(new int[] {<int>, <int>, <int>})", "new World(<int>).field"],
            ...["World.one.bump(<int>)", "(new int[] {<int>, 0, <int>})[<int> & 1]", "World.hash(<text>)"],
        ],
    },
    char: { ends: ["c", "'a'", "'\\''", "'\\0'"], more: ["(<test> ? 'x' : c)", "(c = (char) (<int> & 63))"] },
    text: { ends: ['"" + <int> + <int>', '<int> + <int> + "-" + <test>', '<char> + ("\\"" + <long>) + (int) c'] },
    long: {
        ends: ["<longPlace>", "1L", "(-5000000000L)", "((long) <var>)"],
        more: [
            ...["(<long> <op> <long>)", "(<long> / <long>)", "(<longPlace><step>)", "(<longPlace> <op>= <int>)"],
            ...["(<longPlace> = <long>)", "World.noteLong(<long>)", "(<test> ? <long> : <int>)", "(- <long>)"],
            "((long) <real>)",
        ],
    },
    real: {
        ends: ["d", "f", "0.0", "(-1.5f)", "Double.NaN", "Float.NaN", "((float) <var>)", "(d<step>)"],
        more: ["(<real> - <real>)", "(<real> / <real>)", "(<real> % <int>)", "(- <real>)", "(d = <real>)", "(f *= <real>)"],
    },
    test: {
        ends: ["flag", "(<var> <relation> <var>)", "(o == null)", "(c <relation> 'a')", "(o instanceof World)"],
        more: [
            ...["(<int> <relation> <int>)", "(<int> <relation> 0)", "(<long> <relation> <long>)", "World.odd(<int>)"],
            ...["(<real> <relation> <real>)", "(<real> <relation> <real>)", "(!<test>)", "(<test> && <test>)"],
            ...["(<test> || <test>)", "(<test> ^ <test>)", "(<test> == <test>)", "(flag = <test>)", "(flag &= <test>)"],
        ],
    },
    statement: {
        ends: ["<place> = <int>;", "<place><step>;", "World.note(<int>);", "<var> += 300;"],
        more: [
            ...["<place> = <int>;", "<place> <op>= <int>;", "<longPlace> = <long>;", "o = <test> ? null : World.one;"],
            ...["if (<test>) <block>", "if (<test>) <block> else <block>", "if (<test>) return <int>;"],
            "for (int i# = 0; i# < 3; i#++) { <statement> if (<test>) continue; a += i#; <statement> }",
            "{ int n# = 3; while (n#-- > 0 && <test>) { <statement> if (<test>) break; } }",
            "{ int x#; if (<test>) x# = <int>; else { <statement> x# = <int>; } b ^= x#; }",
            "{ long y# = <long>; <statement> w += y#; }",
            "switch (<int> & 3) { case 0: <statement> case 1: <statement> break; default: <statement> }",
            ...["try <block> catch (RuntimeException e#) <block>", "try <block> catch (ArithmeticException e#) <block>"],
            ...["try <block> finally <block>", "synchronized (own) <block>"],
        ],
    },
    block: { ends: ["{ <statement> }"], more: ["{ <statement>\n<statement> }"] },
};

const PROLOGUE = `int t1 = 2, s0 = a - b; long w = b; double d = a; float f = 0.5f; char c = 'b';
    boolean flag = a > b; World o = World.one; int[] own = {a, b, 7, 8};`;
const RESULT = "a + 3 * b + 5 * t1 + 7 * s0 + (int) w + (int) d + c + (flag ? 11 : 0) + World.sum(own)";

/** The source of a class. Without `concatenates`, it has no string concatenation. */
export function randomJava(dice, name, methodCount, { concatenates }) {
    let serial = 0;
    const expand = (template, depth) =>
        template.replaceAll("#", String(serial++)).replace(/<([a-zA-Z]+)>/g, (_, rule) => {
            const { ends, more } = RULES[rule];
            if (rule === "text" && !concatenates) return '"plain"';
            return expand(dice.pick(more && depth > 0 && dice.below(6) > 0 ? more : ends), depth - 1);
        });
    const body = () => expand("<statement>\n<statement>\nb += <int>;\n<statement>", 4);
    const method = (_, i) => {
        const [modifiers, self] = i % 2 ? ["public static", "World.one"] : ["public", "this"];
        return `${modifiers} int m${i}(int a, int b) {\n${PROLOGUE}\n${body().replaceAll("SELF", self)}\nreturn ${RESULT};\n}`;
    };
    const members = [`public ${name}(int start) { super(start); }`, ...Array.from({ length: methodCount }, method)];
    return `public class ${name} extends World {\n${members.join("\n")}\n}\n`;
}
