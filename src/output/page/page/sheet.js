// The stage and the picture on it, with the node that the keyboard is at.
import { Drawing } from "./drawing.js";
import { applySwitches } from "./marks.js";
import { encircle, lightUp, shade } from "./shading.js";
import { Viewport } from "./viewport.js";
import { Walk } from "./walk.js";

/** @type {import("./shading.js").Ring[]} */
export const RINGS = ["frontier", "loop", "interval"];

export class Sheet {
    #stage;
    /** @type {Drawing | undefined} */
    drawing;
    /** @type {Walk | undefined} */
    walk;
    /** @type {Element | undefined} the selected block's node, in the panel where it was chosen */
    cursor;

    /** @param {HTMLElement} stage */
    constructor(stage) {
        this.#stage = stage;
        this.viewport = new Viewport(stage);
    }

    /**
     * @param {string} svg
     * @param {import("./parcel.js").Facts} facts
     * @param {number} order
     * @param {boolean} isSameGraph in another view, where the reader should not lose the place
     */
    draw(svg, facts, order, isSameGraph) {
        const anchor = isSameGraph && !this.viewport.isFitted ? this.#anchor() : undefined;
        const cursorId = isSameGraph && this.cursor?.id;
        this.drawing = new Drawing(this.#stage, svg, facts, order);
        this.walk = new Walk(this.drawing);
        this.cursor = (cursorId && document.getElementById(cursorId)) || undefined;
        this.viewport.hold(this.drawing.svg);
        const moved = anchor && document.getElementById(anchor.id)?.getBoundingClientRect();
        if (anchor && moved) this.viewport.pan(anchor.x - moved.x, anchor.y - moved.y);
        else this.viewport.fit();
        applySwitches(this.drawing.svg);
    }

    /**
     * @param {import("./parcel.js").Block | undefined} block
     * @param {import("./relations.js").Relations | undefined} relations
     * @param {(ring: string) => boolean} isWanted
     */
    select(block, relations, isWanted) {
        const { drawing } = this;
        if (!drawing) return;
        const members = {
            frontier: block?.frontier,
            loop: relations?.loop?.blocks,
            interval: relations?.interval?.blocks,
        };
        for (const ring of RINGS) encircle(drawing, ring, (isWanted(ring) && members[ring]) || []);
        shade(drawing, "dominator", relations?.dominators ?? []);
        shade(drawing, "dominated", relations?.dominated ?? []);
        lightUp(drawing, "selected", block?.id);
        const nodes = block ? drawing.nodesOf(block.id) : [];
        const panel = this.cursor?.id.replace(/\d+$/, "");
        this.cursor = nodes.find(({ id }) => id.replace(/\d+$/, "") === panel) ?? nodes[0];
    }

    /** @param {number | undefined} block */
    pointAt(block) {
        if (this.drawing) lightUp(this.drawing, "pointed", block);
    }

    revealCursor() {
        if (this.cursor) this.viewport.reveal(this.cursor);
    }

    /** The node nearest to the middle of the stage, and where it is. */
    #anchor() {
        const stage = this.#stage.getBoundingClientRect();
        const places = [...this.#stage.querySelectorAll(".node")].map((node) => {
            const { x, y } = node.getBoundingClientRect();
            const distance = Math.hypot(
                x - stage.x - stage.width / 2,
                y - stage.y - stage.height / 2,
            );
            return { id: node.id, x, y, distance };
        });
        return places.reduce((best, place) => (place.distance < best.distance ? place : best));
    }
}
