// Every truncation, and seeded changes, of a class and a jar.
// Under the sanitizers this also shows that no read strays.
#include <stdlib.h>

#include "base/memory.h"
#include "check.h"
#include "exercise.h"
#include "input/folders.h"

enum { SAMPLE_METHODS = 4, SAMPLE_CLASSES = 4, CLASS_ROUNDS = 1500, JAR_ROUNDS = 20000 };

// make leaves the seeds there, and says so if it is building elsewhere.
#ifndef SEEDS
#define SEEDS "build/seeds"
#endif

typedef Outcome Exercise(Bytes bytes);

static Outcome exercise_jar(Bytes bytes)
{
    return exercise_archive(bytes, 17);
}

static InputFiles files_in(Arena *arena, const char *folder)
{
    InputFiles files = {0};
    folder_list(arena, text_from(folder), &files);
    return files;
}

static Bytes contents_of(Arena *arena, const InputFile *file)
{
    Bytes bytes;
    Error error;
    check_context("%s", file->path.bytes);
    CHECK(input_load(arena, file, file->size, &bytes, &error));
    return bytes;
}

static Bytes seed(Arena *arena, const char *path)
{
    return contents_of(arena, &files_in(arena, path).items[0]);
}

// The copy has exactly the size asked for, so that the sanitizer sees a read past it.
static Outcome try_copy(Exercise *exercise, Bytes bytes, int changes, uint64_t state)
{
    static const uint8_t extremes[] = {0, 1, 0x7f, 0x80, 0xff};
    uint8_t *copy = memcpy(memory_resize(NULL, bytes.size, 1), bytes.data, bytes.size);
    for (int i = 0; i < changes; i++) {
        uint8_t *byte = &copy[check_random(&state, (int)bytes.size)];
        *byte = check_random(&state, 3) ? (uint8_t)check_random(&state, 256)
                                        : extremes[check_random(&state, COUNT_OF(extremes))];
    }
    Outcome outcome = exercise((Bytes){copy, bytes.size});
    free(copy);
    return outcome;
}

static void check_truncations(Exercise *exercise, Bytes bytes, int parts)
{
    Outcome whole = exercise(bytes);
    CHECK_INT(whole.done, parts);
    CHECK_INT(whole.refused, 0);
    for (size_t size = 0; size < bytes.size; size++) {
        check_context("cut to %zu bytes", size);
        Outcome outcome = try_copy(exercise, (Bytes){bytes.data, size}, 0, 0);
        CHECK_INT(outcome.done, 0);
        CHECK_INT(outcome.refused, 1);
    }
}

// Some changes must be harmless, some fatal, and some must cost only a part.
static void check_changes(Exercise *exercise, Bytes bytes, int rounds)
{
    int harmless = 0;
    int partial = 0;
    int fatal = 0;
    for (int round = 1; round <= rounds; round++) {
        check_context("seed %d", round);
        Outcome outcome = try_copy(exercise, bytes, 1 + round % 4, (uint64_t)round);
        harmless += outcome.refused == 0;
        partial += outcome.refused > 0 && outcome.done > 0;
        fatal += outcome.done == 0;
    }
    CHECK(harmless > 0 && partial > 0 && fatal > 0);
}

TEST(every_truncation_of_a_class_is_refused)
{
    check_truncations(exercise_class, seed(arena, SEEDS "/class/Sample.class"), SAMPLE_METHODS);
}

TEST(every_truncation_of_a_jar_is_refused)
{
    check_truncations(exercise_jar, seed(arena, SEEDS "/archive/sample.jar"), SAMPLE_CLASSES);
}

TEST(a_changed_class_is_shown_or_refused)
{
    check_changes(exercise_class, seed(arena, SEEDS "/class/Sample.class"), CLASS_ROUNDS);
}

TEST(a_changed_jar_is_read_or_refused)
{
    check_changes(exercise_jar, seed(arena, SEEDS "/archive/sample.jar"), JAR_ROUNDS);
}

TEST(every_seed_class_is_shown)
{
    InputFiles files = files_in(arena, SEEDS "/class");
    CHECK(files.count > 1);
    for (int i = 0; i < files.count; i++)
        CHECK_INT(exercise_class(contents_of(arena, &files.items[i])).refused, 0);
}
