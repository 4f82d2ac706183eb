// The rows of Graphviz's formats: DOT, and the pictures. Graphviz's own layout, dot, can stall or
// crash, so it runs in a child process, and the flow layout stands in when it fails.
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "output/graphviz/picture.h"
#include "system/process.h"

enum { MOST_IN_PICTURE = 200 };

typedef struct {
    Renderer *renderer;
    const Subject *subjects;
    int count;
    const Style *style;
    LayoutEngine engine;
    double seconds; // 0 for no limit
} DrawRequest;

typedef struct {
    bool drawn;
    size_t size; // of the picture that follows
    Error error;
} DrawReply;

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

static _Noreturn void serve(const DrawRequest *request, int channel)
{
    // A failed assertion in dot would add its own line to our one.
    dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
    DrawReply reply = {0};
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

static bool draw_in_child(const DrawRequest *request, Buffer *out, Error *error)
{
    int channel;
    pid_t child = process_fork(&channel);
    if (child < 0)
        return FAIL(error, "cannot start a process: %s", strerror(errno));
    if (child == 0)
        serve(request, channel);

    DrawReply reply;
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

static bool draw_here(Writer *writer, Arena *arena, const Subject *subjects, int count, Buffer *out,
                      Error *error)
{
    (void)arena;
    return picture_write(writer->renderer, subjects, count, writer->style, writer->layout, out,
                         error);
}

static bool draw(Writer *writer, Arena *arena, const Subject *subjects, int count, Buffer *out,
                 Error *error)
{
    if (writer->layout == LAYOUT_FLOW)
        return draw_here(writer, arena, subjects, count, out, error);

    DrawRequest request = {writer->renderer, subjects,   count,
                           writer->style,    LAYOUT_DOT, writer->timeout * count};
    Error dot_error;
    if (draw_in_child(&request, out, &dot_error))
        return true;
    // In a child too: once a process has drawn with pango, it cannot safely fork again.
    request.engine = LAYOUT_FLOW;
    request.seconds = 0;
    error_set(&writer->warning, "dot: %.400s; using the flow layout", dot_error.message);
    return draw_in_child(&request, out, error);
}

static Opening open_renderer(Writer *writer, Error *error)
{
    return renderer_open(writer->name, &writer->renderer, error);
}

static void close_renderer(Writer *writer)
{
    renderer_close(writer->renderer);
}

// It has no coordinates, so nothing is laid out.
const Format dot_format = {
    .names = "dot",
    .aliases = "gv,canon",
    .noun = "DOT file",
    .abilities = CAN_SHOW_SCENE,
    .most_subjects = MOST_IN_PICTURE,
    .open = open_renderer,
    .close = close_renderer,
    .needs = picture_needs,
    .write_all = draw_here,
};

const Format graphviz_format = {
    .names = "svg,png,pdf",
    .noun = "picture",
    .abilities = CAN_SHOW_SCENE | CAN_CHOOSE_LAYOUT,
    .most_subjects = MOST_IN_PICTURE,
    .open = open_renderer,
    .close = close_renderer,
    .needs = picture_needs,
    .write_all = draw,
};
