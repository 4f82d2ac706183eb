// One picture on its stage, and which of its boxes stand for which blocks.
import { distance, paint } from "./paint.js";
import { Viewport } from "./viewport.js";

/**
 * @typedef {import("./paint.js").Box} Box
 * @typedef {import("./paint.js").Link} Link
 * @typedef {import("./paint.js").Point} Point
 */

const MOST_DASHED_EDGES = 40;
// A picture with no more boxes than this has all its text from the start.
const MOST_WRITTEN_AT_ONCE = 40;
// In pixels: how near to an edge the pointer must be.
const EDGE_REACH = 6;

/** @type {(point: Point, a: Point, b: Point) => number} */
function distanceToSegment(point, a, b) {
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const along = ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy || 1);
    const share = Math.max(0, Math.min(1, along));
    return distance(point, { x: a.x + share * dx, y: a.y + share * dy });
}

export class Pane {
    /** @type {ReturnType<typeof paint> | undefined} */
    picture;
    /** @type {Map<Element, Box>} */
    #boxOfPart = new Map();
    /** @type {Map<Box, number>} an interval's box has its header */
    #blockOfBox = new Map();
    /** @type {Box[][]} by block */
    #boxesOfBlock = [];
    /** @type {Map<string, Set<Element>>} those that have been given each class */
    #classes = new Map();
    /** @type {Map<Element, Text>} an empty text keeps a raised edge's place */
    #raised = new Map();
    /** Called when the picture has moved. */
    onMove = () => {};
    /** @type {(box: Box) => void} */
    onWrite = () => {};

    /** @param {HTMLElement} stage */
    constructor(stage) {
        this.stage = stage;
        this.viewport = new Viewport(stage, () => {
            const { x, y, width, height } = this.viewport.inSight();
            /** @param {Box} box */
            const isNear = (box) =>
                box.x < x + 1.3 * width &&
                box.x + box.width > x - 0.3 * width &&
                box.y < y + 1.3 * height &&
                box.y + box.height > y - 0.3 * height;
            if (!this.viewport.isFar) this.write(isNear);
            this.onMove();
        });
    }

    /**
     * @param {import("./paint.js").Painter} painter
     * @param {import("./data.js").Panel[]} panels
     * @param {import("./data.js").Facts} facts
     * @param {boolean} isSameGraph drawn another way, where the reader should not lose the place
     * @param {number} [selected] the block that then stays where it is, if it is in sight
     */
    draw(painter, panels, facts, isSameGraph, selected) {
        const anchor =
            isSameGraph && !this.viewport.isAsOpened ? this.#anchor(selected) : undefined;
        const { svg, size, boxes, arrows } = (this.picture = paint(painter, panels));
        for (const map of [this.#blockOfBox, this.#classes, this.#raised]) map.clear();
        this.#boxOfPart = new Map(boxes.map((box) => [box.part, box]));
        this.#boxesOfBlock = facts.blocks.map(() => []);
        for (const box of boxes) {
            const [, graph, number] = /(?:g(\d+)_)?(\d+)$/.exec(box.id)?.map(Number) ?? [];
            const blocks = box.part.matches(".block")
                ? [number]
                : (facts.intervals[graph - 2]?.[number].blocks ?? []);
            if (blocks.length > 0) this.#blockOfBox.set(box, blocks[0]);
            for (const block of blocks) this.#boxesOfBlock[block].push(box);
        }
        if (boxes.length <= MOST_WRITTEN_AT_ONCE) this.write();
        const dashed = arrows.filter(({ part }) => part.classList.contains("exception"));
        this.stage.classList.toggle("crowded", dashed.length > MOST_DASHED_EDGES);
        this.stage.replaceChildren(svg);
        const moved = anchor && boxes.find(({ id }) => id === anchor.id);
        this.viewport.hold(
            svg,
            size,
            this.boxesOf(0)[0] ?? boxes[0],
            moved && { x: moved.x - anchor.x, y: moved.y - anchor.y },
        );
    }

    /** @param {(box: Box) => boolean} isWanted */
    write(isWanted = () => true) {
        for (const box of this.picture?.boxes ?? [])
            if (box.write && isWanted(box)) {
                box.write();
                this.onWrite(box);
            }
    }

    /** @param {EventTarget | null} target a box, or a part of one */
    boxAt(target) {
        const part = target instanceof Element && target.closest(".node");
        return part ? this.#boxOfPart.get(part) : undefined;
    }

    /**
     * Of several in one trunk, an edge of the selected block wins.
     * @param {MouseEvent} event
     */
    arrowAt(event) {
        const point = this.viewport.toPicture(event);
        let nearest = EDGE_REACH / this.viewport.scale;
        let found;
        for (const arrow of this.picture?.arrows ?? []) {
            const bonus = this.#classes.get("selected-edge")?.has(arrow.part) ? 0.1 : 0;
            for (let i = 1; i < arrow.points.length; i++) {
                const gap = distanceToSegment(point, arrow.points[i - 1], arrow.points[i]) - bonus;
                if (gap < nearest) [nearest, found] = [gap, arrow];
            }
        }
        return found;
    }

    /** @param {Box | undefined} box */
    blockOf(box) {
        return box && this.#blockOfBox.get(box);
    }

    /** @param {number | undefined} block */
    boxesOf(block) {
        return this.#boxesOfBlock[block ?? -1] ?? [];
    }

    /**
     * Gives a class to these and no others. Those that keep it are not touched, which spares the
     * browser from painting them again.
     * @param {string} name
     * @param {{part: Element}[]} members
     */
    assign(name, members) {
        const wanted = new Set(members.map(({ part }) => part));
        for (const part of this.#classes.get(name) ?? [])
            if (!wanted.has(part)) part.classList.remove(name);
        for (const part of wanted) part.classList.toggle(name, true);
        this.#classes.set(name, wanted);
    }

    /**
     * Edges that share a trunk overlap, so those that are lit are drawn last.
     * @param {"selected" | "pointed"} name
     * @param {Box[]} boxes
     * @param {Link[]} arrows
     */
    lightUp(name, boxes, arrows = boxes.flatMap((box) => box.arrows)) {
        this.assign(name, boxes);
        this.assign(`${name}-edge`, arrows);
        const wanted = new Set(
            ["selected-edge", "pointed-edge"].flatMap((one) => [...(this.#classes.get(one) ?? [])]),
        );
        for (const [edge, place] of this.#raised) {
            if (wanted.delete(edge)) continue;
            place.replaceWith(edge);
            this.#raised.delete(edge);
        }
        for (const edge of wanted) {
            const place = new Text();
            edge.before(place);
            this.#raised.set(edge, place);
            this.picture?.root.append(edge);
        }
    }

    /** @param {number} [selected] */
    #anchor(selected) {
        const { x, y, width, height } = this.viewport.inSight();
        /** @param {Box} box */
        const gap = (box) => distance(box, { x: x + width / 2, y: y + height / 2 });
        const [chosen] = this.boxesOf(selected);
        if (chosen && gap(chosen) < Math.max(width, height) / 2) return chosen;
        return this.picture?.boxes.reduce((best, box) => (gap(box) < gap(best) ? box : best));
    }
}
