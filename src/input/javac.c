#include "input/javac.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "base/memory.h"
#include "input/folders.h"

enum { CANNOT_EXECUTE = 127, POLL_NANOSECONDS = 5000000 };

static const int ENDING_SIGNALS[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};

static bool is_program(Text path)
{
    struct stat status;
    return stat(path.bytes, &status) == 0 && S_ISREG(status.st_mode) &&
           access(path.bytes, X_OK) == 0;
}

static const char *find_javac(Arena *arena)
{
    const char *home = getenv("JAVA_HOME");
    if (home && *home) {
        Text path = text_format(arena, "%s/bin/javac", home);
        if (is_program(path))
            return path.bytes;
    }
    const char *search = getenv("PATH");
    for (Text rest = text_from(search ? search : "/usr/bin:/bin"); rest.length > 0;) {
        Text folder = text_take_until(&rest, ':');
        Text path = text_format(arena, "%.*s/javac", (int)folder.length, folder.bytes);
        if (folder.length > 0 && is_program(path))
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

static _Noreturn void become_javac(char *const *command, bool quiet, const sigset_t *mask)
{
    int nothing = open("/dev/null", O_RDWR);
    dup2(nothing, STDIN_FILENO);
    if (quiet)
        dup2(nothing, STDERR_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    leave_c_locale();
    sigprocmask(SIG_SETMASK, mask, NULL);
    execv(command[0], command);
    _exit(CANNOT_EXECUTE);
}

static void hold_ending_signals(sigset_t *previous)
{
    sigset_t held;
    sigemptyset(&held);
    for (int i = 0; i < COUNT_OF(ENDING_SIGNALS); i++) {
        struct sigaction action;
        if (sigaction(ENDING_SIGNALS[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaddset(&held, ENDING_SIGNALS[i]);
    }
    sigprocmask(SIG_BLOCK, &held, previous);
}

static bool is_told_to_end(void)
{
    sigset_t pending;
    sigpending(&pending);
    for (int i = 0; i < COUNT_OF(ENDING_SIGNALS); i++)
        if (sigismember(&pending, ENDING_SIGNALS[i]) == 1)
            return true;
    return false;
}

// The child's status as waitpid gives it, or -1.
static int await(pid_t child)
{
    int status = -1;
    while (waitpid(child, &status, WNOHANG) == 0) {
        if (is_told_to_end())
            kill(child, SIGTERM);
        nanosleep(&(struct timespec){.tv_nsec = POLL_NANOSECONDS}, NULL);
    }
    return status;
}

static JavacResult execute(char *const *command, bool quiet, const sigset_t *mask, Error *error)
{
    // With SIGCHLD ignored, as a parent may have left it, there would be no status to wait for.
    void (*on_child)(int) = signal(SIGCHLD, SIG_DFL);
    pid_t child = fork();
    if (child == 0)
        become_javac(command, quiet, mask);
    int status = child > 0 ? await(child) : -1;
    (void)signal(SIGCHLD, on_child);
    if (status == -1 || !WIFEXITED(status) || WEXITSTATUS(status) == CANNOT_EXECUTE) {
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
    sigset_t mask;
    hold_ending_signals(&mask);
    JavacResult result = JAVAC_UNAVAILABLE;
    char *folder = temporary_template(arena);
    if (mkdtemp(folder)) {
        result = execute(command_line(arena, javac, folder, arguments), quiet, &mask, error);
        if (result == JAVAC_DONE && !load_classes(arena, folder, classes, error))
            result = JAVAC_UNAVAILABLE;
        nftw(folder, remove_one, 8, FTW_DEPTH | FTW_PHYS);
    } else {
        error_set(error, "cannot make a temporary folder for javac: %s", strerror(errno));
    }
    sigprocmask(SIG_SETMASK, &mask, NULL);
    return result;
}
