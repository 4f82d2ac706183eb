// Saves the open panes side by side, as they stand, in light colours. What the style sheet did to it is written into
// its attributes, since many programs that read SVG know little CSS.
import { byId, element, svgElement } from "../common/dom.js";
import { inLightTheme } from "../common/theme.js";

const PAINT = ["fill", "stroke", "stroke-width", "stroke-dasharray"];
const LETTERING = ["fill", "font-family", "font-weight", "font-style", "text-decoration-line"];
// In points: above the panes for the title, below them for the legend.
const SAVED_MARGIN = 24;
const LONGEST_FILE_NAME = 120;

/** @param {string} value from getComputedStyle */
function asAttribute(value) {
    const [red, green, blue, alpha] = /^rgba?\((.*)\)$/.exec(value)?.[1].split(",") ?? [];
    if (red === undefined) return value.replaceAll("px", "");
    if (Number(alpha) === 0) return "none";
    return `#${[red, green, blue].map((n) => Number(n).toString(16).padStart(2, "0")).join("")}`;
}

/**
 * @param {Element} svg
 * @param {number} x
 * @param {number} y
 */
function standingAlone(svg, x, y) {
    const copy = svgElement(
        "g",
        { transform: `translate(${x} ${y})` },
        ...[...svg.children].map((child) => child.cloneNode(true)),
    );
    const copies = copy.querySelectorAll("*");
    svg.querySelectorAll("*").forEach((part, i) => {
        const style = getComputedStyle(part);
        for (const name of part.matches("g") ? [] : part.matches("text, tspan") ? LETTERING : PAINT)
            copies[i].setAttribute(
                name.replace("-line", ""),
                asAttribute(style.getPropertyValue(name)),
            );
    });
    return copy;
}

/**
 * @param {Element[]} pictures
 * @param {string} title
 */
function sheetOf(pictures, title) {
    const size = { width: 6.5 * title.length + SAVED_MARGIN, height: 0 };
    /** @type {(row: Element[], x: number, y: number) => Element[]} */
    const lineUp = (row, x, y) =>
        row.map((svg) => {
            const left = x;
            size.width = Math.max(size.width, (x += Number(svg.getAttribute("width"))));
            size.height = Math.max(size.height, y + Number(svg.getAttribute("height")));
            return standingAlone(svg, left, y);
        });
    const parts = [
        ...lineUp(pictures, 0, SAVED_MARGIN),
        ...lineUp([...byId("legend").children], SAVED_MARGIN / 2, size.height),
    ];
    const [width, height] = [size.width, size.height + SAVED_MARGIN / 2];
    const sheet = svgElement(
        "svg",
        { viewBox: `0 0 ${width} ${height}`, width: `${width}pt`, height: `${height}pt` },
        svgElement("title", {}, title),
        svgElement("rect", { width, height, fill: "white" }),
        svgElement(
            "text",
            { x: SAVED_MARGIN / 2, y: 18, "font-family": "sans-serif", "font-size": 11 },
            title,
        ),
        ...parts,
    );
    for (const text of sheet.querySelectorAll("text"))
        text.setAttributeNS("http://www.w3.org/XML/1998/namespace", "xml:space", "preserve");
    return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(sheet)}\n`;
}

/** @param {import("./viewer.js").Viewer} viewer */
export function saveSvg(viewer) {
    if (!viewer.shown) return;
    const { method, data, order } = viewer.shown;
    const panes = viewer.panes.filter(({ stage }) => stage.clientHeight > 0);
    const shortcuts = panes.map(({ stage }) => stage.className);
    viewer.pointAt([]);
    for (const pane of panes) {
        pane.write();
        pane.stage.className = "stage";
    }
    const text = inLightTheme(() =>
        sheetOf(
            panes.flatMap(({ picture }) => picture?.svg ?? []),
            data.title,
        ),
    );
    panes.forEach(({ stage }, i) => (stage.className = shortcuts[i]));
    const url = URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
    const parts = [method.className.split(".").at(-1), method.name, order > 0 && `G${order}`];
    const name = parts
        .filter(Boolean)
        .join(".")
        .replace(/[^\p{L}\p{N}$._-]+/gu, "_");
    element("a", { href: url, download: `${name.slice(0, LONGEST_FILE_NAME)}.svg` }).click();
    setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
