// The index's rows, as ../../index_page.h describes them, and how one of them looks.
import { counted, element, spelled } from "../common/dom.js";
import { tag } from "../common/tags.js";
import { spellQuery } from "./query.js";

// A picture with no more blocks than this is narrow enough to open on its title.
const MOST_BLOCKS_IN_SIGHT = 4;

/**
 * @typedef {object} Row
 * @property {string} class
 * @property {string} name
 * @property {string} signature
 * @property {string} descriptor
 * @property {string} source
 * @property {string} file
 * @property {string} [fragment]
 * @property {number} blocks
 * @property {number} loops
 * @property {number} depth
 * @property {number} catches
 * @property {number} complexity
 * @property {boolean} reducible
 * @property {number} [branches] with --coverage
 * @property {number} [missed]
 * @property {string} package
 * @property {string} text what a search looks at
 * @property {string} origin the source, if it takes that to tell the row from others
 * @typedef {{heading: string, count: number}} Group the line above the methods of a package
 */

/**
 * The sources of a folder of class files are those files, which say nothing new.
 * @param {Row[]} rows
 */
function classesWithSeveralSources(rows) {
    const firstSource = new Map();
    const several = new Set();
    for (const row of rows) {
        if (!firstSource.has(row.class)) firstSource.set(row.class, row.source);
        else if (firstSource.get(row.class) !== row.source) several.add(row.class);
    }
    return several;
}

/**
 * @param {string} json
 * @returns by package, then by class, then by signature
 */
export function readRows(json) {
    /** @type {Row[]} */
    const rows = JSON.parse(json);
    const ambiguous = classesWithSeveralSources(rows);
    const hasSources = rows.some(({ source }) => source !== rows[0].source);
    for (const row of rows) {
        const isShown = ambiguous.has(row.class) || (hasSources && !row.source.endsWith(".class"));
        row.origin = isShown ? row.source : "";
        row.package = row.class.slice(0, Math.max(0, row.class.lastIndexOf(".")));
        row.text = `${row.class}.${row.signature} ${row.origin}`.toLowerCase();
    }
    const { compare } = new Intl.Collator("en", { numeric: true });
    /** @type {(a: string, b: string) => number} */
    const order = (a, b) => (a === b ? 0 : compare(a, b) || (a < b ? -1 : 1));
    return rows.sort(
        (a, b) =>
            order(a.package, b.package) ||
            order(a.class, b.class) ||
            order(a.signature, b.signature),
    );
}

/**
 * @param {Row[]} rows of which those of a package lie together
 * @returns {(Row | Group)[]}
 */
export function withGroups(rows) {
    if (rows.every((row) => !row.package)) return rows;
    /** @type {Group | undefined} */
    let group;
    return rows.flatMap((row) => {
        const isFirst = group?.heading !== row.package;
        if (!group || isFirst) group = { heading: row.package, count: 0 };
        group.count++;
        return isFirst ? [group, row] : row;
    });
}

/** @param {Group} group */
export function groupElement({ heading, count }) {
    const link = element(
        "a",
        {
            href: `#${new URLSearchParams({ search: heading && `${heading}.` })}`,
            title: "Search for this package",
        },
        element("code", { class: "cut" }, heading || "No package"),
        tag("plain", counted(count, "method")),
    );
    return element(
        "div",
        { role: "row", class: "package" },
        element("span", { role: "rowheader" }, link),
    );
}

/** @param {Row} row */
export const urlOfRow = ({ file }) => file.split("/").map(encodeURIComponent).join("/");

/**
 * A page is told the query, for its link back. A large SVG goes to picture.js.
 * @param {Row} row
 * @param {string} query
 */
export function hrefOfRow(row, query) {
    const url = urlOfRow(row);
    if (row.fragment) return `${url}${query && "?"}${query}#${row.fragment}`;
    const isLarge = url.endsWith(".svg") && row.blocks > MOST_BLOCKS_IN_SIGHT;
    return isLarge ? `#${query}${query && "&"}picture=${encodeURIComponent(row.file)}` : url;
}

/**
 * @param {Row} row
 * @param {import("./query.js").Query} query
 * @param {(typeof import("./query.js").FIGURES)[number][]} columns
 */
export function rowElement(row, query, columns) {
    const { sort } = query;
    const owner = row.class && `${row.class.slice(row.class.lastIndexOf(".") + 1)}.`;
    const place = [sort !== "method" && row.package, row.origin].filter(Boolean).join(" · ");
    const link = element(
        "a",
        {
            href: hrefOfRow(row, spellQuery(query)),
            title: [row.class, row.signature, row.source].filter(Boolean).join("\n"),
        },
        element("code", { class: "cut" }, owner, element("b", {}, row.signature)),
        !row.reducible && tag("irreducible", "irreducible"),
        element("small", { class: "cut" }, place),
    );
    const figures = columns.map((name) => {
        const figure = row[name];
        const cell = element(
            "span",
            { role: "cell", "data-unit": name },
            figure != null && spelled(figure),
        );
        cell.classList.toggle("zero", figure === 0);
        cell.classList.toggle("leading", name === (sort === "method" ? "blocks" : sort));
        return cell;
    });
    return element("div", { role: "row" }, element("span", { role: "cell" }, link), ...figures);
}
