// What the reader asks of the index. It is kept in the URL's fragment, so that Back returns to it.
import { matcherOf } from "../common/search.js";

/**
 * @typedef {import("./rows.js").Row} Row
 * @typedef {{search: string, only: string[], sort: string, isReversed: boolean}} Query
 */

/** @type {Record<string, (row: Row) => boolean>} */
export const FILTERS = {
    loops: (row) => row.loops > 0,
    catches: (row) => row.catches > 0,
    irreducible: (row) => !row.reducible,
    missed: (row) => Boolean(row.missed),
};

export const FIGURES = /** @type {const} */ ([
    "blocks",
    "loops",
    "depth",
    "catches",
    "complexity",
    "branches",
    "missed",
]);

/** @returns {Query} */
export function readQuery() {
    const fields = new URLSearchParams(location.hash.slice(1));
    return {
        search: fields.get("search") ?? "",
        only: Object.keys(FILTERS).filter((name) => fields.getAll("only").includes(name)),
        sort: FIGURES.find((name) => name === fields.get("sort")) ?? "method",
        isReversed: fields.has("reversed"),
    };
}

/** @param {Query} query */
export function spellQuery({ search, only, sort, isReversed }) {
    const fields = new URLSearchParams(only.map((name) => ["only", name]));
    if (search) fields.set("search", search);
    if (sort !== "method") fields.set("sort", sort);
    if (isReversed) fields.set("reversed", "");
    return String(fields);
}

/**
 * Figures go from the largest down. Rows that tie stay in the order of `rows`.
 * @param {Row[]} rows
 * @param {Query} query
 */
export function answer(rows, { search, only, sort, isReversed }) {
    const matches = matcherOf(search);
    const found = rows.filter(
        (row) => only.every((name) => FILTERS[name](row)) && matches(row.text),
    );
    const figure = FIGURES.find((name) => name === sort);
    if (!figure) return isReversed ? found.reverse() : found;
    const sign = isReversed ? 1 : -1;
    return found.sort((a, b) => sign * ((a[figure] ?? 0) - (b[figure] ?? 0)));
}
