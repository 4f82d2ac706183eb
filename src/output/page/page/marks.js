// The switches. A picture comes with every mark, and picture.css takes away the colours and lines
// of those that are off. What is left to do here is their words, and the gaps in the legend.
import { inputById } from "../common/dom.js";

export const SWITCHES = ["loops", "catches", "intervals", "exceptions"];

const PHRASE_GAP = " · ";
const LEGEND_GAP = 14;

/** How the phrases in a block's heading begin, and the switch that each belongs to. */
const PHRASES = [
    { start: /^(loop header|irreducible|\d+ back edges?|side entry of a loop)$/, owner: "loops" },
    { start: /^(catch\b|try$)/, owner: "catches" },
    { start: /^(entry|exit|unreachable|lines?|steps?)\b/, owner: "" },
];

/** @type {WeakMap<Element, string>} */
const fullTexts = new WeakMap();
/** @type {WeakMap<Element, string | null>} */
const innerShapes = new WeakMap();

/**
 * The lines in the band at the top of a block, without the block's name. A pill has none.
 * @param {Element} node
 */
function headingLines(node) {
    const band = node.querySelectorAll("polygon")[1];
    if (!band) return [];
    const bottom = Math.max(...Array.from(band.points, ({ y }) => y));
    const texts = [...node.querySelectorAll("text")];
    const inBand = texts.filter((text) => Number(text.getAttribute("y")) < bottom);
    return inBand.filter((text) => !text.hasAttribute("font-weight"));
}

/**
 * @param {Element} node
 * @param {string[]} off
 */
function rewordHeading(node, off) {
    // A phrase that begins with nothing known is the rest of a long one from the line above.
    let owner = "";
    /** @param {string} phrase */
    const isShown = (phrase) => {
        owner = PHRASES.find(({ start }) => start.test(phrase))?.owner ?? owner;
        return !off.includes(owner);
    };
    const lines = headingLines(node);
    for (const line of lines) if (!fullTexts.has(line)) fullTexts.set(line, line.textContent ?? "");
    const full = lines.map((line) => fullTexts.get(line) ?? "");
    const kept = full
        .map((text) => text.trimStart().split(PHRASE_GAP).filter(isShown).join(PHRASE_GAP))
        .filter(Boolean);
    lines.forEach((line, i) => (line.textContent = full[i].replace(/\S.*/, "") + (kept[i] ?? "")));
}

/**
 * Arrows end at a pill's outer outline, so while that is hidden the inner one takes its shape.
 * @param {Element} node
 * @param {boolean} isDoubled
 */
function reshapePill(node, isDoubled) {
    const [inner, outer] = node.querySelectorAll("path");
    if (!outer) return;
    if (!innerShapes.has(inner)) innerShapes.set(inner, inner.getAttribute("d"));
    inner.setAttribute("d", (isDoubled ? innerShapes.get(inner) : outer.getAttribute("d")) ?? "");
}

/** @param {SVGSVGElement} svg */
function closeUpLegend(svg) {
    const entries = [...svg.querySelectorAll("g")].filter((group) => group.matches(".legend"));
    const shown = entries.filter((entry) => getComputedStyle(entry).display !== "none");
    const boxes = shown.map((entry) => entry.getBBox());
    const total = boxes.reduce((sum, { width }) => sum + width + LEGEND_GAP, -LEGEND_GAP);
    const room = svg.viewBox.baseVal.width - 2 * LEGEND_GAP;
    const baselines = shown.map((entry) => Number(entry.querySelector("text")?.getAttribute("y")));
    let x = (room - total) / 2;
    shown.forEach((entry, i) => {
        const shift = total > room ? "0" : `${x - boxes[i].x} ${baselines[0] - baselines[i]}`;
        entry.setAttribute("transform", `translate(${shift})`);
        x += boxes[i].width + LEGEND_GAP;
    });
}

/** @param {SVGSVGElement} svg is made to agree with the switches */
export function applySwitches(svg) {
    const off = SWITCHES.filter((name) => !inputById(name).checked);
    for (const name of SWITCHES) svg.classList.toggle(`no-${name}`, off.includes(name));
    for (const node of svg.querySelectorAll(".node:is(.loop, .side, .catch, .try)")) {
        rewordHeading(node, off);
        reshapePill(node, !off.includes("loops"));
    }
    closeUpLegend(svg);
}
