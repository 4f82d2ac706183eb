// Which part of a picture its stage shows, and how large.

/**
 * @typedef {import("./paint.js").Point} Point
 * @typedef {import("./paint.js").Bounds} Bounds
 */

// Screen pixels for each of the picture's points. Code is 10 points high.
const FAR_SCALE = 0.3;
const READABLE_SCALE = 1.1;
const LARGEST_FITTED_SCALE = 1.6;
const LARGEST_SCALE = 8;
// Pixels around a revealed block, and of a picture that stay in sight.
const REVEAL_MARGIN = 40;
const ALWAYS_IN_SIGHT = 60;

/** @type {(value: number, least: number, most: number) => number} */
const clamp = (value, least, most) => Math.max(least, Math.min(value, most));

export class Viewport {
    #stage;
    #onMove;
    /** The stage's size. Asking for it would lay out a new picture before it has its scale. */
    #room = { width: 0, height: 0 };
    /** @type {SVGElement | undefined} */
    #svg;
    #size = { width: 1, height: 1 };
    /** @type {Bounds} the entry, or the block that was last revealed */
    #focus = { x: 0, y: 0, width: 0, height: 0 };
    #x = 0;
    #y = 0;
    scale = 1;
    /** Whether the reader has left the picture as it opened. */
    isAsOpened = true;

    /**
     * @param {HTMLElement} stage
     * @param {() => void} onMove
     */
    constructor(stage, onMove) {
        this.#stage = stage;
        this.#onMove = onMove;
        this.#room = stage.getBoundingClientRect();
        new ResizeObserver(([{ contentRect }]) => {
            const wasFolded = this.#room.height === 0;
            this.#room = contentRect;
            if (this.isAsOpened || wasFolded) this.#open();
            else this.#apply();
        }).observe(stage);
    }

    /** Whether text is too small to be worth drawing. */
    get isFar() {
        return this.scale < FAR_SCALE;
    }

    /**
     * @param {SVGElement} svg takes the place of the last
     * @param {{width: number, height: number}} size
     * @param {Bounds} entry
     * @param {Point} [shift] how far what the reader looks at has moved; else it opens anew
     */
    hold(svg, size, entry, shift) {
        this.#svg = svg;
        this.#size = size;
        this.#focus = entry;
        if (shift) this.pan(-shift.x * this.scale, -shift.y * this.scale);
        else this.#open();
    }

    fit() {
        this.#centre(this.#fittedScale());
        this.isAsOpened = false;
        this.#apply();
    }

    /**
     * @param {number} dx
     * @param {number} dy
     */
    pan(dx, dy) {
        const left = ALWAYS_IN_SIGHT - this.#size.width * this.scale;
        const top = ALWAYS_IN_SIGHT - this.#size.height * this.scale;
        this.#x = clamp(this.#x + dx, left, this.#room.width - ALWAYS_IN_SIGHT);
        this.#y = clamp(this.#y + dy, top, this.#room.height - ALWAYS_IN_SIGHT);
        this.isAsOpened = false;
        this.#apply();
    }

    /**
     * @param {number} factor
     * @param {Point} [fixed] in the window; by default the middle of the stage
     */
    zoom(factor, fixed) {
        const { x, y, width, height } = this.inSight();
        const point = fixed ? this.toPicture(fixed) : { x: x + width / 2, y: y + height / 2 };
        const before = this.scale;
        this.scale = clamp(
            before * factor,
            Math.min(this.#fittedScale() / 2, before),
            LARGEST_SCALE,
        );
        this.pan(point.x * (before - this.scale), point.y * (before - this.scale));
    }

    /** @param {Point} fixed in the window */
    comeCloser(fixed) {
        this.zoom(Math.max(2, READABLE_SCALE / this.scale), fixed);
    }

    /** @param {Bounds} box is brought into sight, and enlarged if it is far too small to read */
    reveal(box) {
        this.#focus = box;
        if (this.scale < READABLE_SCALE / 2) {
            this.#centre(READABLE_SCALE);
            this.#show(box, true);
        } else this.#show(box, false);
        this.#apply();
    }

    /** @param {Point} point in the window */
    toPicture({ x, y }) {
        const { left, top } = this.#stage.getBoundingClientRect();
        return { x: (x - left - this.#x) / this.scale, y: (y - top - this.#y) / this.scale };
    }

    /** The stage, in the picture's coordinates. */
    inSight() {
        const { scale } = this;
        return {
            x: -this.#x / scale,
            y: -this.#y / scale,
            width: this.#room.width / scale,
            height: this.#room.height / scale,
        };
    }

    /** The whole picture if it can then be read, and else the entry. */
    #open() {
        this.#centre(Math.max(this.#fittedScale(), READABLE_SCALE));
        this.#show(this.#focus, true);
        this.isAsOpened = true;
        this.#apply();
    }

    /** @param {number} scale */
    #centre(scale) {
        this.scale = scale;
        this.#x = (this.#room.width - this.#size.width * scale) / 2;
        this.#y = (this.#room.height - this.#size.height * scale) / 2;
    }

    /**
     * Leaves no more of the stage empty than it was.
     * @param {Bounds} box
     * @param {boolean} inMiddle even if it is in sight already
     */
    #show(box, inMiddle) {
        /** @type {(at: number, start: number, length: "width" | "height") => number} */
        const along = (at, start, length) => {
            const [room, offset] = [this.#room[length], start * this.scale];
            const spare = room - box[length] * this.scale;
            const slack = room - this.#size[length] * this.scale;
            const now = at + offset;
            if (!inMiddle && now >= 0 && now <= spare) return at;
            if (slack >= 0) return slack / 2;
            // From far off it comes to the middle, so that what surrounds it shows too. One that is
            // too long shows its start.
            const isFarOff = inMiddle || now > room || now < spare - room;
            const margin = clamp(spare / 2, 0, isFarOff ? room : REVEAL_MARGIN);
            return clamp(clamp(now, margin, spare - margin) - offset, slack, 0);
        };
        this.#x = along(this.#x, box.x, "width");
        this.#y = along(this.#y, box.y, "height");
    }

    #fittedScale() {
        const across = Math.max(1, this.#room.width) / this.#size.width;
        const down = Math.max(1, this.#room.height) / this.#size.height;
        return Math.min(across, down, LARGEST_FITTED_SCALE);
    }

    #apply() {
        const transform = `translate(${this.#x}px, ${this.#y}px) scale(${this.scale})`;
        this.#svg?.style.setProperty("transform", transform);
        // In points, and rounded, since each change restyles the whole picture.
        const pixel = 2 ** Math.round(-Math.log2(Math.min(this.scale, FAR_SCALE)));
        this.#stage.style.setProperty("--pixel", `${pixel}px`);
        this.#stage.classList.toggle("far", this.isFar);
        this.#onMove();
    }
}
