// What pointing at a thing lights, and what a tap on it does.
import { byId } from "../common/dom.js";
import { watchPointers, watchWheel } from "./gestures.js";
import { distance } from "./paint.js";

/**
 * @typedef {import("./viewer.js").Viewer} Viewer
 * @typedef {import("./pane.js").Pane} Pane
 */

/**
 * An edge leads away from the selected block, or else to the end that is farther off.
 * @param {Pane} pane
 * @param {import("./paint.js").Link} arrow
 * @param {MouseEvent} event
 */
function otherEnd(pane, { from, to, points }, event) {
    const selected = [from, to].find(({ part }) => part.classList.contains("selected"));
    if (selected) return selected === from ? to : from;
    const at = pane.viewport.toPicture(event);
    return distance(at, points[0]) <= distance(at, points[points.length - 1]) ? to : from;
}

/**
 * @param {Viewer} viewer
 * @param {Pane} pane
 * @param {PointerEvent} event
 */
function onTap(viewer, pane, event) {
    const { target } = event;
    const box = pane.boxAt(target);
    const arrow = box ? undefined : pane.arrowAt(event);
    const { variable, callee } = target instanceof SVGElement ? target.dataset : {};
    viewer.active = pane;
    if (arrow) viewer.select(pane.blockOf(otherEnd(pane, arrow, event)), "tap");
    else {
        // What was tapped stays under the pointer.
        pane.viewport.pan(0, 0);
        viewer.select(pane.blockOf(box), "tap", pane);
    }
    if (variable && target instanceof Element)
        viewer.seek({
            variable: Number(variable),
            name: target.textContent?.replace(/[₀-₉]+$/, "") ?? "",
        });
    else if (callee) location.href = viewer.linkToCallee(Number(callee)) ?? location.href;
    else if (!box && !arrow) viewer.seek(undefined);
}

/**
 * @param {Viewer} viewer
 * @param {Pane} pane
 */
export function connectPane(viewer, pane) {
    const { stage, viewport } = pane;
    /** @type {unknown} */
    let pointed;
    /** @param {PointerEvent} event */
    const onMove = (event) => {
        if (event.buttons) return;
        const box = pane.boxAt(event.target);
        const arrow = box || event.type === "pointerleave" ? undefined : pane.arrowAt(event);
        if (pointed === (pointed = box ?? arrow)) return;
        const block = pane.blockOf(box);
        viewer.pointAt(block === undefined ? [] : [block]);
        if (arrow) pane.lightUp("pointed", [arrow.from, arrow.to], [arrow]);
        stage.classList.toggle("on-edge", Boolean(arrow));
        stage.title = arrow
            ? `Go to ${viewer.shown?.data.facts.blocks[pane.blockOf(otherEnd(pane, arrow, event)) ?? -1]?.name ?? "its end"}`
            : "";
    };
    watchWheel(stage, viewport);
    watchPointers(stage, viewport, (event) => onTap(viewer, pane, event));
    stage.addEventListener("pointermove", onMove);
    stage.addEventListener("pointerleave", onMove);
}

/**
 * Browsers run the rows of a picture together, or add what is not code.
 * @param {ClipboardEvent} event
 */
function copyCode(event) {
    const selection = getSelection();
    if (!selection?.rangeCount || !byId("stage").contains(selection.anchorNode)) return;
    const range = selection.getRangeAt(0);
    const rows = [...byId("stage").querySelectorAll("text.code")].filter((row) =>
        range.intersectsNode(row),
    );
    const texts = rows.map((row) => {
        const part = range.cloneRange();
        if (!row.contains(range.startContainer)) part.setStart(row, 0);
        if (!row.contains(range.endContainer)) part.setEnd(row, row.childNodes.length);
        return part.toString();
    });
    event.clipboardData?.setData("text/plain", texts.join("\n"));
    event.preventDefault();
}

/** @param {Viewer} viewer */
export function connectPointers(viewer) {
    const [facts, source] = [byId("facts"), byId("source")];
    connectPane(viewer, viewer.graph);
    viewer.onNewPane = (pane) => connectPane(viewer, pane);
    facts.addEventListener("pointerover", ({ target }) => {
        const block = target instanceof HTMLElement && target.dataset.block;
        viewer.pointAt(block ? [Number(block)] : []);
    });
    source.addEventListener("pointerover", ({ target }) =>
        viewer.pointAt(viewer.source.blocksAt(target)),
    );
    // A line may have several blocks, and each click takes the next.
    source.addEventListener("click", ({ target }) => {
        const blocks = viewer.source.blocksAt(target);
        const next = blocks.indexOf(viewer.shown?.block?.id ?? -1) + 1;
        if (blocks.length > 0 && getSelection()?.isCollapsed)
            viewer.select(blocks[next % blocks.length], "tap");
    });
    for (const area of [facts, source])
        area.addEventListener("pointerleave", () => viewer.pointAt([]));
    addEventListener("copy", copyCode);
}
