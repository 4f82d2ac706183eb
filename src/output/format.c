#include "output/format.h"

Opening writer_open(Writer *writer, Error *error)
{
    return writer->format->open ? writer->format->open(writer, error) : OPENED;
}

void writer_close(Writer *writer)
{
    if (writer->format->close)
        writer->format->close(writer);
}

Text writer_extension(const Writer *writer)
{
    const char *extensions = writer->format->extensions;
    Text rest = text_from(extensions ? extensions : writer->name);
    // A name of Graphviz's can go on to name a plugin, as in png:cairo.
    return text_take_until(&rest, extensions ? ',' : ':');
}

bool writer_write(Writer *writer, Arena *arena, Subject *subjects, int count, Buffer *out,
                  Error *error)
{
    const Format *format = writer->format;
    writer->warning.message[0] = '\0';
    return format->write_all ? format->write_all(writer, arena, subjects, count, out, error)
                             : format->write_one(writer, arena, subjects, out, error);
}

Text document_add(Document *document, Text piece, const Metrics *metrics)
{
    const Format *format = document->writer->format;
    document->ready.length = 0;
    if (format->join)
        format->join(document, piece, metrics);
    document->piece_count++;
    return format->join ? buffer_text(&document->ready) : piece;
}

void join_with_blank_line(Document *document, Text piece, const Metrics *metrics)
{
    (void)metrics;
    buffer_add(&document->ready, document->piece_count > 0 ? "\n" : "");
    buffer_add_text(&document->ready, piece);
}

Text document_finish(Document *document)
{
    document->ready.length = 0;
    if (document->writer->format->finish)
        document->writer->format->finish(document);
    return buffer_text(&document->ready);
}

void document_clear(Document *document)
{
    buffer_free(&document->ready);
    buffer_free(&document->held);
    arena_free(&document->arena);
    *document = (Document){.writer = document->writer};
}
