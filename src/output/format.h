// What an output format is: one row that tells the rest of jcfg all that it has to know.
//
// Output is made in two steps, which may be in two processes. A Writer turns each subject into a
// piece of text. Then a Document joins the pieces that share a file, in input order. Choosing the
// format, workers, folders, limits and safe writing are the same for all, and are done in cli/.
#ifndef JCFG_OUTPUT_FORMAT_H
#define JCFG_OUTPUT_FORMAT_H

#include "analysis/subject.h"
#include "base/buffer.h"

typedef struct Format Format;
typedef struct Renderer Renderer; // of graphviz/picture.h

typedef enum { LAYOUT_FLOW, LAYOUT_DOT } LayoutEngine;

// What a format can be asked for. An option that asks one for anything else gets a warning.
enum {
    CAN_SHOW_CODE = 1 << 0,
    CAN_SHOW_MARKS = 1 << 1, // of loops, catch nodes and intervals
    CAN_SHOW_PANELS = 1 << 2,
    CAN_SHOW_NOTES = 1 << 3, // the facts of an analysis that is asked for
    CAN_SHOW_PATH = 1 << 4,
    CAN_CHOOSE_LAYOUT = 1 << 5,
    CAN_BE_BRIEF = 1 << 6,    // it leaves out facts that the JSON always has, such as the frontiers
    CAN_SHOW_SOURCE = 1 << 7, // beside the blocks, in any view
    CAN_BE_BARE = 1 << 8,
    CAN_SHOW_SCENE = CAN_BE_BARE | CAN_SHOW_CODE | CAN_SHOW_MARKS | CAN_SHOW_PANELS |
                     CAN_SHOW_NOTES | CAN_SHOW_PATH | CAN_BE_BRIEF,
};

typedef struct {
    const Format *format;
    const char *name; // which of the format's names was asked for
    const Style *style;
    LayoutEngine layout;
    double timeout;     // the seconds that dot may take on one subject
    Renderer *renderer; // if the format has opened one
    Error warning;      // about the latest piece; empty if there is none
} Writer;

// The contents of one file. Zeroed but for its writer, it is empty.
typedef struct {
    const Writer *writer;
    Text title;
    Text input;         // that the latest piece comes from; empty in a folder
    bool is_new_module; // that piece is the first of its module
    Text index_url;     // leads to the folder's index; empty for a file that stands alone
    int64_t piece_count;
    Buffer ready; // the format adds here what can be written now
    Buffer held;  // and may keep here what cannot
    Arena arena;
    void *state; // the format's own, in the arena; at first NULL
} Document;

typedef enum { OPENED, UNKNOWN_FORMAT, NOT_INSTALLED } Opening;

typedef enum { FILE_PER_METHOD, FILE_PER_CLASS, NO_FOLDER } FolderPlan;

struct Format {
    // A format is chosen either by -T, or by an option of its own. Lists are parted by commas.
    const char *names;
    const char *aliases; // further names, which the help leaves out
    const char *option;
    const char *extensions; // a folder's files get the first; NULL if each name is its own
    const char *noun;       // "picture", for messages

    unsigned abilities; // CAN_ flags
    bool is_data;       // for programs, which want names and strings uncut
    int most_subjects;  // in one file; 0 for any number
    FolderPlan folder_plan;

    // These ready the writer, before any fork, and free what it holds. Both may be NULL.
    Opening (*open)(Writer *writer, Error *error);
    void (*close)(Writer *writer);
    // The rows that a subject's analysis must have. NULL for none.
    AnalysisSet (*needs)(const Style *style);

    // A format has one of these two. Each adds a piece to `out`, or nothing if it fails. The second
    // is for a file that cannot be joined from pieces: it gets all of that file's subjects at once.
    bool (*write_one)(Writer *writer, Arena *arena, Subject *subject, Buffer *out, Error *error);
    bool (*write_all)(Writer *writer, Arena *arena, const Subject *subjects, int count, Buffer *out,
                      Error *error);

    // These add to the document for each piece, and after the last, of at least one. Where they are
    // NULL, the pieces simply follow each other.
    void (*join)(Document *document, Text piece, const Metrics *metrics);
    void (*finish)(Document *document);
};

// The table is in formats.c. The first two give NULL if there is no such format. Any name that no
// other format has is Graphviz's, which says whether it knows it when the writer is opened.
const Format *format_of_option(const char *option);
const Format *format_of_extension(const char *extension);
const Format *format_named(const char *name);
const char *format_names(Arena *arena); // of all, parted by commas

Opening writer_open(Writer *writer, Error *error);
void writer_close(Writer *writer);
Text writer_extension(const Writer *writer);
// `count` is 1 unless the format has write_all.
bool writer_write(Writer *writer, Arena *arena, Subject *subjects, int count, Buffer *out,
                  Error *error);

// A `join` for plain text.
void join_with_blank_line(Document *document, Text piece, const Metrics *metrics);

// Each returns the file's next bytes, which last until the next call.
Text document_add(Document *document, Text piece, const Metrics *metrics);
Text document_finish(Document *document);
// Frees what the document holds, and leaves it empty.
void document_clear(Document *document);

#endif
