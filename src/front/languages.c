#include "front/languages.h"

#include <strings.h>

#include "base/memory.h"

#define AS_ADDRESS(language) &(language),
static const Language *const languages[] = {LANGUAGES(AS_ADDRESS)};

const Language *language_by_contents(Bytes head)
{
    for (int i = 0; i < COUNT_OF(languages); i++)
        if (languages[i]->recognizes(head))
            return languages[i];
    return NULL;
}

const Language *language_by_extension(Text path)
{
    Text extension = text_after_last(path, '.');
    for (int i = 0; i < COUNT_OF(languages) && extension.length < path.length; i++)
        for (Text rest = text_from(languages[i]->extensions); rest.length > 0;) {
            Text known = text_take_until(&rest, ',');
            if (known.length == extension.length &&
                strncasecmp(known.bytes, extension.bytes, known.length) == 0)
                return languages[i];
        }
    return NULL;
}
