// Shows what the URL's fragment names. Whatever changes the method, the block, the view or a switch
// changes the fragment first, so links, Back and Forward need nothing of their own.
import { byId, element, inputById } from "../common/dom.js";
import { aboutBlock } from "./about_block.js";
import { aboutMethod, aboutStep } from "./about_method.js";
import { linkTo, parseAddress } from "./address.js";
import { vocabularyOf } from "./code.js";
import { SWITCHES, derivedGraphs, drawingOf } from "./data.js";
import { findCallee, methodAt } from "./methods.js";
import { Minimap } from "./minimap.js";
import { paintLegendEntry } from "./paint.js";
import { Pane } from "./pane.js";
import { relationsOf } from "./relations.js";
import { RINGS, shade } from "./shading.js";
import { SourcePane } from "./source.js";
import { Spotlight } from "./spotlight.js";
import { showStep, showViews } from "./toolbar.js";

/**
 * @typedef {import("./methods.js").Method} Method
 * @typedef {object} Shown
 * @property {Method} method
 * @property {import("./data.js").MethodData} data
 * @property {ReturnType<typeof vocabularyOf>} vocabulary
 * @property {string} view
 * @property {boolean} isBytecode a function of no class has its own language under that view's name
 * @property {number} switches
 * @property {number} order
 * @property {import("./data.js").Block} [block]
 */

const {
    switches: askedSwitches,
    rings: askedRings = "",
    view: askedView = "",
} = document.body.dataset;
/** The boxes that the options ticked. */
const TICKED_AT_FIRST = [
    ...SWITCHES.filter((_, bit) => (Number(askedSwitches) >> bit) & 1),
    askedRings,
]
    .filter(Boolean)
    .join();

export class Viewer {
    #methods;
    #catalog;
    #latestRequest = 0;
    #title = document.title;
    /** @type {Shown | undefined} */
    shown;
    graph = new Pane(byId("stage"));
    /** The graph, then a pane for each other panel. */
    panes = [this.graph];
    /** Where the arrow keys walk. */
    active = this.graph;
    source = new SourcePane();
    spotlight = new Spotlight(this.graph);
    minimap = new Minimap(this.graph);
    /** @type {(pane: Pane) => void} */
    onNewPane = () => {};

    /**
     * @param {Method[]} methods
     * @param {import("./catalog.js").Catalog} catalog
     */
    constructor(methods, catalog) {
        this.#methods = methods;
        this.#catalog = catalog;
        this.graph.onMove = () => this.minimap.refresh();
    }

    /** @param {Pane} [still] one that stays as it is, where the others show the selected block */
    async update(still) {
        const address = parseAddress(location.hash);
        const named = methodAt(this.#methods, address);
        const method = named ?? this.#methods[0];
        const request = ++this.#latestRequest;
        const same = method === this.shown?.method ? this.shown : undefined;
        const data = same?.data ?? (await method.open());
        if (request !== this.#latestRequest) return;
        const block = data.facts.blocks.find(({ name }) => name === address.block);
        const views = Object.keys(data.views);
        const view =
            [address.view, askedView].find((name) => name && views.includes(name)) ?? views[0];
        const ticked = (address.on ?? TICKED_AT_FIRST).split(",");
        const switches = SWITCHES.reduce(
            (sum, name, bit) => sum | (Number(ticked.includes(name)) << bit),
            data.fixed,
        );
        const order = Math.min(address.order, derivedGraphs(data).length);
        const vocabulary = same?.vocabulary ?? vocabularyOf(data);
        const missing = named ? block === undefined && address.block : address.method;
        byId("notice").textContent = missing ? `The link names ${missing}, which is not here.` : "";
        for (const ring of RINGS) inputById(ring).checked = ticked.includes(ring);
        const isBytecode = view === "bytecode" && method.className !== "";
        this.#show(
            { method, data, vocabulary, view, isBytecode, switches, order, block },
            ticked,
            still,
        );
    }

    /**
     * @param {Partial<import("./address.js").Address>} change
     * @param {boolean} replaces the latest entry of the history
     * @param {Pane} [still]
     */
    go(change, replaces, still) {
        if (!this.shown) return;
        const { method, block, order } = this.shown;
        const link = linkTo(method, { block: block?.name, order, ...change });
        if (replaces || link === location.hash) history.replaceState(null, "", link);
        else history.pushState(null, "", link);
        this.update(still);
    }

    /**
     * @param {number | undefined} block
     * @param {"key" | "tap"} by a walk with the keys would flood the history
     * @param {Pane} [still]
     */
    select(block, by, still) {
        const name = this.shown?.data.facts.blocks[block ?? -1]?.name ?? null;
        this.go({ block: name }, by === "key" && Boolean(this.shown?.block), still);
    }

    /** @param {1 | -1} step */
    stepOrder(step) {
        if (!this.shown) return;
        const order = this.shown.order + step;
        if (order >= 0 && order <= derivedGraphs(this.shown.data).length) this.go({ order }, false);
    }

    /** @param {string} view also ends the stepping, where no view shows */
    chooseView(view) {
        this.go(
            { view: view === askedView ? null : view, order: 0 },
            !this.shown?.order,
            this.graph,
        );
    }

    takeSwitches() {
        const on = [...SWITCHES, ...RINGS].filter((name) => inputById(name).checked).join();
        this.go({ on: on === TICKED_AT_FIRST ? null : on }, true, this.graph);
    }

    /** @param {import("./spotlight.js").Sought | undefined} sought */
    seek(sought) {
        this.spotlight.sought = sought;
        if (this.shown) this.spotlight.shine(this.shown);
        this.minimap.refresh();
    }

    /** @param {number[]} blocks */
    pointAt(blocks) {
        for (const pane of this.panes)
            pane.lightUp(
                "pointed",
                blocks.flatMap((block) => pane.boxesOf(block)),
            );
        this.source.lightUp("pointed", blocks);
    }

    /** @param {number} callee a Shared Callee */
    linkToCallee(callee) {
        if (!this.shown) return undefined;
        const { method, elsewhere } = findCallee(
            this.#methods,
            this.shown.method,
            this.shown.data.pool[callee],
        );
        const settings = linkTo({ fragment: "", copy: 1 }).slice(1);
        return method
            ? linkTo(method)
            : elsewhere && elsewhere + settings + location.search.replace("?", "&");
    }

    /**
     * @param {Shown} shown
     * @param {string[]} ticked
     * @param {Pane} [still]
     */
    #show(shown, ticked, still) {
        const { method, data, view, switches, order, block } = shown;
        const last = this.shown;
        this.shown = shown;
        if (method !== last?.method) {
            this.#catalog.markCurrent(method);
            document.title = `${method.name} · ${this.#title}`;
            byId("title").textContent = byId("title").title = data.title;
            this.source.show(data);
            this.spotlight.sought = this.#catalog.soughtInCode();
        }
        const isSameGraph = method === last?.method && order === last.order;
        if (!isSameGraph || view !== last.view || switches !== last.switches)
            this.#draw(shown, method === last?.method, isSameGraph);
        const framed = order > 0 ? Math.min(order, data.facts.intervals.length) : data.framedOrder;
        const relations = block && relationsOf(data.facts, block.id, framed);
        for (const pane of this.panes) {
            shade(pane, block, relations, ticked);
            const box = pane.boxesOf(block?.id).at(-1);
            if (box && (pane !== still || pane.viewport.isAsOpened)) pane.viewport.reveal(box);
        }
        this.source.lightUp("selected", block ? [block.id] : []);
        this.minimap.refresh();
        this.#describe(shown, relations);
    }

    /**
     * @param {Shown} shown
     * @param {boolean} isSameMethod
     * @param {boolean} isSameGraph
     */
    #draw(shown, isSameMethod, isSameGraph) {
        const { data, vocabulary, view, switches, order, block } = shown;
        const { pool, facts } = data;
        SWITCHES.forEach((name, bit) => {
            inputById(name).checked = Boolean((switches >> bit) & 1);
            // --exceptions none left no such edges to show.
            inputById(name).disabled =
                Boolean((data.fixed >> bit) & 1) ||
                (name === "exceptions" && !TICKED_AT_FIRST.includes(name));
        });
        showViews(data, view, shown.method.className !== "");
        showStep(data, order);
        /** @type {import("./paint.js").Painter} */
        const painter = {
            pool,
            isBytecode: shown.isBytecode,
            glossaryOf: (id) => vocabulary[Number(id.slice(1))]?.glossary,
            leadsSomewhere: (callee) => Boolean(this.linkToCallee(callee)),
        };
        const [panels, legend] =
            order > 0
                ? [
                      derivedGraphs(data).slice(Math.max(0, order - 2), order),
                      pool[data.derived ?? 0][1],
                  ]
                : drawingOf(data, data.views[view], switches);
        const others = data.panels.map((settings) => drawingOf(data, settings, switches));
        const entries = [...legend, ...others.flatMap((drawing) => drawing[1])].filter(
            (entry, i, all) => all.findIndex((other) => pool[other][0] === pool[entry][0]) === i,
        );
        byId("legend").replaceChildren(...entries.map((entry) => paintLegendEntry(pool, entry)));
        this.spotlight.blocks = [];
        this.graph.draw(painter, panels, facts, isSameGraph, block?.id);
        this.spotlight.shine(shown);
        others.forEach(([diagrams], i) => {
            const pane = (this.panes[i + 1] ??= this.#addPane());
            const fold = pane.stage.previousElementSibling;
            if (fold) fold.textContent = diagrams.length > 1 ? "Derived sequence" : diagrams[0][1];
            pane.draw(painter, diagrams, facts, isSameMethod, block?.id);
        });
    }

    #addPane() {
        const stage = element("div", { class: "stage" });
        const fold = element("button", {
            class: "fold",
            "aria-expanded": String(this.panes.length < 3),
        });
        byId("facts-pane").before(element("section", { class: "pane" }, fold, stage));
        const pane = new Pane(stage);
        this.onNewPane(pane);
        return pane;
    }

    /**
     * @param {Shown} shown
     * @param {import("./relations.js").Relations | undefined} relations
     */
    #describe({ method, data, vocabulary, view, order, block }, relations) {
        const { facts, notes, pool } = data;
        const calls = [...(vocabulary[block?.id ?? -1]?.callees ?? [])].flatMap((callee) => {
            const href = this.linkToCallee(callee);
            return href ? [{ href, callee: pool[callee] }] : [];
        });
        /** @type {import("./prose.js").Topic} */
        const topic = {
            facts,
            notes,
            calls,
            view,
            unit: method.className ? "pc" : "statement",
            hrefOf: (id) => linkTo(method, { block: facts.blocks[id].name, order }),
        };
        const parts =
            block && relations ? aboutBlock(topic, block, relations) : aboutMethod(topic, method);
        if (byId("facts").contains(document.activeElement)) byId("stage").focus();
        byId("facts").replaceChildren(
            element("div", {}, order > 0 && aboutStep(data, order), ...parts),
        );
        byId("announcement").textContent = block ? `${block.name} selected` : method.name;
    }
}
