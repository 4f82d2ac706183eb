#include "exercise.h"

#include <assert.h>

#include "analysis/path_text.h"
#include "analysis/test_paths.h"
#include "base/unicode.h"
#include "classfile/class.h"
#include "front/languages.h"
#include "ir/transform.h"
#include "output/explain.h"
#include "output/graphviz/picture.h"
#include "output/json.h"
#include "picture/drawing.h"

// Larger graphs are drawn no differently, and would slow the fuzzer down.
enum { MOST_BLOCKS_DRAWN = 60, MOST_BLOCKS_SHOWN = 2000, SOURCE_LINES = 50 };

// The paths of a larger graph may take seconds to reach their limit.
enum { MOST_BLOCKS_FOR_PATHS = 20 };

typedef struct {
    Arena *arena;
    Subject subject;
    Style style;
    SsaKind ssa_kind;
    Buffer output;
    Error error;
} Trial;

// The choices depend on the code, so that a failure can be repeated from the input alone.
static Style style_for(uint64_t choices)
{
    AnalysisSet further = NEED(DEPENDENCES) | NEED(AVAILABLE) | NEED(BUSY) | NEED(CONSTANTS) |
                          ANALYSIS_BIT(ANALYSIS_BASIS_PATHS + (choices >> 8) % 4) |
                          ((choices >> 10) & 1 ? NEED(SSA) : 0);
    return (Style){
        .loops = true,
        .catches = true,
        .interval_order = choices & 1 ? 1 : 0,
        .shown = NEED(FRONTIERS) | NEED(LIVENESS) | NEED(REACHING) | NEED(DEAD_STORES) | further,
        .exceptions = (ExceptionMode)((choices >> 1) % 3),
        .panels = {ANALYSIS_BLOCKS, ANALYSIS_DOMINATORS, ANALYSIS_POST_DOMINATORS,
                   (choices >> 11) & 1 ? ANALYSIS_DERIVED_SEQUENCE : ANALYSIS_DEPENDENCES},
        .panel_count = 4};
}

static bool write_json(Trial *trial)
{
    trial->style.view = trial->subject.listing.view;
    return json_write(&trial->subject, &trial->style, &trial->output, &trial->error);
}

static bool list_source(Trial *trial)
{
    Subject *subject = &trial->subject;
    Buffer text = {0};
    for (int line = 0; line < SOURCE_LINES; line++)
        buffer_add(&text, line % 2 ? "    x = f(x, \"{\"); // y\n" : "if (a < b && !(c || d)) {\n");
    SourceText *source = ARENA_NEW(trial->arena, SourceText, 1);
    *source = source_text_new(trial->arena, buffer_finish(&text, trial->arena));
    subject->source_text = source;
    const Module *module = subject->analysis.function.module;
    if (!module->language->list_source)
        return true;
    int score;
    if (subject->analysis.function.routine == 0)
        module->language->match_source(module, source, &score, &trial->error);
    if (!subject_list_source(trial->arena, subject, &trial->error))
        return true;
    return write_json(trial);
}

static bool list_in_each_view(Trial *trial)
{
    Error fallback;
    for (View view = VIEW_BYTECODE; view <= VIEW_STATEMENTS; view++)
        if (!subject_list(trial->arena, &trial->subject, view, &fallback, &trial->error) ||
            !write_json(trial))
            return false;
    return trial->subject.listing.view != VIEW_STATEMENTS || list_source(trial);
}

static bool write_paths(Trial *trial)
{
    AnalysisSet row = trial->style.shown & TEST_PATH_ROWS;
    return !row || paths_write_text(trial->arena, &trial->subject, (AnalysisId)__builtin_ctzll(row),
                                    &trial->output, &trial->error);
}

// The layout and the DOT text. Rendering is left out: Graphviz is not ours to fuzz, and it leaks.
static bool draw(Trial *trial)
{
    Scene scene = scene_of(trial->arena, &trial->subject, &trial->style, 0);
    Drawing drawing = drawing_of(trial->arena, &(Picture){.scenes = &scene, .count = 1});
    assert(drawing.size.width > 0 && drawing.size.height > 0);
    Renderer *renderer;
    renderer_open("dot", &renderer, &trial->error);
    assert(renderer);
    bool done = picture_write(renderer, &trial->subject, 1, &trial->style, LAYOUT_FLOW,
                              &trial->output, &trial->error);
    renderer_close(renderer);
    return done;
}

static bool show(Trial *trial, const Function *flow, bool in_full)
{
    Subject *subject = &trial->subject;
    subject->analysis = analysis_begin(trial->arena, flow);
    subject->analysis.function.longest = in_full ? LONGEST_IN_PICTURE : UNCUT;
    assert(subject_metrics(subject).blocks <= flow->block_count);
    if (flow->block_count > MOST_BLOCKS_SHOWN)
        return true;
    if (flow->block_count > MOST_BLOCKS_FOR_PATHS)
        trial->style.shown &= ~TEST_PATH_ROWS;
    subject->analysis.ssa_kind = trial->ssa_kind;
    AnalysisSet needs = json_needs(&trial->style) | picture_needs(&trial->style);
    if (!analysis_require(trial->arena, &subject->analysis, needs, &trial->error) ||
        !list_in_each_view(trial) || !write_paths(trial))
        return false;
    return !in_full || flow->block_count > MOST_BLOCKS_DRAWN ||
           (draw(trial) &&
            explain_write(trial->arena, subject, &trial->style, &trial->output, &trial->error));
}

static bool show_transformed(Trial *trial, const Function *flow, uint64_t choices)
{
    Function simplified = function_simplify(trial->arena, flow, (unsigned)(choices % 3) + 1);
    assert(simplified.block_count <= flow->block_count);
    if (!show(trial, &simplified, choices & 4))
        return false;
    if (trial->subject.analysis.loops.reducible)
        return true;
    Function split;
    if (!function_split(trial->arena, choices & 8 ? flow : &simplified, &split, &trial->error))
        return false;
    assert(analysis_begin(trial->arena, &split).loops.reducible);
    return show(trial, &split, choices & 4);
}

static bool try_method(Trial *trial, const Module *module, int index, uint64_t choices)
{
    const Routine *method = &module->routines[index];
    trial->style = style_for(choices >> 8);
    trial->ssa_kind = (SsaKind)((choices >> 24) % 3);

    Function flow;
    module_spell_routine(&trial->output, module, index, NAME_QUALIFIED, LONGEST_IN_PICTURE);
    if (!module_build(trial->arena, module, index,
                      &(FrontOptions){.exceptions = trial->style.exceptions}, &flow, &trial->error))
        return false;
    trial->subject = (Subject){.source = TEXT("T.class"),
                               .class_name = module->name,
                               .name = method->name,
                               .descriptor = method->descriptor};
    return show(trial, &flow, !(choices & 4)) && show_transformed(trial, &flow, choices);
}

static bool exercise_method(const Module *module, int index, Bytes code)
{
    Arena arena = {0};
    Trial trial = {.arena = &arena};
    bool done = try_method(&trial, module, index, text_hash(text_of_bytes(code)));
    assert(done || trial.error.message[0] != '\0');
    buffer_free(&trial.output);
    arena_free(&arena);
    return done;
}

Outcome exercise_class(Bytes bytes)
{
    Arena arena = {0};
    Module module;
    Error error = {""};
    Outcome outcome = {0};
    if (module_read(&arena, &jvm_language, bytes, TEXT("T"), &(FrontOptions){0}, &module, &error)) {
        const Method *methods = ((const ClassFile *)module.contents)->methods;
        for (int i = 0; i < module.routine_count; i++)
            ++*(exercise_method(&module, i, methods[i].code) ? &outcome.done : &outcome.refused);
    } else {
        assert(error.message[0] != '\0');
        outcome.refused = 1;
    }
    arena_free(&arena);
    return outcome;
}

Outcome exercise_tac(Bytes bytes)
{
    Arena arena = {0};
    Module module;
    Error error = {""};
    bool is_read =
        module_read(&arena, &tac_language, bytes, TEXT("T"), &(FrontOptions){0}, &module, &error);
    assert(is_read || error.message[0] != '\0');
    assert(tac_language.recognizes(bytes) || !is_read || bytes.size > 16 << 10);
    bool done = is_read && exercise_method(&module, 0, bytes);
    arena_free(&arena);
    return (Outcome){done, !done};
}
