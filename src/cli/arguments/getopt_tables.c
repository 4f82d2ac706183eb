// getopt_long takes any beginning of a name that no other name shares. So a new option could break
// a script: --cla stops meaning --class once there is a --class-path. But a whole name always wins,
// so each abbreviation that a release accepted is entered as a name of its own.
#include "cli/arguments/getopt_tables.h"

#include "base/words.h"

enum { FIRST_CODE_WITHOUT_LETTER = 256 };

// The long options of version 0.1.0. This list never changes.
static const char released[] =
    "all,catch,class,dataflow,entry,exceptions,explain,format,frontiers,help,intervals,jobs,layout,"
    "list,loops,method,min-blocks,only,output,panels,path,quiet,release,simplify,source-path,split,"
    "timeout,version,view";

static int code_of(OptionTable table, int row)
{
    return table.items[row].letter ? table.items[row].letter : FIRST_CODE_WITHOUT_LETTER + row;
}

const Option *option_of_code(OptionTable table, int code)
{
    for (int row = 0; row < table.count; row++)
        if (code_of(table, row) == code)
            return &table.items[row];
    return NULL;
}

static bool begins_one_released_name(Text prefix)
{
    int count = 0;
    for (Text rest = text_from(released); rest.length > 0;)
        count += text_starts_with(text_take_until(&rest, ','), prefix);
    return count == 1;
}

// How short the release let this name be; its whole length if the name is newer.
static size_t shortest_length(Text name)
{
    if (word_place(name, released) < 0)
        return name.length;
    size_t length = 1;
    while (length < name.length && !begins_one_released_name(text_slice(name, 0, length)))
        length++;
    return length;
}

GetoptTables getopt_tables(Arena *arena, OptionTable table)
{
    Buffer letters = {0};
    LIST_OF(struct option) names = {0};
    buffer_add_char(&letters, ':'); // tells a missing value from an unknown option
    for (int row = 0; row < table.count; row++) {
        const Option *option = &table.items[row];
        int argument = !option->value    ? no_argument
                       : option->implied ? optional_argument
                                         : required_argument;
        // A letter takes no optional value, or -il could not mean -i -l.
        if (option->letter)
            buffer_format(&letters, argument == required_argument ? "%c:" : "%c", option->letter);
        Text name = text_from(option->name);
        for (size_t length = shortest_length(name); length <= name.length; length++) {
            const char *spelling = text_copy(arena, text_slice(name, 0, length)).bytes;
            LIST_ADD(arena, names, (struct option){spelling, argument, NULL, code_of(table, row)});
        }
    }
    LIST_ADD(arena, names, (struct option){0});
    return (GetoptTables){buffer_finish(&letters, arena).bytes, names.items};
}
