// Folder output: file names, the index, workers and signals.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import test from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { ClassBuilder, PUBLIC, smallClass } from "./lib/classfile.mjs";
import { SLOW, debianJar, folderWith, JCFG, jsonLines, linesOf, methods, output, ROOT, run } from "./lib/jcfg.mjs";

const BRIDGE = 0x40;
const guava = debianJar("guava");
const indexOf = (folder) => JSON.parse(readFileSync(join(folder, "index.json"), "utf8"));

function filesIn(folder, prefix = "") {
    return readdirSync(join(folder, prefix))
        .map((name) => prefix + name)
        .flatMap((path) => (statSync(join(folder, path)).isDirectory() ? filesIn(folder, `${path}/`) : [path]))
        .sort();
}

/** Draws the classes, in this order, and gives the files that the index names. */
function fileNames(classes, ...options) {
    const inputs = folderWith(Object.fromEntries(classes.map((bytes, i) => [`${100 + i}.class`, bytes])));
    const parent = folderWith();
    const out = join(parent, "a/b/out");
    output([inputs, "-o", `${out}/`, ...options]);
    const files = indexOf(out).map((row) => row.file);
    const expected = [...new Set(files), "index.html", "index.json"].map((file) => `a/b/out/${file}`);
    assert.deepEqual(filesIn(parent), expected.sort());
    return files;
}

test("a file's name can be guessed", () => {
    const c = new ClassBuilder("com/x/Foo$In")
        .method("add", "(II)I", "iload_0; ireturn")
        .method("<init>", "([Ljava/lang/String;)V", "return", { access: PUBLIC })
        .method("größe", "()V", "return");
    assert.deepEqual(fileNames([c.bytes()]), [
        "com/x/Foo$In/add(int,int).svg", "com/x/Foo$In/_init_(String[]).svg", "com/x/Foo$In/größe().svg",
    ]);
});

test("names that differ in case or return type get a number, whatever is selected", () => {
    const overloads = new ClassBuilder("T")
        .method("get", "()Ljava/lang/Object;", "aconst_null; areturn", { access: PUBLIC | BRIDGE })
        .method("get", "()I", "iconst_0; ireturn")
        .method("GET", "()I", "iconst_0; ireturn");
    const classes = [overloads.bytes(), ...["Z", "z", "Z", "É", "é", "Я"].map((name) => smallClass(name))];
    assert.deepEqual(fileNames(classes, "-Tdot"), [
        "T/get()~3.dot", "T/get().dot", "T/GET()~2.dot",
        "Z/m(int).dot", "z~2/m(int).dot", "Z~3/m(int).dot", "É/m(int).dot", "é~2/m(int).dot", "Я/m(int).dot",
    ]);
    assert.deepEqual(fileNames(classes, "-Tdot", "-mGET", "-mz.m"), ["T/GET()~2.dot", "z~2/m(int).dot"]);
});

for (const format of ["svg", "html"]) {
    test(`any name gives a valid, short and unique ${format} file inside the folder`, () => {
        const names = [
            "../../Up", "/etc/x", "a//b", "con", "NUL/com1/LPT¹", "aux.x", "a b /c ", "x.", "index", "index.json",
            'q"<>:\\|?*', "new\nline\0", "\ud800", "n".repeat(400), `${"n".repeat(400)}2`, "日本語".repeat(200),
            "p/".repeat(3000) + "Deep", "m(int).svg", "Z~2", "Z", "z",
        ];
        const files = fileNames(names.map((name) => smallClass(name, name)), "-T", format);
        assert.equal(new Set(files.map((file) => file.toLowerCase())).size, names.length);
        for (const file of files) {
            assert.ok(Buffer.byteLength(file) <= 240, file);
            for (const part of file.split("/"))
                assert.doesNotMatch(part, /^$|[<>:"\\|?*\p{Cc}]|[. ]$|^(con|prn|aux|nul|(com|lpt)[\d¹²³])(\.|$)/iu);
        }
    });
}

test("the index gives each method's file and measures", () => {
    const out = folderWith();
    const sums = join(ROOT, "samples/Sums.class");
    output([sums, "-m", "total", "-T", "json", "-o", out]);
    assert.deepEqual(indexOf(out), [{
        class: "Sums", name: "total", descriptor: "([Ljava/lang/String;)I", source: sums,
        signature: "total(String[])", file: "Sums/total(String[]).json",
        blocks: 9, edges: 11, loops: 1, depth: 1, catches: 1, complexity: 4, reducible: true,
    }]);
    assert.deepEqual(jsonLines(readFileSync(join(out, indexOf(out)[0].file), "utf8")), methods([sums, "-mtotal"]));
});

test("the bytes are the same at any -j", SLOW, () => {
    const jar = debianJar("commons-lang3");
    for (const options of [["--list"], ["-Tjson"], ["--explain", "-C*Utils"]]) {
        const one = output([jar, ...options, "-j1"]);
        assert.ok(linesOf(one).length > 1000 && one === output([jar, ...options, "-j5"]), options[0]);
    }
    for (const format of ["svg", "dot", "html"]) {
        const [one, many] = ["-j1", "-j5"].map((jobs) => {
            const out = folderWith();
            output([jar, "-C", "org.apache.commons.lang3.text.*", "-a", "-T", format, jobs, "-o", out]);
            return filesIn(out).map((file) => [file, readFileSync(join(out, file), "latin1")]);
        });
        assert.ok(one.length > 20 && JSON.stringify(one) === JSON.stringify(many), format);
    }
});

const childrenOf = (pid) => linesOf(run("pgrep", ["-P", pid]).stdout).map(Number);

/** Starts a long run, and returns once it has written something. */
async function startDrawing(...options) {
    const out = folderWith();
    const child = spawn(JCFG, [guava, "-a", "-j2", "-o", out, ...options], { detached: true });
    const drawing = { out, pid: child.pid, stderr: "", ended: once(child, "close") };
    child.stderr.on("data", (text) => (drawing.stderr += text));
    while (!existsSync(join(out, "com")) && child.exitCode === null) await sleep(2);
    return drawing;
}

const isWhole = (out, file) => readFileSync(join(out, file), "utf8").trimEnd().endsWith("</svg>");

test("a worker's crash costs at most the one method that is named", SLOW, async () => {
    const all = methods([guava, "--view=compact"]).length;
    // A worker that dies between two methods loses none, so it may take a few tries.
    for (let tries = 0, lost = 0; lost === 0; tries++) {
        assert.ok(tries < 20, "no crash hit a method");
        const drawing = await startDrawing();
        process.kill(childrenOf(drawing.pid)[0], "SIGKILL");
        const [status] = await drawing.ended;
        const index = indexOf(drawing.out);
        lost = all - index.length;
        assert.equal(status, 1);
        assert.ok(lost <= 1);
        assert.match(drawing.stderr, lost ? /^jcfg: .*class: com\.google.*\): the worker crashed \(Killed.*\n$/ : /^.*takes over\n$/);
        assert.equal(filesIn(drawing.out).length, index.length + 2);
        assert.ok(index.every((row) => isWhole(drawing.out, row.file)));
    }
});

for (const [signal, target] of [["SIGINT", "process group"], ["SIGTERM", "first process"]]) {
    test(`${signal} to the ${target} leaves no worker and no half-written file`, async () => {
        const drawing = await startDrawing("-Tsvg", guava, guava);
        const workers = childrenOf(drawing.pid);
        assert.equal(workers.length, 2);
        process.kill(target === "process group" ? -drawing.pid : drawing.pid, signal);
        assert.deepEqual(await drawing.ended, [null, signal]);
        assert.equal(drawing.stderr, "");
        for (const pid of workers) assert.throws(() => process.kill(pid, 0), { code: "ESRCH" });
        assert.deepEqual(filesIn(drawing.out).filter((file) => !isWhole(drawing.out, file)), []);
    });
}
