// The URL's fragment says what is on show: #method=Sums.total(%5BLjava/lang/String%3B)I&block=B3.
// `copy` tells apart methods of one name from several sources, and `order` is the stepper's.

/** @typedef {{method: string, copy: number, block: string | null, order: number}} Address */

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
    };
}

/**
 * @param {{fragment: string, copy: number}} method
 * @param {string} [block] its name
 */
export function linkTo({ fragment, copy }, block, order = 0) {
    const fields = [
        fragment,
        copy > 1 && `copy=${copy}`,
        block !== undefined && `block=${encodeURIComponent(block)}`,
        order > 0 && `order=${order}`,
    ];
    return `#${fields.filter(Boolean).join("&")}`;
}
