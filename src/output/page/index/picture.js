// Shows one SVG file over the list. A browser would open it at its top left corner, which in a wide
// picture is empty, and Firefox misses a part that the link names. Here it opens whole, and a click
// shows that spot at full size.
import { byId, typedById } from "../common/dom.js";

const image = typedById("picture", HTMLImageElement);

/** @param {string | undefined} url */
export function showPicture(url) {
    byId("preview").hidden = !url;
    image.className = "whole";
    image.removeAttribute("src");
    if (!url) return;
    image.src = typedById("original", HTMLAnchorElement).href = url;
    byId("picture-scroller").focus();
}

image.addEventListener("click", ({ offsetX, offsetY }) => {
    const [across, down] = [offsetX / image.width, offsetY / image.height];
    const scroller = byId("picture-scroller");
    image.classList.toggle("whole");
    scroller.scrollTo(
        across * image.width - scroller.clientWidth / 2,
        down * image.height - scroller.clientHeight / 2,
    );
});
