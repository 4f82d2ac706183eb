#include "output/page/template.h"

#include <assert.h>

#include "base/escape.h"

Text template_take_until(Text *rest, const char *slot)
{
    Text whole = *rest;
    Text after_mark = text_from(slot + 1);
    do
        text_take_until(rest, slot[0]);
    while (rest->length > 0 && !text_starts_with(*rest, after_mark));
    assert(rest->length > 0);
    *rest = text_slice(*rest, after_mark.length, rest->length);
    return text_slice(whole, 0, whole.length - rest->length - strlen(slot));
}

void template_fill(Text *rest, const char *slot, Text value, Buffer *out)
{
    buffer_add_text(out, template_take_until(rest, slot));
    buffer_add_xml(out, value);
}
