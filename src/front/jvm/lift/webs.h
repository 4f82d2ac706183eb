// A slot is not a variable: compilers reuse slots, and their tables of names have gaps. What must
// go by one name is a web: a load, every store that can reach it, their other loads, and so on
// (Muchnick, Advanced Compiler Design and Implementation, 16.3).
//
// A position numbers the instructions of all blocks, in block order.
#ifndef JCFG_FRONT_JVM_LIFT_WEBS_H
#define JCFG_FRONT_JVM_LIFT_WEBS_H

#include "front/jvm/method.h"

enum { NO_WEB = -1 };

typedef struct {
    int slot;
    int start; // it is live at no position outside start to end
    int end;
    int store_count;
    bool holds_argument; // what the slot holds as the method begins is part of it
} Web;

typedef struct {
    LIST_OF(Web) all;
    int *first_position; // by block, and one past the last
    int *web_at;         // by position, or NO_WEB
    bool *is_read;       // by position: whether a load can see what the slot holds after it
} Webs;

// Fails if that takes more than `most_steps`.
bool webs_find(Arena *arena, const Function *function, const Instructions *blocks,
               size_t most_steps, Webs *webs);

#endif
