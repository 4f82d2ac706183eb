// The arrow keys. Down follows an edge, up goes against one, and left and right try the other
// edges that the last step could have taken. A walk stays in its panel.

/** @typedef {import("./paint.js").Box} Box */

/** @param {Element} edge plain edges come first, then back edges, then exceptions */
const rankOf = ({ classList }) =>
    classList.contains("exception") ? 2 : classList.contains("back") ? 1 : 0;

/** @param {Box} node */
const middleOf = ({ x, y, width }) => x + width / 2 + y / 1e4;

export class Walk {
    /** @type {Box[]} what the last step chose from */
    #choices = [];
    /** @type {Map<Box, Box>} for going back up the same way */
    #cameFrom = new Map();

    /** @param {Box} node */
    down(node) {
        this.#choices = this.#neighbours(node, "to");
        return this.#arrive(this.#choices.at(0), node);
    }

    /** @param {Box} node */
    up(node) {
        this.#choices = this.#neighbours(node, "from");
        return this.#choices.find((one) => one === this.#cameFrom.get(node)) ?? this.#choices.at(0);
    }

    /**
     * @param {Box} node
     * @param {1 | -1} step
     */
    sideways(node, step) {
        const parent = this.#cameFrom.get(node) ?? this.#neighbours(node, "from").at(0);
        if (!this.#choices.includes(node))
            this.#choices = parent ? this.#neighbours(parent, "to") : [node];
        const row = [...this.#choices].sort((a, b) => middleOf(a) - middleOf(b));
        return this.#arrive(row.at((row.indexOf(node) + step) % row.length), parent);
    }

    /**
     * @param {Box | undefined} node
     * @param {Box | undefined} parent
     */
    #arrive(node, parent) {
        if (node && parent) this.#cameFrom.set(node, parent);
        return node;
    }

    /**
     * @param {Box} node
     * @param {"from" | "to"} end
     */
    #neighbours(node, end) {
        const arrows = node.arrows
            .filter((arrow) => arrow[end] !== node && !arrow[end].part.matches(".virtual"))
            .sort((a, b) => rankOf(a.part) - rankOf(b.part));
        return [...new Set(arrows.map((arrow) => arrow[end]))];
    }
}
