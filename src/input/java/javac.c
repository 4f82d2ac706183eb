#include "input/java/javac.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/memory.h"
#include "input/folders.h"
#include "system/files.h"
#include "system/process.h"

enum { ERRORS_IN_SOURCE = 1, CANNOT_EXECUTE = 127, MOST_MESSAGE_BYTES = 16 << 20 };

static const char *jdk_tool(Arena *arena, const char *name)
{
    const char *home = getenv("JAVA_HOME");
    if (home && *home) {
        Text path = text_format(arena, "%s/bin/%s", home, name);
        if (is_program(path.bytes))
            return path.bytes;
    }
    const char *search = getenv("PATH");
    for (Text rest = text_from(search ? search : "/usr/bin:/bin"); rest.length > 0;) {
        Text folder = text_take_until(&rest, ':');
        Text path = text_format(arena, "%.*s/%s", (int)folder.length, folder.bytes, name);
        if (folder.length > 0 && is_program(path.bytes))
            return path.bytes;
    }
    return NULL;
}

Text jdk_file(Arena *arena, const char *name)
{
    const char *tool = jdk_tool(arena, "javac");
    tool = tool ? tool : jdk_tool(arena, "java");
    char *real = tool ? realpath(tool, NULL) : NULL;
    if (!real)
        return TEXT("");
    Text bin = folder_prefix(text_from(real));
    Text home = folder_prefix(text_slice(bin, 0, bin.length - 1));
    Text path = text_format(arena, "%.*s%s", (int)home.length, home.bytes, name);
    free(real);
    return path;
}

// Ended by a NUL, and empty if it cannot be read.
static Text contents_of(Arena *arena, Text path)
{
    struct stat status;
    if (stat(path.bytes, &status) != 0)
        return TEXT("");
    InputFile file = input_file(path, &status);
    Bytes bytes;
    Error ignored;
    return input_load(arena, &file, MOST_MESSAGE_BYTES, &bytes, &ignored) ? text_of_bytes(bytes)
                                                                          : TEXT("");
}

int jdk_version(Arena *arena)
{
    static const char key[] = "JAVA_VERSION=\"";
    const char *line = strstr(contents_of(arena, jdk_file(arena, "release")).bytes, key);
    return line ? (int)strtol(line + strlen(key), NULL, 10) : 0;
}

// In the C locale a JVM cannot name a file whose name is not ASCII.
static void leave_c_locale(void)
{
    static const char *const variables[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    const char *locale = NULL;
    for (int i = 0; i < COUNT_OF(variables) && !(locale && *locale); i++)
        locale = getenv(variables[i]);
    if (!locale || !*locale || strcmp(locale, "C") == 0 || strcmp(locale, "POSIX") == 0)
        setenv("LC_ALL", "C.UTF-8", 1);
}

// Standard input may hold another input.
static _Noreturn void become_javac(char *const *command, const char *log)
{
    leave_c_locale();
    if (dup2(open("/dev/null", O_RDONLY), STDIN_FILENO) >= 0 &&
        dup2(open(log, O_WRONLY | O_CREAT, 0600), STDERR_FILENO) >= 0 &&
        dup2(STDERR_FILENO, STDOUT_FILENO) >= 0)
        execv(command[0], command);
    _exit(CANNOT_EXECUTE);
}

static JavacResult execute(char *const *command, const char *log, Error *error)
{
    pid_t child = process_fork(NULL);
    if (child < 0) {
        error_set(error, "cannot start %s: %s", command[0], strerror(errno));
        return JAVAC_UNAVAILABLE;
    }
    if (child == 0)
        become_javac(command, log);
    int status = process_reap(child, false);
    if (!WIFEXITED(status) || WEXITSTATUS(status) == CANNOT_EXECUTE) {
        error_set(error, "%s did not run to its end", command[0]);
        return JAVAC_UNAVAILABLE;
    }
    if (WEXITSTATUS(status) <= ERRORS_IN_SOURCE)
        return WEXITSTATUS(status) == 0 ? JAVAC_DONE : JAVAC_REFUSED;
    error_set(error, "javac gave up, for the reason above; check any --javac-option");
    return JAVAC_UNAVAILABLE;
}

static bool load_classes(Arena *arena, const char *folder, ClassList *classes, Error *error)
{
    InputFiles files = {0};
    folder_list(arena, text_from(folder), &files);
    for (int i = 0; i < files.count; i++) {
        Bytes bytes;
        if (!input_load(arena, &files.items[i], UINT64_MAX, &bytes, error))
            return false;
        LIST_ADD(arena, *classes, bytes);
    }
    return true;
}

static int remove_one(const char *path, const struct stat *status, int type, struct FTW *position)
{
    (void)status, (void)type, (void)position;
    (void)remove(path);
    return 0;
}

// Each copy has a folder of its own, since two may have one name.
static bool write_copy(Arena *arena, const char *folder, int number, JavaSource *source)
{
    Text own = text_format(arena, "%s/%d", folder, number);
    source->compiled_path = text_format(arena, "%s/%s", own.bytes, source->name.bytes);
    if (mkdir(own.bytes, 0700) != 0)
        return false;
    int descriptor = open(source->compiled_path.bytes, O_WRONLY | O_CREAT, 0600);
    if (descriptor < 0)
        return false;
    bool done = write_fully(descriptor, source->text.bytes, source->text.length);
    return close(descriptor) == 0 && done;
}

Text javac_path(Arena *arena, Text path)
{
    bool is_odd = text_starts_with(path, TEXT("-")) || text_starts_with(path, TEXT("@"));
    return text_format(arena, "%s%.*s", is_odd ? "./" : "", (int)path.length, path.bytes);
}

// A javac that crashes saves its arguments, and names the file last. Newer ones put it into the
// temporary folder, but version 17 into the current one.
static void remove_crash_report(Arena *arena, Text messages)
{
    Text last_line = text_after_last(text_trim(messages), '\n');
    Text name = text_after_last(last_line, '/');
    if (text_starts_with(last_line, TEXT("printing javac parameters to: ")) &&
        text_starts_with(name, TEXT("javac.")) && text_ends_with(name, TEXT(".args")))
        (void)remove(text_copy(arena, name).bytes);
}

static JavacResult run_in(Arena *arena, const char *javac, const char *folder, JavacRun *run)
{
    const char *classes = text_format(arena, "%s/classes", folder).bytes;
    const char **command =
        ARENA_NEW(arena, const char *, run->options.count + run->sources.count + 5);
    int count = 0;
    command[count++] = javac;
    // A javac that crashes leaves a file there.
    command[count++] = text_format(arena, "-J-Djava.io.tmpdir=%s", folder).bytes;
    command[count++] = "-d";
    command[count++] = classes;
    for (int i = 0; i < run->options.count; i++)
        command[count++] = run->options.items[i].bytes;
    bool is_ready = mkdir(classes, 0700) == 0;
    for (int i = 0; i < run->sources.count && is_ready; i++) {
        JavaSource *source = run->sources.items[i];
        source->compiled_path = javac_path(arena, source->file.path);
        is_ready = !source->needs_copy || write_copy(arena, folder, i, source);
        command[count++] = source->compiled_path.bytes;
    }
    if (!is_ready) {
        error_set(&run->error, "cannot write a temporary file for javac: %s", strerror(errno));
        return JAVAC_UNAVAILABLE;
    }
    Text log = text_format(arena, "%s/log", folder);
    JavacResult result = execute((char **)command, log.bytes, &run->error);
    run->messages = contents_of(arena, log);
    if (result == JAVAC_UNAVAILABLE)
        remove_crash_report(arena, run->messages);
    if (result != JAVAC_REFUSED && !load_classes(arena, classes, &run->classes, &run->error))
        return JAVAC_UNAVAILABLE;
    return result;
}

JavacResult javac_run(Arena *arena, JavacRun *run)
{
    const char *javac = jdk_tool(arena, "javac");
    if (!javac) {
        error_set(&run->error,
                  "a .java file needs a JDK, and there is no javac in JAVA_HOME or on PATH");
        return JAVAC_UNAVAILABLE;
    }
    process_defer_ending();
    JavacResult result = JAVAC_UNAVAILABLE;
    char *folder = temporary_template(arena);
    if (mkdtemp(folder)) {
        result = run_in(arena, javac, folder, run);
        nftw(folder, remove_one, 8, FTW_DEPTH | FTW_PHYS);
    } else {
        error_set(&run->error, "cannot make a temporary folder for javac: %s", strerror(errno));
    }
    process_allow_ending();
    return result;
}
