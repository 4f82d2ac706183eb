// Reads the groups of a picture in SVG, as src/picture/look.h describes them.
import { output } from "./jcfg.mjs";

const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"' };

const decoded = (text) =>
    text
        .replace(/&(#?)(\w+);/g, (_, hash, name) =>
            hash ? String.fromCodePoint(Number(name)) : ENTITIES[name],
        )
        .replaceAll("\u00a0", " ");

/** The texts on each baseline, joined. */
function rowsOf(body) {
    const rows = new Map();
    for (const [, y, text] of body.matchAll(/<text [^>]*?y="([^"]*)"[^>]*>([^<]*)/g))
        rows.set(y, (rows.get(y) ?? "") + decoded(text));
    return [...rows.values()];
}

/** A map from ids to groups, each with its classes, title, rows of text and markup. */
export function groupsOf(svg) {
    const groups = svg.matchAll(
        /<g id="([^"]*)" class="((?:node|edge|cluster)[^"]*)">\s*<title>([^<]*)<\/title>(.*?)<\/g>/gs,
    );
    return new Map(
        [...groups].map(([, id, classes, title, body]) => [
            id,
            { id, classes: classes.split(" "), title: decoded(title), rows: rowsOf(body), body },
        ]),
    );
}

export const drawn = (...args) => groupsOf(output(["-T", "svg", ...args]));

/** The ids of the groups that have all these classes. */
export const idsWith = (groups, ...classes) =>
    [...groups.values()]
        .filter((group) => classes.every((name) => group.classes.includes(name)))
        .map(({ id }) => id)
        .sort();
