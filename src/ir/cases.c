#include "ir/cases.h"

void spell_case(Buffer *out, const Function *function, const CaseName *names, const Edge *edge)
{
    CaseName known = case_name(function, names, edge);
    if (known.form <= CASE_NUMBERED)
        buffer_add_int(out, edge->value);
    buffer_add(out, known.form == CASE_NUMBERED ? ": "
                    : known.form == CASE_FILLER ? "default"
                                                : "");
    buffer_add_text(out, known.name);
}
