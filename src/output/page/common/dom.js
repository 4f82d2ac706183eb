// Small helpers for building the DOM. Text enters it only as text nodes, never as markup.

/** @typedef {Node | string | false | undefined} Child false and undefined are left out */

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 */
export function typedById(id, type) {
    const found = document.getElementById(id);
    if (!(found instanceof type)) throw new Error(`the page has no ${type.name} #${id}`);
    return found;
}

/** @param {string} id */
export const byId = (id) => typedById(id, HTMLElement);

/** @param {string} id */
export const inputById = (id) => typedById(id, HTMLInputElement);

/**
 * @param {string} tag
 * @param {Record<string, string>} attributes
 * @param {Child[]} children
 */
export function element(tag, attributes, ...children) {
    const made = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
    for (const child of children) if (child) made.append(child);
    return made;
}

/** @param {number} number */
export const spelled = (number) => number.toLocaleString("en");

/**
 * @param {number} number
 * @param {string} noun
 */
export function counted(number, noun) {
    const ending = number === 1 ? "" : /(ch|s)$/.test(noun) ? "es" : "s";
    return `${spelled(number)} ${noun}${ending}`;
}

/**
 * Whether a key belongs to the browser or to a text field, and so is no shortcut of ours.
 * @param {KeyboardEvent} event
 */
export function isTaken(event) {
    const typing = event.target instanceof HTMLInputElement && event.target.type === "search";
    const command =
        (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState("AltGraph");
    return typing || command || event.defaultPrevented;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number | undefined>} attributes
 * @param {Child[]} children
 */
export function svgElement(tag, attributes, ...children) {
    const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const name in attributes)
        if (attributes[name] !== undefined) made.setAttribute(name, String(attributes[name]));
    for (const child of children) if (child) made.append(child);
    return made;
}

/**
 * Scrolls a list, and nothing else. With scrollIntoView, the first Tab would skip all before it.
 * @param {HTMLElement} list
 * @param {Element} item
 */
export function scrollWithin(list, item) {
    const [inner, outer] = [item.getBoundingClientRect(), list.getBoundingClientRect()];
    if (inner.height > 0 && (inner.top < outer.top || inner.bottom > outer.bottom))
        list.scrollTop += inner.top - outer.top - outer.height / 3;
}
