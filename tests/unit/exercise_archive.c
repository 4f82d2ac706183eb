#include "exercise.h"

#include <assert.h>

#include "input/kinds.h"
#include "input/walk.h"

typedef struct {
    Unpacker unpacker;
    Outcome outcome;
    double progress;
} Tally;

static bool is_sound_class(Tally *tally, const Packed *packed)
{
    Bytes contents;
    Error error = {""};
    UnpackResult result = unpack(&tally->unpacker, packed, MOST_CLASS_BYTES, &contents, &error);
    assert(result == UNPACK_DONE || error.message[0] != '\0');
    return result != UNPACK_FAILED && starts_like_class(contents) && result == UNPACK_DONE;
}

static bool take_unit(void *context, const Unit *unit)
{
    Tally *tally = context;
    assert(unit->progress > tally->progress - 1e-9 && unit->progress < 1 + 1e-9);
    assert(unit->kind == UNIT_MODULE || unit->contents.data.size > 0);
    tally->progress = unit->progress;
    if (unit->kind == UNIT_MODULE && is_sound_class(tally, &unit->contents))
        tally->outcome.done++;
    else
        tally->outcome.refused++;
    return true;
}

Outcome exercise_archive(Bytes bytes, int release)
{
    Tally tally = {0};
    Walk walk = {.visit = take_unit, .context = &tally, .release = release};
    InputFile file = {.path = TEXT("a.jar"), .is_held = true, .held = extent_in_memory(bytes)};
    walk_file(&walk, &(Origin){file.path, TEXT(""), 0, 1}, &file);
    unpacker_free(&tally.unpacker);
    assert(tally.outcome.done + tally.outcome.refused > 0);
    return tally.outcome;
}
