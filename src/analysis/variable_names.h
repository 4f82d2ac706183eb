// What to call a variable of the dataflow analysis. A slot's name changes along a method.
#ifndef JCFG_ANALYSIS_VARIABLE_NAMES_H
#define JCFG_ANALYSIS_VARIABLE_NAMES_H

#include "analysis/subject.h"

// Its name where `block` begins. The text is neither escaped nor cut.
Text variable_name_before(Arena *arena, const Subject *subject, int variable, int block);

// Its name where `block` ends. Needs liveness.
Text variable_name_after(Arena *arena, const Subject *subject, int variable, int block);

#endif
