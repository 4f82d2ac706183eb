#include "cli/examine/drawing.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "system/process.h"

typedef struct {
    Renderer *renderer;
    const Subject *subjects;
    int count;
    const Style *style;
    LayoutEngine engine;
    double seconds; // 0 for no limit
} Request;

typedef struct {
    bool drawn;
    size_t size; // of the picture that follows
    Error error;
} Reply;

static void die_after(double seconds)
{
    sigset_t alarm_only;
    sigemptyset(&alarm_only);
    sigaddset(&alarm_only, SIGALRM);
    sigprocmask(SIG_UNBLOCK, &alarm_only, NULL);
    signal(SIGALRM, SIG_DFL);
    int64_t microseconds = seconds > 0 ? (int64_t)(seconds * 1e6) + 1 : 0;
    struct itimerval timer = {.it_value = {microseconds / 1000000, microseconds % 1000000}};
    setitimer(ITIMER_REAL, &timer, NULL);
}

static _Noreturn void serve(const Request *request, int channel)
{
    // A failed assertion in dot would add its own line to our one.
    dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
    Reply reply = {0};
    Buffer picture = {0};
    die_after(request->seconds);
    reply.drawn = picture_write(request->renderer, request->subjects, request->count,
                                request->style, request->engine, &picture, &reply.error);
    die_after(0);
    reply.size = reply.drawn ? picture.length : 0;
    bool sent = write_fully(channel, &reply, sizeof reply) &&
                write_fully(channel, picture.bytes, reply.size);
    _exit(!sent);
}

static bool draw_in_child(const Request *request, Buffer *out, Error *error)
{
    int channel;
    pid_t child = process_fork(&channel);
    if (child < 0)
        return FAIL(error, "cannot start a process: %s", strerror(errno));
    if (child == 0)
        serve(request, channel);

    Reply reply;
    bool replied = read_fully(channel, &reply, sizeof reply) && read_into(channel, out, reply.size);
    close(channel);
    int status = process_reap(child, false);
    if (replied) {
        *error = reply.error;
        return reply.drawn;
    }
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM)
        return FAIL(error, "timed out after %g s", request->seconds);
    process_describe_end(status, error);
    return false;
}

DrawOutcome draw(Renderer *renderer, const Options *options, const Subject *subjects, int count,
                 Buffer *out, Error *error)
{
    const Style *style = &options->style;
    if (options->layout == LAYOUT_FLOW || strcmp(options->format, "dot") == 0)
        return picture_write(renderer, subjects, count, style, options->layout, out, error)
                   ? DRAWN
                   : NOT_DRAWN;

    Request request = {renderer, subjects, count, style, LAYOUT_DOT, options->timeout * count};
    Error dot_error;
    if (draw_in_child(&request, out, &dot_error))
        return DRAWN;
    // In a child too: once a process has drawn with pango, it cannot safely fork again.
    request.engine = LAYOUT_FLOW;
    request.seconds = 0;
    if (!draw_in_child(&request, out, error))
        return NOT_DRAWN;
    error_set(error, "dot: %.400s; using the flow layout", dot_error.message);
    return DRAWN_WITHOUT_DOT;
}
