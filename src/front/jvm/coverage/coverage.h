// Coverage, as the JVM's Language provides it.
#ifndef JCFG_FRONT_JVM_COVERAGE_COVERAGE_H
#define JCFG_FRONT_JVM_COVERAGE_COVERAGE_H

#include "ir/language.h"

// Sets the module's `recorded`, or else its warning where there is a cause to tell.
void jvm_find_recorded(Arena *arena, const Recording *recording, Module *module);

// These are members of the Language.
bool jvm_cover(Arena *arena, const Function *function, Coverage *coverage, Error *error);
Text jvm_name_cases(Arena *arena, const Function *function, Cases cases, TextList source);

#endif
