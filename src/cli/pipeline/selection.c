#include "cli/pipeline/selection.h"

typedef struct {
    bool is_class;
    Text class_name;
    Text name;
    Text descriptor;
} Candidate;

static bool selects(const Options *options, Candidate candidate, bool *matched)
{
    bool asked = false;
    bool selected = false;
    for (int i = 0; i < options->patterns.count; i++) {
        const Pattern *pattern = &options->patterns.items[i];
        if (pattern->selects_class != candidate.is_class)
            continue;
        asked = true;
        if (candidate.is_class ? pattern_matches_class(pattern, candidate.class_name)
                               : pattern_matches_method(pattern, candidate.class_name,
                                                        candidate.name, candidate.descriptor))
            selected = matched[i] = true;
    }
    return selected || !asked;
}

bool selects_class(const Options *options, Text class_name, bool *matched)
{
    return selects(options, (Candidate){.is_class = true, .class_name = class_name}, matched);
}

bool selects_method(const Options *options, Text class_name, Text name, Text descriptor,
                    bool *matched)
{
    return selects(options, (Candidate){false, class_name, name, descriptor}, matched);
}
