// The page's methods. Their data lie in batches, which are unpacked as they are needed.
import { byId } from "../common/dom.js";
import { unpack } from "../common/unpack.js";
import { parseAddress } from "./address.js";

/**
 * @typedef {object} Method
 * @property {string} fragment
 * @property {string} source
 * @property {string} className
 * @property {string} name
 * @property {string} type
 * @property {number} blocks
 * @property {number} loops
 * @property {number} catches
 * @property {number} reducible
 * @property {string} key its class, name and descriptor
 * @property {number} copy counts the methods that have one key
 * @property {() => Promise<import("./data.js").MethodData>} open
 */

export async function readMethods() {
    /** @type {Method[]} */
    const methods = JSON.parse(await unpack(byId("list").textContent ?? ""));
    /** @type {Map<string, number>} */
    const copies = new Map();
    let first = 0;
    for (const { dataset, text } of document.scripts) {
        /** @type {Promise<string[]> | undefined} */
        let batch;
        const lines = () => (batch ??= unpack(text).then((all) => all.split("\n")));
        methods.slice(first, (first += Number(dataset.count ?? 0))).forEach((method, i) => {
            method.key = parseAddress(method.fragment).method;
            method.copy = (copies.get(method.key) ?? 0) + 1;
            method.open = async () => JSON.parse((await lines())[i]);
            copies.set(method.key, method.copy);
        });
    }
    return methods;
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

/**
 * Where a call leads. A page cannot see the other files of its folder, so it asks the index, which
 * passes the reader on. It does not ask about the JDK's classes, unless it shows one.
 * @param {Method[]} methods
 * @param {Method} caller
 * @param {import("./data.js").Callee} callee
 * @returns {{method?: Method, elsewhere?: string}} a method of this page, or the index's address
 */
export function findCallee(methods, caller, [module, name, descriptor]) {
    const key = `${module.replaceAll("/", ".")}${module && "."}${name}${descriptor}`;
    const copies = methods.filter((method) => method.key === key);
    const method = copies.find(({ source }) => source === caller.source) ?? copies[0];
    const { index } = document.body.dataset;
    const isPlatform = /^javax?\./.test(key) && !/^(javax?|jdk|sun|com\.sun)\./.test(caller.key);
    if (method || !index || isPlatform || !descriptor) return { method };
    return { elsewhere: `${index}#${new URLSearchParams({ open: key })}` };
}
