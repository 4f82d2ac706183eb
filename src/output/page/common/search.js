// What a search field finds: the texts that hold each word of the query, in any letter case.

/**
 * @param {string} query
 * @returns {(lowerCaseText: string) => boolean}
 */
export function matcherOf(query) {
    const words = query
        .toLowerCase()
        .split(/[\s,]+/)
        .filter(Boolean);
    return (text) => words.every((word) => text.includes(word));
}
