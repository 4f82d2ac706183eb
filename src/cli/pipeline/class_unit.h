// From a unit of input to the class that it holds.
#ifndef JCFG_CLI_PIPELINE_CLASS_UNIT_H
#define JCFG_CLI_PIPELINE_CLASS_UNIT_H

#include "classfile/class.h"
#include "input/inputs.h"

// The class and its bytes live in the arena. NULL on failure.
const ClassFile *class_of_unit(Arena *arena, Unpacker *unpacker, const Unit *unit, bool *wrong_crc,
                               Error *error);

#endif
