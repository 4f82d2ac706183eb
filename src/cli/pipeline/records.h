// What the pipeline yields, as a stream of records. They are plain bytes, so that the
// process which makes them need not be the one that writes them out.
#ifndef JCFG_CLI_PIPELINE_RECORDS_H
#define JCFG_CLI_PIPELINE_RECORDS_H

#include "analysis/subject.h"
#include "cli/report.h"

typedef enum {
    RECORD_WARNING, // `body` is the line; `name`, if any, an occasion to warn of only once
    RECORD_FAILURE,
    RECORD_MATCH,  // pattern `number` has matched, for the first time in this process
    RECORD_MODULE, // `name` is its path and `body` its input, even if no method follows
    RECORD_METHOD, // a selected method, and in `body` the piece that the format made of it
} RecordKind;

typedef struct {
    RecordKind kind;
    int number;
    double progress; // of a module, as in its Unit
    Metrics metrics;
    Text name;      // of a class or digraph
    Text file_name; // within its class's folder, without an extension
    Text index_row; // a JSON object that still lacks `file` and its closing brace
    Text body;
} Record;

void record_add(Buffer *stream, const Record *record);
void record_add_diagnostic(Buffer *stream, Severity severity, Place place, Text message,
                           Text occasion);

// Takes a record off the front of the stream, into which it points. False at the end.
bool record_take(Text *stream, Record *record);

// Carries a run of plain values and texts between two processes of this program.
void stream_add_text(Buffer *stream, Text text);
Text stream_take_text(Text *stream);
void stream_take_bytes(Text *stream, void *bytes, size_t size);

#endif
