// Opens what jcfg embedded about one method. See ../parcel.h, and jcfg-json(5) for the facts.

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
 * @typedef {object} Note one fact of an analysis
 * @property {string} topic the analysis
 * @property {string} title
 * @property {string} meaning
 * @property {string} lead
 * @property {string[][]} members by block
 * @typedef {object} Facts
 * @property {Block[]} blocks
 * @property {Loop[]} loops
 * @property {Region[][]} intervals
 * @property {boolean} reducible
 * @property {number} framedOrder of the intervals that the control flow panel frames
 * @property {boolean} hasAllOrders
 * @property {Note[]} notes
 * @typedef {object} Parcel
 * @property {Facts} facts
 * @property {Map<string, string>} views SVG by name; the first is the one that was asked for
 * @property {string} derived SVG, or empty
 * @property {number} steps how many graphs of the derived sequence can be shown
 */

/** @param {string} base64 of gzip */
async function unpack(base64) {
    const binary = atob(base64);
    const bytes = new Uint8Array(binary.length);
    for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
    const inflater = new DecompressionStream("gzip");
    const writer = inflater.writable.getWriter();
    // A failure shows on the reading side too.
    Promise.allSettled([writer.write(bytes), writer.close()]);
    const reader = inflater.readable.getReader();
    const decoder = new TextDecoder();
    let text = "";
    for (let read = await reader.read(); !read.done; read = await reader.read())
        text += decoder.decode(read.value, { stream: true });
    return text;
}

/**
 * @param {string} base64
 * @returns {Promise<Parcel>}
 */
export async function openParcel(base64) {
    const pieces = (await unpack(base64)).split("\0");
    /** @type {Record<string, string>} */
    const parts = {};
    for (let i = 0; i < pieces.length; i += 2) parts[pieces[i]] = pieces[i + 1];
    const { facts: json, extras, derived = "", ...views } = parts;
    const facts = { ...JSON.parse(json), ...JSON.parse(extras) };
    // Where the sequence was cut short, the last graph drawn is not the real one.
    const graphs = derived.split(' id="panel_g').length - 1;
    const steps = facts.hasAllOrders ? graphs : graphs - 1;
    return { facts, views: new Map(Object.entries(views)), derived, steps };
}
