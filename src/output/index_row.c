#include "output/index_row.h"

#include "base/escape.h"
#include "base/unicode.h"
#include "output/page/page.h"

static void add_text(Buffer *out, const char *key, Text value)
{
    buffer_add(out, key);
    buffer_add_json(out, value);
}

void index_row_begin(const Subject *subject, const Metrics *metrics, bool on_page, Buffer *out)
{
    add_text(out, "{\"class\":", subject->class_name);
    add_text(out, ",\"name\":", subject->name);
    add_text(out, ",\"descriptor\":", subject->descriptor);
    add_text(out, ",\"source\":", subject->source);

    Buffer spelled = {0};
    function_spell(&spelled, &subject->analysis.function, NAME_SIGNATURE, UNCUT);
    add_text(out, ",\"signature\":", buffer_text(&spelled));
    if (on_page) {
        spelled.length = 0;
        page_add_fragment(&spelled, subject->class_name, subject->name, subject->descriptor);
        add_text(out, ",\"fragment\":", buffer_text(&spelled));
    }
    buffer_free(&spelled);

    buffer_format(out,
                  ",\"blocks\":%d,\"edges\":%d,\"loops\":%d,\"depth\":%d,\"catches\":%d"
                  ",\"complexity\":%d,\"reducible\":%s",
                  metrics->blocks, metrics->edges, metrics->loops, metrics->depth, metrics->catches,
                  metrics->complexity, metrics->reducible ? "true" : "false");
    if (metrics->has_coverage)
        buffer_format(out, ",\"branches\":%d,\"missed\":%d", metrics->branches, metrics->missed);
}

void index_row_end(Text file, Buffer *out)
{
    add_text(out, ",\"file\":", file);
    buffer_add_char(out, '}');
}
