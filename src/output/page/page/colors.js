// A drawing has colours for white paper, which stay in its attributes. For the dark theme each gets
// a twin of the same hue that stands out from dark paper as much as it does from white. So any two
// keep their contrast, and a colour that jcfg gains needs no thought here.
import { element } from "../common/dom.js";

// WCAG's luminance of the dark theme's paper and of its brightest ink, each plus its 0.05.
const DARK_PAPER = 0.058;
const BRIGHTEST = 0.9;

/** @type {Set<string>} */
const knownColors = new Set();
const twinStyles = document.head.appendChild(element("style", {}));

/** @param {number[]} channels from 0 to 1 */
function brightnessOf(channels) {
    const [r, g, b] = channels.map((c) =>
        c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4,
    );
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
}

/** @param {string} color #rrggbb or black */
function darkTwin(color) {
    const channels = [1, 3, 5].map((at) =>
        color[0] === "#" ? parseInt(color.slice(at, at + 2), 16) / 255 : 0,
    );
    const wanted = Math.min(BRIGHTEST, (DARK_PAPER * 1.05) / brightnessOf(channels));
    // Its distance from grey is kept, less a little, while the grey moves.
    const mean = (channels[0] + channels[1] + channels[2]) / 3;
    /** @param {number} grey */
    const around = (grey) => channels.map((c) => Math.max(0, Math.min(1, grey + 0.8 * (c - mean))));
    let grey = 0;
    while (grey < 1 && brightnessOf(around(grey)) < wanted) grey += 1 / 255;
    return color === "#ffffff"
        ? "var(--paper)"
        : `rgb(${around(grey).map((c) => Math.round(255 * c))})`;
}

/** @param {string} color is about to be used */
export function themed(color) {
    if (!knownColors.has(color)) {
        knownColors.add(color);
        for (const paint of ["fill", "stroke"])
            twinStyles.append(
                `@media screen{:where([data-theme=dark] [${paint}="${color}"]){${paint}:${darkTwin(color)}}}`,
            );
    }
    return color;
}
