#include "output/page/index_page.h"

#include "output/page/template.h"

void index_page_start(Text title, Buffer *out)
{
    Text rest = index_html;
    template_fill(&rest, "@TITLE@", title, out);
    template_fill(&rest, "@HEADING@", title, out);
    buffer_add_text(out, template_take_until(&rest, "@ROWS@"));
}

void index_page_end(Buffer *out)
{
    Text rest = index_html;
    template_take_until(&rest, "@ROWS@");
    buffer_add_text(out, rest);
}
