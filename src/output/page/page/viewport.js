// Which part of the picture the stage shows, and how large.

// Screen pixels for each of the picture's points.
const FAR_SCALE = 0.2;
const READABLE_SCALE = 1;
const LARGEST_FITTED_SCALE = 1.8;
const LARGEST_SCALE = 8;
// Pixels around a fitted picture or a revealed block, and of a picture that stay in sight.
const FIT_MARGIN = 12;
const REVEAL_MARGIN = 40;
const ALWAYS_IN_SIGHT = 60;

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
const clamp = (value, least, most) => Math.max(least, Math.min(value, most));

/**
 * How far a span must move to lie within another. One that is too long shows its start.
 * @param {number} start
 * @param {number} end
 * @param {number} low
 * @param {number} high
 */
function shiftInto(start, end, low, high) {
    if (start >= low && end <= high) return 0;
    const margin = clamp((high - low - (end - start)) / 2, 0, REVEAL_MARGIN);
    return Math.max(low + margin - start, Math.min(0, high - margin - end));
}

export class Viewport {
    #stage;
    /** The stage's bounds. Asking for them would lay out a new picture before it has its scale. */
    #room;
    /** @type {SVGSVGElement | undefined} */
    #svg;
    #size = { width: 1, height: 1 };
    #x = 0;
    #y = 0;
    #scale = 1;
    #isFitted = true;

    /** @param {HTMLElement} stage */
    constructor(stage) {
        this.#stage = stage;
        this.#room = stage.getBoundingClientRect();
        new ResizeObserver(() => {
            this.#room = stage.getBoundingClientRect();
            if (this.#isFitted) this.fit();
        }).observe(stage);
    }

    /** Whether the reader has left the picture as it was fitted. */
    get isFitted() {
        return this.#isFitted;
    }

    /** @param {SVGSVGElement} svg takes the place of the last, at the same scale */
    hold(svg) {
        const { width, height } = svg.viewBox.baseVal;
        this.#svg = svg;
        this.#size = { width, height };
        svg.style.width = `${width}px`;
        svg.style.height = `${height}px`;
        this.#apply();
    }

    fit() {
        this.#scale = this.#fittedScale();
        this.#x = (this.#room.width - this.#size.width * this.#scale) / 2;
        this.#y = (this.#room.height - this.#size.height * this.#scale) / 2;
        this.#isFitted = true;
        this.#apply();
    }

    /**
     * @param {number} dx
     * @param {number} dy
     */
    pan(dx, dy) {
        const left = ALWAYS_IN_SIGHT - this.#size.width * this.#scale;
        const top = ALWAYS_IN_SIGHT - this.#size.height * this.#scale;
        this.#x = clamp(this.#x + dx, left, this.#room.width - ALWAYS_IN_SIGHT);
        this.#y = clamp(this.#y + dy, top, this.#room.height - ALWAYS_IN_SIGHT);
        this.#isFitted = false;
        this.#apply();
    }

    /**
     * @param {number} factor
     * @param {{x: number, y: number}} [fixed] in the window; by default the middle of the stage
     */
    zoom(factor, fixed) {
        const stage = this.#room;
        const x = fixed ? fixed.x - stage.left : stage.width / 2;
        const y = fixed ? fixed.y - stage.top : stage.height / 2;
        const scale = clamp(this.#scale * factor, this.#fittedScale() / 2, LARGEST_SCALE);
        const shrinking = 1 - scale / this.#scale;
        this.#scale = scale;
        this.pan((x - this.#x) * shrinking, (y - this.#y) * shrinking);
    }

    /** @param {{x: number, y: number}} fixed in the window */
    comeCloser(fixed) {
        this.zoom(Math.max(2, READABLE_SCALE / this.#scale), fixed);
    }

    /** @param {Element} node is brought into sight, and enlarged if it is far too small to read */
    reveal(node) {
        const stage = this.#room;
        if (this.#scale < READABLE_SCALE / 2.5) {
            this.zoom(READABLE_SCALE / this.#scale);
            const { x, y, width } = node.getBoundingClientRect();
            this.pan(stage.x + (stage.width - width) / 2 - x, stage.y + stage.height / 3 - y);
        }
        const box = node.getBoundingClientRect();
        const dx = shiftInto(box.left, box.right, stage.left, stage.right);
        const dy = shiftInto(box.top, box.bottom, stage.top, stage.bottom);
        if (dx || dy) this.pan(dx, dy);
    }

    #fittedScale() {
        /** @param {number} pixels */
        const room = (pixels) => Math.max(1, pixels - 2 * FIT_MARGIN);
        const across = room(this.#room.width) / this.#size.width;
        const down = room(this.#room.height) / this.#size.height;
        return Math.min(across, down, LARGEST_FITTED_SCALE);
    }

    #apply() {
        const transform = `translate(${this.#x}px, ${this.#y}px) scale(${this.#scale})`;
        this.#svg?.style.setProperty("transform", transform);
        // In points, and rounded, since each change restyles the whole picture.
        const pixel = 2 ** Math.round(-Math.log2(Math.min(this.#scale, FAR_SCALE)));
        this.#stage.style.setProperty("--pixel", `${pixel}px`);
        this.#stage.classList.toggle("far", this.#scale < FAR_SCALE);
    }
}
