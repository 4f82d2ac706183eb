// What a recorded run, as of a test suite, says about a function: which code ran, and which way
// each conditional jump and switch went.
#ifndef JCFG_IR_COVERAGE_H
#define JCFG_IR_COVERAGE_H

#include "ir/cases.h"

// The runs that the user has named, in the terms of the front end that reads them.
typedef struct Recording Recording;

typedef enum { RAN_NONE, RAN_PARTLY, RAN_FULLY } Ran;

// One way out of a conditional jump or a switch. Cases that share their code are one branch.
typedef struct {
    int number; // among the function's branches
    bool is_taken;
    bool is_generated; // the compiler made it up, or it is a copy of one that counts in its place
} Branch;

typedef struct {
    const int *ran;                 // by block: a Ran
    const Branch *const *branch_of; // by edge; NULL for one that is no branch
    bool is_generated;              // the whole function is the compiler's
    // These count the code as it was compiled, whatever a transform has dropped or copied.
    int all_branches;
    int branches; // that are not generated
    int missed;   // of those
} Coverage;

// The cases of one branch of a switch.
typedef struct {
    int block;
    Nodes places;          // among its edges
    const CaseName *names; // as in the body
} Cases;

static inline bool branch_is_missed(const Branch *branch)
{
    return branch && !branch->is_taken && !branch->is_generated;
}

#endif
