// What every output is made from: one analysed function, and how to show it.
#ifndef JCFG_ANALYSIS_SUBJECT_H
#define JCFG_ANALYSIS_SUBJECT_H

#include "analysis/analysis.h"

// Labels and strings are cut to this many characters in a picture.
enum { LONGEST_IN_PICTURE = 48 };

typedef struct {
    bool loops;
    bool catches;
    bool bare;            // the graphs alone
    int interval_order;   // 0 for no frames
    AnalysisSet shown;    // the rows whose facts the user asked for
    AnalysisSet sections; // the rows that --explain is limited to, or none
    SsaKind ssa_kind;
    View view;
    ExceptionMode exceptions;
    AnalysisId panels[ANALYSIS_COUNT]; // rows that have one, left to right, each at most once
    int panel_count;
} Style;

typedef struct {
    Text source;     // the file or archive, as in the JSON
    Text class_name; // with dots; empty for a digraph
    Text name;
    Text descriptor; // empty for a digraph
    bool is_simplified;
    bool is_split;
    Analysis analysis;

    Listing listing;        // may be a plainer view than the style asks for
    Nodes path;             // one execution to highlight, already checked against the edges
    const bool *is_on_line; // by block: it has code on a line that the user named; may be NULL

    // The file that it was compiled from, for a format that shows it beside the blocks; else empty.
    TextList source_lines;
    const SourceText *source_text; // the same file, or NULL
} Subject;

// Sets the subject's listing to the statements or, for VIEW_BYTECODE and where there are no
// statements, to the function's own code. `fallback` says why if there should have been some, and
// is empty otherwise. Fails past MOST_LISTING_BYTES.
bool subject_list(Arena *arena, Subject *subject, View view, Error *fallback, Error *error);

// Turns the statements view of a subject that has a source_text into the source view, or says why
// not.
bool subject_list_source(Arena *arena, Subject *subject, Error *error);

// The columns of --list and of a folder's index.
typedef struct {
    int blocks;
    int edges;
    int loops;
    int depth;
    int catches;
    int complexity;
    int unreachable;
    bool reducible;
    bool has_coverage; // and so these two
    int branches;
    int missed;
} Metrics;

Metrics subject_metrics(const Subject *subject);

#endif
