// The searchable list of methods. It is one stop for Tab, and the arrows move within it.
import { byId, counted, element, inputById } from "../common/dom.js";
import { matcherOf } from "../common/search.js";
import { tag } from "../common/tags.js";
import { linkTo } from "./address.js";

/** @typedef {import("./methods.js").Method} Method */

/** @param {Method} method */
export function methodTags(method) {
    return [
        tag("plain", counted(method.blocks, "block")),
        method.loops > 0 && tag("loop", counted(method.loops, "loop")),
        method.catches > 0 && tag("catch", counted(method.catches, "catch")),
        method.irreducible && tag("irreducible", "irreducible"),
    ];
}

/**
 * @param {Method} method
 * @param {string} origin
 */
function catalogEntry(method, origin) {
    const link = element(
        "a",
        { href: linkTo(method), tabindex: "-1", title: method.name + method.type },
        origin && element("small", { class: "cut", title: origin }, element("bdi", {}, origin)),
        element("code", { class: "cut" }, element("b", {}, method.name), method.type),
        element("span", { class: "tags" }, ...methodTags(method)),
    );
    const text = `${origin}.${method.name}${method.type}`.toLowerCase();
    return { method, link, item: element("li", {}, link), text };
}

/** @param {HTMLElement} item With scrollIntoView, the first Tab would skip all that precedes it. */
function scrollToEntry(item) {
    const list = byId("methods");
    const [inner, outer] = [item.getBoundingClientRect(), list.getBoundingClientRect()];
    if (!item.hidden && (inner.top < outer.top || inner.bottom > outer.bottom))
        list.scrollTop += inner.top - outer.top - outer.height / 2;
}

export class Catalog {
    #search = inputById("search");
    #entries;
    #found;
    /** @type {Method | undefined} */
    #current;

    /** @param {Method[]} methods */
    constructor(methods) {
        const hasClasses = methods.some(({ className }) => className !== methods[0].className);
        const hasCopies = methods.some(({ copy }) => copy > 1);
        this.#entries = this.#found = methods.map((method) => {
            const origin = [hasCopies && method.source, hasClasses && method.className];
            return catalogEntry(method, origin.filter(Boolean).join(" · "));
        });
        for (const { item } of this.#entries) byId("methods").append(item);
        this.#search.addEventListener("input", () => this.#filter());
        byId("catalog").addEventListener("keydown", (event) => this.#onKey(event));
        this.#filter();
    }

    /** @param {Method} method */
    markCurrent(method) {
        this.#current = method;
        for (const { item, link, method: other } of this.#entries) {
            link.ariaCurrent = other === method ? "page" : null;
            if (other === method) scrollToEntry(item);
        }
        this.#placeTabStop();
    }

    /** @param {number} step from the current method, among those found */
    follow(step) {
        this.#found[this.#currentIndex() + step]?.link.click();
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
        for (const { item, text } of this.#entries) item.hidden = !matches(text);
        this.#found = this.#entries.filter(({ item }) => !item.hidden);
        const all = counted(this.#entries.length, "method");
        const isWhole = this.#found.length === this.#entries.length;
        byId("found").textContent = isWhole ? all : `${this.#found.length} of ${all}`;
        this.#placeTabStop();
    }

    /** @param {KeyboardEvent} event */
    #onKey(event) {
        const at = this.#found.findIndex(({ link }) => link === event.target);
        if (event.key === "Enter" && at < 0) this.#found[0]?.link.click();
        else if (event.key === "ArrowDown") this.#found[at + 1]?.link.focus();
        else if (event.key === "ArrowUp") (this.#found[at - 1]?.link ?? this.#search).focus();
        else return;
        event.preventDefault();
    }
}
