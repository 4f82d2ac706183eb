#include "cli/pipeline/records.h"

#include <stddef.h>

void stream_add_text(Buffer *stream, Text text)
{
    buffer_add_bytes(stream, &text.length, sizeof text.length);
    buffer_add_text(stream, text);
}

void stream_take_bytes(Text *stream, void *bytes, size_t size)
{
    memcpy(bytes, stream->bytes, size);
    *stream = (Text){stream->bytes + size, stream->length - size};
}

Text stream_take_text(Text *stream)
{
    size_t length;
    stream_take_bytes(stream, &length, sizeof length);
    Text text = {stream->bytes, length};
    *stream = (Text){stream->bytes + length, stream->length - length};
    return text;
}

void record_add(Buffer *stream, const Record *record)
{
    buffer_add_bytes(stream, record, offsetof(Record, name));
    stream_add_text(stream, record->name);
    stream_add_text(stream, record->file_name);
    stream_add_text(stream, record->index_row);
    stream_add_text(stream, record->body);
}

void record_add_diagnostic(Buffer *stream, Severity severity, Place place, Text message,
                           Text occasion)
{
    Buffer line = {0};
    format_diagnostic(&line, severity, place, message);
    record_add(stream, &(Record){.kind = severity == WARNING ? RECORD_WARNING : RECORD_FAILURE,
                                 .name = occasion,
                                 .body = buffer_text(&line)});
    buffer_free(&line);
}

bool record_take(Text *stream, Record *record)
{
    if (stream->length == 0)
        return false;
    stream_take_bytes(stream, record, offsetof(Record, name));
    record->name = stream_take_text(stream);
    record->file_name = stream_take_text(stream);
    record->index_row = stream_take_text(stream);
    record->body = stream_take_text(stream);
    return true;
}
