// The numbers for which the constants of an enum stand in a switch. They are either its ordinals,
// or come from a table that a compiler has made up so that the enum may change later: javac's
// `$SwitchMap$...` and Kotlin's `$EnumSwitchMapping$...` in a class of their own, and ecj's
// `$SWITCH_TABLE$...` in the one that switches. Both are read off the code that sets them up.
#ifndef JCFG_CLASSFILE_ENUMS_H
#define JCFG_CLASSFILE_ENUMS_H

#include "classfile/class.h"

bool is_enum_table(Text name);

// The field of the one constant that has this number in a table of the holder's, or with the empty
// table this ordinal. Its name is empty if there is none.
Member enum_constant(const ClassFile *holder, Text table, int32_t number);

#endif
