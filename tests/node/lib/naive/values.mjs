// Available and very busy expressions and constants again, from the text of the statements view.
// There are no blocks here, and no gen or kill: each point between two statements has its own fact.
import { Machine } from "../statements/machine.mjs";
import { parse } from "../statements/parser.mjs";
import { binary, cast, Tagged, Thrown, unary } from "../statements/values.mjs";

const ARITHMETIC = /^([-+*/%&|^~]|<<|>>>?)$/;
const PRIMITIVE = /^(byte|short|char|int|long|float|double)$/;
const NAC = "nac";

const isNumber = ([kind, detail, operand]) =>
    (kind === "literal" && !/^("|null)/.test(detail)) ||
    (kind === "unary" && detail === "-" && operand[0] === "literal") ||
    (kind === "field" && /^(NaN|\w+_INFINITY)$/.test(detail) && /^(Float|Double)$/.test(operand[1]));

const operandsOf = (node) => node.slice(1).filter(Array.isArray);
const isArithmetic = (node) => /^(unary|binary)$/.test(node[0]) && ARITHMETIC.test(node[1]) && !isNumber(node);
const isConversion = ([kind, type]) => kind === "cast" && PRIMITIVE.test(type);
const isPure = (node) =>
    node[0] === "name" || isNumber(node) || ((isArithmetic(node) || isConversion(node)) && operandsOf(node).every(isPure));

export const isCandidate = (node) => isArithmetic(node) && isPure(node);
export const subtrees = (node) => [...operandsOf(node).flatMap(subtrees), node];
export const namesIn = (node) => subtrees(node).flatMap(([kind, name]) => (kind === "name" ? [name] : []));
export const keyOf = JSON.stringify;
export const assignedBy = ([kind, target]) => (kind === "assign" && target[0] === "name" ? target[1] : undefined);
const readBy = (statement) => namesIn(assignedBy(statement) ? statement[2] : statement);

/** A number of any type as a plain one, which is all that JSON can hold. */
export const numeric = (value) => Number(value instanceof Tagged ? value.value : value);

/** Whether a constant in the JSON is this value. */
export const isValue = (claim, value) => Object.is(value.type === "float" ? Math.fround(claim) : Number(claim), numeric(value));

/** By block, its points; each has `before` and `after`, the steps that lead to and from it. */
function pointsOf({ blocks }) {
    const points = blocks.map((block) => [...block.code, null].map(() => ({ before: [], after: [] })));
    const link = (from, to, statement = ["nothing"]) => {
        from.after.push({ point: to, statement });
        to.before.push({ point: from, statement });
    };
    const reached = blocks.filter((block) => block.reachable);
    const ends = (block, word) => block.code.at(-1)?.text.startsWith(word);
    for (const block of reached) {
        const own = points[block.id];
        const statements = block.code.map((line) => parse(line.text));
        statements.forEach((statement, i) => link(own[i], own[i + 1], statement));
        const endsInStore = block.code.at(-1)?.pc === block.last && assignedBy(statements.at(-1));
        for (const { to, kind } of block.succ)
            for (const point of kind !== "exception" ? own.slice(-1) : endsInStore ? own.slice(0, -1) : own) link(point, points[to][0]);
        if (ends(block, "ret ")) for (const call of reached.filter((b) => ends(b, "jsr "))) link(own.at(-1), points[call.succ[0].to][0]);
        const escapes = ends(block, "throw ") && !block.succ.some((edge) => [null, "java.lang.Throwable"].includes(edge.type));
        own.at(-1).isExit = escapes || /^return\b/.test(block.code.at(-1)?.text) || own.at(-1).after.length === 0;
    }
    points[0][0].isEntry = true;
    return points;
}

/** All points that can be reached from `starts` along the steps on one side which `passes` lets by. */
function flood(starts, side, passes) {
    const found = new Set(starts);
    for (const point of found) for (const step of point[side]) if (passes(step.statement)) found.add(step.point);
    return found;
}

/** An expression is missing where some path leads from a change, or to one, without computing it. */
function expressionFacts(points) {
    const all = points.flat();
    const steps = all.flatMap((from) => from.after.map((step) => ({ from, ...step })));
    const computed = new Map(steps.map(({ statement }) => [statement, subtrees(statement).filter(isCandidate)]));
    const candidates = new Map([...computed.values()].flat().map((tree) => [keyOf(tree), tree]));
    return [...candidates].map(([key, tree]) => {
        const skips = (statement) => !computed.get(statement).some((other) => keyOf(other) === key);
        const changes = steps.filter(({ statement }) => namesIn(tree).includes(assignedBy(statement)));
        const lastChances = changes.filter(({ statement }) => skips(statement)).map((step) => step.from);
        return {
            key,
            unavailable: flood([points[0][0], ...changes.map((step) => step.point)], "after", skips),
            idle: flood([...all.filter((point) => point.isExit), ...lastChances], "before", skips),
        };
    });
}

/** A value, NAC, or undefined. */
function fold(node, levels, machine) {
    if (isNumber(node)) return machine.evaluate(node);
    if (node[0] === "name") return levels.get(node[1]);
    if (!/^(unary|binary)$/.test(node[0]) && !isConversion(node)) return NAC;
    const values = operandsOf(node).map((operand) => fold(operand, levels, machine));
    if (values.includes(NAC)) return NAC;
    try {
        return values.includes(undefined) ? undefined : { unary, binary, cast }[node[0]](node[1], ...values);
    } catch (thrown) {
        if (thrown instanceof Thrown) return NAC;
        throw thrown;
    }
}

/** Gives each point `levels` and `live`. */
function propagate(points, machine) {
    const all = points.flat();
    for (const point of all) Object.assign(point, { levels: new Map(), live: new Set() });
    const readers = (name) => all.filter((point) => point.after.some((step) => readBy(step.statement).includes(name)));
    for (const name of new Set(all.flatMap((point) => point.after.flatMap((step) => readBy(step.statement)))))
        for (const point of flood(readers(name), "before", (statement) => assignedBy(statement) !== name)) point.live.add(name);
    for (const name of points[0][0].live) points[0][0].levels.set(name, NAC);
    const waiting = new Set(all);
    for (const from of waiting) {
        waiting.delete(from);
        for (const { point, statement } of from.after) {
            const levels = new Map(from.levels);
            if (assignedBy(statement)) levels.set(assignedBy(statement), fold(statement[2], levels, machine));
            for (const [name, level] of levels) {
                const old = point.levels.get(name);
                if (level === undefined || old === NAC || (old !== undefined && level !== NAC && Object.is(numeric(old), numeric(level)))) continue;
                point.levels.set(name, old === undefined ? level : NAC);
                waiting.add(point);
            }
        }
    }
}

/** For each block, the facts at its start and its end. `machine` says what a literal means. */
export function valueFacts(method, machine = new Machine({}, {})) {
    const points = pointsOf(method);
    const expressions = expressionFacts(points);
    propagate(points, machine);
    const holding = (lack, ...here) => expressions.filter((e) => here.every((point) => !e[lack].has(point))).map((e) => e.key).sort();
    return method.blocks.map((block) => {
        const [start, end] = [points[block.id][0], points[block.id].at(-1)];
        const test = end.before[0]?.statement;
        return {
            avail_in: holding("unavailable", start),
            avail_out: holding("unavailable", end),
            busy_in: holding("idle", start),
            busy_out: holding("idle", end, ...block.succ.map((edge) => points[edge.to][0])),
            const_in: start,
            const_out: end,
            tested: block.code.length > 0 && /^(if|switch)$/.test(test?.[0]) ? fold(test[2], end.levels, machine) : NAC,
        };
    });
}
