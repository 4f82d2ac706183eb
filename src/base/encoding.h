// Text files as editors save them.
#ifndef JCFG_BASE_ENCODING_H
#define JCFG_BASE_ENCODING_H

#include "base/text.h"

// The file as UTF-8 with LF line ends and no byte-order mark, followed by a NUL.
// UTF-16 and UTF-32 are told by their mark, or by the zero bytes of a first character in ASCII.
// Anything else is UTF-8 if it can be, else Windows-1252, which extends Latin-1.
Text decode_text_file(Arena *arena, Bytes file);

#endif
