// Shows what the URL's fragment names. Whatever changes the method, the block or the order changes
// the fragment first, so links, Back and Forward need nothing of their own.
import { byId, element, inputById } from "../common/dom.js";
import { aboutBlock } from "./about_block.js";
import { aboutMethod, aboutStep } from "./about_method.js";
import { linkTo, parseAddress } from "./address.js";
import { methodAt } from "./methods.js";
import { openParcel } from "./parcel.js";
import { relationsOf } from "./relations.js";
import { Sheet } from "./sheet.js";
import { showStep, showViews } from "./toolbar.js";

/**
 * @typedef {import("./methods.js").Method} Method
 * @typedef {import("./parcel.js").Parcel} Parcel
 * @typedef {import("./parcel.js").Block} Block
 * @typedef {{method: Method, parcel: Parcel, view: string, order: number, block?: Block}} Shown
 */

export class Viewer {
    #methods;
    #catalog;
    #wantedView;
    #latestRequest = 0;
    /** @type {Shown | undefined} */
    shown;
    sheet = new Sheet(byId("stage"));

    /**
     * @param {Method[]} methods
     * @param {import("./catalog.js").Catalog} catalog
     * @param {string} view
     */
    constructor(methods, catalog, view) {
        this.#methods = methods;
        this.#catalog = catalog;
        this.#wantedView = view;
    }

    /** @param {boolean} reveals whether to bring the selected block into sight */
    async update(reveals = true) {
        const address = parseAddress(location.hash);
        const named = methodAt(this.#methods, address);
        const method = named ?? this.#methods[0];
        const request = ++this.#latestRequest;
        const parcel =
            method === this.shown?.method
                ? this.shown.parcel
                : await openParcel(method.script.text);
        if (request !== this.#latestRequest) return;
        const block = parcel.facts.blocks.find(({ name }) => name === address.block);
        const view = parcel.views.has(this.#wantedView)
            ? this.#wantedView
            : [...parcel.views.keys()][0];
        this.#show(
            { method, parcel, view, order: Math.min(address.order, parcel.steps), block },
            reveals,
        );
        const missing = named ? block === undefined && address.block : address.method;
        byId("notice").textContent = missing ? `The link names ${missing}, which is not here.` : "";
    }

    /**
     * @param {number | undefined} block
     * @param {"key" | "tap"} by a walk with the keys would flood the history
     */
    select(block, by) {
        if (!this.shown) return;
        const { method, parcel, order } = this.shown;
        const name = block === undefined ? undefined : parcel.facts.blocks[block].name;
        this.#go(linkTo(method, name, order), by);
    }

    /** @param {1 | -1} step */
    stepOrder(step) {
        if (!this.shown) return;
        const { method, parcel, block, order } = this.shown;
        if (order + step >= 0 && order + step <= parcel.steps)
            this.#go(linkTo(method, block?.name, order + step), "tap");
    }

    /** @param {string} view also ends the stepping, where no view shows */
    chooseView(view) {
        this.#wantedView = view;
        if (this.shown?.order) this.#go(linkTo(this.shown.method, this.shown.block?.name), "tap");
        else this.update(false);
    }

    /**
     * @param {string} link
     * @param {"key" | "tap"} by
     */
    #go(link, by) {
        const replaces = link === location.hash || (by === "key" && this.shown?.block);
        if (replaces) history.replaceState(null, "", link);
        else history.pushState(null, "", link);
        this.update(by === "key");
    }

    /**
     * @param {Shown} shown
     * @param {boolean} reveals
     */
    #show(shown, reveals) {
        const { method, parcel, view, order, block } = shown;
        const last = this.shown;
        this.shown = shown;
        if (method !== last?.method) {
            this.#catalog.markCurrent(method);
            document.title = `${method.name} · ${byId("heading").textContent}`;
        }
        const isSameGraph = method === last?.method && order === last.order;
        if (!isSameGraph || view !== last.view) {
            showViews(parcel, view);
            showStep(parcel, order);
            const svg = order > 0 ? parcel.derived : (parcel.views.get(view) ?? "");
            this.sheet.draw(svg, parcel.facts, order, isSameGraph);
        }
        const framed =
            order > 0 ? Math.min(order, parcel.facts.intervals.length) : parcel.facts.framedOrder;
        const relations = block && relationsOf(parcel.facts, block.id, framed);
        this.sheet.select(block, relations, (ring) => inputById(ring).checked);
        if (reveals) this.sheet.revealCursor();
        this.#describe(shown, relations);
    }

    /**
     * @param {Shown} shown
     * @param {import("./relations.js").Relations | undefined} relations
     */
    #describe({ method, parcel, order, block }, relations) {
        const { facts } = parcel;
        /** @type {import("./prose.js").Topic} */
        const topic = { facts, hrefOf: (id) => linkTo(method, facts.blocks[id].name, order) };
        const parts =
            block && relations ? aboutBlock(topic, block, relations) : aboutMethod(topic, method);
        if (byId("facts").contains(document.activeElement)) byId("stage").focus();
        byId("facts").replaceChildren(
            element("div", {}, order > 0 && aboutStep(parcel, order), ...parts),
        );
        byId("announcement").textContent = block ? `${block.name} selected` : method.name;
    }
}
