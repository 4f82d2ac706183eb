// Saves the picture as it stands, in light colours. What the style sheet did to it is written into
// its attributes, since many programs that read SVG know little CSS.
import { byId, element } from "../common/dom.js";
import { inLightTheme } from "../common/theme.js";

const PAINT = ["fill", "stroke", "stroke-width", "stroke-dasharray"];
const LONGEST_FILE_NAME = 120;

/** @param {string} value from getComputedStyle */
function asAttribute(value) {
    const [red, green, blue, alpha] = /^rgba?\((.*)\)$/.exec(value)?.[1].split(",") ?? [];
    if (red === undefined) return value.replaceAll("px", "");
    if (Number(alpha) === 0) return "none";
    return `#${[red, green, blue].map((n) => Number(n).toString(16).padStart(2, "0")).join("")}`;
}

/**
 * @param {SVGSVGElement} svg
 * @param {string} title
 */
function standingAlone(svg, title) {
    const copy = /** @type {SVGSVGElement} */ (svg.cloneNode(true));
    const copies = copy.querySelectorAll("*");
    svg.querySelectorAll("*").forEach((part, i) => {
        const style = getComputedStyle(part);
        if (style.display === "none") copies[i].remove();
        else if (part.tagName !== "g")
            for (const name of PAINT)
                copies[i].setAttribute(name, asAttribute(style.getPropertyValue(name)));
    });
    for (const name of ["style", "class", "aria-hidden"]) copy.removeAttribute(name);
    copy.setAttribute("width", `${svg.viewBox.baseVal.width}pt`);
    copy.setAttribute("height", `${svg.viewBox.baseVal.height}pt`);
    copy.prepend(document.createElementNS(svg.namespaceURI, "title"));
    copy.firstElementChild?.append(title);
    const xml = new XMLSerializer().serializeToString(copy);
    return `<?xml version="1.0" encoding="UTF-8"?>\n${xml}\n`;
}

/**
 * @param {SVGSVGElement} svg
 * @param {string} title also names the file
 */
export function saveSvg(svg, title) {
    const stage = byId("stage");
    const shortcuts = stage.className;
    stage.className = "";
    const text = inLightTheme(() => standingAlone(svg, title));
    stage.className = shortcuts;
    const url = URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
    const name = title.replace(/[^\p{L}\p{N}$._-]+/gu, "_").slice(0, LONGEST_FILE_NAME);
    element("a", { href: url, download: `${name}.svg` }).click();
    setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
