#include "system/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "base/memory.h"

enum { MOST_GUARDED_FILES = 8, MOST_CHILDREN = 512, STATUS_OUT_OF_MEMORY = 99 };

static const int ending_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};

// A signal handler has no other way to learn these.
static const char *volatile guarded_files[MOST_GUARDED_FILES];
static volatile pid_t children[MOST_CHILDREN];
static volatile sig_atomic_t defers_ending;
static volatile sig_atomic_t deferred_signal;
static bool is_child;

static void clean_up(void)
{
    for (int i = 0; i < MOST_CHILDREN; i++)
        if (children[i] > 0)
            process_reap(children[i], true);
    for (int i = 0; i < MOST_GUARDED_FILES; i++)
        if (guarded_files[i])
            unlink(guarded_files[i]);
}

_Noreturn void process_end_by_signal(int signal_number)
{
    clean_up();
    sigset_t none;
    sigemptyset(&none);
    signal(signal_number, SIG_DFL);
    sigprocmask(SIG_SETMASK, &none, NULL);
    raise(signal_number);
    _exit(EXIT_FAILURE);
}

static void on_ending_signal(int signal_number)
{
    if (!defers_ending)
        process_end_by_signal(signal_number);
    int interrupted_error = errno;
    deferred_signal = signal_number;
    for (int i = 0; i < MOST_CHILDREN; i++)
        if (children[i] > 0)
            kill(children[i], SIGTERM);
    errno = interrupted_error;
}

void process_defer_ending(void)
{
    defers_ending = true;
}

void process_allow_ending(void)
{
    defers_ending = false;
    if (deferred_signal)
        process_end_by_signal(deferred_signal);
}

static void end_for_lack_of_memory(void)
{
    static const char message[] = "jcfg: out of memory\n";
    clean_up();
    if (is_child)
        _exit(STATUS_OUT_OF_MEMORY);
    write_fully(STDERR_FILENO, message, sizeof message - 1);
    _exit(EXIT_FAILURE);
}

// A file of ours would otherwise get a closed stream's descriptor, and with it the diagnostics.
// Each is opened the wrong way round, so that using it still fails.
static void occupy_closed_streams(void)
{
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0)
            open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

void process_begin(void)
{
    occupy_closed_streams();
    memory_on_exhaustion(end_for_lack_of_memory);
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGCHLD, SIG_DFL); // an inherited SIG_IGN would hide how a child ended
    struct sigaction action = {.sa_handler = on_ending_signal};
    sigfillset(&action.sa_mask);
    for (int i = 0; i < COUNT_OF(ending_signals); i++) {
        struct sigaction inherited;
        // One that is ignored, as under nohup, stays so.
        if (sigaction(ending_signals[i], NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN)
            sigaction(ending_signals[i], &action, NULL);
    }
}

static void replace_guarded_file(const char *old_path, const char *new_path)
{
    for (int i = 0; i < MOST_GUARDED_FILES; i++) {
        if (guarded_files[i] == old_path) {
            guarded_files[i] = new_path;
            return;
        }
    }
}

void process_guard_file(const char *path)
{
    replace_guarded_file(NULL, path);
}

void process_release_file(const char *path)
{
    replace_guarded_file(path, NULL);
}

static void replace_child(pid_t old_child, pid_t new_child)
{
    for (int i = 0; i < MOST_CHILDREN; i++) {
        if (children[i] == old_child) {
            children[i] = new_child;
            return;
        }
    }
}

static void become_child(pid_t parent)
{
    is_child = true;
    defers_ending = false;
    for (int i = 0; i < MOST_CHILDREN; i++)
        children[i] = 0;
    for (int i = 0; i < MOST_GUARDED_FILES; i++)
        guarded_files[i] = NULL;
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    if (getppid() != parent || deferred_signal)
        _exit(EXIT_FAILURE);
}

pid_t process_fork(int *channel)
{
    int ends[2] = {-1, -1};
    if (channel && socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0)
        return -1;
    // No handler may run before each side knows which children and files are its own.
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    pid_t parent = getpid();
    pid_t child = fork();
    int fork_error = errno;
    if (child == 0)
        become_child(parent);
    else if (child > 0)
        replace_child(0, child);
    sigprocmask(SIG_SETMASK, &before, NULL);

    if (channel) {
        *channel = ends[child == 0];
        close(ends[child != 0]);
        if (child < 0)
            close(*channel);
    }
    errno = fork_error;
    return child;
}

int process_reap(pid_t child, bool kill_first)
{
    int status = 0;
    if (kill_first)
        kill(child, SIGKILL);
    while (waitpid(child, &status, 0) < 0) {
        if (errno != EINTR) {
            status = SIGKILL; // an end that nobody saw must not pass for a success
            break;
        }
    }
    replace_child(child, 0);
    return status;
}

void process_describe_end(int wait_status, Error *error)
{
    if (WIFSIGNALED(wait_status))
        error_set(error, "crashed (%s)", strsignal(WTERMSIG(wait_status)));
    else if (WEXITSTATUS(wait_status) == STATUS_OUT_OF_MEMORY)
        error_set(error, "ran out of memory");
    else
        error_set(error, "crashed (exit status %d)", WEXITSTATUS(wait_status));
}

// After a failed read or write. EAGAIN means that whoever shares the descriptor has made it
// non-blocking, so the waiting is done here.
static bool may_try_again(int descriptor, short event)
{
    if (errno == EAGAIN && poll(&(struct pollfd){.fd = descriptor, .events = event}, 1, -1) >= 0)
        return true;
    return errno == EINTR;
}

ssize_t read_some(int descriptor, void *bytes, size_t most)
{
    for (;;) {
        ssize_t count = read(descriptor, bytes, most);
        if (count >= 0 || !may_try_again(descriptor, POLLIN))
            return count;
    }
}

bool read_fully(int descriptor, void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t count = read_some(descriptor, (char *)bytes + done, size - done);
        if (count <= 0)
            return false;
        done += (size_t)count;
    }
    return true;
}

bool read_into(int descriptor, Buffer *buffer, size_t size)
{
    buffer_reserve(buffer, size);
    if (!read_fully(descriptor, buffer->bytes + buffer->length, size))
        return false;
    buffer->length += size;
    return true;
}

bool write_fully(int descriptor, const void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t count = write(descriptor, (const char *)bytes + done, size - done);
        if (count >= 0)
            done += (size_t)count;
        else if (!may_try_again(descriptor, POLLOUT))
            return false;
    }
    return true;
}
