#include "output/list.h"

#include "base/english.h"
#include "base/unicode.h"

enum { ROWS_HELD = 500, WIDEST_METHOD_COLUMN = 100, DEPTH_COLUMN = 3 };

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

static void add_row(MethodList *list, Text method, const Metrics *metrics, Buffer *out)
{
    int64_t numbers[LIST_NUMBER_COLUMNS] = {metrics->blocks, metrics->edges,   metrics->loops,
                                            metrics->depth,  metrics->catches, metrics->complexity};
    add_method(list, method, out);
    add_numbers(numbers, out);
    buffer_add(out, metrics->reducible ? "  yes\n" : "  no\n");

    list->methods++;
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
    buffer_add(out, "  reducible\n");
    for (int i = 0; i < list->held.count; i++)
        add_row(list, list->held.items[i].method, &list->held.items[i].metrics, out);
}

void list_add(MethodList *list, Text method, const Metrics *metrics, Buffer *out)
{
    if (list->method_width > 0) {
        add_row(list, method, metrics, out);
        return;
    }
    LIST_ADD(&list->arena, list->held, (ListRow){text_copy(&list->arena, method), *metrics});
    if (list->held.count == ROWS_HELD)
        release_held_rows(list, out);
}

static void add_totals(MethodList *list, Buffer *out)
{
    long long methods = list->methods;
    add_method(list, text_format(&list->arena, "total: %lld method%s", methods, plural(methods)),
               out);
    add_numbers(list->totals, out);
    // Rounded down, so that 100% means every one.
    int hundredths = (int)(list->reducible * 10000 / methods);
    if (hundredths == 10000)
        buffer_add(out, "  100%\n");
    else
        buffer_format(out, "  %d.%02d%% (all but %lld)\n", hundredths / 100, hundredths % 100,
                      methods - list->reducible);
}

void list_finish(MethodList *list, Buffer *out)
{
    if (list->method_width == 0 && list->held.count > 0)
        release_held_rows(list, out);
    if (list->methods > 0)
        add_totals(list, out);
    arena_free(&list->arena);
}
