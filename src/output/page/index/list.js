// A list of any length, of which only the rows near the window exist in the DOM.

// In pixels, as in index.css.
const ROW_HEIGHT = 44;
// Browsers cap an element's height. Past this, a pixel of scrolling passes more than one of rows.
const TALLEST_LIST = 15e6;
// Beyond each edge of the window, so that Tab finds a row to go to.
const SPARE_ROWS = 10;

export class LongList {
    #scroller;
    #body;
    #length = 0;
    /** @type {(index: number) => HTMLElement} */
    #rowAt = () => document.createElement("div");
    /** @type {Map<number, HTMLElement>} */
    #made = new Map();

    /**
     * @param {HTMLElement} scroller
     * @param {HTMLElement} body within it
     */
    constructor(scroller, body) {
        this.#scroller = scroller;
        this.#body = body;
        scroller.addEventListener("scroll", () => this.#render());
        new ResizeObserver(() => this.#render()).observe(scroller);
    }

    /**
     * @param {number} length
     * @param {(index: number) => HTMLElement} rowAt
     * @param {number} scrollTop
     */
    show(length, rowAt, scrollTop) {
        this.#length = length;
        this.#rowAt = rowAt;
        this.#made.clear();
        this.#body.replaceChildren();
        this.#body.style.height = `${Math.min(length * ROW_HEIGHT, TALLEST_LIST)}px`;
        this.#scroller.scrollTop = scrollTop;
        this.#render();
    }

    /** The row that has the focus, or -1. */
    focused() {
        const found = [...this.#made].find(([, row]) => row.contains(document.activeElement));
        return found?.[0] ?? -1;
    }

    /** @param {number} wanted is moved into the list if it lies outside */
    focus(wanted) {
        const index = Math.max(0, Math.min(wanted, this.#length - 1));
        const room = this.#scroller.clientHeight - this.#body.offsetTop;
        const highest = (index * ROW_HEIGHT) / this.#speed();
        const lowest = ((index + 1) * ROW_HEIGHT - room) / this.#speed();
        this.#scroller.scrollTop = Math.max(lowest, Math.min(this.#scroller.scrollTop, highest));
        this.#render();
        this.#made.get(index)?.querySelector("a")?.focus({ preventScroll: true });
    }

    /** Pixels of rows for each pixel of scrolling. */
    #speed() {
        const excess = Math.max(0, this.#length * ROW_HEIGHT - TALLEST_LIST);
        return 1 + excess / (TALLEST_LIST + this.#body.offsetTop - this.#scroller.clientHeight);
    }

    #render() {
        const { scrollTop, clientHeight } = this.#scroller;
        const top = scrollTop * this.#speed();
        const first = Math.max(0, Math.floor(top / ROW_HEIGHT) - SPARE_ROWS);
        const end = Math.min(
            this.#length,
            Math.ceil((top + clientHeight) / ROW_HEIGHT) + SPARE_ROWS,
        );
        for (const [index, row] of this.#made)
            if (index < first || index >= end) {
                row.remove();
                this.#made.delete(index);
            }
        // Rows that stay are not moved in the DOM, or they would lose the focus.
        for (let index = end - 1; index >= first; index--) {
            const row = this.#made.get(index) ?? this.#make(index);
            row.style.top = `${index * ROW_HEIGHT - top + scrollTop}px`;
        }
    }

    /** @param {number} index */
    #make(index) {
        const row = this.#rowAt(index);
        row.ariaRowIndex = String(index + 2);
        this.#made.set(index, row);
        return this.#body.insertBefore(row, this.#made.get(index + 1) ?? null);
    }
}
