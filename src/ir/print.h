// The one place where the IR becomes text. It reads like Java, with no more brackets than a reader
// needs.
#ifndef JCFG_IR_PRINT_H
#define JCFG_IR_PRINT_H

#include "ir/body.h"
#include "ir/listing.h"

// The statements view. Fails past MOST_LISTING_BYTES.
bool print_body(Arena *arena, const Body *body, int block_count, Listing *listing, Error *error);

Text print_expression(Arena *arena, const Expression *expression);

#endif
