// A switch is on numbers, which a compiler may have made up for enums, strings or patterns. Here is
// what they stand for.
#ifndef JCFG_IR_CASES_H
#define JCFG_IR_CASES_H

#include "base/buffer.h"
#include "ir/function.h"

// Beside each form: how it is written.
typedef enum {
    CASE_NUMBER,    // 1            it has no name
    CASE_NUMBERED,  // 1: String    the switch is shown with the number as what it tests
    CASE_NAMED,     // HEARTS       it is shown with the thing itself
    CASE_CHARACTER, // 'a'          likewise, and neighbouring numbers make a range
    CASE_FILLER,    // default      a gap in a table of named cases
} CaseForm;

typedef struct {
    CaseForm form;
    Text name; // not yet escaped
} CaseName;

// `names` goes by edge, and may be NULL. The edge is one of the function's own.
static inline CaseName case_name(const Function *function, const CaseName *names, const Edge *edge)
{
    return names ? names[edge - function->edges] : (CaseName){0};
}

void spell_case(Buffer *out, const Function *function, const CaseName *names, const Edge *edge);

#endif
