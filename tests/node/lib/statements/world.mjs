// The twin of tests/java/World.java, for statements to run against.
import { Thrown, toInt, toLong } from "./values.mjs";

export class World {
    wide = 0n;
    trace = 0;
    count = 0;
    ints = [1, 2, 3, 4];
    longs = [5n, 6n, 7n, 8n];

    constructor(a, b) {
        Object.assign(this, { a, b });
        this.one = this.create(9);
    }

    create(start) {
        const object = { field: this.note(start) };
        object.bump = (x) => (object.field = (object.field + this.note(x)) | 0);
        return object;
    }

    note(value) {
        const x = toInt(value);
        this.trace = (Math.imul(this.trace, 31) + x) | 0;
        this.count = (this.count + 1) | 0;
        this.wide = toLong(this.wide + BigInt(x));
        this.ints[this.count & 3] ^= x;
        if (this.one) this.one.field = (this.one.field + 7) | 0;
        return (x + 1) | 0;
    }

    noteLong(x) {
        const folded = Number(BigInt.asIntN(32, x ^ (x >> 32n)));
        return toLong(x - BigInt(this.note(folded)));
    }

    risk(x) {
        if ((this.note(x) & 15) === 0) throw new Thrown("IllegalStateException");
        return toInt(x);
    }

    odd(x) {
        return (this.note(x) & 1) !== 0;
    }

    pick(first, x, c) {
        return this.note(toInt(first) ? x : c);
    }

    sum(all) {
        return this.note(all.reduce((sum, x) => (Math.imul(sum, 3) + toInt(x)) | 0, 0));
    }

    hash(text) {
        return this.note([...text].reduce((h, c) => (Math.imul(h, 31) + c.charCodeAt(0)) | 0, 0));
    }

    toString() {
        const arrays = [this.ints, this.longs].map((array) => `[${array.join(", ")}]`);
        return [this.trace, this.count, this.wide, this.one.field, ...arrays].join(" ");
    }
}
