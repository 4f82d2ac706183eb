// Names for a method's local variables, such that reading a name always gives what was last
// assigned to that name; and names for everything else, which differ from those.
#ifndef JCFG_FRONT_JVM_LIFT_LOCALS_H
#define JCFG_FRONT_JVM_LIFT_LOCALS_H

#include "base/textmap.h"

#include "front/jvm/lift/webs.h"

typedef struct {
    Text name;
    int number;   // the same for the same name
    int variable; // in the body: the same for the same name in the same slot
    Text type;    // a descriptor; empty if unknown
    bool is_this; // and is so all through the method
    bool is_assigned_once;
} Local;

typedef struct {
    Arena *arena;
    Webs webs;
    Local *by_web;
    TextMap numbers; // by name; the method's own names come first
    int own_count;
    int most_underscores; // at the end of one of those
} Locals;

// Adds the locals to `variables`, by slot. Fails if that takes more than `most_steps`.
bool locals_name(Arena *arena, const Function *function, const Instructions *blocks,
                 size_t most_steps, Locals *locals, Variables *variables);

// `wish`, with underscores added if the method has a variable of that name.
Text locals_unused_name(const Locals *locals, Text wish);

// The name, cut to `longest`. One that could be misread, such as Kotlin's box-impl, gets backticks.
Text identifier(Arena *arena, Text name, size_t longest);

#endif
