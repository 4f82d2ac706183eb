// Names for a method's variables, such that reading a name always gives what was last assigned to
// that name; and names for everything else, which differ from those.
#ifndef JCFG_FRONT_JVM_LIFT_VARIABLES_H
#define JCFG_FRONT_JVM_LIFT_VARIABLES_H

#include "base/textmap.h"
#include "classfile/debug.h"
#include "front/jvm/lift/webs.h"

typedef struct {
    Text name;
    int number;   // the same for the same name
    Text type;    // a descriptor; empty if unknown
    bool is_this; // and is so all through the method
    bool is_assigned_once;
} Variable;

typedef struct {
    Arena *arena;
    Webs webs;
    Variable *by_web;
    TextMap numbers; // by name; the method's own names come first
    int own_count;
    int most_underscores; // at the end of one of those
} Variables;

// Fails if that takes more than `most_steps`.
bool variables_name(Arena *arena, const FlowGraph *flow, const DebugInfo *debug, size_t longest,
                    size_t most_steps, Variables *variables);

// `wish`, with underscores added if the method has a variable of that name.
Text variables_unused_name(const Variables *variables, Text wish);

// The name, cut to `longest`. One that could be misread, such as Kotlin's box-impl, gets backticks.
Text identifier(Arena *arena, Text name, size_t longest);

#endif
