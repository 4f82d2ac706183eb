// Our PNG device against Graphviz's own, both read by libpng.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";

import { ROOT, output, run } from "./lib/jcfg.mjs";

const pngOf = (format, ...args) =>
    output([join(ROOT, "samples/Sums.class"), "-m", "total", "-T", format, ...args], { encoding: "buffer" });

function pixelsOf(png) {
    const { status, stdout, stderr } = run("pngtopnm", ["-mix", "-background", "#ffffff"], { input: png, encoding: "buffer" });
    assert.deepEqual({ status, stderr: String(stderr) }, { status: 0, stderr: "" });
    return stdout;
}

for (const args of [["--all"], ["--view=compact", "--layout=dot"]]) {
    test(`with ${args.join(" ")}, a PNG has cairo's pixels and at most a fifth more bytes`, () => {
        const [ours, cairos] = [pngOf("png", ...args), pngOf("png:cairo:cairo", ...args)];
        assert.ok(!ours.equals(cairos), "the device is in use");
        assert.ok(ours.length <= 1.2 * cairos.length, `${ours.length} bytes against ${cairos.length}`);
        const [actual, expected] = [pixelsOf(ours), pixelsOf(cairos)];
        assert.equal(actual.length, expected.length);
        // Blending a translucent pixel may round either way.
        assert.equal(actual.findIndex((sample, i) => Math.abs(sample - expected[i]) > 1), -1);
    });
}
