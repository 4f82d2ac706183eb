#include "base/nearest.h"

#include <ctype.h>

// Longer names are compared by their start, which bounds the time.
enum { COMPARED_BYTES = 64 };

static int compared_length(Text text)
{
    return text.length < COMPARED_BYTES ? (int)text.length : COMPARED_BYTES;
}

// Levenshtein's distance, one row of the table at a time.
static int edit_distance(Text a, Text b)
{
    int row[COMPARED_BYTES + 1] = {0};
    int length = compared_length(b);
    for (int k = 0; k <= length; k++)
        row[k] = k;
    for (int i = 0; i < compared_length(a); i++) {
        int diagonal = row[0]++;
        for (int k = 0; k < length; k++) {
            int replace = diagonal + (tolower((uint8_t)a.bytes[i]) != tolower((uint8_t)b.bytes[k]));
            int insert_or_delete = (row[k] < row[k + 1] ? row[k] : row[k + 1]) + 1;
            diagonal = row[k + 1];
            row[k + 1] = replace < insert_or_delete ? replace : insert_or_delete;
        }
    }
    return row[length];
}

void nearest_offer(Arena *arena, Nearest *nearest, Text compared, Text shown)
{
    int distance = edit_distance(nearest->wanted, compared);
    int place = 0;
    for (; place < nearest->count && nearest->distances[place] <= distance; place++)
        if (text_equal(nearest->names[place], shown))
            return;
    if (place == MOST_NEAREST)
        return;
    nearest->count += nearest->count < MOST_NEAREST;
    for (int i = nearest->count - 1; i > place; i--) {
        nearest->names[i] = nearest->names[i - 1];
        nearest->distances[i] = nearest->distances[i - 1];
    }
    nearest->names[place] = text_copy(arena, shown);
    nearest->distances[place] = distance;
}

void buffer_add_nearest(Buffer *buffer, const Nearest *nearest)
{
    for (int i = 0; i < nearest->count; i++) {
        buffer_add(buffer, i == 0 ? "" : i + 1 < nearest->count ? ", " : " or ");
        buffer_add_text(buffer, nearest->names[i]);
    }
}
