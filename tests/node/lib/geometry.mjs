// Reads the coordinates that Graphviz renders (-T json0), in points, with y growing downwards.

/**
 * @typedef {{x: number, y: number}} Point
 * @typedef {{left: number, top: number, right: number, bottom: number}} Rect
 * @typedef {{from: string, to: string, marks: string[], color: string, line: Point[]}} Edge
 *     `line` follows the curve in short steps, and ends at the arrow's tip
 * @typedef {{name: string, rect: Rect, boxes: string[]}} Cluster
 * @typedef {{boxes: Map<string, Rect>, edges: Edge[], frames: Cluster[], panels: Cluster[]}} Drawing
 */

const POINTS_PER_INCH = 72;
const STEPS_PER_CURVE = 7; // odd, so that no step of a hop ends on the line that it crosses

/** @param {string} text */
function pointOf(text) {
    const [x, y] = text.split(",").slice(-2).map(Number);
    return { x, y: -y };
}

/** @param {Point[]} curve a cubic Bézier curve's four points */
function stepsAlong([a, b, c, d]) {
    if ([b, c, d].every((p) => p.x === a.x) || [b, c, d].every((p) => p.y === a.y)) return [d];
    return Array.from({ length: STEPS_PER_CURVE }, (_, step) => {
        const t = (step + 1) / STEPS_PER_CURVE;
        const [p, q, r, s] = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
        return { x: p * a.x + q * b.x + r * c.x + s * d.x, y: p * a.y + q * b.y + r * c.y + s * d.y };
    });
}

/** @param {string} pos */
function lineOf(pos) {
    const words = pos.split(/\s+/);
    const points = words.filter((word) => !/^[es],/.test(word)).map(pointOf);
    const line = [points[0]];
    for (let i = 0; i + 3 < points.length; i += 3) line.push(...stepsAlong(points.slice(i, i + 4)));
    return [...line, ...words.filter((word) => word.startsWith("e,")).map(pointOf)];
}

/** @param {{pos: string, width: string, height: string}} node */
function rectOf({ pos, width, height }) {
    const { x, y } = pointOf(pos);
    const [across, down] = [width, height].map((inches) => (Number(inches) * POINTS_PER_INCH) / 2);
    return { left: x - across, top: y - down, right: x + across, bottom: y + down };
}

/**
 * @param {string} json
 * @returns {Drawing}
 */
export function readDrawing(json) {
    /** @type {{objects: any[], edges?: any[]}} */
    const { objects, edges = [] } = JSON.parse(json);
    /** @param {string} prefix */
    const clusters = (prefix) =>
        objects
            .filter(({ name }) => name.startsWith(prefix))
            .map(({ name, bb, nodes = [] }) => {
                const [left, low, right, high] = bb.split(",").map(Number);
                return {
                    name: name.slice(prefix.length),
                    rect: { left, top: -high, right, bottom: -low },
                    boxes: nodes.map((/** @type {number} */ node) => objects[node].name),
                };
            });
    return {
        boxes: new Map(objects.filter(({ pos }) => pos).map((node) => [node.name, rectOf(node)])),
        edges: edges
            .filter(({ style, pos }) => pos && style !== "invis")
            .map((edge) => ({
                from: objects[edge.tail].name,
                to: objects[edge.head].name,
                marks: (edge.class ?? "").split(" "),
                color: edge.color,
                line: lineOf(edge.pos),
            })),
        frames: clusters("cluster_frame_"),
        panels: clusters("cluster_panel_"),
    };
}

/** @param {Point[]} line */
export const segmentsOf = (line) => line.slice(1).map((end, i) => [line[i], end]);

/** @param {Point[]} segment */
export const lengthOf = ([a, b]) => Math.hypot(b.x - a.x, b.y - a.y);

/**
 * How far a point lies to one side of the line through a segment.
 * @param {Point[]} segment
 * @param {Point} point
 */
export function distanceFrom(segment, { x, y }) {
    const [a, b] = segment;
    return ((b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x)) / lengthOf(segment);
}

/** @param {Point[]} points */
export function boundsOf(points) {
    const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
    return {
        left: Math.min(...xs),
        top: Math.min(...ys),
        right: Math.max(...xs),
        bottom: Math.max(...ys),
    };
}

/**
 * @param {Rect} a
 * @param {Rect} b
 */
export const overlap = (a, b) =>
    a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

// Lines that merge into a trunk touch without crossing.
const TOUCHING = 0.02;

/**
 * The share of `segment` at which it passes the line through `other`, if it does.
 * @param {Point[]} segment
 * @param {Point[]} other
 */
function passes(segment, other) {
    const [before, after] = segment.map((end) => distanceFrom(other, end));
    const clear = Math.min(Math.abs(before), Math.abs(after)) > TOUCHING;
    return clear && before * after < 0 ? before / (before - after) : null;
}

/**
 * The places where a reader sees two lines cross, however many edges share each line.
 * @param {Drawing} drawing
 */
export function countCrossings({ edges }) {
    const pieces = edges.flatMap((edge) =>
        segmentsOf(edge.line).map((segment) => ({ edge, segment, bounds: boundsOf(segment) })),
    );
    pieces.sort((a, b) => a.bounds.top - b.bounds.top);
    const places = new Set();
    pieces.forEach(({ edge, segment, bounds }, i) => {
        for (let j = i + 1; j < pieces.length && pieces[j].bounds.top < bounds.bottom; j++) {
            const other = pieces[j];
            if (other.edge === edge || !overlap(bounds, other.bounds)) continue;
            const share = passes(segment, other.segment);
            if (share === null || passes(other.segment, segment) === null) continue;
            const [a, b] = segment;
            places.add([a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)].map(Math.round).join());
        }
    });
    return places.size;
}

/**
 * The length of all lines, however many edges share each.
 * @param {Drawing} drawing
 */
export function drawnLengthOf({ edges }) {
    /** @type {Map<string, number[][]>} stretches, by the straight line that they lie on */
    const lines = new Map();
    for (const [a, b] of edges.flatMap(({ line }) => segmentsOf(line))) {
        let [line, stretch] = [JSON.stringify([a, b]), [0, lengthOf([a, b])]];
        if (a.x === b.x) [line, stretch] = [`x ${a.x}`, [a.y, b.y]];
        else if (a.y === b.y) [line, stretch] = [`y ${a.y}`, [a.x, b.x]];
        if (!lines.has(line)) lines.set(line, []);
        lines.get(line)?.push(stretch.sort((p, q) => p - q));
    }
    let length = 0;
    for (const stretches of lines.values()) {
        let reached = -Infinity;
        for (const [start, end] of stretches.sort(([p], [q]) => p - q)) {
            length += Math.max(0, end - Math.max(start, reached));
            reached = Math.max(reached, end);
        }
    }
    return length;
}
