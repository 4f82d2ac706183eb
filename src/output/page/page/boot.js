// The only script that a page holds unpacked. It puts ../viewer.html in the body, which starts it.
import { CANNOT_UNPACK, unpack } from "../common/unpack.js";

unpack(document.getElementById("viewer")?.textContent ?? "").then(
    (html) => document.body.append(document.createRange().createContextualFragment(html)),
    () => document.body.append(CANNOT_UNPACK),
);
