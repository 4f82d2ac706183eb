// Starts the page, and connects its controls.
import { byId, typedById } from "../common/dom.js";
import { startTheme } from "../common/theme.js";
import { CANNOT_UNPACK } from "../common/unpack.js";
import { Catalog } from "./catalog.js";
import { SWITCHES } from "./data.js";
import { closeCatalog, startFolding } from "./folding.js";
import { watchKeys } from "./keys.js";
import { readMethods } from "./methods.js";
import { connectPointers } from "./pointing.js";
import { saveSvg } from "./save.js";
import { RINGS } from "./shading.js";
import { Viewer } from "./viewer.js";

const ZOOM_STEP = 1.4;

/**
 * @param {Viewer} viewer
 * @param {1 | -1} step
 */
function goToLit(viewer, step) {
    const next = viewer.spotlight.after(viewer.shown?.block?.id, step);
    if (next !== undefined) viewer.select(next, "key");
}

/** @param {Viewer} viewer */
function connectButtons(viewer) {
    const { viewport } = viewer.graph;
    const help = typedById("help", HTMLDialogElement);
    const actions = {
        "zoom-in": () => viewport.zoom(ZOOM_STEP),
        "zoom-out": () => viewport.zoom(1 / ZOOM_STEP),
        fit: () => viewport.fit(),
        "step-back": () => viewer.stepOrder(-1),
        "step-on": () => viewer.stepOrder(1),
        "lit-back": () => goToLit(viewer, -1),
        "lit-on": () => goToLit(viewer, 1),
        "lit-off": () => viewer.seek(undefined),
        save: () => saveSvg(viewer),
        "help-open": () => help.showModal(),
        "help-close": () => help.close(),
        methods: closeCatalog,
    };
    for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
    for (const id of [...SWITCHES, ...RINGS])
        byId(id).addEventListener("change", () => viewer.takeSwitches());
    byId("views").addEventListener("click", ({ target }) => {
        if (target instanceof HTMLElement && target.dataset.view && !target.ariaDisabled)
            viewer.chooseView(target.dataset.view);
    });
}

/** @param {unknown} error */
function reportDamage(error) {
    byId("notice").textContent = CANNOT_UNPACK;
    reportError(error);
}

async function startPage() {
    const { index } = document.body.dataset;
    startTheme();
    byId("heading").textContent = document.title;
    // The index has put what was searched for behind the question mark.
    if (index)
        typedById("index", HTMLAnchorElement).href = index + location.search.replace("?", "#");
    const methods = await readMethods();
    startFolding(methods.length > 1);
    const catalog = new Catalog(methods);
    const viewer = new Viewer(methods, catalog);
    catalog.onSearch = () => viewer.seek(catalog.soughtInCode());
    catalog.staysHere = () => viewer.spotlight.blocks.length > 0;
    connectButtons(viewer);
    connectPointers(viewer);
    watchKeys(viewer, catalog);
    addEventListener("hashchange", () => viewer.update().catch(reportDamage));
    addEventListener("beforeprint", () => viewer.graph.write());
    await viewer.update();
}

startPage().catch(reportDamage);
