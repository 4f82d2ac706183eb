#include "input/javac.h"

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

enum { CANNOT_EXECUTE = 127 };

static const char *find_javac(Arena *arena)
{
    const char *home = getenv("JAVA_HOME");
    if (home && *home) {
        Text path = text_format(arena, "%s/bin/javac", home);
        if (is_program(path.bytes))
            return path.bytes;
    }
    const char *search = getenv("PATH");
    for (Text rest = text_from(search ? search : "/usr/bin:/bin"); rest.length > 0;) {
        Text folder = text_take_until(&rest, ':');
        Text path = text_format(arena, "%.*s/javac", (int)folder.length, folder.bytes);
        if (folder.length > 0 && is_program(path.bytes))
            return path.bytes;
    }
    return NULL;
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

// Standard output is for results alone, and standard input may hold another input.
static _Noreturn void become_javac(char *const *command, bool quiet)
{
    leave_c_locale();
    int nothing = open("/dev/null", O_RDWR);
    if (dup2(nothing, STDIN_FILENO) >= 0 && (!quiet || dup2(nothing, STDERR_FILENO) >= 0) &&
        dup2(STDERR_FILENO, STDOUT_FILENO) >= 0)
        execv(command[0], command);
    _exit(CANNOT_EXECUTE);
}

static JavacResult execute(char *const *command, bool quiet, Error *error)
{
    pid_t child = process_fork(NULL);
    if (child < 0) {
        error_set(error, "cannot start %s: %s", command[0], strerror(errno));
        return JAVAC_UNAVAILABLE;
    }
    if (child == 0)
        become_javac(command, quiet);
    int status = process_reap(child, false);
    if (!WIFEXITED(status) || WEXITSTATUS(status) == CANNOT_EXECUTE) {
        error_set(error, "%s did not run to its end", command[0]);
        return JAVAC_UNAVAILABLE;
    }
    error_set(error, "javac could not compile it");
    return WEXITSTATUS(status) == 0 ? JAVAC_DONE : JAVAC_REFUSED;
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

static char **command_line(Arena *arena, const char *javac, const char *folder, TextList arguments)
{
    const char **command = ARENA_NEW(arena, const char *, arguments.count + 4);
    command[0] = javac;
    command[1] = "-d";
    command[2] = folder;
    for (int i = 0; i < arguments.count; i++)
        command[3 + i] = arguments.items[i].bytes;
    return (char **)command;
}

JavacResult javac_run(Arena *arena, TextList arguments, bool quiet, ClassList *classes,
                      Error *error)
{
    const char *javac = find_javac(arena);
    if (!javac) {
        error_set(error, "a .java file needs a JDK, and there is no javac in JAVA_HOME or on PATH");
        return JAVAC_UNAVAILABLE;
    }
    process_defer_ending();
    JavacResult result = JAVAC_UNAVAILABLE;
    char *folder = temporary_template(arena);
    if (mkdtemp(folder)) {
        result = execute(command_line(arena, javac, folder, arguments), quiet, error);
        if (result == JAVAC_DONE && !load_classes(arena, folder, classes, error))
            result = JAVAC_UNAVAILABLE;
        nftw(folder, remove_one, 8, FTW_DEPTH | FTW_PHYS);
    } else {
        error_set(error, "cannot make a temporary folder for javac: %s", strerror(errno));
    }
    process_allow_ending();
    return result;
}
