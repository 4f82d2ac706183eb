#include "tac_sample.h"

#include "check.h"
#include "front/languages.h"

Function tac_function(Arena *arena, const char *code)
{
    Module *module = ARENA_NEW(arena, Module, 1);
    FrontOptions options = {.longest = SIZE_MAX};
    Function function;
    Error error;
    if (!module_read(arena, &tac_language, text_bytes(text_from(code)), TEXT("sample"), &options,
                     module, &error) ||
        !module_build(arena, module, 0, &options, &function, &error))
        check_fail(__FILE__, __LINE__, "%s", error.message);
    return function;
}
