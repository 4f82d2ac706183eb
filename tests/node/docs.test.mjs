// Runs the commands that the docs show, and checks what the tour says about its graphs.
import assert from "node:assert/strict";
import { cpSync, existsSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import process from "node:process";
import test from "node:test";
import { smallClass } from "./lib/classfile.mjs";
import { debianJar, folderWith, JCFG, jdkTool, jsonLines, linesOf, methods, output, ROOT, run } from "./lib/jcfg.mjs";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const sample = (name) => join(ROOT, "samples", name);

const markdownCommands = (path) => read(path).match(/```sh\n.*?```/gs).join("\n").match(/^jcfg .*/gm);

/** In a man page, a command starts with a prompt, and goes on over the indented lines. */
const manualCommands = (path) =>
    read(path).match(/^\$ .*(\n {2}.*)*/gm).map((command) => command.slice(2).replaceAll("\\e", "\\"));

/** Holds a file for each name that the examples use. */
function playground() {
    const folder = folderWith({
        "Foo.java": read("samples/Sums.java").replace("Sums", "Foo"),
        "fig2.dot": read("samples/allen.dot"),
        "project/Main.java": `class Main {${"\n".repeat(41)}void f() {} }`,
        "jars/README": "",
        // To GNU parallel, a colon is this machine, reached without ssh.
        hosts: ":\n",
    });
    cpSync(join(ROOT, "samples"), join(folder, "samples"), { recursive: true });
    for (const build of ["target", "build"]) cpSync(sample("Cart.class"), join(folder, build, "classes/Cart.class"));
    for (const exec of ["target/jacoco.exec", "build/jacoco/test.exec"]) cpSync(sample("cart.exec"), join(folder, exec));
    symlinkSync(debianJar("guava"), join(folder, "guava.jar"));
    assert.equal(run(jdkTool("javac"), ["-g", "Foo.java"], { cwd: folder }).status, 0);
    assert.equal(run(jdkTool("jar"), ["cf", "app.jar", "Foo.class"], { cwd: folder }).status, 0);
    for (const name of ["a.jar", "b b.jar"]) cpSync(join(folder, "app.jar"), join(folder, "jars", name));
    return folder;
}

function runCommand(command, cwd) {
    const env = { ...process.env, HOME: cwd, PATH: dirname(JCFG) + delimiter + process.env.PATH };
    const { status, stderr } = run("bash", ["-o", "pipefail", "-c", command], { cwd, env });
    const complaints = linesOf(stderr).filter((line) => !line.includes("there are no remote --sshlogin"));
    assert.deepEqual({ command, status, complaints }, { command, status: 0, complaints: [] });
}

test("the commands of the README and of --help work", () => {
    const folder = playground();
    const examples = output(["--help"]).match(/^ {2}jcfg .*?(?= {3})/gm);
    for (const command of [...markdownCommands("README.md"), ...examples]) runCommand(command, folder);
});

test("the examples of the man pages work, and the survey resumes where it stopped", () => {
    const folder = playground();
    const commands = ["man/jcfg.1", "man/jcfg-json.5", "man/jcfg-tac.5"].flatMap(manualCommands);
    for (const command of commands) runCommand(command, folder);

    const surveyed = (file) => jsonLines(readFileSync(join(folder, file), "utf8")).map((m) => `${m.source} ${m.name}`);
    const expected = ["jars/a.jar", "jars/b b.jar"].flatMap((jar) => ["<init>", "main", "total"].map((m) => `${jar} ${m}`));
    assert.deepEqual(surveyed("survey.jsonl").sort(), expected);
    assert.deepEqual(surveyed("remote.jsonl").sort(), expected);

    cpSync(join(folderWith({ "z.jar": smallClass() }), "z.jar"), join(folder, "jars/z.jar"));
    for (const command of commands.filter((text) => /jars\.txt/.test(text))) runCommand(command, folder);
    assert.deepEqual(surveyed("survey.jsonl").sort(), [...expected, "jars/z.jar m"]);
});

test("each command of the tour draws the picture that the tour shows", () => {
    const folder = join(playground(), "samples");
    const pictures = [...read("samples/README.md").matchAll(/!\[[^\]]+\]\((.+?)\)/g)].map((match) => match[1]);
    assert.ok(pictures.length > 10);
    for (const picture of pictures) rmSync(join(folder, picture));
    for (const command of markdownCommands("samples/README.md")) runCommand(command, folder);
    const words = (path) => linesOf(readFileSync(path, "utf8").replace(/<!--.*?-->|<[^>]*>/gs, ""));
    for (const picture of pictures) assert.deepEqual(words(sample(picture)), words(join(folder, picture)), picture);
});

test("the links between the docs lead somewhere", () => {
    for (const doc of ["README.md", "src/README.md", "samples/README.md", "scripts/README.md"])
        for (const [, link] of read(doc).matchAll(/\]\(([^)#]+)/g))
            assert.ok(existsSync(join(ROOT, dirname(doc), link)), `${doc} links to ${link}`);
});

test("the committed sample class is its source, compiled", () => {
    const graphs = (input) => methods([sample(input)]).map((method) => method.blocks);
    assert.deepEqual(graphs("Sums.class"), graphs("Sums.java"));
    assert.deepEqual(graphs("Cart.class"), graphs("Cart.java"));
});
