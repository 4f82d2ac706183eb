#include "render/index_page.h"

#include "render/web/template.h"

static Text index_template(void)
{
    static const unsigned char bytes[] = {
#include "src/render/web/index.inc"
    };
    return (Text){(const char *)bytes, sizeof bytes};
}

void index_page_start(Text title, Buffer *out)
{
    Text rest = index_template();
    template_fill(&rest, "@TITLE@", title, out);
    template_fill(&rest, "@HEADING@", title, out);
    buffer_add_text(out, template_take_until(&rest, "@ROWS@"));
}

void index_page_end(Buffer *out)
{
    Text rest = index_template();
    template_take_until(&rest, "@ROWS@");
    buffer_add_text(out, rest);
}
