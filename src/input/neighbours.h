// Finds the classes beside a class: in its folder, its archive, the JDK's image, or what javac made
// of its source. A switch on an enum needs them for the names of its cases.
#ifndef JCFG_INPUT_NEIGHBOURS_H
#define JCFG_INPUT_NEIGHBOURS_H

#include "archive/jimage.h"
#include "archive/zip.h"
#include "input/inputs.h"

// A class may ask for so many, of this size.
enum { MOST_NEIGHBOURS = 64, MOST_NEIGHBOUR_BYTES = 1 << 20 };

// The archive that was last searched, which the next class is likely to be in too. Zeroed, it is
// ready.
typedef struct {
    Buffer path;
    enum { SHELF_EMPTY, SHELF_ZIP, SHELF_IMAGE } kind;
    Extent file;
    Zip zip;
    TextMap variants; // from a plain name to the entry for the release, if one was asked for
    Jimage image;
    Unpacker unpacker;
} Shelf;

// Reads nothing until it is asked. It lasts as long as the arena and the shelf.
Neighbours neighbours_of(Arena *arena, Shelf *shelf, const Unit *unit, int release);

void shelf_clear(Shelf *shelf);

#endif
