// Any input is read as an .exec file. One that is a class also gets a file of its own, with bytes
// of the class for probes, and goes on to --missed.
#include <assert.h>

#include "base/unicode.h"
#include "front/jvm/coverage/flow.h"
#include "front/languages.h"
#include "ir/transform.h"
#include "output/format.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static uint64_t crc64(Bytes bytes)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < bytes.size; i++) {
        sum ^= bytes.data[i];
        for (int bit = 0; bit < 8; bit++)
            sum = sum >> 1 ^ (sum & 1 ? 0xd800000000000000 : 0);
    }
    return sum;
}

static Text exec_file_of(Arena *arena, const ClassFile *class_file)
{
    Bytes bytes = class_file->pool.file;
    int count = 0;
    Code code;
    Error error;
    for (int i = 0; i < class_file->method_count; i++)
        if (code_decode(arena, class_file, &class_file->methods[i], &code, &error))
            count += flow_with_probes(arena, &code).probe_count;
    Buffer file = {0};
    buffer_add(&file, "\x01\xc0\xc0\x10\x07\x11");
    uint64_t id = crc64(bytes);
    for (int shift = 56; shift >= 0; shift -= 8)
        buffer_add_char(&file, (char)(id >> shift));
    buffer_add_char(&file, (char)(class_file->name.length >> 8));
    buffer_add_char(&file, (char)class_file->name.length);
    buffer_add_text(&file, class_file->name);
    buffer_add_char(&file, (char)(count | 0x80));
    buffer_add_char(&file, (char)(count >> 7));
    for (int i = 0; i < (count + 7) / 8; i++)
        buffer_add_char(&file, (char)(id >> i % 57));
    return buffer_finish(&file, arena);
}

static void list_missed(Arena *arena, const Function *function)
{
    Buffer text = {0};
    for (int line = 0; line < 100; line += 2)
        buffer_add(&text, "{\ncase A, B(c, d):\n");
    SourceText source = source_text_new(arena, buffer_finish(&text, arena));
    Subject subject = {.analysis = analysis_begin(arena, function), .source_text = &source};
    Error error;
    if (!analysis_require(arena, &subject.analysis, NEED(COVERAGE), &error) ||
        !subject_list(arena, &subject, VIEW_STATEMENTS, &(Error){""}, &error))
        return;
    const Coverage *coverage = subject.analysis.coverage;
    assert(!coverage || coverage->missed <= coverage->branches);
    Buffer out = {0};
    writer_write(&(Writer){.format = format_of_option("missed")}, arena, &subject, 1, &out, &error);
    assert(utf8_is_valid(buffer_text(&out)));
    buffer_free(&out);
}

static void cover_class(Arena *arena, const ClassFile *class_file)
{
    Recording recording = {0};
    Error error;
    recording_add(arena, &recording, text_bytes(exec_file_of(arena, class_file)), &(TextMap){0},
                  &error);
    Bytes bytes = class_file->pool.file;
    FrontOptions options = {.exceptions = (ExceptionMode)(crc64(bytes) % 3),
                            .longest = LONGEST_IN_PICTURE,
                            .recording = &recording};
    Module module;
    if (!module_read(arena, &jvm_language, bytes, TEXT("T"), &options, &module, &error))
        return;
    for (int i = 0; i < module.routine_count; i++) {
        Function function;
        if (!module_build(arena, &module, i, &options, &function, &error))
            continue;
        list_missed(arena, &function);
        Function simple = function_simplify(arena, &function, SIMPLIFY_GOTOS | SIMPLIFY_CHAINS);
        if (function_split(arena, &simple, &function, &error))
            list_missed(arena, &function);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Arena arena = {0};
    Error error = {""};
    bool is_whole =
        recording_add(&arena, &(Recording){0}, (Bytes){data, size}, &(TextMap){0}, &error);
    assert(is_whole == (error.message[0] == '\0'));
    ClassFile class_file;
    if (class_read(&arena, (Bytes){data, size}, &class_file, &error))
        cover_class(&arena, &class_file);
    arena_free(&arena);
    return 0;
}
