const scripts = document.querySelectorAll("script[data-fragment]");
const list = /** @type {HTMLSelectElement} */ (document.getElementById("methods"));
for (const script of scripts) list.add(new Option(script.getAttribute("data-name") ?? ""));

async function show() {
    const gzip = Uint8Array.from(atob(scripts[list.selectedIndex].textContent ?? ""), (c) => c.charCodeAt(0));
    const text = await new Response(new Blob([gzip]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
    const svg = new DOMParser().parseFromString(text.split("\0")[5], "image/svg+xml");
    document.getElementById("stage")?.replaceChildren(svg.documentElement);
}
list.addEventListener("change", show);
show();
