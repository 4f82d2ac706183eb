// Firefox as Debian has it. Playwright drives only its own build, so this speaks Marionette, in
// which each message is its length, a colon, and JSON.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import process from "node:process";
import { setTimeout as pause } from "node:timers/promises";

import { folderWith } from "./jcfg.mjs";

const FIREFOX = process.env.FIREFOX ?? "firefox-esr";
export const HAS_FIREFOX = spawnSync(FIREFOX, ["--version"]).status === 0;

async function until(isDone, what) {
    for (let tries = 0; !(await isDone()); tries++) {
        if (tries === 1200) throw new Error(`waited in vain for ${what}`);
        await pause(50);
    }
}

async function* messagesFrom(socket) {
    let rest = Buffer.alloc(0);
    for await (const chunk of socket) {
        rest = Buffer.concat([rest, chunk]);
        for (let start; (start = rest.indexOf(":") + 1) > 0;) {
            const end = start + parseInt(rest.subarray(0, start));
            if (rest.length < end) break;
            yield JSON.parse(rest.subarray(start, end));
            rest = rest.subarray(end);
        }
    }
}

/** The browser closes with the test. */
export async function launchFirefox(t) {
    const profile = folderWith({ "user.js": 'user_pref("marionette.port", 0);\n' });
    const options = { stdio: "ignore", env: { ...process.env, HOME: profile } };
    const child = spawn(FIREFOX, ["--headless", "--marionette", "--profile", profile], options);
    await once(child, "spawn");
    const exit = once(child, "exit");
    t.after(() => child.kill() && exit);
    const portFile = join(profile, "MarionetteActivePort");
    await until(() => existsSync(portFile) && readFileSync(portFile).length > 0, "Firefox");
    const socket = connect(Number(readFileSync(portFile, "utf8")), "127.0.0.1");
    const messages = messagesFrom(socket);
    await messages.next();
    async function send(command, parameters = {}) {
        const json = JSON.stringify([0, 1, `WebDriver:${command}`, parameters]);
        socket.write(`${Buffer.byteLength(json)}:${json}`);
        const [, , error, result] = (await messages.next()).value;
        if (error) throw new Error(`${command}: ${error.message}`);
        return result?.value;
    }
    const evaluate = (action, ...args) =>
        send("ExecuteScript", { script: `return (${action})(...arguments)`, args });
    const waitFor = (selector) =>
        until(
            () =>
                evaluate((one) => Boolean(document.querySelector(one)), selector).catch(
                    () => false,
                ),
            selector,
        );
    const act = (type, actions) =>
        send("PerformActions", { actions: [{ type, id: type, actions }] });
    await send("NewSession");
    await send("SetWindowRect", { width: 1280, height: 900 });
    return {
        send,
        evaluate,
        waitFor,
        type: (text) =>
            act(
                "key",
                [...text].flatMap((value) => [
                    { type: "keyDown", value },
                    { type: "keyUp", value },
                ]),
            ),
        async click(selector) {
            await waitFor(selector);
            const box = await evaluate(
                (one) => document.querySelector(one).getBoundingClientRect().toJSON(),
                selector,
            );
            const [x, y] = [box.x + box.width / 2, box.y + box.height / 2].map(Math.round);
            await act("pointer", [
                { type: "pointerMove", x, y },
                { type: "pointerDown", button: 0 },
                { type: "pointerUp", button: 0 },
            ]);
        },
    };
}
