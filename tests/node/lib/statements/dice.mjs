/** Random choices that are the same for the same seed (Park and Miller's generator). */
export class Dice {
    constructor(seed) {
        this.state = 1 + ((seed * 2654435761) % 2147483646);
    }

    below(bound) {
        this.state = (this.state * 48271) % 2147483647;
        return this.state % bound;
    }

    pick(items) {
        return items[this.below(items.length)];
    }
}
