// What the words in code are. A statement comes with its tokens. Bytecode and source come as bare
// text, whose words mean what they mean in the statements of the same block.
import { drawingOf } from "./data.js";

/**
 * @typedef {import("./data.js").MethodData} MethodData
 * @typedef {import("./data.js").Row} Row
 * @typedef {object} Token
 * @property {number} start
 * @property {number} end
 * @property {string} kind
 * @property {number} meaning a variable's number or a Shared Callee; negative if it is not known
 * @typedef {{text: string, tokens: Token[], isStore: boolean, rows: Row[]}} Line
 * @typedef {Map<string, number>} Glossary meanings, by kind and word
 */

// As in ../../ir/listing.h and ../drawing_data.c.
const TOKEN_KINDS = ["keyword", "variable", "constant", "class", "callee", "target"];
const IS_STORE = 1;
const IS_CONTINUED = 2;

const KEYWORDS = new RegExp(
    "^(assert|boolean|break|byte|case|catch|char|class|continue|default|do|double|else|final|" +
        "finally|float|for|fun|goto|if|instanceof|int|long|new|private|protected|public|return|" +
        "short|static|super|switch|synchronized|this|throws?|try|val|var|void|when|while|yield)$",
);
const WORDS =
    /(\/\/.*|».*|\/\*.*?(?:\*\/|$))|("(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])+'|\d[\w.]*|(?:true|false|null)\b)|<\w*init>|[\p{L}_$][\p{L}\p{N}_$]*/gu;
const ASSIGNMENT = /^\s*(([-+*/%&|^]|<<|>>>?|:)?=(?!=)|\+\+|--)/;

/**
 * @param {Row} row
 * @param {number} offset of the row in its line
 * @returns {Token[]}
 */
function tokensOfRow([, , text, ...numbers], offset) {
    const tokens = [];
    let at = 0;
    /** @param {number} bytes of UTF-8, where JavaScript counts in UTF-16 */
    const advance = (bytes) => {
        for (let left = bytes; left > 0;) {
            const unit = text.charCodeAt(at++);
            left -= unit < 0x80 ? 1 : unit < 0x800 || unit >> 11 === 0x1b ? 2 : 3;
        }
        return offset + at;
    };
    for (let i = 0; i < numbers.length; i += 4) {
        const [gap, length, kind, meaning] = numbers.slice(i, i + 4);
        tokens.push({
            start: advance(gap),
            end: advance(length),
            kind: TOKEN_KINDS[kind],
            meaning,
        });
    }
    return tokens;
}

/**
 * Joins the rows that a long line was wrapped into.
 * @param {Row[]} rows
 */
export function linesOf(rows) {
    /** @type {Line[]} */
    const lines = [];
    for (const row of rows) {
        if (!(row[0] & IS_CONTINUED) || lines.length === 0)
            lines.push({ text: "", tokens: [], isStore: Boolean(row[0] & IS_STORE), rows: [] });
        const line = lines[lines.length - 1];
        line.tokens.push(...tokensOfRow(row, line.text.length));
        line.text += row[2];
        line.rows.push(row);
    }
    return lines;
}

/**
 * @param {string} text
 * @param {Glossary} [glossary]
 * @param {boolean} [isInstruction] then its first word is a mnemonic
 * @returns {Token[]}
 */
export function scan(text, glossary, isInstruction) {
    return [...text.matchAll(WORDS)].map(
        ({ 0: word, 1: comment, 2: constant, index: start = 0 }) => {
            const end = start + word.length;
            /** @param {string} kind */
            const token = (kind) => ({
                start,
                end,
                kind,
                meaning: glossary?.get(`${kind} ${word}`) ?? -1,
            });
            if (comment || constant) return token(comment ? "comment" : "constant");
            if (isInstruction && start === 0) return token("keyword");
            const isCall = text[end] === "(" || text.endsWith("::", start);
            if (!isCall && text[start - 1] !== "." && glossary?.has(`variable ${word}`))
                return token("variable");
            if (KEYWORDS.test(word)) return token("keyword");
            return token(
                isCall
                    ? "callee"
                    : /^B\d+$/.test(word)
                      ? "target"
                      : /^\p{Lu}\p{Ll}/u.test(word)
                        ? "class"
                        : "",
            );
        },
    );
}

/**
 * @param {Line} line
 * @param {Token} token a variable
 * @param {boolean} isInstruction
 */
export function isDefinition({ text, isStore }, { start, end }, isInstruction) {
    if (isInstruction) return isStore;
    return ASSIGNMENT.test(text.slice(end)) || /(\+\+|--)$/.test(text.slice(0, start));
}

/**
 * By block, its code in one view.
 * @param {MethodData} data
 * @param {string} view
 */
export function codeOf(data, view) {
    const { pool, views, facts } = data;
    /** @type {Line[][]} */
    const code = facts.blocks.map(() => []);
    const boxes = views[view] ? drawingOf(data, views[view], 0)[0][0][4] : [];
    for (let i = 2; i < boxes.length; i += 3) {
        /** @type {import("./data.js").Box} */
        const [id, , , , , paragraphs] = pool[boxes[i]];
        const rows = paragraphs
            .filter((one) => pool[one[4]][0] === "code")
            .flatMap((one) => pool[one[5]]);
        code[Number(id.slice(1))] = linesOf(rows);
    }
    return code;
}

/**
 * By block, the words of its statements and all that it calls. A word that has two meanings in a
 * block gets none, since it is better to light too little than the wrong thing.
 * @param {MethodData} data
 */
export function vocabularyOf(data) {
    return codeOf(data, "statements").map((lines) => {
        /** @type {Glossary} */
        const glossary = new Map();
        /** @type {Set<number>} */
        const callees = new Set();
        /** @type {(word: string, meaning: number) => Glossary} */
        const note = (word, meaning) =>
            glossary.set(word, (glossary.get(word) ?? meaning) === meaning ? meaning : -1);
        for (const { text, tokens } of lines)
            for (const { start, end, kind, meaning } of tokens) {
                if (meaning < 0) continue;
                // Other views do not number a variable's versions.
                note(`${kind} ${text.slice(start, end).replace(/[₀-₉]+$/, "")}`, meaning);
                if (kind !== "callee") continue;
                note(`${kind} ${data.pool[meaning][1]}`, meaning);
                callees.add(meaning);
            }
        return { glossary, callees };
    });
}
