#include "output/page/index_page.h"

#include "output/page/packing.h"
#include "output/page/template.h"

enum { BATCH_BYTES = 128 << 10 };

void index_page_start(Text title, Buffer *out)
{
    Text rest = index_html;
    template_fill(&rest, "@TITLE@", title, out);
    template_fill(&rest, "@HEADING@", title, out);
    buffer_add_text(out, template_take_until(&rest, "@ROWS@"));
}

static void pack_rows(Buffer *waiting, Buffer *out)
{
    buffer_add_packed(out, buffer_text(waiting), PACK_QUICKLY);
    waiting->length = 0;
}

void index_page_add(Buffer *waiting, Text json, Buffer *out)
{
    if (waiting->length >= BATCH_BYTES) {
        pack_rows(waiting, out);
        buffer_add_char(out, '\n');
    }
    buffer_add_text(waiting, json);
}

void index_page_end(Buffer *waiting, Buffer *out)
{
    Text rest = index_html;
    pack_rows(waiting, out);
    template_take_until(&rest, "@ROWS@");
    buffer_add_text(out, rest);
}
