// Holds jcfg's JSON against what javap and ASM say, which tests/java/asm/Reference.java prints.

const ascending = (numbers) => [...new Set(numbers)].sort((a, b) => a - b);
const isException = (edge) => edge.kind === "exception";

/** The facts to compare, from the reference. */
function expectedFacts({ code, blocks }) {
    const rows = code.map(([pc, mnemonic, target, lines, reached, successors]) => {
        return { pc, mnemonic, target, lines, reached, successors };
    });
    const reached = new Set(rows.filter((row) => row.reached).map((row) => row.pc));
    const predecessors = new Map(blocks.map((block) => [block.start, []]));
    for (const block of blocks.filter(({ start }) => reached.has(start))) {
        for (const [, to] of [...block.normal, ...block.exceptions]) {
            predecessors.get(to).push(block.start);
        }
    }
    return {
        boundaries: rows.map((row) => row.pc),
        mnemonics: rows.map((row) => row.mnemonic),
        "branch targets": rows.map((row) => row.target),
        lines: rows.map((row) => row.lines),
        blocks: blocks.map((block) => [block.start, block.last]),
        reachability: rows.map((row) => row.reached),
        "Analyzer's edges": rows.map((row) => row.successors),
        "ordered edges": blocks.map((block) => block.normal),
        "exception edges": blocks.map((block) => block.exceptions),
        "catch nodes": blocks.map((block) => block.catch),
        predecessors: [...predecessors.values()].map(ascending),
    };
}

/** The same facts, from one of jcfg's objects. */
function actualFacts({ blocks }) {
    const startOf = (id) => blocks[id].start;
    const rows = blocks.flatMap((block) => block.code.map((row) => ({ ...row, block })));
    const normalEdges = (block) => block.succ.filter((edge) => !isException(edge));
    const described = ({ kind, to, value, type }) => {
        return [kind, startOf(to), value?.toString() ?? type ?? null];
    };
    const targetOf = ({ text }) => {
        const match = /^(?:if|goto|jsr)\w* +B(\d+)$/.exec(text);
        return match && startOf(match[1]);
    };
    const successorsOf = ({ pc, block }, index) => {
        if (!block.reachable) return [];
        if (pc !== block.last) return [rows[index + 1]?.pc];
        return ascending(normalEdges(block).map((edge) => startOf(edge.to)));
    };
    return {
        boundaries: rows.map((row) => row.pc),
        mnemonics: rows.map((row) => row.text.split(" ", 1)[0]),
        "branch targets": rows.map(targetOf),
        lines: rows.map((row) => row.line ?? null),
        blocks: blocks.map((block) => [block.start, block.last]),
        reachability: rows.map((row) => row.block.reachable),
        "Analyzer's edges": rows.map(successorsOf),
        "ordered edges": blocks.map((block) => normalEdges(block).map(described)),
        "exception edges": blocks.map((block) => block.succ.filter(isException).map(described)),
        "catch nodes": blocks.map((block) => block.catch),
        predecessors: blocks.map((block) => block.pred.map(startOf)),
    };
}

const isSame = (a, b) => a === b || JSON.stringify(a) === JSON.stringify(b);

// Where a class gives one offset several lines, the JVM specification prefers none of them.
const isAmong = (line, lines) => (lines.length > 0 ? lines.includes(line) : line === null);

function* differencesInMethod(name, actual, expected) {
    for (const [fact, wanted] of Object.entries(expected)) {
        const got = actual[fact];
        const agrees = fact === "lines" ? isAmong : isSame;
        let index = wanted.findIndex((item, at) => !agrees(got[at], item));
        if (index < 0 && got.length > wanted.length) index = wanted.length;
        if (index >= 0) yield { name, fact, index, jcfg: got[index], reference: wanted[index] };
    }
}

/**
 * Every difference between jcfg's objects and the lines of the reference.
 * @param {Iterable<object>} methods
 * @param {string[]} referenceLines
 */
export function differences(methods, referenceLines) {
    const unseen = new Map(referenceLines.map((line) => line.split("\t")));
    const found = [];
    for (const method of methods) {
        const name = `${method.class}.${method.name}${method.descriptor}`;
        const reference = unseen.get(name);
        if (unseen.delete(name)) {
            const expected = expectedFacts(JSON.parse(reference));
            found.push(...differencesInMethod(name, actualFacts(method), expected));
        } else {
            found.push({ name, fact: "extra method" });
        }
    }
    return found.concat([...unseen.keys()].map((name) => ({ name, fact: "missing method" })));
}
