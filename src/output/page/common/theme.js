// Light or dark: the system's choice, until the reader makes one.
import { byId, element } from "./dom.js";

const THEME_KEY = "jcfg-theme";

/**
 * A browser may deny storage to a page at file://. The choice then lasts as long as the page.
 * @param {string} [choice] to remember; without one, the last is recalled
 */
function rememberedTheme(choice) {
    try {
        if (choice) localStorage.setItem(THEME_KEY, choice);
        return localStorage.getItem(THEME_KEY);
    } catch {
        return choice;
    }
}

export function startTheme() {
    const system = matchMedia("(prefers-color-scheme: dark)");
    const root = document.documentElement;
    const button = byId("theme");
    let choice = rememberedTheme();
    const apply = () => {
        root.dataset.theme = choice ?? (system.matches ? "dark" : "light");
        button.replaceChildren(
            root.dataset.theme === "dark" ? "Light" : "Dark",
            element("span", { class: "wide" }, " theme"),
        );
    };
    system.addEventListener("change", apply);
    button.addEventListener("click", () => {
        choice = rememberedTheme(root.dataset.theme === "dark" ? "light" : "dark");
        apply();
    });
    apply();
}

/**
 * @template T
 * @param {() => T} action
 */
export function inLightTheme(action) {
    const { dataset } = document.documentElement;
    const theme = dataset.theme;
    dataset.theme = "light";
    const result = action();
    dataset.theme = theme;
    return result;
}
