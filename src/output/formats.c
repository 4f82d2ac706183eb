// The table of formats. To add one, define its Format in a file of its own, and name it here.
#include "base/memory.h"
#include "base/words.h"
#include "output/format.h"

extern const Format dot_format, graphviz_format, page_format, json_format, mermaid_format,
    list_format, missed_format, explanation_format, test_paths_format;

static const Format *const formats[] = {
    &dot_format,  &graphviz_format,    &page_format,   &json_format,       &mermaid_format,
    &list_format, &explanation_format, &missed_format, &test_paths_format,
};

static bool is_among(const char *word, const char *words)
{
    return word_place(text_from(word), words) >= 0;
}

static bool has_name(const Format *format, const char *name)
{
    return is_among(name, format->names) || is_among(name, format->aliases);
}

const Format *format_of_option(const char *option)
{
    for (int i = 0; i < COUNT_OF(formats); i++)
        if (is_among(option, formats[i]->option))
            return formats[i];
    return NULL;
}

const Format *format_of_extension(const char *extension)
{
    for (int i = 0; i < COUNT_OF(formats); i++)
        if (has_name(formats[i], extension) ||
            (formats[i]->names && is_among(extension, formats[i]->extensions)))
            return formats[i];
    return NULL;
}

const Format *format_named(const char *name)
{
    for (int i = 0; i < COUNT_OF(formats); i++)
        if (has_name(formats[i], name))
            return formats[i];
    return &graphviz_format;
}

const char *format_names(Arena *arena)
{
    Buffer names = {0};
    for (int i = 0; i < COUNT_OF(formats); i++)
        if (formats[i]->names)
            buffer_format(&names, "%s%s", names.length > 0 ? "," : "", formats[i]->names);
    return buffer_finish(&names, arena).bytes;
}
