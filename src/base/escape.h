// Text from a file stays text. Each of these takes any bytes and adds valid UTF-8.
#ifndef JCFG_BASE_ESCAPE_H
#define JCFG_BASE_ESCAPE_H

#include "base/buffer.h"

// A control character, a direction override or a noncharacter.
bool character_is_invisible(int32_t c);

// For a person: invisible characters become Java's escapes
// (`\n`, `\u001b`), and a byte that is not UTF-8 becomes `\xff`. The result is one line, safe on a
// terminal and made of characters that XML allows.
void buffer_add_visible(Buffer *buffer, Text text);
// The same as a Text; the argument itself if nothing needs to change.
Text text_visible(Arena *arena, Text text);

// The visible form, with entities for the markup characters of XML and HTML.
void buffer_add_xml(Buffer *buffer, Text text);

// A JSON string with its quotes.
void buffer_add_json(Buffer *buffer, Text text);

// `before`, such as `,"at":`, and then the number, or null for a negative one.
static inline void buffer_add_json_index(Buffer *buffer, const char *before, int index)
{
    buffer_add(buffer, before);
    if (index < 0)
        buffer_add(buffer, "null");
    else
        buffer_add_int(buffer, index);
}

// A relative URL: all but unreserved characters and slashes are percent-encoded.
void buffer_add_url_path(Buffer *buffer, Text path);

#endif
