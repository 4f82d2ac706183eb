// Names are kept short: `Date`, `count`, `get()`. Where one method, or one set of overloads, uses a
// short name for two things, both get just enough more to tell them apart. So all that will be
// spelled together is noted first.
#ifndef JCFG_CLASSFILE_NAMING_H
#define JCFG_CLASSFILE_NAMING_H

#include "base/bitset.h"
#include "classfile/code.h"

// Names that would be cut alike are cut later, but no later than this.
enum { LONGEST_WIDENED = 200 };

// In a recipe of StringConcatFactory, these stand for the next argument and the next constant.
enum { RECIPE_ARGUMENT = 1, RECIPE_CONSTANT = 2 };

typedef struct Meaning Meaning;

// With only `longest` set, it has seen no two things alike.
typedef struct {
    size_t longest;        // a name of more characters is cut with an ellipsis
    size_t longest_string; // likewise
    bool dots_nests;       // Map.Entry for Map$Entry
    Arena *arena;
    const ClassFile *class_file;
    Meaning *meanings; // from a short name to a hash of what it stands for, or SEVERAL_MEANINGS
    int capacity;
    int count;
    BitSet noted;           // by pool index
    const char *recent[16]; // names of classes in the pool that have just been noted
    bool has_class_clash;
    bool has_type_clash;
    bool has_cut_clash;
    bool notes_types;
} Naming;

// Has noted the method's own signature, and all that its code mentions. Where names would be cut
// alike, its `longest` is more than was asked for.
Naming naming_of_code(Arena *arena, const Code *code, size_t longest);

// Has noted the method and those of its class that differ from it only in packages or in what they
// return. `needs_result` says whether only the latter tells it from one that has the better claim.
Naming naming_of_overloads(Arena *arena, const ClassFile *class_file, int method, size_t longest,
                           bool *needs_result);

// Whether another has the same simple name.
bool naming_class_clashes(const Naming *naming, Text internal_name);
// Whether another differs only in its type, or in what it returns; or is another dynamic constant.
bool naming_type_clashes(const Naming *naming, Member member);
// Whether a field of this name is also used through another class.
bool naming_owner_clashes(const Naming *naming, Member field);
// From 1 on, among the strings that are cut just like this one; 0 if there is no other.
int naming_string_number(const Naming *naming, Text raw);

// The pool index of a dynamic constant's argument, or 0. Number -1 is its bootstrap method.
int dynamic_argument(const ClassFile *class_file, int constant, int number);

#endif
