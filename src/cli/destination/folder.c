// A file per method, or per class, and the two indexes. Only the first process writes, and
// in input order: so names do not depend on -j, and a worker's crash cannot leave half a file.
#include <errno.h>
#include <stdlib.h>

#include "base/memory.h"
#include "classfile/spelling.h"
#include "cli/destination/destination.h"
#include "cli/destination/output_file.h"
#include "cli/destination/progress.h"
#include "cli/pipeline/file_names.h"
#include "output/index_row.h"
#include "output/page/index_page.h"

typedef struct {
    Destination destination;
    const Options *options;
    const Inputs *inputs;
    Reporter *reporter;
    Progress progress;
    Text extension;
    bool has_indexes; // open
    bool gave_up;
    OutputFile index_json;
    OutputFile index_html;
    Buffer waiting_rows; // for index_html
    int64_t methods;
    int64_t files;
    FileNames names;

    // The class at hand.
    Buffer class_name;
    Buffer class_path; // from the folder, without an extension
    bool has_parent_folders;
    double share;
    Buffer index_url;

    // The file at hand.
    Document document;
    Buffer contents;
    Buffer index_rows; // a stream of texts, which wait until the file is written
    Buffer path;       // after the folder's own `root_length` bytes
    size_t root_length;
    Buffer text;
} Folder;

static Text relative_path(const Folder *folder)
{
    return text_slice(buffer_text(&folder->path), folder->root_length, folder->path.length);
}

static const char *set_path(Folder *folder, Text stem, Text file_name, Text extension)
{
    folder->path.length = folder->root_length;
    buffer_add_text(&folder->path, stem);
    buffer_add(&folder->path, file_name.length > 0 ? "/" : "");
    buffer_add_text(&folder->path, file_name);
    buffer_add_char(&folder->path, '.');
    buffer_add_text(&folder->path, extension);
    return buffer_string(&folder->path);
}

static bool fail_at_path(Folder *folder, const Error *error, int reason)
{
    report(folder->reporter, FAILURE, place_of_file(folder->path.bytes), "%s", error->message);
    folder->gave_up |= reason == ENOSPC || reason == EDQUOT || reason == EROFS;
    return false;
}

// Makes the folders that lead to the path at hand, from the innermost that exists.
static bool make_parent_folders(Folder *folder)
{
    char *path = buffer_string(&folder->path);
    for (size_t end = folder->has_indexes ? folder->root_length : 1; path[end]; end++) {
        if (path[end] != '/')
            continue;
        path[end] = '\0';
        struct stat status;
        if (stat(path, &status) != 0 && mkdir(path, 0777) != 0 && errno != EEXIST) {
            Error error;
            int reason = errno;
            error_set(&error, "cannot create the folder: %s", strerror(reason));
            return fail_at_path(folder, &error, reason);
        }
        path[end] = '/';
    }
    return true;
}

static bool open_file(Folder *folder, OutputFile *file)
{
    Error error;
    return output_open_plain(file, folder->path.bytes, folder->inputs, &error) ||
           fail_at_path(folder, &error, file->failure);
}

static bool commit_file(Folder *folder, OutputFile *file)
{
    Error error;
    return output_commit(file, &error) || fail_at_path(folder, &error, file->failure);
}

static void set_index_path(Folder *folder, Text extension)
{
    set_path(folder, TEXT("index"), TEXT(""), extension);
}

static bool open_indexes(Folder *folder)
{
    set_index_path(folder, TEXT("json"));
    if (!make_parent_folders(folder) || !open_file(folder, &folder->index_json))
        return false;
    set_index_path(folder, TEXT("html"));
    if (!open_file(folder, &folder->index_html)) {
        output_abandon(&folder->index_json);
        return false;
    }
    folder->text.length = 0;
    index_page_start(title_of_inputs(folder->options), &folder->text);
    output_write(&folder->index_html, buffer_text(&folder->text));
    folder->has_indexes = true;
    return true;
}

static void write_to_indexes(Folder *folder, Text json)
{
    Buffer packed = {0};
    index_page_add(&folder->waiting_rows, json, &packed);
    output_write(&folder->index_json, json);
    output_write(&folder->index_html, buffer_text(&packed));
    buffer_free(&packed);
}

static void index_method(Folder *folder, Text row)
{
    folder->text.length = 0;
    buffer_add(&folder->text, folder->methods++ == 0 ? "[\n" : ",\n");
    buffer_add_text(&folder->text, row);
    index_row_end(relative_path(folder), &folder->text);
    write_to_indexes(folder, buffer_text(&folder->text));
}

static bool write_file(Folder *folder, Text file_name, Text contents)
{
    set_path(folder, buffer_text(&folder->class_path), file_name, folder->extension);
    OutputFile file;
    if (!folder->has_parent_folders)
        folder->has_parent_folders = make_parent_folders(folder);
    if (!folder->has_parent_folders || !open_file(folder, &file))
        return false;
    output_write(&file, contents);
    bool written = commit_file(folder, &file);
    folder->files += written;
    return written;
}

static Text index_url(Folder *folder, Text file_name)
{
    Buffer *url = &folder->index_url;
    url->length = 0;
    for (size_t i = 0; i < folder->class_path.length; i++)
        buffer_add(url, folder->class_path.bytes[i] == '/' ? "../" : "");
    buffer_add(url, file_name.length > 0 ? "../index.html" : "index.html");
    return buffer_text(url);
}

// Writes the file at hand, if it has a method. That of a class has no name of its own.
static void write_document(Folder *folder, Text file_name)
{
    if (folder->document.piece_count == 0)
        return;
    folder->document.title = buffer_text(&folder->class_name);
    folder->document.index_url = index_url(folder, file_name);
    buffer_add_text(&folder->contents, document_finish(&folder->document));
    if (write_file(folder, file_name, buffer_text(&folder->contents)))
        for (Text rows = buffer_text(&folder->index_rows); rows.length > 0;)
            index_method(folder, stream_take_text(&rows));
    folder->contents.length = folder->index_rows.length = 0;
    document_clear(&folder->document);
}

static void begin_class(Folder *folder, const Record *record)
{
    write_document(folder, TEXT(""));
    folder->class_name.length = 0;
    spell_qualified_class(&folder->class_name, record->name);
    file_names_claim_class(&folder->names, &folder->class_path, record->name);
    folder->has_parent_folders = false;
    folder->share = record->progress;
}

static void take_method(Folder *folder, const Record *record)
{
    if (!folder->has_indexes && !open_indexes(folder)) {
        folder->gave_up = true;
        return;
    }
    buffer_add_text(&folder->contents,
                    document_add(&folder->document, record->body, &record->metrics));
    stream_add_text(&folder->index_rows, record->index_row);
    if (folder->options->format->folder_plan == FILE_PER_METHOD)
        write_document(folder, record->file_name);
}

static bool take(Destination *destination, const Record *record)
{
    Folder *folder = (Folder *)destination;
    if (record->kind == RECORD_METHOD)
        take_method(folder, record);
    else
        begin_class(folder, record);
    progress_show(&folder->progress, folder->methods, folder->share);
    return !folder->gave_up;
}

static bool finish_indexes(Folder *folder)
{
    if (folder->gave_up || folder->methods == 0) {
        output_abandon(&folder->index_json);
        output_abandon(&folder->index_html);
        return false;
    }
    write_to_indexes(folder, TEXT("\n]\n"));
    folder->text.length = 0;
    index_page_end(&folder->waiting_rows, &folder->text);
    output_write(&folder->index_html, buffer_text(&folder->text));
    set_index_path(folder, TEXT("json"));
    commit_file(folder, &folder->index_json);
    set_index_path(folder, TEXT("html"));
    return commit_file(folder, &folder->index_html);
}

static void close_folder(Destination *destination)
{
    Folder *folder = (Folder *)destination;
    if (!folder->gave_up)
        write_document(folder, TEXT(""));
    bool indexed = folder->has_indexes && finish_indexes(folder);
    progress_end(&folder->progress, folder->methods, folder->files,
                 indexed ? buffer_text(&folder->path) : TEXT(""));
    Buffer *buffers[] = {&folder->class_name, &folder->class_path,  &folder->index_url,
                         &folder->contents,   &folder->index_rows,  &folder->path,
                         &folder->text,       &folder->waiting_rows};
    for (int i = 0; i < COUNT_OF(buffers); i++)
        buffer_free(buffers[i]);
    document_clear(&folder->document);
    file_names_free(&folder->names);
    free(folder);
}

Destination *folder_open(const Options *options, const Inputs *inputs, const Writer *writer,
                         Reporter *reporter)
{
    Folder *folder = memory_resize(NULL, 1, sizeof *folder);
    *folder = (Folder){.destination = {take, close_folder},
                       .options = options,
                       .inputs = inputs,
                       .reporter = reporter,
                       .progress = progress_begin(reporter),
                       .extension = writer_extension(writer),
                       .document = {.writer = writer}};
    buffer_add(&folder->path, options->output);
    buffer_add(&folder->path, text_ends_with(buffer_text(&folder->path), TEXT("/")) ? "" : "/");
    folder->root_length = folder->path.length;
    // A page or a digraph's file lies at the top, where it must not take an index's name.
    file_names_claim_class(&folder->names, &folder->class_path, TEXT("index"));
    return &folder->destination;
}
