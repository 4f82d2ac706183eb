// The method's source, beside the graph. A line leads to its blocks, and a block lights its lines.
import { byId, element, scrollWithin } from "../common/dom.js";
import { scan } from "./code.js";

/** @param {string} text */
function coloured(text) {
    if (/^\s*\*/.test(text)) return [element("span", { class: "comment" }, text)];
    let done = 0;
    const spans = scan(text).flatMap(({ start, end, kind }) =>
        kind
            ? [
                  text.slice(done, start),
                  element("span", { class: kind }, text.slice(start, (done = end))),
              ]
            : [],
    );
    return [...spans, text.slice(done)];
}

export class SourcePane {
    /** @type {Map<Element, number[]>} */
    #blocksOfRow = new Map();

    /** @param {import("./data.js").MethodData} data */
    show({ source = {}, lines = [] }) {
        /** @type {Record<string, number[]>} */
        const blocksOfLine = {};
        lines.forEach((numbers, block) =>
            new Set(numbers).forEach((line) => (blocksOfLine[line] ??= []).push(block)),
        );
        const entries = Object.entries(source).map(([line, text]) => [
            line,
            text.replaceAll("\t", "    "),
        ]);
        const indent = entries.reduce(
            (least, [line, text]) =>
                line in blocksOfLine && text.trim() ? Math.min(least, text.search(/\S/)) : least,
            99,
        );
        const margin = new RegExp(`^ {0,${Math.max(0, indent - 4)}}`);
        this.#blocksOfRow = new Map(
            entries.map(([line, text]) => [
                element(
                    "div",
                    { "data-line": line, class: line in blocksOfLine ? "runs" : "" },
                    ...coloured(`${text.replace(margin, "")}\n`),
                ),
                blocksOfLine[line] ?? [],
            ]),
        );
        byId("source-pane").hidden = entries.length === 0;
        byId("source").replaceChildren(element("div", {}, ...this.#blocksOfRow.keys()));
    }

    /** @param {EventTarget | null} target */
    blocksAt(target) {
        const row = target instanceof Element && target.closest("[data-line]");
        return (row && this.#blocksOfRow.get(row)) || [];
    }

    /**
     * @param {"selected" | "pointed"} name
     * @param {number[]} blocks
     */
    lightUp(name, blocks) {
        const lit = [...this.#blocksOfRow].filter(([row, own]) =>
            row.classList.toggle(
                `${name}-line`,
                own.some((block) => blocks.includes(block)),
            ),
        );
        if (name === "selected" && lit.length > 0 && !byId("source").matches(":hover"))
            scrollWithin(byId("source"), lit[0][0]);
    }
}
