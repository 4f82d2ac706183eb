// Starts the index, and connects its controls.
import { byId, counted, element, inputById, isTaken, spelled, typedById } from "../common/dom.js";
import { startTheme } from "../common/theme.js";
import { unpack } from "../common/unpack.js";
import { LongList } from "./list.js";
import { showPicture } from "./picture.js";
import { FIGURES, FILTERS, answer, readQuery, spellQuery } from "./query.js";
import { groupElement, withGroups, hrefOfRow, readRows, rowElement, urlOfRow } from "./rows.js";

/** @typedef {import("./query.js").Query} Query */

const ROWS_PER_PAGE_KEY = 15;

const batches = (byId("data").textContent ?? "").split("\n");
const rows = readRows((await Promise.all(batches.map(unpack))).join(""));
const figures = FIGURES.filter((name) => rows.some((row) => name in row));
const COLUMNS = ["method", ...figures];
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
    byId("nothing").hidden = found.length > 0;
    const lines = query.sort === "method" ? withGroups(found) : found;
    byId("table").ariaRowCount = String(lines.length + 1);
    /** @param {number} index */
    const lineAt = (index) => {
        const line = lines[index];
        return "heading" in line ? groupElement(line) : rowElement(line, query, figures);
    };
    list.show(lines.length, lineAt, scrollTop);
}

/** @param {Partial<Query>} change */
function ask(change) {
    const query = { ...readQuery(), ...change };
    showAnswer(query);
    history.replaceState(history.state, "", `#${spellQuery(query)}`);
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
        byId("rows")
            .querySelector(":not(.package) > span > a")
            ?.dispatchEvent(new MouseEvent("click"));
    } else if (isTaken(event)) return;
    else if (key === "/" || (key === "ArrowUp" && at === 0)) {
        search.focus();
        search.select();
    } else if (key in steps && at >= 0) list.focus(at + steps[key]);
    else return;
    event.preventDefault();
}

/**
 * A page sends a call here that leads off it, as #open=METHOD and whatever else the callee's page
 * is to be told. The index takes itself out of the history, so that Back returns to the call. An
 * inherited method is not under the name that its caller knows, so failing that it is searched for.
 */
function passOn() {
    const fields = new URLSearchParams(location.hash.slice(1));
    const key = fields.get("open");
    if (key === null) return;
    const row = rows.find((one) => `${one.class}.${one.name}${one.descriptor}` === key);
    const settings = ["view", "on"]
        .filter((name) => fields.has(name))
        .map((name) => `&${name}=${encodeURIComponent(fields.get(name) ?? "")}`);
    if (row) location.replace(hrefOfRow(row, spellQuery(readQuery())) + settings.join(""));
    else {
        const name = key.split("(")[0];
        byId("notice").textContent =
            `${name} is not in this folder. It may be inherited, abstract or a library's; the methods of its name are below.`;
        history.replaceState(
            null,
            "",
            `#${new URLSearchParams({ search: `${name.slice(name.lastIndexOf("."))}(` })}`,
        );
    }
}

/** Only a file of the index can be named as a picture. */
function showAddress() {
    const file = new URLSearchParams(location.hash.slice(1)).get("picture");
    const row = rows.find((one) => one.file === file);
    showPicture(row && urlOfRow(row));
    byId("picture-name").textContent = row ? `${row.class}${row.class && "."}${row.signature}` : "";
    typedById("back", HTMLAnchorElement).href = `#${spellQuery(readQuery())}`;
    if (!row) showAnswer(readQuery(), history.state ?? byId("scroller").scrollTop);
}

function startIndex() {
    startTheme();
    passOn();
    document.body.style.setProperty("--figures", String(figures.length));
    inputById("missed").parentElement?.toggleAttribute("hidden", !figures.includes("missed"));
    byId("columns").append(...COLUMNS.map(columnHeader));
    byId("query").addEventListener("input", () => {
        const only = Object.keys(FILTERS).filter((name) => inputById(name).checked);
        ask({ search: inputById("search").value, only });
    });
    // Back from a picture returns to the same rows.
    byId("rows").addEventListener("click", () =>
        history.replaceState(byId("scroller").scrollTop, ""),
    );
    byId("rows").addEventListener("click", ({ target }) => {
        if (target instanceof Element && target.closest(".package")) byId("scroller").scrollTop = 0;
    });
    addEventListener("keydown", onKey);
    addEventListener("hashchange", showAddress);
    showAddress();
}

startIndex();
