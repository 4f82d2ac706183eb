// Starts the page, and connects its controls.
import { byId, inputById, typedById } from "../common/dom.js";
import { startTheme } from "../common/theme.js";
import { Catalog } from "./catalog.js";
import { watchPointers, watchWheel } from "./gestures.js";
import { openCatalog, watchKeys } from "./keys.js";
import { SWITCHES, applySwitches } from "./marks.js";
import { readMethods } from "./methods.js";
import { saveSvg } from "./save.js";
import { RINGS } from "./sheet.js";
import { addViewButtons } from "./toolbar.js";
import { Viewer } from "./viewer.js";

const ZOOM_STEP = 1.4;

/**
 * @param {Viewer} viewer
 * @param {string[]} ticked
 */
function connectSwitches(viewer, ticked) {
    for (const id of [...SWITCHES, ...RINGS]) inputById(id).checked = ticked.includes(id);
    // --exceptions none left no such edges to show.
    inputById("exceptions").disabled = !ticked.includes("exceptions");
    const redraw = () => viewer.sheet.drawing && applySwitches(viewer.sheet.drawing.svg);
    for (const id of SWITCHES) byId(id).addEventListener("change", redraw);
    for (const id of RINGS) byId(id).addEventListener("change", () => viewer.update(false));
}

/** @param {Viewer} viewer */
function savePicture({ shown, sheet }) {
    if (!shown || !sheet.drawing) return;
    const { className, name } = shown.method;
    const parts = [className.split(".").at(-1), name, shown.order > 0 && `G${shown.order}`];
    sheet.pointAt(undefined);
    saveSvg(sheet.drawing.svg, parts.filter(Boolean).join("."));
}

/** @param {Viewer} viewer */
function connectButtons(viewer) {
    const { viewport } = viewer.sheet;
    const help = typedById("help", HTMLDialogElement);
    const actions = {
        "zoom-in": () => viewport.zoom(ZOOM_STEP),
        "zoom-out": () => viewport.zoom(1 / ZOOM_STEP),
        fit: () => viewport.fit(),
        "step-back": () => viewer.stepOrder(-1),
        "step-on": () => viewer.stepOrder(1),
        save: () => savePicture(viewer),
        "help-open": () => help.showModal(),
        "help-close": () => help.close(),
        "catalog-open": () => openCatalog(byId("catalog-open").ariaExpanded !== "true"),
        methods: () => openCatalog(false),
    };
    for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
}

/** @param {Viewer} viewer */
function connectPointers(viewer) {
    const { sheet } = viewer;
    const [stage, facts] = [byId("stage"), byId("facts")];
    watchWheel(stage, sheet.viewport);
    watchPointers(stage, sheet.viewport, (target) => {
        sheet.cursor = sheet.drawing?.nodeAt(target);
        viewer.select(sheet.drawing?.blockOf(sheet.cursor), "tap");
    });
    stage.addEventListener("pointerover", ({ target }) =>
        sheet.pointAt(sheet.drawing?.blockOf(sheet.drawing.nodeAt(target))),
    );
    facts.addEventListener("pointerover", ({ target }) => {
        const block = target instanceof HTMLElement && target.dataset.block;
        sheet.pointAt(block ? Number(block) : undefined);
    });
    for (const area of [stage, facts])
        area.addEventListener("pointerleave", () => sheet.pointAt(undefined));
}

function startPage() {
    const { switches = "", view = "", index } = document.body.dataset;
    startTheme();
    if (index) typedById("index", HTMLAnchorElement).href = index;
    const methods = readMethods();
    const catalog = new Catalog(methods);
    const viewer = new Viewer(methods, catalog, view);
    addViewButtons(view, (chosen) => viewer.chooseView(chosen));
    connectSwitches(viewer, switches.split(" "));
    connectButtons(viewer);
    connectPointers(viewer);
    watchKeys(viewer, catalog);
    const update = () =>
        viewer.update().catch((error) => {
            byId("notice").textContent =
                "Either this file is damaged, or the browser is older than 2023.";
            reportError(error);
        });
    addEventListener("hashchange", update);
    update();
}

startPage();
