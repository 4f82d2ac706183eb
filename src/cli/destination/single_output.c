// All methods in one file, or on standard output.
#include <stdlib.h>

#include "base/memory.h"
#include "base/unicode.h"
#include "classfile/spelling.h"
#include "cli/destination/destination.h"
#include "cli/destination/output_file.h"

typedef struct {
    Destination destination;
    const Options *options;
    Pipeline *pipeline;
    Reporter *reporter;
    OutputFile file;
    Place place;
    int64_t methods;
    bool refused;
    Document document;
    Buffer latest_class;
    Buffer latest_input;
    Buffer title;
} SingleOutput;

static bool has_room(SingleOutput *output)
{
    const Format *format = output->options->format;
    if (format->most_subjects == 0 || output->methods <= format->most_subjects)
        return true;
    report(output->reporter, FAILURE, place_of_inputs(output->options),
           "more than %d methods are too many for one %s; select some with -m or -C, or write a "
           "folder with -o DIR/",
           format->most_subjects, format->noun);
    output->refused = true;
    return false;
}

// A document bears the name of its class, or of the first input if it holds several.
static void update_title(SingleOutput *output)
{
    Text title = buffer_text(&output->latest_class);
    if (output->methods > 1 && !text_equal(title, buffer_text(&output->title)))
        title = title_of_inputs(output->options);
    output->title.length = 0;
    buffer_add_text(&output->title, title);
    output->document.title = buffer_text(&output->title);
}

static bool take(Destination *destination, const Record *record)
{
    SingleOutput *output = (SingleOutput *)destination;
    if (record->kind != RECORD_METHOD) {
        output->latest_class.length = 0;
        spell_qualified_class(&output->latest_class, record->name);
        output->latest_input.length = 0;
        buffer_add_text(&output->latest_input, record->body);
        output->document.input = buffer_text(&output->latest_input);
        output->document.is_new_module = true;
        return true;
    }
    output->methods++;
    update_title(output);
    if (!output->pipeline->keeps_subjects)
        output_write(&output->file,
                     document_add(&output->document, record->body, &record->metrics));
    output->document.is_new_module = false;
    return has_room(output) && !output->file.failure;
}

static bool is_text(Text text)
{
    return utf8_is_valid(text) && !memchr(text.bytes, '\0', text.length);
}

static void report_on_kept(SingleOutput *output, Severity severity, const Error *error)
{
    const Subject *first = &output->pipeline->kept.items[0];
    const Function *function = &first->analysis.function;
    Place place = place_of_inputs(output->options);
    Buffer method = {0};
    if (output->methods == 1 && !module_is_one_routine(function->module))
        function_spell(&method, function, NAME_QUALIFIED, LONGEST_IN_DIAGNOSTIC);
    if (output->methods == 1)
        place = (Place){.file = first->source, .method = buffer_text(&method)};
    report(output->reporter, severity, place, "%s", error->message);
    buffer_free(&method);
}

static bool write_kept_subjects(SingleOutput *output)
{
    Pipeline *pipeline = output->pipeline;
    Writer *writer = pipeline->writer;
    Buffer whole = {0};
    Error error;
    bool written = writer_write(writer, &pipeline->method_arena, pipeline->kept.items,
                                pipeline->kept.count, &whole, &error);
    if (!written)
        report_on_kept(output, FAILURE, &error);
    else if (writer->warning.message[0])
        report_on_kept(output, WARNING, &writer->warning);
    if (written && output->file.is_terminal && !is_text(buffer_text(&whole))) {
        report(output->reporter, FAILURE, output->place,
               "will not write %s to a terminal; name a file with -o", writer->name);
        written = false;
    }
    if (written)
        output_write(&output->file, buffer_text(&whole));
    buffer_free(&whole);
    return written;
}

// Writes whatever had to wait for the last method.
static bool conclude(SingleOutput *output)
{
    if (output->methods == 0 || output->refused)
        return false;
    if (output->pipeline->keeps_subjects)
        return write_kept_subjects(output);
    output_write(&output->file, document_finish(&output->document));
    if (output->options->hint_at_drawing)
        output_write(
            &output->file,
            TEXT("To draw a method, add -m NAME -o FILE.svg; to draw them all, -o DIR/\n"));
    return true;
}

static void close_output(Destination *destination)
{
    SingleOutput *output = (SingleOutput *)destination;
    Error error;
    if (!conclude(output))
        output_abandon(&output->file);
    else if (!output_commit(&output->file, &error))
        report(output->reporter, FAILURE, output->place, "%s", error.message);
    document_clear(&output->document);
    buffer_free(&output->latest_class);
    buffer_free(&output->latest_input);
    buffer_free(&output->title);
    free(output);
}

Destination *single_output_open(const Options *options, const Inputs *inputs, Pipeline *pipeline,
                                Reporter *reporter)
{
    SingleOutput *output = memory_resize(NULL, 1, sizeof *output);
    *output = (SingleOutput){
        .destination = {take, close_output},
        .options = options,
        .pipeline = pipeline,
        .reporter = reporter,
        .document = {.writer = pipeline->writer},
        .place = place_of_file(options->output ? options->output : "standard output")};
    pipeline->keeps_subjects = options->format->write_all != NULL;
    Error error;
    if (output_open(&output->file, options->output, inputs, &error))
        return &output->destination;
    report(reporter, FAILURE, output->place, "%s", error.message);
    free(output);
    return NULL;
}
