#include "base/words.h"

int word_place(Text word, const char *words)
{
    Text rest = text_from(words ? words : "");
    for (int place = 0; rest.length > 0; place++)
        if (text_equal(text_take_until(&rest, ','), word))
            return place;
    return -1;
}

void buffer_add_words(Buffer *out, const char *words, const char *last_joint)
{
    Text rest = text_from(words);
    buffer_add_text(out, text_take_until(&rest, ','));
    while (rest.length > 0) {
        Text word = text_take_until(&rest, ',');
        buffer_add(out, rest.length > 0 ? ", " : last_joint);
        buffer_add_text(out, word);
    }
}
