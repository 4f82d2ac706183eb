// The list of methods, which is searched by their names and their code. It is one stop for Tab, and
// the arrows move within it.
import { byId, counted, element, inputById, scrollWithin } from "../common/dom.js";
import { matcherOf } from "../common/search.js";
import { tag } from "../common/tags.js";
import { linkTo } from "./address.js";
import { codeOf } from "./code.js";

/** @typedef {import("./methods.js").Method} Method */

/** @param {Method} method */
export function methodTags(method) {
    return [
        tag("plain", counted(method.blocks, "block")),
        method.loops > 0 && tag("loop", counted(method.loops, "loop")),
        method.catches > 0 && tag("catch", counted(method.catches, "catch")),
        !method.reducible && tag("irreducible", "irreducible"),
    ];
}

/**
 * The signature wraps, since overloads often differ only at its end.
 * @param {Method} method
 * @param {string} origin
 */
function catalogEntry(method, origin) {
    const inCode = tag("plain", "in its code");
    const link = element(
        "a",
        { href: linkTo(method), tabindex: "-1" },
        origin && element("small", { class: "cut", title: origin }, element("bdi", {}, origin)),
        element("code", {}, element("b", {}, method.name), element("wbr", {}), method.type),
        element("span", { class: "tags" }, ...methodTags(method), inCode),
    );
    // The view and the switches may have changed since.
    link.addEventListener("click", () => link.setAttribute("href", linkTo(method)));
    const text = `${origin}.${method.name}${method.type}`.toLowerCase();
    return { method, link, item: element("li", {}, link), inCode, text, code: "" };
}

export class Catalog {
    #search = inputById("search");
    #entries;
    #found;
    /** @type {Method | undefined} */
    #current;
    #hasAskedForCode = false;
    onSearch = () => {};
    /** Whether the code on show has what is searched for. */
    staysHere = () => false;

    /** @param {Method[]} methods */
    constructor(methods) {
        const hasClasses = methods.some(({ className }) => className !== methods[0].className);
        const hasCopies = methods.some(({ copy }) => copy > 1);
        this.#entries = this.#found = methods.map((method) => {
            const origin = [hasCopies && method.source, hasClasses && method.className];
            return catalogEntry(method, origin.filter(Boolean).join(" · "));
        });
        for (const { item } of this.#entries) byId("methods").append(item);
        this.#search.addEventListener("input", () => {
            this.#filter();
            this.onSearch();
            this.#readCode();
        });
        byId("catalog").addEventListener("keydown", (event) => this.#onKey(event));
        this.#filter();
    }

    /** In code the query is one phrase. */
    soughtInCode() {
        const text = this.#search.value.trim().toLowerCase();
        return text ? { text } : undefined;
    }

    /** @param {Method} method */
    markCurrent(method) {
        this.#current = method;
        for (const { item, link, method: other } of this.#entries) {
            link.ariaCurrent = other === method ? "page" : null;
            if (other === method) scrollWithin(byId("methods"), item);
        }
        this.#placeTabStop();
    }

    /** @param {number} step from the current method, among those found */
    follow(step) {
        this.#found[this.#currentIndex() + step]?.link.click();
    }

    async #readCode() {
        if (this.#hasAskedForCode) return;
        this.#hasAskedForCode = true;
        for (const entry of this.#entries) {
            const data = await entry.method.open();
            const lines = Object.keys(data.views).flatMap((view) => codeOf(data, view).flat());
            entry.code = lines.map(({ text }) => text.toLowerCase()).join("\n");
        }
        this.#filter();
    }

    #currentIndex() {
        return this.#found.findIndex(({ method }) => method === this.#current);
    }

    #placeTabStop() {
        const stop = this.#found[Math.max(0, this.#currentIndex())];
        for (const entry of this.#entries) entry.link.tabIndex = entry === stop ? 0 : -1;
    }

    #filter() {
        const matches = matcherOf(this.#search.value);
        const phrase = this.soughtInCode()?.text ?? "";
        for (const { item, inCode, text, code } of this.#entries) {
            inCode.hidden = matches(text);
            item.hidden = !inCode.hidden && !code.includes(phrase);
        }
        this.#found = this.#entries.filter(({ item }) => !item.hidden);
        const all = counted(this.#entries.length, "method");
        const isWhole = this.#found.length === this.#entries.length;
        byId("found").textContent = isWhole ? all : `${this.#found.length} of ${all}`;
        this.#placeTabStop();
    }

    /** Enter takes a method of that name, else the next hit in the code here, else any method. */
    #onEnter(/** @type {boolean} */ backwards) {
        const phrase = this.soughtInCode()?.text;
        const named = this.#found.filter(({ inCode }) => inCode.hidden);
        const exact = named.find(
            ({ method }) => method.name.toLowerCase() === phrase && method !== this.#current,
        );
        if (!exact && this.staysHere()) byId(backwards ? "lit-back" : "lit-on").click();
        else (exact ?? named[0] ?? this.#found[0])?.link.click();
    }

    /** @param {KeyboardEvent} event */
    #onKey(event) {
        const at = this.#found.findIndex(({ link }) => link === event.target);
        if (event.key === "Enter" && at < 0) this.#onEnter(event.shiftKey);
        else if (event.key === "ArrowDown") this.#found[at + 1]?.link.focus();
        else if (event.key === "ArrowUp") (this.#found[at - 1]?.link ?? this.#search).focus();
        else return;
        event.preventDefault();
    }
}
