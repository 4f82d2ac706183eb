#include "output/graphviz/graphviz.h"

#include <gvc.h>
#include <gvplugin_textlayout.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/words.h"
#include "output/graphviz/png.h"
#include "picture/measure.h"
#include "system/process.h"

// From version 13, gvRenderData counts in a size_t.
typedef int RenderWithSize(GVC_t *, graph_t *, const char *, char **, size_t *);
typedef __typeof__(_Generic(&gvRenderData, RenderWithSize * : (size_t)0, default : 0U)) RenderLength;

// A bool, but Graphviz's own `boolean` in older versions.
typedef __typeof__((gvtextlayout_engine_t){0}.textlayout(NULL, NULL)) Measured;

// Graphviz reports through a callback without a context, so this cannot live anywhere else.
static Error complaint;

// A report comes in pieces: "Error", ": ", the text. Warnings are left out by `succeeded`.
static int note_complaint(char *piece)
{
    size_t length = strlen(complaint.message);
    if (strcmp(piece, "Warning") == 0 && !strstr(complaint.message, "Error"))
        length = 0;
    snprintf(complaint.message + length, sizeof complaint.message - length, "%s", piece);
    return 0;
}

static void listen_for_complaints(void)
{
    complaint.message[0] = '\0';
    agseterrf(note_complaint);
    agreseterrors();
}

// Most errors leave the status at 0.
static bool succeeded(int status, Error *error)
{
    if (status == 0 && agreseterrors() <= AGWARN)
        return true;
    const char *text = strstr(complaint.message, "Error: ");
    text = text ? text + strlen("Error: ") : complaint.message;
    return FAIL(error, "Graphviz failed: %.*s", (int)strcspn(text, "\n"), text);
}

// As a plugin of the highest quality this stands in for pango, which then is never loaded. That
// saves most of the time of a small picture, and makes it independent of the installed fonts.
// NOLINTNEXTLINE(readability-non-const-parameter)
static Measured measure_span(textspan_t *span, char **font_path)
{
    Font font = {face_named(span->font->name), (int)span->font->size};
    if (font.face == FACE_SANS && span->font->flags & HTML_BF)
        font.face = FACE_BOLD_SANS;
    span->size.x = text_width(text_from(span->str), font);
    span->size.y = line_height(font);
    span->yoffset_layout = 0;
    span->yoffset_centerline = 0.5;
    span->layout = NULL;
    span->free_layout = NULL;
    if (font_path)
        *font_path = NULL;
    return true;
}

static GVC_t *context_without_fonts(void)
{
    static gvtextlayout_engine_t engine = {measure_span};
    static gvplugin_installed_t types[] = {{0, "textlayout", 1000, &engine, NULL}, {0}};
    static gvplugin_api_t apis[] = {{API_textlayout, types}, {0}};
    static gvplugin_library_t library = {"jcfg", apis};
    static lt_symlist_t builtins[] = {{"gvplugin_jcfg_LTX_library", &library}, {0}};
    return gvContextPlugins(builtins, 1);
}

// Whether the format, up to a colon, is among the words.
static bool is_one_of(const char *format, const char *words)
{
    return word_place((Text){format, strcspn(format, ":")}, words) >= 0;
}

static Medium medium_of(const char *format)
{
    if (is_one_of(format, "dot,gv,canon"))
        return MEDIUM_SOURCE;
    if (is_one_of(format, "pdf,ps,ps2,eps") || strstr(format, "svg:cairo"))
        return MEDIUM_PAGE;
    if (is_one_of(format, "svg,svgz,svg_inline,plain,plain-ext,xdot,xdot1.2,xdot1.4,json,json0,"
                          "dot_json,xdot_json,fig,pic,pov,tk,mp,vml,vmlz,vdx,ismap,imap,imap_np,"
                          "cmap,cmapx,cmapx_np"))
        return MEDIUM_TEXT;
    return MEDIUM_BITMAP;
}

// The plugins of Graphviz that a system may package apart, and the formats that each brings.
static const struct {
    const char *name;
    const char *formats;
} PLUGINS[] = {
    {"pango", "png,pdf"},
    {"gd", "gif,jpg,jpeg,jpe,gd,gd2,wbmp"},
    {"devil", "bmp,tif,tiff,tga"},
    {"webp", "webp"},
};

static const char *plugin_for(const char *format)
{
    for (int i = 0; i < COUNT_OF(PLUGINS); i++)
        if (is_one_of(format, PLUGINS[i].formats))
            return PLUGINS[i].name;
    return NULL;
}

bool graphviz_may_start_threads(const char *format)
{
    return medium_of(format) == MEDIUM_PAGE || plugin_for(format);
}

static const char *code_font_of(const char *format, Medium medium)
{
    // These formats know only PostScript's fonts. And DOT may go to a Graphviz in a browser, which
    // has the widths of a few families, and takes any other name for Times.
    if (is_one_of(format, "ps2,fig,pic,mp") || medium == MEDIUM_SOURCE)
        return "Courier";
    bool drawn_here = medium == MEDIUM_PAGE || medium == MEDIUM_BITMAP;
    return drawn_here ? "DejaVu Sans Mono,monospace" : face_name(FACE_CODE);
}

// Whether an empty graph can be laid out, and then rendered.
typedef enum { TRIAL_NO_LAYOUT, TRIAL_NO_FORMAT, TRIAL_PASSED } Trial;

static Trial draw_nothing(Graphviz *graphviz)
{
    Agraph_t *graph = agopen("trial", Agdirected, NULL);
    Buffer out = {0};
    Error ignored;
    Trial trial = TRIAL_NO_LAYOUT;
    if (graphviz_lay_out(graphviz, graph, "nop2", &ignored))
        trial = graphviz_render(graphviz, graph, NULL, (Scale){0}, &out, &ignored)
                    ? TRIAL_PASSED
                    : TRIAL_NO_FORMAT;
    graphviz_forget(graphviz, graph);
    agclose(graph);
    buffer_free(&out);
    return trial;
}

// An image library may start threads. A worker forked after that would inherit none of them, and
// wait for them for ever. So only a text format is tried in this process, unless there can be no
// other, and with that no workers either.
static Trial try_format(Graphviz *graphviz, const char *format, const char *renderer)
{
    snprintf(graphviz->format, sizeof graphviz->format, "%s%s", format, renderer);
    pid_t child = graphviz->medium == MEDIUM_TEXT ? -1 : process_fork(NULL);
    if (child < 0)
        return draw_nothing(graphviz);
    if (child == 0)
        _exit((int)draw_nothing(graphviz));
    int status = process_reap(child, false);
    return WIFEXITED(status) && WEXITSTATUS(status) <= TRIAL_PASSED ? (Trial)WEXITSTATUS(status)
                                                                    : TRIAL_NO_FORMAT;
}

static Opening explain_failure(const char *format, Trial trial, Error *error)
{
    const char *plugin = strchr(format, ':') ? NULL : plugin_for(format);
    if (trial == TRIAL_NO_LAYOUT) {
        error_set(error, "Graphviz lacks its plugin neato_layout; install graphviz, and "
                         "libgvplugin-neato-layout8 where there is such a package");
        return NOT_INSTALLED;
    }
    if (plugin) {
        error_set(error,
                  "Graphviz lacks its plugin %s, which writes %s; install libgvplugin-%s8, or "
                  "whichever of Graphviz's packages has it",
                  plugin, format, plugin);
        return NOT_INSTALLED;
    }
    Arena arena = {0};
    Buffer names = {0};
    buffer_add_words(&names, format_names(&arena), ", ");
    error_set(error, "unknown format \"%.40s\"; try %s, or another that `dot -T?` lists", format,
              buffer_finish(&names, &arena).bytes);
    arena_free(&arena);
    return UNKNOWN_FORMAT;
}

Opening graphviz_open(Graphviz *graphviz, const char *format, Error *error)
{
    *graphviz = (Graphviz){.medium = medium_of(format)};
    graphviz->code_font = code_font_of(format, graphviz->medium);
    if (graphviz->medium == MEDIUM_SOURCE)
        return OPENED;
    if (is_one_of(format, "x11,xlib,gtk,vrml")) {
        error_set(error, "format \"%s\" cannot be written to one file", format);
        return UNKNOWN_FORMAT;
    }
    listen_for_complaints();
    graphviz->context = graphviz->medium == MEDIUM_TEXT ? context_without_fonts() : gvContext();
    graphviz->paints_cards = strcmp(format, "svg") == 0;
    if (graphviz->paints_cards)
        svg_device_install(graphviz->context);
    if (strcmp(format, "png") == 0) {
        png_device_install(graphviz->context);
        if (try_format(graphviz, PNG_DEVICE, "") == TRIAL_PASSED)
            return OPENED;
    }
    // Graphviz's own PostScript knows only Latin-1.
    bool prefers_cairo = strcmp(format, "ps") == 0 || strcmp(format, "eps") == 0;
    if (prefers_cairo && try_format(graphviz, format, ":cairo") == TRIAL_PASSED)
        return OPENED;
    Trial trial = try_format(graphviz, format, "");
    if (trial == TRIAL_PASSED)
        return OPENED;
    graphviz_close(graphviz);
    return explain_failure(format, trial, error);
}

void graphviz_close(Graphviz *graphviz)
{
    if (graphviz->context)
        gvFreeContext(graphviz->context);
    graphviz->context = NULL;
}

bool graphviz_lay_out(Graphviz *graphviz, Agraph_t *graph, const char *engine, Error *error)
{
    listen_for_complaints();
    return succeeded(gvLayout(graphviz->context, graph, engine), error);
}

Size graphviz_size(Agraph_t *graph)
{
    boxf box = GD_bb(graph);
    return (Size){box.UR.x - box.LL.x, box.UR.y - box.LL.y};
}

// Some versions leave a few kilobytes behind, which replacing a worker in time bounds.
void graphviz_forget(Graphviz *graphviz, Agraph_t *graph)
{
    gvFreeLayout(graphviz->context, graph);
}

// To memory, because a write error within gvRender ends the process.
bool graphviz_render(Graphviz *graphviz, Agraph_t *graph, const PaintedCards *cards, Scale scale,
                     Buffer *out, Error *error)
{
    if (graphviz->medium == MEDIUM_PAGE)
        agattr(graph, AGRAPH, "margin", "0");
    GD_drawing(graph)->dpi = scale.dpi;
    GD_drawing(graph)->size = (pointf){scale.longest_side, scale.longest_side};
    char *bytes = NULL;
    RenderLength length = 0;
    size_t start = out->length;
    png_device_direct(out);
    if (cards)
        svg_device_direct(out, *cards);
    listen_for_complaints();
    int status = gvRenderData(graphviz->context, graph, cards ? SVG_DEVICE : graphviz->format,
                              &bytes, &length);
    bool rendered = succeeded(status, error);
    if (!rendered)
        out->length = start;
    // An image library that refuses a picture tells Graphviz nothing.
    if (rendered && length == 0 && out->length == start && graphviz->medium == MEDIUM_BITMAP)
        rendered = FAIL(error, "the picture is too large for %s; use SVG or --view compact",
                        graphviz->format);
    if (rendered && out->length == 0 && length > out->capacity) {
        // The bytes are from malloc and end with a NUL, and there may be very many to copy.
        buffer_free(out);
        *out = (Buffer){bytes, length, (size_t)length + 1};
        return true;
    }
    if (rendered)
        buffer_add_bytes(out, bytes, length);
    if (status == 0)
        gvFreeRenderData(bytes);
    return rendered;
}
