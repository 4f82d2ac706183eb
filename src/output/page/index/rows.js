// The index's rows, as ../../index_page.h describes them, and how one of them looks.
import { element, spelled } from "../common/dom.js";
import { tag } from "../common/tags.js";
import { FIGURES } from "./query.js";

/**
 * @typedef {object} Row
 * @property {string} class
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
 * @property {string} text what a search looks at
 * @property {string} origin the source, if it takes that to tell the row from others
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
 * A bridge method differs from another only in what it returns, so theirs is added to both.
 * @param {Row[]} rows
 */
function tellBridgesApart(rows) {
    /** @type {Map<string, Row[]>} */
    const alike = new Map();
    for (const row of rows) {
        const key = `${row.source}\n${row.class}.${row.signature}`;
        if (!alike.get(key)?.push(row)) alike.set(key, [row]);
    }
    for (const group of alike.values())
        for (const row of group.length > 1 && group[0].descriptor ? group : []) {
            const [, brackets = "", type = ""] =
                /\)(\[*)L?(?:[^)]*\/)?([^;)]*);?$/.exec(row.descriptor) ?? [];
            row.signature += `: ${type}${"[]".repeat(brackets.length)}`;
        }
}

/**
 * @param {string} json
 * @returns by class, and within a class as in its file
 */
export function readRows(json) {
    /** @type {Row[]} */
    const rows = JSON.parse(json);
    tellBridgesApart(rows);
    const ambiguous = classesWithSeveralSources(rows);
    const hasSources = rows.some(({ source }) => source !== rows[0].source);
    for (const row of rows) {
        const isShown = ambiguous.has(row.class) || (hasSources && !row.source.endsWith(".class"));
        row.origin = isShown ? row.source : "";
        row.text = `${row.class}.${row.signature} ${row.origin}`.toLowerCase();
    }
    return rows.sort((a, b) => (a.class < b.class ? -1 : Number(a.class > b.class)));
}

/** @param {Row} row */
function hrefOfRow({ file, fragment }) {
    const path = file.split("/").map(encodeURIComponent).join("/");
    return fragment ? `${path}#${fragment}` : path;
}

/**
 * @param {Row} row
 * @param {string} sort
 */
export function rowElement(row, sort) {
    const dot = row.class.lastIndexOf(".");
    const owner = row.class && `${row.class.slice(dot + 1)}.`;
    const place = [row.class.slice(0, Math.max(0, dot)), row.origin].filter(Boolean).join(" · ");
    const link = element(
        "a",
        {
            href: hrefOfRow(row),
            title: [row.class, row.signature, row.source].filter(Boolean).join("\n"),
        },
        element("code", { class: "cut" }, owner, element("b", {}, row.signature)),
        !row.reducible && tag("irreducible", "irreducible"),
        element("small", { class: "cut" }, place),
    );
    const figures = FIGURES.map((name) => {
        const cell = element("span", { role: "cell", "data-unit": name }, spelled(row[name]));
        cell.classList.toggle("zero", row[name] === 0);
        cell.classList.toggle("leading", name === (sort === "method" ? "blocks" : sort));
        return cell;
    });
    return element("div", { role: "row" }, element("span", { role: "cell" }, link), ...figures);
}
