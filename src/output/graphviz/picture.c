// The two ways from a picture (picture/picture.h) to a graph of libcgraph (dot_graph.h). Either we
// place everything and Graphviz only paints (from_drawing.h), or it gets the scenes and places them
// with dot (from_scenes.h). The DOT that we write is the second graph, before dot has seen it.
#include "output/graphviz/picture.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "output/graphviz/dot_text.h"
#include "output/graphviz/from_drawing.h"
#include "output/graphviz/from_scenes.h"
#include "output/graphviz/graphviz.h"

// cairo draws no longer side, and a pixel takes four bytes.
enum { LONGEST_SIDE_IN_PIXELS = 32767, MOST_PIXELS = 128 << 20 };
// A picture is drawn sharp enough for a slide, unless that makes it a burden.
enum { PLAIN_DPI = 96, SHARP_DPI = 144, MOST_SHARP_PIXELS = 8 << 20 };
// PDF readers take no longer page. A larger picture is scaled down, as far as they can zoom in.
enum { LONGEST_PAGE = 14400, MOST_SHRINKING = 16 };

static const Dashes SVG_DASHES = {5, 2};
static const Dashes CAIRO_DASHES = {6, 6};

struct Renderer {
    Graphviz graphviz;
    Arena arena; // for one picture
};

Opening renderer_open(const char *format, Renderer **renderer, Error *error)
{
    Graphviz graphviz;
    Opening opening = graphviz_open(&graphviz, format, error);
    *renderer = opening == OPENED ? memory_resize(NULL, 1, sizeof(Renderer)) : NULL;
    if (*renderer)
        **renderer = (Renderer){.graphviz = graphviz};
    return opening;
}

void renderer_close(Renderer *renderer)
{
    if (!renderer)
        return;
    graphviz_close(&renderer->graphviz);
    arena_free(&renderer->arena);
    free(renderer);
}

static bool fits_in_pixels(Size points, int dpi, double most_pixels)
{
    double scale = (double)dpi / INCH;
    return fmax(points.width, points.height) * scale < LONGEST_SIDE_IN_PIXELS &&
           points.width * points.height * scale * scale <= most_pixels;
}

static bool fail_as_too_large(const Graphviz *graphviz, Size size, const char *unit, Error *error)
{
    return FAIL(
        error, "the picture is too large for %.*s (%.0f by %.0f %s); use SVG or --view compact",
        (int)strcspn(graphviz->format, ":"), graphviz->format, size.width, size.height, unit);
}

// Chooses the scale at which the medium can hold a drawing of this size.
static bool choose_scale(const Graphviz *graphviz, Size drawing, Scale *scale, Error *error)
{
    Size size = {drawing.width + 2 * PICTURE_PADDING, drawing.height + 2 * PICTURE_PADDING};
    double longest = fmax(size.width, size.height);
    *scale = (Scale){0};
    if (graphviz->medium == MEDIUM_BITMAP) {
        Size pixels = {size.width * PLAIN_DPI / INCH, size.height * PLAIN_DPI / INCH};
        if (!fits_in_pixels(size, PLAIN_DPI, MOST_PIXELS))
            return fail_as_too_large(graphviz, pixels, "pixels", error);
        scale->dpi = fits_in_pixels(size, SHARP_DPI, MOST_SHARP_PIXELS) ? SHARP_DPI : PLAIN_DPI;
    } else if (graphviz->medium == MEDIUM_PAGE) {
        if (longest > LONGEST_PAGE * MOST_SHRINKING)
            return fail_as_too_large(graphviz, size, "points", error);
        scale->longest_side = LONGEST_PAGE - 2 * INCH;
    }
    return true;
}

// Lays the graph out with `engine` and renders it.
static bool render(Graphviz *graphviz, Agraph_t *graph, const char *engine,
                   const PaintedCards *cards, Buffer *out, Error *error)
{
    Scale scale;
    bool rendered = graphviz_lay_out(graphviz, graph, engine, error) &&
                    choose_scale(graphviz, graphviz_size(graph), &scale, error) &&
                    graphviz_render(graphviz, graph, cards, scale, out, error);
    graphviz_forget(graphviz, graph);
    return rendered;
}

static bool write_scenes(Renderer *renderer, const Picture *picture, Buffer *out, Error *error)
{
    DotGraph dot;
    dot_graph_open(&dot, &renderer->arena, picture, FIT_FREE, renderer->graphviz.code_font);
    dot_graph_from_scenes(&dot, picture);
    bool written = true;
    if (renderer->graphviz.medium == MEDIUM_SOURCE)
        dot_text_write(&renderer->arena, dot.graph, out);
    else
        written = render(&renderer->graphviz, dot.graph, "dot", NULL, out, error);
    dot_graph_close(&dot);
    return written;
}

static bool write_drawing(Renderer *renderer, const Picture *picture, Buffer *out, Error *error)
{
    Drawing drawing = drawing_of(&renderer->arena, picture);
    // Measuring the text of a picture that is too large would take long, and to no end.
    Scale scale;
    if (!choose_scale(&renderer->graphviz, drawing.size, &scale, error))
        return false;
    bool uses_fonts = renderer->graphviz.medium != MEDIUM_TEXT;
    Fit fit = renderer->graphviz.paints_cards ? FIT_NONE : uses_fonts ? FIT_FIXED : FIT_WIDTH;
    DotGraph dot;
    dot_graph_open(&dot, &renderer->arena, picture, fit, renderer->graphviz.code_font);
    PaintedCards cards =
        dot_graph_from_drawing(&dot, &drawing, uses_fonts ? CAIRO_DASHES : SVG_DASHES);
    bool written =
        render(&renderer->graphviz, dot.graph, "nop2", fit == FIT_NONE ? &cards : NULL, out, error);
    dot_graph_close(&dot);
    return written;
}

bool picture_render(Renderer *renderer, const Picture *picture, LayoutEngine engine, Buffer *out,
                    Error *error)
{
    bool for_dot = engine == LAYOUT_DOT || renderer->graphviz.medium == MEDIUM_SOURCE;
    bool written = for_dot ? write_scenes(renderer, picture, out, error)
                           : write_drawing(renderer, picture, out, error);
    arena_reset(&renderer->arena);
    return written;
}

bool picture_write(Renderer *renderer, const Subject *subjects, int count, const Style *style,
                   LayoutEngine engine, Buffer *out, Error *error)
{
    Picture picture;
    if (picture_compose(&renderer->arena, subjects, count, style, &picture, error))
        return picture_render(renderer, &picture, engine, out, error);
    arena_reset(&renderer->arena);
    return false;
}
