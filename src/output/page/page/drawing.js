// One picture in the DOM, and which of its nodes stand for which blocks. Its ids and classes are
// those of ../../picture/look.h.

/**
 * @typedef {import("./parcel.js").Facts} Facts
 * @typedef {{edge: Element, from: Element, to: Element}} Arrow
 */

const CROP_MARGIN = 8;
const MOST_DASHED_EDGES = 40;

/** @param {string} text */
function parseSvg(text) {
    const template = document.createElement("template");
    // jcfg has escaped all text in it, and the HTML parser is several times as fast as XML's.
    template.innerHTML = text.slice(text.indexOf("<svg"));
    return /** @type {SVGSVGElement} */ (template.content.firstElementChild);
}

/**
 * Which graph of the derived sequence an element is part of, or 0.
 * @param {Element} part
 */
const graphOf = (part) => Number(/(?:^|_)g(\d+)/.exec(part.id)?.[1] ?? 0);

export class Drawing {
    #facts;
    /** @type {Map<Element, number>} an interval's node has its header */
    #blockOfNode = new Map();
    /** @type {Element[][]} by block, in the order of the panels */
    #nodesOfBlock;
    /** @type {Map<Element, Arrow[]>} those that start or end at a node */
    #arrows = new Map();
    /** @type {Map<Element, Text>} an empty text keeps a raised edge's place */
    #raised = new Map();

    /**
     * @param {HTMLElement} stage gets the picture, in place of the last
     * @param {string} text SVG
     * @param {Facts} facts
     * @param {number} order if not 0, only this graph of the derived sequence and the one before
     */
    constructor(stage, text, facts, order) {
        this.#facts = facts;
        this.#nodesOfBlock = facts.blocks.map(() => []);
        this.svg = parseSvg(text);
        this.root = /** @type {SVGGElement} */ (this.svg.firstElementChild);
        if (order > 0) this.#keepGraphs(order);
        this.#indexNodes();
        this.#indexArrows();
        // Graphviz's titles would show as tooltips, and hold nothing but ids.
        for (const title of this.svg.querySelectorAll("title")) title.remove();
        this.svg.ariaHidden = "true";
        const dashed = this.root.querySelectorAll(".exception").length;
        stage.classList.toggle("crowded", dashed > MOST_DASHED_EDGES);
        stage.replaceChildren(this.svg);
        if (order > 0) this.#cropToPanels();
    }

    /** @param {EventTarget | null} target a node, or a part of one */
    nodeAt(target) {
        const node = target instanceof Element && target.closest(".node");
        return node && this.#blockOfNode.has(node) ? node : undefined;
    }

    /** @param {Element | undefined} node */
    blockOf(node) {
        return node && this.#blockOfNode.get(node);
    }

    /** @param {number} block */
    nodesOf(block) {
        return this.#nodesOfBlock[block];
    }

    /** @param {Element} node */
    arrowsAt(node) {
        return this.#arrows.get(node) ?? [];
    }

    /**
     * Edges that share a trunk overlap, and the last one drawn is the one seen.
     * @param {Element[]} edges are drawn last, and all others go back to their places
     */
    raise(edges) {
        const wanted = new Set(edges);
        for (const [edge, place] of this.#raised) {
            if (wanted.delete(edge)) continue;
            place.replaceWith(edge);
            this.#raised.delete(edge);
        }
        for (const edge of wanted) {
            this.#raised.set(edge, this.root.insertBefore(new Text(), edge));
            this.root.append(edge);
        }
    }

    #indexNodes() {
        for (const node of this.root.querySelectorAll(".node:not(.virtual)")) {
            const number = Number(/\d+$/.exec(node.id));
            const graph = graphOf(node);
            const blocks = graph < 2 ? [number] : this.#facts.intervals[graph - 2]?.[number].blocks;
            if (!blocks) continue;
            this.#blockOfNode.set(node, blocks[0]);
            for (const block of blocks) this.#nodesOfBlock[block].push(node);
        }
    }

    #indexArrows() {
        const nodes = new Map([...this.root.querySelectorAll(".node")].map((n) => [n.id, n]));
        for (const node of nodes.values()) this.#arrows.set(node, []);
        for (const edge of this.root.querySelectorAll(".edge")) {
            const ends = edge.querySelector("title")?.textContent?.split("->") ?? [];
            const [from, to] = ends.map((id) => nodes.get(id));
            if (!from || !to) continue;
            for (const end of new Set([from, to])) this.arrowsAt(end).push({ edge, from, to });
        }
    }

    /** @param {number} order */
    #keepGraphs(order) {
        for (const part of this.root.querySelectorAll(":scope > g")) {
            const graph = graphOf(part);
            if (graph === 0 || graph > order || graph < order - 1) part.remove();
        }
    }

    #cropToPanels() {
        const boxes = [...this.root.querySelectorAll("g.panel")].map((panel) =>
            /** @type {SVGGElement} */ (panel).getBBox(),
        );
        const left = Math.min(...boxes.map(({ x }) => x)) - CROP_MARGIN;
        const top = Math.min(...boxes.map(({ y }) => y)) - CROP_MARGIN;
        const right = Math.max(...boxes.map(({ x, width }) => x + width)) + CROP_MARGIN;
        const bottom = Math.max(...boxes.map(({ y, height }) => y + height)) + CROP_MARGIN;
        this.root.removeAttribute("transform");
        this.svg.setAttribute("viewBox", `${left} ${top} ${right - left} ${bottom - top}`);
    }
}
