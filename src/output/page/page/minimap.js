// The whole picture in a corner, with the part in sight outlined. It shows only while there is more
// than that part. Pointing at a place in it goes there.
import { typedById } from "../common/dom.js";

// In pixels. A long, thin picture is widened, so that its blocks can still be told apart.
const MINIMAP_SIDES = { least: 44, width: 130, height: 220 };

export class Minimap {
    #canvas = typedById("minimap", HTMLCanvasElement);
    #pane;
    #isDue = false;

    /** @param {import("./pane.js").Pane} pane */
    constructor(pane) {
        const canvas = this.#canvas;
        this.#pane = pane;
        /** @param {PointerEvent} event */
        const follow = (event) => {
            const { viewport, picture } = pane;
            if (event.buttons !== 1 || !picture) return;
            canvas.setPointerCapture(event.pointerId);
            const { x, y, width, height } = viewport.inSight();
            const dx = x + width / 2 - (event.offsetX / canvas.clientWidth) * picture.size.width;
            const dy = y + height / 2 - (event.offsetY / canvas.clientHeight) * picture.size.height;
            viewport.pan(dx * viewport.scale, dy * viewport.scale);
        };
        canvas.addEventListener("pointerdown", follow);
        canvas.addEventListener("pointermove", follow);
    }

    /** Draws it anew, once for the next frame. */
    refresh() {
        if (!this.#isDue) requestAnimationFrame(() => this.#draw());
        this.#isDue = true;
    }

    #draw() {
        this.#isDue = false;
        const canvas = this.#canvas;
        const { picture, viewport } = this.#pane;
        const context = canvas.getContext("2d");
        if (!picture || !context) return;
        const { size } = picture;
        const sight = viewport.inSight();
        canvas.hidden =
            sight.x < 1 &&
            sight.y < 1 &&
            sight.x + sight.width > size.width - 1 &&
            sight.y + sight.height > size.height - 1;
        if (canvas.hidden) return;
        const widest = Math.min(MINIMAP_SIDES.width, (sight.width * viewport.scale) / 5);
        const scale = Math.min(widest / size.width, MINIMAP_SIDES.height / size.height);
        const [width, height] = [size.width, size.height].map((side) =>
            Math.round(Math.max(MINIMAP_SIDES.least, side * scale)),
        );
        Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
        Object.assign(canvas, {
            width: width * devicePixelRatio,
            height: height * devicePixelRatio,
        });
        context.scale(devicePixelRatio, devicePixelRatio);
        const [across, down] = [width / size.width, height / size.height];
        /** @type {(box: import("./paint.js").Bounds, least: number) => [number, number, number, number]} */
        const shrunk = (box, least) => [
            box.x * across,
            box.y * down,
            Math.max(least, box.width * across),
            Math.max(least, box.height * down),
        ];
        // These colours show on light paper and on dark.
        for (const [name, color, least] of /** @type {const} */ ([
            ["node", "#8b95a1", 1],
            ["lit", "#d6409f", 3],
            ["selected", "#e0a800", 4],
        ])) {
            context.fillStyle = color;
            for (const box of picture.boxes)
                if (box.part.classList.contains(name)) context.fillRect(...shrunk(box, least));
        }
        context.strokeStyle = "#2f8fd8";
        context.strokeRect(...shrunk(sight, 3));
    }
}
