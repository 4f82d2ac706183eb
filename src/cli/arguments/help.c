#include "cli/arguments/help.h"

#include "base/words.h"
#include "cli/arguments/table.h"

enum { HELP_COLUMN = 27, SCREEN_WIDTH = 80 };

static const char opening[] =
    "Examples:\n"
    "  jcfg Foo.class -m main -o foo.svg       draw a method's CFG and dominator tree\n"
    "  jcfg Foo.java -a -o foo.html            explore a class in the browser\n"
    "  jcfg app.jar -o out/                    draw every method, with an index\n"
    "  jcfg fig2.dot --explain                 work a textbook graph step by step\n"
    "\n"
    "Usage: jcfg [OPTION]... INPUT...     (class, jar, folder, .java, .tac, .dot, -)\n";

static const char *const headings[GROUP_COUNT] = {
    [GROUP_SELECTING] = "Selecting methods", [GROUP_OUTPUT] = "Choosing the output",
    [GROUP_SHOWING] = "What is shown",       [GROUP_TRANSFORMING] = "Changing the graph",
    [GROUP_OTHER] = "Other options",
};

static Text description(Arena *arena, const Option *option)
{
    Buffer text = {0};
    const char *gap = strstr(option->help, "{}");
    if (gap) {
        buffer_add_bytes(&text, option->help, (size_t)(gap - option->help));
        buffer_add_words(&text, option->words, ", ");
    }
    buffer_add(&text, gap ? gap + strlen("{}") : option->help);
    if (option->preset || (option->implied && option->implied[0]))
        buffer_format(&text, " (default %s)", option->preset ? option->preset : option->implied);
    return buffer_finish(&text, arena);
}

// Goes on from `column`, and on further lines where the screen ends.
static void add_wrapped(Buffer *out, int column, Text text)
{
    while (text.length > 0) {
        Text word = text_take_until(&text, ' ');
        if (column + 1 + (int)word.length > SCREEN_WIDTH) {
            buffer_add_char(out, '\n');
            column = 0;
        }
        int spaces = column < HELP_COLUMN ? HELP_COLUMN - column : 1;
        buffer_add_repeated(out, ' ', spaces);
        buffer_add_text(out, word);
        column += spaces + (int)word.length;
    }
    buffer_add_char(out, '\n');
}

static void add_option(Arena *arena, const Option *option, Buffer *out)
{
    size_t start = out->length;
    if (option->letter)
        buffer_format(out, "  -%c, --%s", option->letter, option->name);
    else
        buffer_format(out, "      --%s", option->name);
    if (option->value)
        buffer_format(out, option->implied ? "[=%s]" : " %s", option->value);
    int column = (int)(out->length - start);
    // A long name has a line to itself.
    add_wrapped(out, column + 2 > HELP_COLUMN ? SCREEN_WIDTH : column, description(arena, option));
}

Text help_text(Arena *arena)
{
    OptionTable table = option_table(arena);
    Buffer out = {0};
    buffer_add(&out, opening);
    for (OptionGroup group = 0; group < GROUP_COUNT; group++) {
        buffer_format(&out, "\n%s:\n", headings[group]);
        for (int i = 0; i < table.count; i++)
            if (table.items[i].group == group)
                add_option(arena, &table.items[i], &out);
    }
    return buffer_finish(&out, arena);
}
