// The page's methods, from the attributes of their script elements. No parcel is opened here.
import { parseAddress } from "./address.js";

/** @typedef {ReturnType<typeof readMethods>[number]} Method */

export function readMethods() {
    /** @type {Map<string, number>} */
    const copies = new Map();
    return [...document.scripts]
        .filter((script) => script.dataset.fragment)
        .map((script) => {
            const { fragment = "", name = "", type = "", source = "", ...data } = script.dataset;
            const copy = (copies.get(fragment) ?? 0) + 1;
            copies.set(fragment, copy);
            return {
                script,
                fragment,
                copy,
                key: parseAddress(fragment).method,
                name,
                type,
                source,
                className: data.class ?? "",
                blocks: Number(data.blocks),
                loops: Number(data.loops),
                catches: Number(data.catches),
                irreducible: "irreducible" in data,
            };
        });
}

/**
 * A person may write just the method's name. Without any, the first method with more than one
 * block is the one most worth seeing.
 * @param {Method[]} methods
 * @param {import("./address.js").Address} address
 */
export function methodAt(methods, { method, copy }) {
    if (method === "") return methods.find(({ blocks }) => blocks > 1) ?? methods[0];
    return (
        methods.find((candidate) => candidate.key === method && candidate.copy === copy) ??
        methods.find(({ name, className }) => method === name || method === `${className}.${name}`)
    );
}
