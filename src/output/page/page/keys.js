// The keyboard. The help in ../viewer.html lists the same keys.
import { byId, isTaken, typedById } from "../common/dom.js";
import { closeCatalog, openCatalog } from "./folding.js";
import { Walk } from "./walk.js";

/**
 * @typedef {import("./viewer.js").Viewer} Viewer
 * @typedef {import("./paint.js").Box} Box
 * @typedef {(walk: Walk, node: Box) => Box | undefined} Step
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
    ".": "lit-on",
    ",": "lit-back",
    m: "catalog-open",
    a: "side-open",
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

/** @type {WeakMap<object, Walk>} by picture */
const walks = new WeakMap();

/**
 * @param {Viewer} viewer
 * @param {KeyboardEvent} event
 */
function onArrow(viewer, { key, shiftKey }) {
    const pane = viewer.active;
    const { dx, dy, step } = ARROW_KEYS[key];
    const cursor = pane.boxesOf(viewer.shown?.block?.id).at(-1);
    if (shiftKey) pane.viewport.pan(dx * PAN_STEP, dy * PAN_STEP);
    else if (!cursor || !pane.picture) viewer.select(0, "key");
    else {
        const walk = walks.get(pane.picture) ?? new Walk();
        walks.set(pane.picture, walk);
        const next = step(walk, cursor);
        if (next) viewer.select(pane.blockOf(next), "key");
    }
}

/** @param {Viewer} viewer */
function goToNextPanel(viewer) {
    const open = viewer.panes.filter(({ stage }) => stage.clientHeight > 0);
    viewer.active = open[(open.indexOf(viewer.active) + 1) % open.length];
    viewer.update();
}

/** @param {Viewer} viewer */
function chooseNextView(viewer) {
    if (!viewer.shown) return;
    const views = Object.keys(viewer.shown.data.views);
    viewer.chooseView(views[(views.indexOf(viewer.shown.view) + 1) % views.length]);
}

/**
 * @param {Viewer} viewer
 * @param {import("./catalog.js").Catalog} catalog
 */
export function watchKeys(viewer, catalog) {
    /** @type {Record<string, () => void>} */
    const actions = {
        "/": openCatalog,
        Escape: () =>
            viewer.spotlight.sought ? viewer.seek(undefined) : viewer.select(undefined, "tap"),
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
            closeCatalog();
        else if (isTaken(event)) return;
        else if (key in ARROW_KEYS) onArrow(viewer, event);
        else if (key in CONTROL_OF_KEY) byId(CONTROL_OF_KEY[key]).click();
        else if (key in actions) actions[key]();
        else return;
        event.preventDefault();
    });
}
