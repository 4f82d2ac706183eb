// Undoes ../packing.c: base 85 with the lowest digit first, then gzip.

/** @param {string} digits */
export async function unpack(digits) {
    const bytes = new Uint8Array(digits.length - Math.ceil(digits.length / 5));
    for (let start = 0, at = 0; start < digits.length; start += 5) {
        let value = 0;
        for (let i = Math.min(start + 5, digits.length); i-- > start;) {
            const code = digits.charCodeAt(i);
            value = value * 85 + code - (code > 60 ? 41 : 40);
        }
        for (let shift = 0; shift < 32; shift += 8) bytes[at++] = value >>> shift;
    }
    const inflater = new DecompressionStream("gzip");
    const writer = inflater.writable.getWriter();
    // A failure shows on the reading side too.
    Promise.allSettled([writer.write(bytes), writer.close()]);
    const reader = inflater.readable.getReader();
    const decoder = new TextDecoder();
    let text = "";
    for (let read = await reader.read(); !read.done; read = await reader.read())
        text += decoder.decode(read.value, { stream: true });
    return text;
}

export const CANNOT_UNPACK = "Either this file is damaged, or the browser is older than 2023.";
