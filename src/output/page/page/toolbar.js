// Makes the toolbar say what is on show, and what else there is.
import { byId, element } from "../common/dom.js";

/** @typedef {import("./parcel.js").Parcel} Parcel */

const VIEW_LABELS = {
    bytecode: "Bytecode",
    statements: "Statements",
    source: "Source",
    compact: "Compact",
};

/**
 * Unlike `disabled`, this lets a button keep the focus.
 * @param {HTMLElement} button
 * @param {boolean} isAvailable
 */
function setAvailable(button, isAvailable) {
    button.ariaDisabled = isAvailable ? null : "true";
}

/**
 * @param {string} asked on the command line
 * @param {(view: string) => void} onChoose
 */
export function addViewButtons(asked, onChoose) {
    for (const [view, label] of Object.entries(VIEW_LABELS)) {
        if (view !== asked && view !== "bytecode" && view !== "statements") continue;
        const button = element("button", { id: `view-${view}`, "data-view": view }, label);
        button.addEventListener("click", () => button.ariaDisabled || onChoose(view));
        byId("views").append(button);
    }
}

/**
 * @param {Parcel} parcel
 * @param {string} view
 */
export function showViews({ views, facts }, view) {
    const isDigraph = facts.blocks[0].start === null;
    byId("views").hidden = isDigraph;
    for (const button of byId("views").querySelectorAll("button")) {
        const exists = views.has(button.dataset.view ?? "");
        setAvailable(button, exists);
        button.title = exists ? "" : "This method cannot be shown in this view";
        button.ariaPressed = String(button.dataset.view === view);
    }
}

/**
 * @param {Parcel} parcel
 * @param {number} order
 */
export function showStep({ steps, facts }, order) {
    setAvailable(byId("step-back"), order > 0);
    setAvailable(byId("step-on"), order < steps);
    const total = `${steps}${facts.hasAllOrders ? "" : "+"}`;
    byId("step").textContent = order > 0 ? `G${order} of ${total}` : steps > 0 ? "off" : "none";
}
