// The keyboard. The help in ../page.html lists the same keys.
import { byId, inputById, isTaken, typedById } from "../common/dom.js";

/**
 * @typedef {import("./viewer.js").Viewer} Viewer
 * @typedef {(walk: import("./walk.js").Walk, node: Element) => Element | undefined} Step
 */

const PAN_STEP = 80;

/** @type {Record<string, string>} the control that each key presses */
const CONTROL_OF_KEY = {
    "?": "help-open",
    "+": "zoom-in",
    "=": "zoom-in",
    "-": "zoom-out",
    0: "fit",
    f: "fit",
    l: "loops",
    c: "catches",
    i: "intervals",
    e: "exceptions",
    1: "frontier",
    2: "loop",
    3: "interval",
    "[": "step-back",
    "]": "step-on",
    s: "save",
    t: "theme",
};

/** @type {Record<string, {dx: number, dy: number, step: Step}>} */
const ARROW_KEYS = {
    ArrowDown: { dx: 0, dy: -1, step: (walk, node) => walk.down(node) },
    ArrowUp: { dx: 0, dy: 1, step: (walk, node) => walk.up(node) },
    ArrowLeft: { dx: 1, dy: 0, step: (walk, node) => walk.sideways(node, -1) },
    ArrowRight: { dx: -1, dy: 0, step: (walk, node) => walk.sideways(node, 1) },
};

/**
 * @param {Viewer} viewer
 * @param {KeyboardEvent} event
 */
function onArrow(viewer, { key, shiftKey }) {
    const { sheet } = viewer;
    const { dx, dy, step } = ARROW_KEYS[key];
    if (shiftKey) sheet.viewport.pan(dx * PAN_STEP, dy * PAN_STEP);
    else if (!sheet.cursor || !sheet.walk) viewer.select(0, "key");
    else {
        const next = step(sheet.walk, sheet.cursor);
        if (next) viewer.select(sheet.drawing?.blockOf(next), "key");
    }
}

/** @param {Viewer} viewer */
function goToNextPanel({ sheet, shown }) {
    if (!shown?.block || !sheet.drawing || !sheet.cursor) return;
    const nodes = sheet.drawing.nodesOf(shown.block.id);
    sheet.cursor = nodes[(nodes.indexOf(sheet.cursor) + 1) % nodes.length];
    sheet.revealCursor();
}

/** @param {Viewer} viewer */
function chooseNextView(viewer) {
    if (!viewer.shown) return;
    const views = [...viewer.shown.parcel.views.keys()];
    viewer.chooseView(views[(views.indexOf(viewer.shown.view) + 1) % views.length]);
}

/** @param {boolean} isOpen on a narrow screen; on a wide one the list is always there */
export function openCatalog(isOpen) {
    byId("catalog-open").ariaExpanded = String(isOpen);
    (isOpen ? inputById("search") : byId("stage")).focus();
    if (isOpen) inputById("search").select();
}

/**
 * @param {Viewer} viewer
 * @param {import("./catalog.js").Catalog} catalog
 */
export function watchKeys(viewer, catalog) {
    /** @type {Record<string, () => void>} */
    const actions = {
        "/": () => openCatalog(true),
        Escape: () => viewer.select(undefined, "tap"),
        Home: () => viewer.select(0, "key"),
        d: () => viewer.select(viewer.shown?.block?.idom ?? viewer.shown?.block?.id, "key"),
        n: () => catalog.follow(1),
        p: () => catalog.follow(-1),
        v: () => chooseNextView(viewer),
        w: () => goToNextPanel(viewer),
    };
    addEventListener("keydown", (event) => {
        const { key, target } = event;
        if (typedById("help", HTMLDialogElement).open) return;
        if (key === "Escape" && target instanceof Node && byId("catalog").contains(target))
            openCatalog(false);
        else if (isTaken(event)) return;
        else if (key in ARROW_KEYS) onArrow(viewer, event);
        else if (key in CONTROL_OF_KEY) byId(CONTROL_OF_KEY[key]).click();
        else if (key in actions) actions[key]();
        else return;
        event.preventDefault();
    });
}
