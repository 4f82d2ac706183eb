// Starts the index, and connects its controls.
import { byId, counted, element, inputById, isTaken, spelled } from "../common/dom.js";
import { startTheme } from "../common/theme.js";
import { LongList } from "./list.js";
import { FIGURES, FILTERS, answer, readQuery, writeQuery } from "./query.js";
import { readRows, rowElement } from "./rows.js";

/** @typedef {import("./query.js").Query} Query */

const COLUMNS = ["method", ...FIGURES];
const ROWS_PER_PAGE_KEY = 15;

const rows = readRows(byId("data").textContent ?? "");
const list = new LongList(byId("scroller"), byId("rows"));

/** @param {Query} query */
function showControls({ search, only, sort, isReversed }) {
    inputById("search").value = search;
    for (const name of Object.keys(FILTERS)) inputById(name).checked = only.includes(name);
    const direction = (sort === "method") === isReversed ? "descending" : "ascending";
    for (const name of COLUMNS) byId(`column-${name}`).ariaSort = name === sort ? direction : null;
}

/** @param {Query} query */
function showAnswer(query, scrollTop = 0) {
    const found = answer(rows, query);
    const all = counted(rows.length, "method");
    showControls(query);
    byId("found").textContent =
        found.length === rows.length ? all : `${spelled(found.length)} of ${all}`;
    byId("table").ariaRowCount = String(found.length + 1);
    byId("nothing").hidden = found.length > 0;
    list.show(found.length, (index) => rowElement(found[index], query.sort), scrollTop);
}

/** @param {Partial<Query>} change */
function ask(change) {
    const query = { ...readQuery(), ...change };
    showAnswer(query);
    writeQuery(query);
}

/** @param {string} name */
function columnHeader(name) {
    const button = element("button", {}, name[0].toUpperCase() + name.slice(1));
    button.addEventListener("click", () => {
        const { sort, isReversed } = readQuery();
        ask({ sort: name, isReversed: name === sort && !isReversed });
    });
    return element("span", { id: `column-${name}`, role: "columnheader" }, button);
}

/** @param {KeyboardEvent} event */
function onKey(event) {
    const { key, target } = event;
    const search = inputById("search");
    const at = list.focused();
    /** @type {Record<string, number>} */
    const steps = {
        ArrowDown: 1,
        ArrowUp: -1,
        PageDown: ROWS_PER_PAGE_KEY,
        PageUp: -ROWS_PER_PAGE_KEY,
        Home: -Infinity,
        End: Infinity,
    };
    if (target === search && key === "ArrowDown") list.focus(0);
    else if (target === search && key === "Enter") {
        list.focus(0);
        byId("rows").querySelector("a")?.click();
    } else if (isTaken(event)) return;
    else if (key === "/" || (key === "ArrowUp" && at === 0)) {
        search.focus();
        search.select();
    } else if (key in steps && at >= 0) list.focus(at + steps[key]);
    else return;
    event.preventDefault();
}

function startIndex() {
    startTheme();
    byId("columns").append(...COLUMNS.map(columnHeader));
    byId("query").addEventListener("input", () => {
        const only = Object.keys(FILTERS).filter((name) => inputById(name).checked);
        ask({ search: inputById("search").value, only });
    });
    // Back from a picture returns to the same rows.
    byId("rows").addEventListener("click", () =>
        history.replaceState(byId("scroller").scrollTop, ""),
    );
    addEventListener("keydown", onKey);
    addEventListener("hashchange", () => showAnswer(readQuery()));
    showAnswer(readQuery(), history.state ?? 0);
}

startIndex();
