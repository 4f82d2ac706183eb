// What a front end does for the rest of jcfg, which never asks what kind of input it has.
//
// A file is read as a module: a class, say, whose routines are its methods. Those that the user
// selects are built into functions, and only what an output shows is then lifted or listed.
#ifndef JCFG_IR_LANGUAGE_H
#define JCFG_IR_LANGUAGE_H

#include "base/buffer.h"
#include "ir/body.h"
#include "ir/coverage.h"
#include "ir/listing.h"
#include "ir/source_text.h"

typedef enum { EXCEPTIONS_ALL, EXCEPTIONS_THROWING, EXCEPTIONS_NONE } ExceptionMode;

// Finds modules by their paths, or gives NULL. The functions may be NULL themselves.
typedef struct {
    // Another of the same package, from beside the one at hand.
    const Module *(*find)(void *finder, Text path);
    // The one at hand, as compiled a second time to record the columns of its source.
    const Module *(*find_twin)(void *finder, Text path);
    void *finder;
} Neighbours;

// The options that bear on a front end.
typedef struct {
    ExceptionMode exceptions;
    TextList entries;
    size_t longest;             // see Function
    const Recording *recording; // of --coverage, or NULL
    Neighbours neighbours;      // of the module whose routine is built
} FrontOptions;

typedef struct {
    Text name;
    Text descriptor;      // what tells overloads apart; empty in a language without them
    const char *bodiless; // "abstract" or "native" if it rightly has no code, else NULL
    bool is_bridge;       // a compiler's twin of another routine, which has first claim to a name
} Routine;

typedef struct Language Language;

struct Module {
    const Language *language;
    Text name;           // com.x.Foo; empty if its routines belong to no class
    Text path;           // com/x/Foo, or else the file's name without its extension
    Text source_file;    // that it was compiled from; empty if it does not say
    Text source_package; // that file's path, com/y/Bar.kt, if its package may be another
    Text warning;        // for a user who selects any of its routines; empty, or ended by a NUL
    const Routine *routines;
    int routine_count;
    const void *contents; // the front end's own
    const void *recorded; // likewise: what the recording says of it; NULL if it does not tell
};

typedef enum {
    NAME_QUALIFIED, // com.x.Sums.total(String[]), which -m accepts
    NAME_SIGNATURE, // total(String[])
    NAME_SHORT,     // the same, with nothing added to tell it from another routine
    NAME_TYPE,      // (String[]): int
} NameForm;

// The line that the code from one position to another was inlined from.
typedef struct {
    int first;
    int last;
    Text file; // com/x/Foo.kt
    int line;
} Inlining;

typedef LIST_OF(Inlining) Inlinings;

// The words that a worked solution uses for a function in this language.
typedef struct {
    const char *leaders;   // the rule for where a block starts; NULL if the input gives the blocks
    const char *position;  // "pc"; NULL if there are no positions
    const char *exit;      // the virtual exit's name
    const char *variables; // a sentence on what they are, or NULL
} Terms;

// A member that is NULL does not apply to the language; those up to `list` always do.
struct Language {
    const char *extensions;         // that suffice to choose it, parted by commas
    bool (*recognizes)(Bytes head); // a file, by its first bytes
    Terms terms;

    // The module points into `file`, and has its language and its path set already.
    bool (*read)(Arena *arena, Bytes file, const FrontOptions *options, Module *module,
                 Error *error);
    // Adds the blocks and edges to a function that has its module and its routine.
    bool (*build)(Arena *arena, const FrontOptions *options, Function *function, Error *error);
    // May fail only if the language has `lift_slots`.
    bool (*lift)(Arena *arena, const Function *function, Body *body, Error *error);
    // The function in its own language. Fails past MOST_LISTING_BYTES.
    bool (*list)(Arena *arena, const Function *function, Listing *listing, Error *error);

    // An outline that has a variable for each slot. It is quick, and any code has one.
    Body (*lift_slots)(Arena *arena, const Function *function);
    // Fails, saying why, if the module cannot have been compiled from this file. Of two files that
    // pass, the one with the higher score is the likelier.
    bool (*match_source)(const Module *module, const SourceText *source, int *score, Error *error);
    // The source view, given a file that matches, the function's body and its statements view.
    bool (*list_source)(Arena *arena, const Function *function, const Body *body,
                        const Listing *statements, const SourceText *source, Listing *listing,
                        Error *error);
    // Adds the stretches of a block that were inlined from elsewhere, in the order of execution.
    void (*add_inlinings)(Arena *arena, const Function *function, int block, Inlinings *inlinings);
    // Adds the source lines of a block, in any order.
    void (*add_lines)(Arena *arena, const Function *function, int block, IntList *lines);
    // Adds the routines that are the bodies of this one's lambdas.
    void (*add_lambdas)(Arena *arena, const Module *module, int routine, IntList *routines);
    // By part: why a block starts there, with a newline after each reason.
    const Text *(*explain_leaders)(Arena *arena, const Function *function);
    // These two are for a module that has `recorded`. The first fails past a limit. The second
    // gives what follows `case` in the source, which may be missing; or nothing if that cannot be
    // told.
    bool (*cover)(Arena *arena, const Function *function, Coverage *coverage, Error *error);
    Text (*name_cases)(Arena *arena, const Function *function, Cases cases, TextList source);

    // Without these, a routine goes by its bare name.
    void (*spell_routine)(Buffer *out, const Module *module, int routine, NameForm form,
                          size_t longest);
    void (*spell_title)(Buffer *out, const Function *function);
    // An exception edge's type: java.io.IOException if `qualified`, else IOException.
    void (*spell_exception)(Buffer *out, const Function *function, Text type, bool qualified,
                            size_t longest);
};

static inline const Language *function_language(const Function *function)
{
    return function->module->language;
}

// Whether the module is no more than its one routine, which then needs no name of its own.
static inline bool module_is_one_routine(const Module *module)
{
    return module->name.length == 0 && module->routine_count == 1;
}

// `stem` is the file's name without its folder and extension.
bool module_read(Arena *arena, const Language *language, Bytes file, Text stem,
                 const FrontOptions *options, Module *module, Error *error);
bool module_build(Arena *arena, const Module *module, int routine, const FrontOptions *options,
                  Function *function, Error *error);

void module_spell_routine(Buffer *out, const Module *module, int routine, NameForm form,
                          size_t longest);

static inline void function_spell(Buffer *out, const Function *function, NameForm form,
                                  size_t longest)
{
    module_spell_routine(out, function->module, function->routine, form, longest);
}

// `int Sums.total(String[] words)`.
void function_spell_title(Buffer *out, const Function *function);

// `any` for the empty type.
void function_spell_exception(Buffer *out, const Function *function, Text type, size_t longest);

#endif
