// Mouse, trackpad and touch on the stage: drag to pan, wheel or pinch to zoom, tap to choose.
// A mouse that is dragged over code selects it instead.

/**
 * @typedef {import("./viewport.js").Viewport} Viewport
 * @typedef {{x: number, y: number}} Point
 */

// In pixels.
const LONGEST_TAP = 5;
const SHORTEST_NOTCH = 50;
const WHEEL_LINE = 33;
// In milliseconds: wheel events this close together come from one movement.
const WHEEL_PAUSE = 200;

/** @param {MouseEvent} event */
const pointOf = (event) => ({ x: event.clientX, y: event.clientY });

/**
 * The middle of one finger or two, and how far they are apart.
 * @param {Map<number, Point>} pointers
 */
function gripOf(pointers) {
    const [a, b = a] = pointers.values();
    return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, span: Math.hypot(a.x - b.x, a.y - b.y) };
}

/**
 * @param {HTMLElement} stage
 * @param {Viewport} viewport
 * @param {(event: PointerEvent) => void} onTap
 */
export function watchPointers(stage, viewport, onTap) {
    /** @type {Map<number, Point>} */
    const pointers = new Map();
    let hasMoved = false;
    let selects = false;
    /** @param {MouseEvent} event */
    const isOnCode = ({ target }) => target instanceof Element && Boolean(target.closest(".code"));
    stage.addEventListener("mousedown", (event) => {
        if (isOnCode(event)) return;
        event.preventDefault();
        getSelection()?.removeAllRanges();
        stage.focus();
    });
    stage.addEventListener("pointerdown", (event) => {
        if (event.button > 1) return;
        hasMoved = pointers.size > 0;
        selects = event.pointerType === "mouse" && event.button === 0 && isOnCode(event);
        pointers.set(event.pointerId, pointOf(event));
    });
    addEventListener("pointermove", (event) => {
        const last = pointers.get(event.pointerId);
        if (!last) return;
        hasMoved ||= Math.hypot(event.clientX - last.x, event.clientY - last.y) > LONGEST_TAP;
        if (!hasMoved || selects) return;
        stage.setPointerCapture(event.pointerId);
        const before = gripOf(pointers);
        const after = gripOf(pointers.set(event.pointerId, pointOf(event)));
        viewport.pan(after.x - before.x, after.y - before.y);
        if (before.span > 0 && after.span > 0) viewport.zoom(after.span / before.span, after);
    });
    addEventListener("pointerup", (event) => {
        if (pointers.delete(event.pointerId) && !hasMoved) onTap(event);
    });
    addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
    stage.addEventListener(
        "dblclick",
        (event) => isOnCode(event) || viewport.comeCloser(pointOf(event)),
    );
}

/**
 * A mouse's wheel zooms. Two fingers on a trackpad pan, and their pinch comes as Ctrl and wheel.
 * No browser says which device it is, but a wheel starts with a whole notch, straight up or down.
 * @param {HTMLElement} stage
 * @param {Viewport} viewport
 */
export function watchWheel(stage, viewport) {
    let lastTime = -Infinity;
    let isMouse = false;
    /** @param {WheelEvent} event */
    const onWheel = (event) => {
        event.preventDefault();
        const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE;
        const [dx, dy] = [event.deltaX * unit, event.deltaY * unit];
        if (event.timeStamp - lastTime > WHEEL_PAUSE)
            isMouse = dx === 0 && Math.abs(dy) >= SHORTEST_NOTCH;
        lastTime = event.timeStamp;
        if (isMouse || event.ctrlKey || event.metaKey)
            viewport.zoom(Math.exp(-dy / (isMouse ? 500 : 100)), pointOf(event));
        else viewport.pan(-dx, -dy);
    };
    stage.addEventListener("wheel", onWheel, { passive: false });
}
