// What every output is made from: one analysed method or digraph, and how to show it.
#ifndef JCFG_ANALYSIS_SUBJECT_H
#define JCFG_ANALYSIS_SUBJECT_H

#include "analysis/analysis.h"
#include "front/jvm/blocks.h"
#include "ir/listing.h"

// Names and strings are cut to this many characters in a picture.
enum { LONGEST_IN_PICTURE = 48 };

typedef enum { PANEL_CFG, PANEL_DOM, PANEL_POSTDOM, PANEL_DERIVED, PANEL_KINDS } Panel;

enum { SHOW_LIVE = 1 << 0, SHOW_REACH = 1 << 1, SHOW_DEAD = 1 << 2 };

typedef struct {
    bool loops;
    bool catches;
    int interval_order; // 0 for no frames
    bool frontiers;
    unsigned dataflow; // SHOW_ flags
    View view;
    ExceptionMode exceptions;
    Panel panels[PANEL_KINDS]; // left to right, each at most once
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
    DebugInfo debug; // zeroed for a digraph
    Listing listing; // may be a plainer view than the style asks for
    Nodes path;      // one execution to highlight, already checked against the edges
} Subject;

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
} Metrics;

Metrics subject_metrics(const Subject *subject);

#endif
