// The table of --list. A subject's piece is its name, and the rest of its row comes from its
// metrics. The first rows are held back, so that the first column can fit them.
#include "base/english.h"
#include "base/escape.h"
#include "base/textmap.h"
#include "base/unicode.h"
#include "output/format.h"

enum { ROWS_HELD = 500, WIDEST_METHOD_COLUMN = 100, LONGEST_NAME = 1000 };
enum { LIST_NUMBER_COLUMNS = 6, DEPTH_COLUMN = 3 };

typedef struct {
    Text method;
    Metrics metrics;
    Text input; // empty, unless an earlier one has a class of this name
} ListRow;

typedef struct {
    LIST_OF(ListRow) held;
    TextMap first_inputs; // by class, both as hashes
    bool is_namesake;     // the latest class has the name of one in an earlier input
    int method_width;     // 0 until the heading is out
    int64_t methods;
    int64_t reducible;
    int64_t totals[LIST_NUMBER_COLUMNS];
    bool shows_coverage;
    int64_t branches;
    int64_t missed;
} MethodList;

static const char *const headings[LIST_NUMBER_COLUMNS] = {"  blocks", "   edges",  "  loops",
                                                          "  depth",  "  catches", "  complexity"};

static void add_method(const MethodList *list, Text method, Buffer *out)
{
    buffer_add_text(out, method);
    buffer_add_repeated(out, ' ', list->method_width - text_columns(method));
}

static void add_numbers(const int64_t *numbers, Buffer *out)
{
    for (int i = 0; i < LIST_NUMBER_COLUMNS; i++) {
        int padding = (int)strlen(headings[i]) - 1;
        for (int64_t rest = numbers[i]; rest >= 10 && padding > 1; rest /= 10)
            padding--;
        buffer_add_repeated(out, ' ', padding);
        buffer_add_int(out, numbers[i]);
    }
}

// The last two columns, if they were asked for. What has been added to the row since
// `start` stands in the column before them.
static void add_coverage(const MethodList *list, size_t start, bool is_known, long long branches,
                         long long missed, Buffer *out)
{
    if (list->shows_coverage) {
        buffer_add_repeated(out, ' ', (int)(start + strlen("  reducible")) - (int)out->length);
        if (is_known)
            buffer_format(out, " %9lld %7lld", branches, missed);
        else
            buffer_format(out, " %9s %7s", "-", "-");
    }
}

static void add_row(MethodList *list, const ListRow *row, Buffer *out)
{
    const Metrics *metrics = &row->metrics;
    int64_t numbers[LIST_NUMBER_COLUMNS] = {metrics->blocks, metrics->edges,   metrics->loops,
                                            metrics->depth,  metrics->catches, metrics->complexity};
    add_method(list, row->method, out);
    add_numbers(numbers, out);
    size_t start = out->length;
    buffer_add(out, metrics->reducible ? "  yes" : "  no");
    add_coverage(list, start, metrics->has_coverage, metrics->branches, metrics->missed, out);
    if (row->input.length > 0) {
        buffer_add(out, "  in ");
        buffer_add_visible(out, row->input);
    }
    buffer_add_char(out, '\n');

    list->methods++;
    list->branches += metrics->branches;
    list->missed += metrics->missed;
    list->reducible += metrics->reducible;
    for (int i = 0; i < LIST_NUMBER_COLUMNS; i++) {
        if (i != DEPTH_COLUMN)
            list->totals[i] += numbers[i];
        else if (numbers[i] > list->totals[i])
            list->totals[i] = numbers[i];
    }
}

static void release_held_rows(MethodList *list, Buffer *out)
{
    list->method_width = (int)sizeof "total: 100 methods";
    for (int i = 0; i < list->held.count; i++) {
        int width = text_columns(list->held.items[i].method);
        if (width > list->method_width)
            list->method_width = width < WIDEST_METHOD_COLUMN ? width : WIDEST_METHOD_COLUMN;
    }
    add_method(list, TEXT("method"), out);
    for (int i = 0; i < LIST_NUMBER_COLUMNS; i++)
        buffer_add(out, headings[i]);
    buffer_add(out, list->shows_coverage ? "  reducible  branches  missed\n" : "  reducible\n");
    for (int i = 0; i < list->held.count; i++)
        add_row(list, &list->held.items[i], out);
}

static bool write_name(Writer *writer, Arena *arena, Subject *subject, Buffer *out, Error *error)
{
    (void)writer, (void)error;

    size_t start = out->length;
    function_spell(out, &subject->analysis.function, NAME_QUALIFIED, LONGEST_NAME);
    Text name = text_copy(arena, text_slice(buffer_text(out), start, out->length));
    out->length = start;
    buffer_add_visible(out, name);
    return true;
}

// A graph has no class, and stands for itself.
static Text class_of(Text method)
{
    const char *bracket = memchr(method.bytes, '(', method.length);
    Text name = text_slice(method, 0, bracket ? (size_t)(bracket - method.bytes) : 0);
    return bracket ? text_slice(name, 0, name.length - text_after_last(name, '.').length) : method;
}

static bool has_earlier_namesake(Document *document, Text method)
{
    MethodList *list = document->state;
    uint64_t name = text_quick_hash(class_of(method));
    int input = (int)(text_quick_hash(document->input) >> 33);
    int *first =
        textmap_place(&list->first_inputs, &document->arena, (Text){(char *)&name, sizeof name});
    *first = *first == TEXTMAP_ABSENT ? input : *first;
    return *first != input;
}

static void join_row(Document *document, Text method, const Metrics *metrics)
{
    Arena *arena = &document->arena;
    if (!document->state)
        document->state = ARENA_NEW(arena, MethodList, 1);
    MethodList *list = document->state;
    list->shows_coverage = document->writer->style->shown & NEED(COVERAGE);
    if (document->is_new_module)
        list->is_namesake = has_earlier_namesake(document, method);
    Text input = list->is_namesake ? document->input : TEXT("");
    if (list->method_width > 0) {
        add_row(list, &(ListRow){method, *metrics, input}, &document->ready);
        return;
    }
    LIST_ADD(arena, list->held,
             (ListRow){text_copy(arena, method), *metrics, text_copy(arena, input)});
    if (list->held.count == ROWS_HELD)
        release_held_rows(list, &document->ready);
}

// Rounded down, so that 100% means every one. The count is that of the smaller side.
static void add_share(long long part, long long whole, Buffer *out)
{
    int hundredths = (int)(part * 10000 / whole);
    bool is_most = part > whole - part;
    if (part == 0 || part == whole)
        buffer_format(out, "  %d%%", hundredths / 100);
    else
        buffer_format(out, "  %d.%02d%% (%s %lld)", hundredths / 100, hundredths % 100,
                      is_most ? "all but" : "only", is_most ? whole - part : part);
}

static void add_totals(Document *document)
{
    MethodList *list = document->state;
    Buffer *out = &document->ready;
    if (list->method_width == 0)
        release_held_rows(list, out);
    long long methods = list->methods;
    add_method(
        list, text_format(&document->arena, "total: %lld method%s", methods, plural(methods)), out);
    add_numbers(list->totals, out);
    size_t start = out->length;
    add_share(list->reducible, methods, out);
    add_coverage(list, start, true, list->branches, list->missed, out);
    buffer_add_char(out, '\n');
}

const Format list_format = {
    .option = "list",
    .noun = "list",
    .folder_plan = NO_FOLDER,
    .write_one = write_name,
    .join = join_row,
    .finish = add_totals,
};
