// What makes control take one edge rather than another, in words. No text here is escaped yet.
#ifndef JCFG_ANALYSIS_CONDITIONS_H
#define JCFG_ANALYSIS_CONDITIONS_H

#include "analysis/analysis.h"

// A condition is cut to this many characters.
enum { LONGEST_CONDITION = 400 };

// The edge's outcome: T, F, case 3, default, catch IOException, its own label, or else `to B3`.
void spell_outcome(Buffer *out, const Analysis *analysis, const Listing *listing, const Edge *edge);

// By edge of `steps`, which has the function's edges once each and by ascending target: what has to
// hold for that step, as in `i < n`. It is empty where nothing has to. The analysis must have its
// body. The words are the source's if the listing has those. NULL past MOST_LISTING_BYTES.
const Text *conditions_find(Arena *arena, const Analysis *analysis, const Listing *listing,
                            const Digraph *steps, Error *error);

#endif
