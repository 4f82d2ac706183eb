#include "output/graphviz/overrides.h"

#include <gvc.h>
#include <stdlib.h>

#include "output/graphviz/decimal.h"

void overrides_link(void)
{
}

#if defined(__ELF__) && defined(GRAPHVIZ_2_42)

size_t gvwrite(GVJ_t *job, const char *bytes, size_t length);
void gvprintdouble(GVJ_t *job, double number);

// Every renderer writes its coordinates through this. The original calls printf.
void gvprintdouble(GVJ_t *job, double number)
{
    Decimal room;
    Text text = decimal_text(&room, number, 2);
    gvwrite(job, text.bytes, text.length);
}

// The text of an HTML-like label, as Graphviz 2.42 and 2.43 keep it.
typedef struct {
    textspan_t *spans;
    short span_count;
    char justification;
    double width, height;
} HtmlLine;

typedef struct {
    HtmlLine *lines;
    short line_count;
} HtmlText;

void free_html_text(HtmlText *text);

// The original forgets each line's spans, and what it leaves strewn over the heap slows malloc.
void free_html_text(HtmlText *text)
{
    if (!text)
        return;
    for (int i = 0; i < text->line_count; i++) {
        HtmlLine *line = &text->lines[i];
        for (int j = 0; j < line->span_count; j++) {
            textspan_t *span = &line->spans[j];
            free(span->str);
            if (span->layout && span->free_layout)
                span->free_layout(span->layout);
        }
        free(line->spans);
    }
    free(text->lines);
    free(text);
}

#endif
