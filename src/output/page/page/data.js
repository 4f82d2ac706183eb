// What jcfg embedded about one method: see ../method_data.c, and jcfg-json(5) for the facts. In a
// drawing (../drawing_data.c), a Shared is an index into the pool, and lengths are in half points.
// The parts of a box count their x, y and width from the box's own.

/**
 * @typedef {{to: number, kind: string, value?: number, type?: string | null, label?: string}} Edge
 * @typedef {object} Block
 * @property {number} id
 * @property {string} name
 * @property {number | null} start
 * @property {number | null} last
 * @property {boolean} reachable
 * @property {Edge[]} succ
 * @property {number[]} pred
 * @property {number | null} idom
 * @property {number | "exit" | null} ipdom
 * @property {number[]} frontier
 * @property {boolean} loop_header
 * @property {boolean} catch
 * @typedef {{header: number, blocks: number[]}} Region
 * @typedef {Region & {latches: number[], depth: number, irreducible: boolean}} Loop
 * @typedef {{blocks: Block[], loops: Loop[], intervals: Region[][], reducible: boolean}} Facts
 * @typedef {object} Note one fact of an analysis
 * @property {string} topic the analysis
 * @property {string} title
 * @property {string} meaning
 * @property {string} lead
 * @property {string[][]} members by block
 */

/**
 * @typedef {number} Shared
 * @typedef {[x: number, y: number, width: number, height: number]} Rect
 * @typedef {[classes: string, pen: string, width: number, dashes: string, fill: string,
 *     outlineGap: number, radius: number]} Look
 * @typedef {[role: string, face: string, size: number, centred: number, ink: string,
 *     leadInk: string]} Type
 * @typedef {[flags: number, lead: string, text: string, ...tokens: number[]]} Row a token is four
 *     numbers: the bytes since the last, its bytes, its kind, and its variable or Shared Callee
 * @typedef {[module: string, name: string, descriptor: string]} Callee
 * @typedef {[...firstRow: Rect, type: Shared, rows: Shared]} Paragraph
 * @typedef {[id: string, width: number, height: number, look: Shared,
 *     bands: [...Rect, string][], Paragraph[]]} Box
 * @typedef {[from: number, onwards: number, look: Shared, Paragraph[], hops: number[],
 *     ...steps: number[]]} Arrow
 *     `from` counts from the last arrow's, and its target from that
 * @typedef {[header: number, ...Rect, look: Shared, Paragraph[]]} Frame
 * @typedef {[id: string, caption: string, Frame[], Arrow[], boxes: number[], width: number,
 *     height: number]} Panel a box is three
 *     numbers: x and y from the last box, and a Shared Box
 * @typedef {[meaning: string, look: Shared, isStruck: number]} LegendEntry
 * @typedef {[Panel[], legend: Shared[]]} Drawing
 * @typedef {Record<number, Shared>} Settings a Drawing for each setting of the switches that matter
 */

/**
 * @typedef {object} MethodData
 * @property {Facts} facts
 * @property {string} title
 * @property {number} framedOrder of the intervals that the control flow panel frames
 * @property {number} hasAllOrders
 * @property {number} fixed the switches that stay on, because the method is so large
 * @property {Note[]} notes
 * @property {Record<string, Settings>} views the first is the one that was asked for
 * @property {Settings[]} panels other than the control flow
 * @property {Shared} [derived] the sequence, unless the method has no edge
 * @property {number[][]} [lines] of source, by block
 * @property {Record<number, string>} [source] by line
 * @property {any[]} pool
 */

/** In the order of their bits. */
export const SWITCHES = ["loops", "catches", "intervals", "exceptions"];

/**
 * @param {MethodData} data
 * @param {Settings} settings
 * @param {number} switches
 * @returns {Drawing}
 */
export function drawingOf({ pool }, settings, switches) {
    return pool[settings[switches & Math.max(...Object.keys(settings).map(Number))]];
}

/**
 * The graphs of the derived sequence. Where it was cut short, the last drawn is not the real one.
 * @param {MethodData} data
 * @returns {Panel[]}
 */
export function derivedGraphs({ pool, derived, hasAllOrders }) {
    return derived === undefined ? [] : pool[derived][0].slice(0, hasAllOrders ? undefined : -1);
}
