// Turns the panels of a drawing into SVG. jcfg has placed everything and chosen its look, so this
// knows no mark and no analysis. The ids and classes are those of ../../picture/look.h.
import { svgElement } from "../common/dom.js";
import { isDefinition, linesOf, scan } from "./code.js";
import { themed } from "./colors.js";

/**
 * @typedef {{x: number, y: number}} Point
 * @typedef {Point & {width: number, height: number}} Bounds
 * @typedef {import("./data.js").Look} Look
 * @typedef {Bounds & {id: string, part: SVGElement, arrows: Link[], write?: () => void}} Box
 * @typedef {{part: SVGElement, from: Box, to: Box, points: Point[]}} Link a painted arrow
 * @typedef {object} Painter
 * @property {any[]} pool
 * @property {boolean} isBytecode
 * @property {(id: string) => import("./code.js").Glossary | undefined} glossaryOf a box
 * @property {(callee: number) => boolean} leadsSomewhere
 */

// In points. The first three are as in ../../layout/layout.h.
const CORNER_RADIUS = 6;
const ARROW_LENGTH = 7;
const HOP_RADIUS = 3;
const PICTURE_MARGIN = 12;
const CAPTION_HEIGHT = 20;

/** @type {Record<string, string>} */
const DASHES = { dashed: "5 2", dotted: "1 5" };
// By Emphasis, as in ../../picture/scene.h.
const EMPHASES = ["", "bold", "struck", "italic"];

/**
 * @param {Look} look
 * @param {string} fill
 */
function penOf([, color, width, dashes], fill) {
    return {
        fill: fill ? themed(fill) : "none",
        stroke: themed(color),
        "stroke-width": width,
        "stroke-dasharray": DASHES[dashes],
    };
}

/**
 * @param {Bounds} bounds
 * @param {number} by
 */
const inset = ({ x, y, width, height }, by) => ({
    x: x + by,
    y: y + by,
    width: width - 2 * by,
    height: height - 2 * by,
});

/**
 * @param {Point & {width?: number}} origin
 * @param {[...import("./data.js").Rect, ...unknown[]]} rect
 */
const boundsAt = (origin, [x, y, width, height]) => ({
    x: origin.x + x / 2,
    y: origin.y + y / 2,
    width: (origin.width ?? 0) + width / 2,
    height: height / 2,
});

/**
 * The paper, the bands on it, and the outline.
 * @param {Look} look
 * @param {Bounds} bounds
 * @param {SVGElement[]} bands
 */
function shapesOf(look, bounds, bands = []) {
    const [, , width, , fill, gap, rx] = look;
    const inner = { ...inset(bounds, gap + width / 2), rx };
    const outline = { class: "outline", ...penOf(look, "") };
    if (bands.length > 0)
        return [
            svgElement("rect", { class: "paper", ...inner, fill: themed(fill) }),
            ...bands,
            svgElement("rect", { ...inner, ...outline }),
        ];
    const outer =
        gap > 0
            ? [svgElement("rect", { ...inset(bounds, width / 2), rx: rx && rx + gap, ...outline })]
            : [];
    return [
        svgElement("rect", {
            class: gap ? "band" : "band outline",
            ...inner,
            ...penOf(look, fill),
        }),
        ...outer,
    ];
}

/**
 * The part of a line from `start` to `end`, with a span for each token.
 * @param {Painter} painter
 * @param {import("./code.js").Line} line
 * @param {number} start
 * @param {number} end
 */
function spansOf(painter, line, start, end) {
    const spans = [];
    let done = start;
    for (const token of line.tokens) {
        const { kind, meaning } = token;
        if (!kind || token.end <= start || token.start >= end) continue;
        const from = Math.max(start, token.start);
        const span = svgElement(
            "tspan",
            { class: kind },
            line.text.slice(from, Math.min(end, token.end)),
        );
        if (kind === "variable" && meaning >= 0) span.dataset.variable = String(meaning);
        if (kind === "variable" && isDefinition(line, token, painter.isBytecode))
            span.classList.add("defined");
        if (kind === "callee" && meaning >= 0 && painter.leadsSomewhere(meaning))
            span.dataset.callee = String(meaning);
        spans.push(line.text.slice(done, from), span);
        done = Math.min(end, token.end);
    }
    return [...spans, line.text.slice(done, end)];
}

/**
 * @param {Painter} painter
 * @param {Point & {width?: number}} origin
 * @param {import("./data.js").Paragraph[]} paragraphs
 * @param {import("./code.js").Glossary} [glossary]
 */
function textsOf(painter, origin, paragraphs, glossary) {
    return paragraphs.flatMap((paragraph) => {
        const { x, y, width, height } = boundsAt(origin, paragraph);
        /** @type {import("./data.js").Type} */
        const [role, face, size, centred, ink, leadInk] = painter.pool[paragraph[4]];
        let baseline = y - height / 2 + size * 0.33;
        return linesOf(painter.pool[paragraph[5]]).flatMap((line) => {
            if (role === "code" && line.tokens.length === 0)
                line.tokens = scan(line.text, glossary, painter.isBytecode);
            let done = 0;
            return line.rows.map(([flags, lead, text]) =>
                svgElement(
                    "text",
                    {
                        class: `${role} ${EMPHASES[flags >> 2] ?? ""}`,
                        x: centred ? x + width / 2 : x,
                        y: (baseline += height),
                        fill: themed(ink),
                        "font-family": face,
                        "font-size": size,
                        "text-anchor": centred ? "middle" : undefined,
                    },
                    lead && svgElement("tspan", { class: "lead", fill: themed(leadInk) }, lead),
                    ...spansOf(painter, line, done, (done += text.length)),
                ),
            );
        });
    });
}

/** @type {(a: Point, b: Point) => number} */
export const distance = (a, b) => Math.hypot(b.x - a.x, b.y - a.y);

/** @type {(from: Point, to: Point, length: number) => Point} */
function towards(from, to, length) {
    const share = length / (distance(from, to) || 1);
    return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/**
 * A route with rounded corners, and its arrowhead.
 * @param {Look} look
 * @param {Point[]} route
 * @param {Point[]} hops where a level line jumps another, in order
 */
function strokesOf(look, route, hops) {
    /** @param {Point} point */
    const spell = ({ x, y }) => `${Math.round(x * 10) / 10} ${Math.round(y * 10) / 10}`;
    const [before, tip] = route.slice(-2);
    const base = towards(tip, before, ARROW_LENGTH);
    const points = [...route.slice(0, -1), base];
    /** @type {(a: Point, b: Point) => string} */
    const jumps = (a, b) => {
        const way = Math.sign(b.x - a.x) * HOP_RADIUS;
        return hops
            .filter(({ x, y }) => y === a.y && y === b.y && (x - a.x) * (x - b.x) < 0)
            .map(({ x }) => `H${x - way}a1 1 0 0 ${Number(way > 0)} ${2 * way} 0`)
            .join("");
    };
    const corners = points.slice(1, -1).map((at, i) => {
        const [last, next] = [points[i], points[i + 2]];
        const toHops = hops.filter(({ y }) => y === at.y).map((hop) => distance(hop, at) - HOP_RADIUS);
        const radius = Math.min(CORNER_RADIUS, distance(last, at) / 2, distance(at, next) / 2, ...toHops);
        return `${jumps(last, at)}L${spell(towards(at, last, radius))}Q${spell(at)} ${spell(towards(at, next, radius))}`;
    });
    const wings = [0.35, -0.35].map((by) =>
        spell({ x: base.x + (tip.y - base.y) * by, y: base.y - (tip.x - base.x) * by }),
    );
    return [
        svgElement("path", {
            d: `M${spell(points[0])}${corners.join("")}${jumps(before, base)}L${spell(base)}`,
            ...penOf(look, ""),
        }),
        svgElement("polygon", {
            points: `${spell(tip)} ${wings.join(" ")}`,
            ...penOf(look, look[1]),
            "stroke-dasharray": undefined,
        }),
    ];
}

/**
 * A box gets its text only from `write`, because a large picture is read a screenful at a time.
 * @param {Painter} painter
 * @param {import("./data.js").Box} box
 * @param {Point} corner
 * @returns {Box}
 */
function paintBox(painter, [id, width, height, look, bands, paragraphs], corner) {
    const bounds = boundsAt(corner, [0, 0, width, height]);
    const strips = bands.map((band, i) =>
        svgElement("rect", {
            class: i > 0 ? undefined : "band",
            ...boundsAt(bounds, band),
            fill: themed(band[4]),
        }),
    );
    const part = svgElement(
        "g",
        { id, class: `node ${painter.pool[look][0]}` },
        ...shapesOf(painter.pool[look], bounds, strips),
    );
    /** @type {Box} */
    const painted = { ...bounds, id, part, arrows: [] };
    painted.write = () => {
        for (const text of textsOf(painter, bounds, paragraphs, painter.glossaryOf(id)))
            part.append(text);
        painted.write = undefined;
    };
    return painted;
}

/**
 * @param {Painter} painter
 * @param {import("./data.js").Arrow} arrow
 * @param {Box[]} boxes
 * @param {number} source
 * @returns {Link}
 */
function paintArrow(painter, [, onwards, look, label, hops, ...steps], boxes, source) {
    const [from, to] = [boxes[source], boxes[source + onwards]];
    const points = [];
    for (let i = 0, { x, y } = from; i < steps.length; i += 2)
        points.push({ x: (x += steps[i] / 2), y: (y += steps[i + 1] / 2) });
    const crossings = [];
    for (let i = 0; i < hops.length; i += 2)
        crossings.push(boundsAt(from, [hops[i], hops[i + 1], 0, 0]));
    const classes = painter.pool[look][0];
    const id = `${classes.includes("exception") ? "x" : "e"}_${from.id}_${to.id}`;
    const part = svgElement(
        "g",
        { id, class: `edge ${classes}` },
        ...strokesOf(painter.pool[look], points, crossings),
        ...textsOf(painter, { ...from, width: 0 }, label),
    );
    const link = { part, from, to, points };
    for (const end of new Set([from, to])) end.arrows.push(link);
    return link;
}

/**
 * The panels side by side, with captions if there are several.
 * @param {Painter} painter
 * @param {import("./data.js").Panel[]} panels
 */
export function paint(painter, panels) {
    const root = svgElement("g", {});
    const size = { width: PICTURE_MARGIN, height: 0 };
    const top = PICTURE_MARGIN + (panels.length > 1 ? CAPTION_HEIGHT : 0);
    /** @type {Box[]} */
    let allBoxes = [];
    /** @type {Link[]} */
    let allArrows = [];
    for (const [, caption, frames, arrows, places, width, height] of panels) {
        const origin = { x: size.width, y: top };
        /** @type {Box[]} */
        const boxes = [];
        for (let i = 0, { x, y } = origin; i < places.length; i += 3) {
            const corner = { x: (x += places[i] / 2), y: (y += places[i + 1] / 2) };
            boxes.push(paintBox(painter, painter.pool[places[i + 2]], corner));
        }
        for (const [header, x, y, across, down, look, label] of frames) {
            const bounds = boundsAt(origin, [x, y, across, down]);
            root.append(
                svgElement(
                    "g",
                    { id: `frame_${boxes[header].id}`, class: "frame" },
                    ...shapesOf(painter.pool[look], bounds),
                    ...textsOf(painter, { ...bounds, width: 0 }, label),
                ),
            );
        }
        if (panels.length > 1)
            root.append(
                svgElement(
                    "text",
                    { class: "caption", x: origin.x, y: top - 10, "font-size": 11 },
                    caption,
                ),
            );
        let source = 0;
        allArrows = allArrows.concat(
            arrows.map((arrow) => paintArrow(painter, arrow, boxes, (source += arrow[0]))),
        );
        allBoxes = allBoxes.concat(boxes);
        size.width += width / 2 + (panels.length > 1 ? 3 : 1) * PICTURE_MARGIN;
        size.height = Math.max(size.height, top + height / 2 + PICTURE_MARGIN);
    }
    // Where arrows share a trunk, a path's lie on top.
    const isOnPath = (/** @type {Link} */ { part }) => Number(part.classList.contains("path"));
    for (const { part } of [...allArrows].sort((a, b) => isOnPath(a) - isOnPath(b)))
        root.append(part);
    for (const { part } of allBoxes) root.append(part);
    const svg = svgElement(
        "svg",
        { viewBox: `0 0 ${size.width} ${size.height}`, ...size, "aria-hidden": "true" },
        root,
    );
    return { svg, root, size, boxes: allBoxes, arrows: allArrows };
}

/**
 * @param {any[]} pool
 * @param {number} entry a Shared LegendEntry
 */
export function paintLegendEntry(pool, entry) {
    /** @type {import("./data.js").LegendEntry} */
    const [meaning, shared, isStruck] = pool[entry];
    /** @type {Look} */
    const look = pool[shared];
    const size = { width: 28 + 5.4 * meaning.length, height: 14 };
    const type = { y: 10.5, "font-size": 10 };
    const sample = isStruck
        ? [svgElement("text", { class: "struck", ...type }, "x=1")]
        : look[4]
          ? shapesOf([look[0], look[1], look[2], look[3], look[4], look[5] / 2, look[6] / 3], {
                x: 0,
                y: 1,
                width: 22,
                height: 12,
            })
          : [svgElement("path", { d: "M0 7h22", ...penOf(look, "") })];
    return svgElement(
        "svg",
        { class: `legend ${look[0]}`, ...size },
        ...sample,
        svgElement("text", { x: 26, ...type }, meaning),
    );
}
