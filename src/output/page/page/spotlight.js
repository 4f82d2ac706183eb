// Lights a variable's definitions and uses, or the text that is searched for, and counts them.
import { byId, counted, svgElement } from "../common/dom.js";
import { codeOf, isDefinition, scan } from "./code.js";

/** @typedef {{variable: number, name: string} | {text: string}} Sought */

export class Spotlight {
    #pane;
    /** @type {Sought | undefined} */
    sought;
    /** @type {number[]} those that have it */
    blocks = [];

    /** @param {import("./pane.js").Pane} pane */
    constructor(pane) {
        this.#pane = pane;
        pane.onWrite = (box) => this.blocks.length > 0 && this.#underlay(box);
    }

    /** @param {import("./viewer.js").Shown} shown */
    shine({ data, view, isBytecode, vocabulary, order }) {
        const { sought } = this;
        /** @type {(line: import("./code.js").Line, block: number) => boolean[]} each: is it a definition? */
        const hitsIn = (line, block) => {
            if (!sought) return [];
            if ("text" in sought)
                return line.text.toLowerCase().includes(sought.text) ? [false] : [];
            return (
                line.tokens.length > 0
                    ? line.tokens
                    : scan(line.text, vocabulary[block].glossary, isBytecode)
            )
                .filter(({ kind, meaning }) => kind === "variable" && meaning === sought.variable)
                .map((token) => isDefinition(line, token, isBytecode));
        };
        const hits =
            sought && order === 0
                ? codeOf(data, view).map((lines, block) =>
                      lines.flatMap((line) => hitsIn(line, block)),
                  )
                : [];
        this.blocks = [...hits.keys()].filter((block) => hits[block].length > 0);
        const boxes = this.blocks.flatMap((block) => this.#pane.boxesOf(block));
        this.#pane.assign("lit", boxes);
        for (const old of this.#pane.stage.querySelectorAll(".hit")) old.remove();
        for (const box of boxes) this.#underlay(box);
        byId("lit").hidden = !sought || order > 0;
        if (!sought) return;
        const all = hits.flat();
        const definitions = all.filter(Boolean).length;
        byId("lit-count").textContent =
            "text" in sought
                ? `“${sought.text}”: ${counted(all.length, "line")} in ${counted(this.blocks.length, "block")}`
                : `${sought.name}: ${counted(definitions, "definition")}, ${counted(all.length - definitions, "use")}`;
    }

    /**
     * The next block that has it, in either direction, and from the last round to the first.
     * @param {number | undefined} block
     * @param {1 | -1} step
     */
    after(block, step) {
        const inOrder = step > 0 ? this.blocks : [...this.blocks].reverse();
        return (
            inOrder.find((one) => block !== undefined && (one - block) * step > 0) ?? inOrder.at(0)
        );
    }

    /**
     * SVG has no background for text, so each hit gets a rectangle. Code is of fixed width.
     * @param {import("./paint.js").Box} box
     */
    #underlay({ part }) {
        const { sought } = this;
        if (!sought) return;
        for (const row of part.querySelectorAll("text")) {
            if (!row.classList.contains("code")) continue;
            const [x, y, size] = ["x", "y", "font-size"].map((name) =>
                Number(row.getAttribute(name)),
            );
            /** @type {(start: number, length: number, isDefined?: boolean) => void} */
            const add = (start, length, isDefined) =>
                row.before(
                    svgElement("rect", {
                        class: isDefined ? "hit defined" : "hit",
                        x: x + start * cellOf(row) * size - 1,
                        y: y - 0.9 * size,
                        width: length * cellOf(row) * size + 2,
                        height: 1.2 * size,
                        rx: 2,
                    }),
                );
            let column = 0;
            for (const span of row.childNodes) {
                const { length } = span.textContent ?? "";
                if (
                    "variable" in sought &&
                    span instanceof SVGElement &&
                    span.dataset.variable === `${sought.variable}`
                )
                    add(column, length, span.classList.contains("defined"));
                column += length;
            }
            const lead = row.querySelector(".lead")?.textContent?.length ?? 0;
            const text = row.textContent?.toLowerCase() ?? "";
            if ("text" in sought)
                for (let at = lead - 1; (at = text.indexOf(sought.text, at + 1)) >= 0;)
                    add(at, sought.text.length);
        }
    }
}

let cellWidth = 0;

/**
 * A character's width, as a share of the font's size. Asking the row itself would lay it out.
 * @param {Element} row
 */
function cellOf(row) {
    const context = cellWidth ? undefined : document.createElement("canvas").getContext("2d");
    if (context) context.font = `100px ${row.getAttribute("font-family")}`;
    return (cellWidth ||= (context?.measureText("m").width ?? 60) / 100);
}
