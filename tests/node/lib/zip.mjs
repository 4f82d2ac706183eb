// Writes zip archives, also odd and broken ones.
//
//     zip({ "a/T.class": bytes, "notes.txt": "text" })
//     zip([{ name: "T.class", data: bytes, method: STORED, crc: 0 }], { prefix: "#!/bin/sh\n" })
import { Buffer } from "node:buffer";
import { deflateRawSync } from "node:zlib";

export const STORED = 0;
export const DEFLATED = 8;
const OVERFLOWED = 0xffffffff;
const HAS_DESCRIPTOR = 8;

const CRC_TABLE = Array.from({ length: 256 }, (_, value) => {
    for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
    return value;
});

function crc32(bytes) {
    let crc = -1;
    for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
    return ~crc >>> 0;
}

/** Little-endian values, with one digit of `sizes` for each. */
function fields(sizes, ...values) {
    const bytes = Buffer.allocUnsafe(8 * values.length);
    let end = 0;
    values.forEach((value, i) => {
        bytes.writeBigUInt64LE(BigInt(value), end);
        end += Number(sizes[i]);
    });
    return bytes.subarray(0, end);
}

function complete(entry) {
    const { method = DEFLATED } = entry;
    const data = Buffer.from(entry.data ?? "");
    const packed = entry.packed ?? (method === DEFLATED ? deflateRawSync(data) : data);
    return {
        ...{ method, packed, size: data.length, packedSize: packed.length, zip64: [] },
        ...entry,
        name: Buffer.from(entry.name),
        crc: entry.crc ?? crc32(data),
        flags: (entry.flags ?? 0) | (entry.descriptor ? HAS_DESCRIPTOR : 0),
    };
}

function localRecord({ flags, method, crc, packed, size, descriptor, ...entry }) {
    const name = Buffer.from(entry.localName ?? entry.name);
    const extra = Buffer.from(entry.localExtra ?? "");
    const sums = fields("444", crc, packed.length, size);
    return Buffer.concat([
        fields("42224", 0x04034b50, 20, flags, method, 0x210000),
        descriptor ? Buffer.alloc(12) : sums,
        ...[fields("22", name.length, extra.length), name, extra, packed],
        ...(descriptor ? [fields("4", 0x08074b50), sums] : []),
    ]);
}

function centralRecord(entry) {
    const { name, zip64 } = entry;
    const narrow = (key) => (zip64.includes(key) ? OVERFLOWED : entry[key]);
    const wide = ["size", "packedSize", "offset"].filter((key) => zip64.includes(key));
    const extra = wide.length
        ? fields("22888", 1, 8 * wide.length, ...wide.map((key) => entry[key]))
        : Buffer.alloc(0);
    return Buffer.concat([
        fields("422224", 0x02014b50, 20, 20, entry.flags, entry.method, 0x210000),
        fields("444", entry.crc, narrow("packedSize"), narrow("size")),
        fields("222224", name.length, extra.length, 0, 0, 0, 0),
        ...[fields("4", narrow("offset")), name, extra],
    ]);
}

function endRecords(count, size, offset, { zip64, comment = "" }) {
    const text = Buffer.from(comment);
    const end = (...values) => [fields("42222442", 0x06054b50, 0, 0, ...values, text.length), text];
    if (!zip64) return end(count, count, size, offset);
    return [
        fields("4822448888", 0x06064b50, 44, 45, 45, 0, 0, count, count, size, offset),
        fields("4484", 0x07064b50, 0, offset + size, 1),
        ...end(0xffff, 0xffff, OVERFLOWED, OVERFLOWED),
    ];
}

/**
 * `entries` maps names to contents, or is a list of objects with `name`, `data` and any of:
 *   method, flags, packed                 `packed` replaces the compressed data
 *   crc, size, packedSize, offset         what the directory claims; with an offset, nothing is stored
 *   descriptor, localName, localExtra     what the local header does
 *   zip64                                 which of "size", "packedSize" and "offset" overflow
 * The options are prefix, adjusted (offsets count the prefix), suffix, comment and zip64.
 */
export function zip(entries, { prefix = "", adjusted, suffix = "", ...options } = {}) {
    const list = Array.isArray(entries)
        ? entries
        : Object.entries(entries).map(([name, data]) => ({ name, data }));
    const records = [];
    let offset = adjusted ? Buffer.from(prefix).length : 0;
    const headers = list.map(complete).map((entry) => {
        if (entry.offset !== undefined) return centralRecord(entry);
        const header = centralRecord({ ...entry, offset });
        records.push(localRecord(entry));
        offset += records.at(-1).length;
        return header;
    });
    const directory = Buffer.concat(headers);
    const end = endRecords(list.length, directory.length, offset, options);
    return Buffer.concat([Buffer.from(prefix), ...records, directory, ...end, Buffer.from(suffix)]);
}
