// The small labels that say what a method or a block is.
import { element } from "./dom.js";

/**
 * @param {"loop" | "catch" | "irreducible" | "plain"} kind
 * @param {string} text
 */
export const tag = (kind, text) => element("span", { class: `tag tag-${kind}` }, text);
