// The URL's fragment says what is on show: #method=Sums.total(%5BLjava/lang/String%3B)I&block=B3.
// `copy` tells apart methods of one name from several sources, `order` is the stepper's, and `on`
// lists the ticked boxes. Without `view` or `on`, the page is as the options set it.

/**
 * @typedef {object} Address
 * @property {string} method
 * @property {number} copy
 * @property {string | null} block
 * @property {number} order
 * @property {string | null} view
 * @property {string | null} on
 */

/**
 * @param {string} fragment with or without its #
 * @returns {Address}
 */
export function parseAddress(fragment) {
    const fields = new URLSearchParams(fragment.replace(/^#/, ""));
    /** @param {string} name */
    const numberOf = (name) => Math.max(0, parseInt(fields.get(name) ?? "", 10) || 0);
    return {
        method: fields.get("method") ?? "",
        copy: numberOf("copy") || 1,
        block: fields.get("block"),
        order: numberOf("order"),
        view: fields.get("view"),
        on: fields.get("on"),
    };
}

/**
 * @param {{fragment: string, copy: number}} method
 * @param {Partial<Address>} [change] the view and the switches otherwise stay as they are
 */
export function linkTo({ fragment, copy }, change) {
    const now = parseAddress(location.hash);
    const { block, order, view, on } = { view: now.view, on: now.on, ...change };
    const fields = Object.entries({
        copy: copy > 1 ? copy : null,
        block,
        order: order || null,
        view,
        on,
    })
        .filter(([, value]) => value != null)
        .map(([name, value]) => `${name}=${encodeURIComponent(`${value}`).replaceAll("%2C", ",")}`);
    return `#${[fragment, ...fields].join("&")}`;
}
