#include "input/sources/package.h"

#include "base/scanner.h"
#include "ir/source_text.h"

// Takes a package's name off the code. If `folders` starts with it, it is taken off that too.
static bool take_package(Text *code, Text *folders)
{
    Text rest = *folders;
    bool agrees = true;
    Text ahead = *code;
    do {
        Text step = scan_token(&ahead);
        if (token_is(step, "`"))
            step = text_take_until(&ahead, '`');
        agrees &= text_equal(step, text_take_until(&rest, '/'));
        *code = ahead;
    } while (token_is(scan_token(&ahead), "."));
    *folders = agrees ? rest : *folders;
    return agrees;
}

// Scala may declare a package in steps. One with a body holds only for that body, so it may be
// passed over.
static bool is_in_scala_package(Text code, Text folders)
{
    for (Text word = scan_token(&code); word.length > 0; word = scan_token(&code)) {
        if (!text_equal(word, TEXT("package"))) {
            if (folders.length == 0 && !token_is(word, ";"))
                break;
            continue;
        }
        Text ahead = code;
        bool is_object = text_equal(scan_token(&ahead), TEXT("object"));
        code = is_object ? ahead : code;
        bool agrees = take_package(&code, &folders);
        ahead = code;
        Text next = scan_token(&ahead);
        if (!agrees && !is_object && !token_is(next, "{") && !token_is(next, ":"))
            return false;
    }
    return folders.length == 0;
}

// Kotlin may move a file's classes elsewhere with an annotation. Clojure declares no package.
bool source_is_in_package(Text source, Text file_name, Text folders)
{
    if (text_ends_with(file_name, TEXT(".scala")))
        return is_in_scala_package(source, folders);
    Text code = source;
    Text word = scan_token(&code);
    while (word.length > 0 && !code_has_word(TEXT("package import"), word))
        word = scan_token(&code);
    bool agrees = !token_is(word, "package") || take_package(&code, &folders);
    return (agrees && folders.length == 0) || text_ends_with(file_name, TEXT(".clj")) ||
           code_has_word(source, TEXT("JvmPackageName"));
}
