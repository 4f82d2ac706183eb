// What the page shows is true: its sets, words and marks against the JSON and the plain SVG.
import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";

import { ClassBuilder, classWith } from "./lib/classfile.mjs";
import { JAVA_BASE } from "./lib/corpus.mjs";
import { SLOW, ROOT, fileWith, methods, output } from "./lib/jcfg.mjs";
import { SUMS, idsOf, pageOf, press, visit } from "./lib/page.mjs";

const digraph = (edges) => fileWith("graph.dot", `digraph G { ${edges} }`);
const IRREDUCIBLE = "s -> a; s -> b; a -> b; b -> a; b -> t; dead -> t";

/** Loops nested this deep, each of which takes an order of its own. */
function nest(depth) {
    const levels = Array.from({ length: depth }, (_, i) => i);
    const edges = levels.map((i) => `h${i} -> h${i + 1}; l${i + 1} -> l${i}; l${i} -> h${i};`);
    return digraph(`${edges.join(" ")} h${depth} -> l${depth}`);
}

/** What the entry reaches without passing through `removed`. */
function reachedWithout(blocks, removed) {
    const reached = new Set(removed === 0 ? [] : [0]);
    for (const id of reached)
        for (const { to } of blocks[id].succ) if (to !== removed) reached.add(to);
    return reached;
}

/** By block, the members of each class that its selection must give, from the definitions. */
function expectedSets({ blocks, loops, intervals }, order) {
    const ids = [...reachedWithout(blocks)];
    const without = blocks.map(({ id }) => reachedWithout(blocks, id));
    const dominates = (a, b) => ids.includes(b) && !without[a].has(b);
    const strictly = (a, b) => a !== b && dominates(a, b);
    const smallest = (regions, id) =>
        regions
            .map((region) => region.blocks)
            .filter((set) => set.includes(id))
            .sort((a, b) => a.length - b.length)[0] ?? [];
    return blocks.map(({ id }) => ({
        selected: [id],
        dominator: ids.filter((other) => strictly(other, id)),
        dominated: ids.filter((other) => strictly(id, other)),
        "in-frontier": ids.filter(
            (y) => !strictly(id, y) && blocks[y].pred.some((p) => dominates(id, p)),
        ),
        "in-loop": smallest(loops, id),
        "in-interval": smallest(intervals[order - 1], id),
    }));
}

/** Runs in the browser: taps each block in turn, and notes who has each class. */
async function tapEveryBlock({ count, classes }) {
    const idsWith = (name) =>
        [...document.querySelectorAll(`svg .${name}`)].map(({ id }) => id).sort();
    const results = [];
    for (let id = 0; id < count; id++) {
        for (const type of ["pointerdown", "pointerup"])
            document
                .getElementById(`b${id}`)
                .dispatchEvent(new PointerEvent(type, { bubbles: true }));
        await null;
        results.push(Object.fromEntries(classes.map((name) => [name, idsWith(name)])));
    }
    return results;
}

for (const [name, inputs, order] of [
    ["Sums.total", () => [SUMS, "-m", "total"], 1],
    ["an irreducible digraph with a dead node", () => [digraph(IRREDUCIBLE)], 1],
    ["that digraph after splitting", () => [digraph(IRREDUCIBLE), "--split"], 1],
    ["a nest, at order 3", () => [nest(4)], 3],
    [
        "a method of the JDK",
        () => [JAVA_BASE, "-m", "sun.net.www.protocol.http.HttpURLConnection.plainConnect0"],
        1,
    ],
])
    test(`each block of ${name} shades the right sets in every panel`, async (t) => {
        const args = inputs();
        const [json] = methods(args);
        const page = await visit(
            t,
            pageOf(...args, "--panels", "cfg,dom,postdom", `--intervals=${order}`),
        );
        await press(page, "1 2 3");
        const nodesOf = (id) => {
            const { reachable, ipdom } = json.blocks[id];
            return [`b${id}`, reachable && `d${id}`, ipdom !== null && `p${id}`].filter(Boolean);
        };
        const expected = expectedSets(json, order).map((sets) =>
            Object.fromEntries(
                Object.entries(sets).map(([key, ids]) => [key, ids.flatMap(nodesOf).sort()]),
            ),
        );
        const classes = Object.keys(expected[0]);
        assert.deepEqual(
            await page.evaluate(tapEveryBlock, { count: expected.length, classes }),
            expected,
        );
    });

test("the side panel tells a block's facts, with live variables only on request", async (t) => {
    const fragment = "#method=total&block=B4";
    const page = await visit(t, pageOf(SUMS, "--dataflow=live"), { fragment });
    const chips = (name) => page.locator(`.about-${name} .chip`).allTextContents();
    assert.deepEqual(await chips("dominators"), ["B0", "B1", "B2", "B2"]);
    assert.deepEqual(await chips("dominated"), ["B5", "B6"]);
    assert.deepEqual(await chips("frontier"), ["B7"]);
    assert.deepEqual(await chips("postdominators"), ["B7", "B1", "B8"]);
    assert.deepEqual(await chips("live"), ["words", "sum", "i", "words", "sum", "i"]);
    assert.match(
        await page.textContent(".about-edges"),
        /comes from B2.*B6 on NumberFormatException/,
    );
    await page.locator(".about-postdominators a").last().click();
    await page.waitForSelector("#b8.selected");
    assert.match(await page.textContent(".about-live"), /begins: sum.*ends: none/);
    const plain = await visit(t, pageOf(SUMS), { fragment });
    assert.equal(await plain.locator(".about-live").count(), 0);
});

/** Runs in the browser: the words, paint and place of each part of the control flow panel. */
function looks() {
    const all = ".node[id^=b], .edge[id*=_b], .frame[id^=frame_b]";
    const shapesOf = (part) => [...part.querySelectorAll("path, polygon, rect")];
    const middleOf = (part) => {
        const { x, y, width, height } = shapesOf(part)[0].getBBox();
        return [x + width / 2, y + height / 2];
    };
    const origin = middleOf(document.querySelector("#b0"));
    const lookOf = (part) => {
        const styles = shapesOf(part).map((shape) => getComputedStyle(shape));
        const paints = styles.flatMap(({ fill, stroke, strokeDasharray, strokeWidth }) => [
            fill,
            stroke.startsWith("rgb(") && [stroke, strokeDasharray, strokeWidth].join(" "),
        ]);
        const texts = [...part.querySelectorAll("text")].map((text) => text.textContent);
        return {
            words: texts.join("").replaceAll(/\s/g, ""),
            paints: [...new Set(paints)].filter((paint) => /^rgb\(/.test(paint)).sort(),
            at: part.matches(".edge") ? [] : middleOf(part).map((at, i) => at - origin[i]),
        };
    };
    return Object.fromEntries([...document.querySelectorAll(all)].map((one) => [one.id, lookOf(one)]));
}

test("each setting of the switches is laid out and painted like Graphviz's SVG", SLOW, async (t) => {
    const args = [SUMS, "-m", "total", "--dataflow", "--path=B0,B1"];
    const page = await visit(t, pageOf(...args));
    const reference = await visit(t, fileWith("empty.html", "<!DOCTYPE html>"));
    for (const flags of ["", "l", "c", "i", "lc", "lci"]) {
        for (const label of ["Loops", "Catches", "Intervals"])
            await page
                .getByLabel(label, { exact: true })
                .setChecked(flags.includes(label[0].toLowerCase()));
        await reference.setContent(
            output([...args, "-T", "svg", ...[...flags].map((flag) => `-${flag}`)]),
        );
        const [ours, theirs] = [await page.evaluate(looks), await reference.evaluate(looks)];
        for (const [id, look] of Object.entries(theirs))
            if (look.at.every((at, i) => Math.abs(at - ours[id]?.at[i]) <= 1)) look.at = ours[id]?.at;
        assert.deepEqual(ours, theirs, flags);
    }
    await page.getByLabel("Exception edges").uncheck();
    assert.deepEqual(await idsOf(page, "#e_b4_b5, #x_b4_b6"), ["e_b4_b5"]);
});

test("exception edges that are off take no room", SLOW, async (t) => {
    const page = await visit(t, pageOf(JAVA_BASE, "-m", "*.LauncherHelper.loadMainClass"));
    const area = () => page.$eval("#stage > svg", ({ viewBox: { baseVal } }) => baseVal.width * baseVal.height);
    const before = await area();
    await press(page, "e");
    assert.ok((await area()) < before);
});

test("options set the switches and the view, and a source listing is offered too", SLOW, async (t) => {
    const source = ["--view", "source", "--source-path", join(ROOT, "samples")];
    const page = await visit(
        t,
        pageOf(
            SUMS,
            "-l",
            "--frontiers",
            "--exceptions",
            "none",
            "--path",
            "B0,B1",
            "-m",
            "total",
            ...source,
        ),
    );
    assert.deepEqual(await idsOf(page, "input:checked"), ["frontier", "loops"]);
    assert.deepEqual(await idsOf(page, "input:disabled"), ["exceptions"]);
    assert.deepEqual(await idsOf(page, ".path:is([id^=b], [id^=e_b])"), ["b0", "b1", "e_b0_b1"]);
    assert.match(await page.textContent("#b0"), /int sum = 0;/);
    for (const [name, code] of [
        ["Bytecode", /iconst_0/],
        ["Statements", /sum = 0(?!;)/],
    ]) {
        await page.getByRole("button", { name }).click();
        assert.match(await page.textContent("#b0"), code);
        assert.equal(await page.textContent("[aria-pressed=true]"), name);
    }
});

test("a method whose stack does not add up has bytecode alone", SLOW, async (t) => {
    const page = await visit(t, pageOf(fileWith("T.class", classWith("pop; iload_0; ireturn"))));
    assert.ok(await page.getByRole("button", { name: "Statements" }).isDisabled());
    await press(page, "v");
    assert.match(await page.textContent("#b0"), /iload_0/);
});

for (const [name, input, verdict] of [
    ["a nest", () => nest(3), /the graph is reducible/],
    ["an irreducible graph", () => digraph(IRREDUCIBLE), /The graph is irreducible/],
])
    test(`the stepper walks the derived sequence of ${name}`, SLOW, async (t) => {
        const [{ blocks, intervals, reducible }] = methods([input()]);
        const sizes = [blocks.filter((block) => block.reachable), ...intervals].map(
            (nodes) => nodes.length,
        );
        if (!reducible) sizes.pop();
        const page = await visit(t, pageOf(input()), { fragment: `#block=${blocks[3].name}` });
        for (let order = 1; order <= sizes.length; order++) {
            await page.getByRole("button", { name: "Next order" }).click();
            assert.equal(await page.textContent("#step"), `G${order} of ${sizes.length}`);
            assert.equal((await idsOf(page, `.node[id^=g${order}_]`)).length, sizes[order - 1]);
            assert.deepEqual(await idsOf(page, `#g${order + 1}_0, #b0`), []);
            const holder =
                order === 1 ? 3 : intervals[order - 2].findIndex((one) => one.blocks.includes(3));
            assert.deepEqual(await idsOf(page, `.selected[id^=g${order}_]`), [
                `g${order}_${holder}`,
            ]);
        }
        assert.match(await page.textContent(".about-step"), verdict);
        assert.ok(await page.getByRole("button", { name: "Next order" }).isDisabled());
        await press(page, sizes.map(() => "[").join(" "));
        assert.deepEqual(await idsOf(page, ".selected"), ["b3", "d3"]);
    });

test("a very deep derived sequence is cut short, and the page says so", SLOW, async (t) => {
    const path = pageOf(nest(100));
    assert.ok(statSync(path).size < 1.5e6);
    const page = await visit(t, path, { fragment: "#order=999" });
    assert.match(await page.textContent("#step"), /^G(\d+) of \1\+$/);
    assert.match(
        await page.textContent(".about-step"),
        /too long for this page. It ends in a single node/,
    );
});

test("hostile names and strings stay text", async (t) => {
    const attack = `</script><!--<img src=x onerror=alert(1)>"'&amp;`;
    const builder = new ClassBuilder("<b>&\"'@METHODS@");
    const names = [attack, "a\u2028b\0c\n", "#%20&block=B1+?", "名前😀\ud800", "__proto__"];
    for (const name of names)
        builder.method(
            name,
            "(I)I",
            `iload_0; ifeq z; ldc ${builder.string(attack)}; pop; z: iload_0; end: ireturn`,
            {
                variables: [[0, "end", "</svg><u>", "I", 0]],
            },
        );
    const path = pageOf(fileWith("<script>.class", builder.bytes()), "--dataflow");
    assert.doesNotMatch(readFileSync(path, "utf8"), /<img|<!--|\u2028|\0/);
    const page = await visit(t, path);
    const shown = [attack, "a\\u2028b\\u0000c\\n", names[2], "名前😀\\ud800", names[4]];
    assert.equal(await page.textContent("h1"), "<b>&\"'@METHODS@");
    assert.deepEqual(await page.locator("#methods b").allTextContents(), shown);
    for (const [i, name] of shown.entries()) {
        await page.locator("#methods a").nth(i).click();
        await page.waitForFunction(
            (text) => document.querySelector("#facts h2").textContent === text,
            name,
        );
        await page.click("#b1 .band");
        await page.reload();
        assert.equal(await page.textContent("[aria-current] b"), name);
        assert.match(await page.textContent("#b1.selected"), /<\/script><!--<img/);
        assert.match(await page.textContent(".about-live"), /<\/svg><u>/);
    }
    assert.equal(await page.locator("img, u, h1 *").count(), 0);
});

test("a digraph's names and labels stay text, and link to their nodes", SLOW, async (t) => {
    const page = await visit(t, pageOf(digraph(`"<i>" -> "a&b #1" [label="</text><u>"]`)));
    await press(page, "ArrowDown");
    assert.match(await page.textContent(".about-edges"), /a&b #1 <\/text><u>/);
    await page.locator(".about-edges a").click();
    await page.waitForSelector("#b1.selected");
    assert.equal(await page.locator("i, u").count(), 0);
    assert.ok(await page.locator("#views").isHidden());
});

test("the policy allows nothing from outside, and the bytes do not vary", () => {
    const [one, other] = ["-j1", "-j3"].map((jobs) => output([SUMS, "-T", "html", jobs]));
    assert.equal(one, other);
    const policy = /Content-Security-Policy" content="(.*?)"/.exec(one)[1];
    assert.match(policy, /^default-src 'none';/);
    assert.doesNotMatch(policy.replaceAll(/[a-z-]+ '(none|unsafe-inline)'/g, ""), /[^; ]/);
});
