// All methods in one file, or on standard output.
#include <stdlib.h>

#include "base/memory.h"
#include "base/unicode.h"
#include "classfile/spelling.h"
#include "cli/examine/drawing.h"
#include "cli/output/destination.h"
#include "cli/output/output_file.h"
#include "output/list.h"
#include "output/page/page.h"

enum { MOST_IN_PICTURE = 200, MOST_ON_PAGE = 2000 };

typedef struct {
    Destination destination;
    const Options *options;
    Examiner *examiner;
    Reporter *reporter;
    OutputFile file;
    Place place;
    int64_t methods;
    bool refused;
    MethodList list;
    Buffer text;
    Buffer page_methods;
    Buffer latest_class;
    Buffer title; // of a page
} SingleOutput;

static bool has_room(SingleOutput *output)
{
    Product product = output->options->product;
    int most = product == MAKE_PAGE ? MOST_ON_PAGE : MOST_IN_PICTURE;
    if ((product != MAKE_PICTURE && product != MAKE_PAGE) || output->methods <= most)
        return true;
    report(output->reporter, FAILURE, place_of_inputs(output->options),
           "more than %d methods are too many for one %s; select some with -m or -C, or write a "
           "folder with -o DIR/",
           most, product == MAKE_PAGE ? "page" : "picture");
    output->refused = true;
    return false;
}

// A page bears the name of its class, or of the first input if it holds several.
static void add_to_page(SingleOutput *output, Text method)
{
    Text title = buffer_text(&output->latest_class);
    if (output->methods > 1 && !text_equal(title, buffer_text(&output->title)))
        title = title_of_inputs(output->options);
    output->title.length = 0;
    buffer_add_text(&output->title, title);
    buffer_add_text(&output->page_methods, method);
}

static void write_text(SingleOutput *output)
{
    output_write(&output->file, buffer_text(&output->text));
    output->text.length = 0;
}

static bool take(Destination *destination, const Record *record)
{
    SingleOutput *output = (SingleOutput *)destination;
    Product product = output->options->product;
    if (record->kind != RECORD_METHOD) {
        output->latest_class.length = 0;
        spell_qualified_class(&output->latest_class, record->name);
        return true;
    }
    output->methods++;
    if (product == MAKE_LIST) {
        list_add(&output->list, record->name, &record->metrics, &output->text);
        write_text(output);
    } else if (product == MAKE_PAGE) {
        add_to_page(output, record->body);
    } else {
        if (product == MAKE_EXPLANATION && output->methods > 1)
            output_write(&output->file, TEXT("\n"));
        output_write(&output->file, record->body);
    }
    return has_room(output) && !output->file.failure;
}

static bool is_text(Text text)
{
    return utf8_is_valid(text) && !memchr(text.bytes, '\0', text.length);
}

static void report_on_picture(SingleOutput *output, Severity severity, const Error *error)
{
    const Subject *first = &output->examiner->kept.items[0];
    const Code *code = first->analysis.flow.code;
    Place place = place_of_inputs(output->options);
    Buffer method = {0};
    if (output->methods == 1 && code)
        spell_method(&method, code->class_file, code->method, LONGEST_IN_DIAGNOSTIC);
    if (output->methods == 1)
        place = (Place){.file = first->source, .method = buffer_text(&method)};
    report(output->reporter, severity, place, "%s", error->message);
    buffer_free(&method);
}

static bool draw_picture(SingleOutput *output)
{
    Examiner *examiner = output->examiner;
    Error error;
    DrawOutcome drawing = draw(examiner->renderer, output->options, examiner->kept.items,
                               examiner->kept.count, &output->text, &error);
    if (drawing != DRAWN)
        report_on_picture(output, drawing == NOT_DRAWN ? FAILURE : WARNING, &error);
    if (drawing != NOT_DRAWN && output->file.is_terminal && !is_text(buffer_text(&output->text))) {
        report(output->reporter, FAILURE, output->place,
               "will not write %s to a terminal; name a file with -o", output->options->format);
        return false;
    }
    return drawing != NOT_DRAWN;
}

// Leaves in `text` whatever had to wait for the last method.
static bool conclude(SingleOutput *output)
{
    const Options *options = output->options;
    list_finish(&output->list, &output->text);
    if (output->methods == 0 || output->refused)
        return false;
    if (options->hint_at_drawing)
        buffer_add(&output->text,
                   "To draw a method, add -m NAME -o FILE.svg; to draw them all, -o DIR/\n");
    if (options->product == MAKE_PAGE)
        page_write(buffer_text(&output->title), buffer_text(&output->page_methods), TEXT(""),
                   &options->style, &output->text);
    return options->product != MAKE_PICTURE || draw_picture(output);
}

static void close_output(Destination *destination)
{
    SingleOutput *output = (SingleOutput *)destination;
    Error error;
    if (conclude(output)) {
        write_text(output);
        if (!output_commit(&output->file, &error))
            report(output->reporter, FAILURE, output->place, "%s", error.message);
    } else {
        output_abandon(&output->file);
    }
    buffer_free(&output->text);
    buffer_free(&output->page_methods);
    buffer_free(&output->latest_class);
    buffer_free(&output->title);
    free(output);
}

Destination *single_output_open(const Options *options, const Inputs *inputs, Examiner *examiner,
                                Reporter *reporter)
{
    SingleOutput *output = memory_resize(NULL, 1, sizeof *output);
    *output = (SingleOutput){
        .destination = {take, close_output},
        .options = options,
        .examiner = examiner,
        .reporter = reporter,
        .place = place_of_file(options->output ? options->output : "standard output")};
    examiner->keeps_subjects = options->product == MAKE_PICTURE;
    Error error;
    if (output_open(&output->file, options->output, inputs, &error))
        return &output->destination;
    report(reporter, FAILURE, output->place, "%s", error.message);
    free(output);
    return NULL;
}
