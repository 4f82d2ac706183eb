#include "base/scanner.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static void skip(Text *rest, size_t count)
{
    *rest = text_slice(*rest, count < rest->length ? count : rest->length, rest->length);
}

// The comments of Java, and those of DOT.
static void skip_space_and_comments(Text *rest)
{
    while (rest->length > 0) {
        if (isspace((unsigned char)rest->bytes[0])) {
            skip(rest, 1);
        } else if (rest->bytes[0] == '#' || text_starts_with(*rest, TEXT("//"))) {
            text_take_until(rest, '\n');
        } else if (text_starts_with(*rest, TEXT("/*"))) {
            skip(rest, 2);
            while (rest->length > 0 && !text_starts_with(*rest, TEXT("*/")))
                skip(rest, 1);
            skip(rest, 2);
        } else {
            return;
        }
    }
}

static bool is_word_byte(char c)
{
    return (c & 0x80) || isalnum((unsigned char)c) || c == '_' || c == '$';
}

Text scan_token(Text *rest)
{
    skip_space_and_comments(rest);
    size_t end = 0;
    while (end < rest->length && is_word_byte(rest->bytes[end]))
        end++;
    Text token = text_slice(*rest, 0, end == 0 && rest->length > 0 ? 1 : end);
    skip(rest, token.length);
    return token;
}

bool token_is(Text token, const char *word)
{
    return token.length == strlen(word) && strncasecmp(token.bytes, word, token.length) == 0;
}
