// Makes the toolbar say what is on show, and what else there is.
import { byId, element } from "../common/dom.js";
import { derivedGraphs } from "./data.js";

/** @typedef {import("./data.js").MethodData} MethodData */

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
 * @param {MethodData} data
 * @param {string} shown
 * @param {boolean} hasBytecode
 */
export function showViews({ views }, shown, hasBytecode) {
    byId("views").hidden = !hasBytecode && Object.keys(views).length < 2;
    const buttons = Object.entries(VIEW_LABELS)
        .filter(([view]) => view in views || view === "bytecode" || view === "statements")
        .map(([view, label]) => {
            const id = `view-${view}`;
            const button =
                document.getElementById(id) ?? element("button", { id, "data-view": view });
            button.textContent = view === "bytecode" && !hasBytecode ? "As written" : label;
            setAvailable(button, view in views);
            button.title = view in views ? "" : "This method cannot be shown in this view";
            button.ariaPressed = String(view === shown);
            return button;
        });
    // A button that was put back would lose the focus.
    if (
        buttons.map(({ id }) => id).join() !==
        [...byId("views").children].map(({ id }) => id).join()
    )
        byId("views").replaceChildren(...buttons);
}

/**
 * @param {MethodData} data
 * @param {number} order
 */
export function showStep(data, order) {
    const steps = derivedGraphs(data).length;
    setAvailable(byId("step-back"), order > 0);
    setAvailable(byId("step-on"), order < steps);
    const total = `${steps}${data.hasAllOrders ? "" : "+"}`;
    byId("step").textContent = order > 0 ? `G${order} of ${total}` : steps > 0 ? "off" : "none";
}
