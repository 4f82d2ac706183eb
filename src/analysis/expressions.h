// What available and very busy expressions share: the candidates, and the order in which each block
// computes them and assigns their variables.
//
// A candidate is arithmetic over variables and numbers alone, so only an assignment to one of its
// variables can change its value. Two that are written alike are the same.
#ifndef JCFG_ANALYSIS_EXPRESSIONS_H
#define JCFG_ANALYSIS_EXPRESSIONS_H

#include "analysis/facts.h"

enum { NO_CANDIDATE = -1 };

// A statement computes a candidate, or else assigns a variable.
typedef struct {
    int statement;
    int candidate; // or NO_CANDIDATE
    int variable;
} Event;

typedef LIST_OF(Event) Events;

typedef struct {
    TextList texts;        // by candidate, in the order in which they first occur
    const Events *events;  // by node of Dataflow.search, in the order of execution
    const BitSet *readers; // by variable: the candidates that contain it
} Candidates;

// Its context is a Candidates.
extern const Domain candidate_domain;

#endif
