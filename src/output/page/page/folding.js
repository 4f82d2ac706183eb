// The list of methods and the side panes fold away, all together or one by one. A button's
// aria-expanded is the only state, and page.css does the rest.
import { byId, inputById } from "../common/dom.js";

// As in page.css: where the list opens over the graph, and where the panes lie below it.
const isNarrow = matchMedia("(max-width: 1000px)");
const isPhone = matchMedia("(max-width: 700px)");

export function openCatalog() {
    byId("catalog-open").ariaExpanded = "true";
    inputById("search").focus();
    inputById("search").select();
}

/** It stays open where it hides nothing. */
export function closeCatalog() {
    if (isNarrow.matches) byId("catalog-open").ariaExpanded = "false";
    byId("stage").focus();
}

/** @param {boolean} hasChoice of methods */
export function startFolding(hasChoice) {
    byId("catalog-open").ariaExpanded = String(hasChoice && !isNarrow.matches);
    byId("side-open").ariaExpanded = String(!isPhone.matches);
    addEventListener("click", ({ target }) => {
        if (!(target instanceof HTMLButtonElement) || !target.ariaExpanded) return;
        target.ariaExpanded = String(target.ariaExpanded !== "true");
    });
}
