// Field and method descriptors (JVMS 4.3).
#ifndef JCFG_CLASSFILE_DESCRIPTOR_H
#define JCFG_CLASSFILE_DESCRIPTOR_H

#include "base/text.h"

// Takes one type (`I`, `[Ljava/lang/String;`, `V`) off the front of `rest`. If none stands there,
// returns an empty text and takes nothing. That ends a walk over a method's parameters:
//
//     Text rest = descriptor_parameters(descriptor);
//     for (Text type; (type = descriptor_take_type(&rest)).length > 0;)
Text descriptor_take_type(Text *rest);

// What follows a method descriptor's opening bracket.
Text descriptor_parameters(Text descriptor);
// Empty if the descriptor is malformed.
Text descriptor_return_type(Text descriptor);

// The slots that a value of this type fills: 0 for void, 2 for long and double.
int descriptor_slots(Text type);
int descriptor_parameter_slots(Text descriptor);

// "int" for I, and NULL for a letter that is no primitive type.
const char *descriptor_primitive_name(char letter);

#endif
