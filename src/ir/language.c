#include "ir/language.h"

#include "base/unicode.h"

bool module_read(Arena *arena, const Language *language, Bytes file, Text stem,
                 const FrontOptions *options, Module *module, Error *error)
{
    *module = (Module){.language = language, .name = TEXT(""), .path = stem};
    return language->read(arena, file, options, module, error);
}

bool module_build(Arena *arena, const Module *module, int routine, const FrontOptions *options,
                  Function *function, Error *error)
{
    *function = (Function){.module = module, .routine = routine, .longest = options->longest};
    return module->language->build(arena, options, function, error);
}

void module_spell_routine(Buffer *out, const Module *module, int routine, NameForm form,
                          size_t longest)
{
    if (module->language->spell_routine)
        module->language->spell_routine(out, module, routine, form, longest);
    else if (form != NAME_TYPE)
        buffer_add_cut(out, module->routines[routine].name, longest);
}

void function_spell_title(Buffer *out, const Function *function)
{
    if (function_language(function)->spell_title)
        function_language(function)->spell_title(out, function);
    else
        function_spell(out, function, NAME_QUALIFIED, UNCUT);
}

void function_spell_exception(Buffer *out, const Function *function, Text type, size_t longest)
{
    if (type.length == 0)
        buffer_add(out, "any");
    else
        function_language(function)->spell_exception(out, function, type, false, longest);
}
