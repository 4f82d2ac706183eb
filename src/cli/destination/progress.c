#include "cli/destination/progress.h"

#include <stdlib.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "base/english.h"
#include "base/escape.h"

enum { WIDEST_BAR = 30, NARROWEST_BAR = 5, USUAL_COLUMNS = 80 };

static const double seconds_between_draws = 0.1;

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

Progress progress_begin(Reporter *reporter)
{
    const char *terminal = getenv("TERM");
    const char *no_colour = getenv("NO_COLOR");
    Progress progress = {.reporter = reporter, .started = now()};
    progress.visible = !reporter->quiet && isatty(STDERR_FILENO);
    progress.can_redraw = progress.visible && !(terminal && strcmp(terminal, "dumb") == 0);
    progress.in_colour = progress.can_redraw && !(no_colour && no_colour[0] != '\0');
    return progress;
}

static int terminal_columns(void)
{
    struct winsize size;
    bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
    return known ? size.ws_col : USUAL_COLUMNS;
}

static void add_colour(const Progress *progress, Buffer *line, const char *code)
{
    if (progress->in_colour)
        buffer_format(line, "\033[%sm", code);
}

static void add_bar(const Progress *progress, Buffer *line, int width, double share)
{
    int filled = (int)(share * width);
    buffer_add_char(line, '[');
    add_colour(progress, line, "34");
    buffer_add_repeated(line, '#', filled);
    add_colour(progress, line, "0");
    buffer_add_repeated(line, '.', width - filled);
    buffer_add(line, "] ");
}

void progress_show(Progress *progress, int64_t methods, double share)
{
    if (!progress->can_redraw || share <= 0 || now() < progress->drawn + seconds_between_draws)
        return;
    progress->drawn = now();
    double elapsed = progress->drawn - progress->started;
    long long left = (long long)(elapsed * (1 - share) / share + 0.5);
    Buffer figures = {0};
    buffer_format(&figures, "%3d%%  %lld method%s  %.0f/s  %lld:%02lld left", (int)(share * 100),
                  (long long)methods, plural(methods), (double)methods / elapsed, left / 60,
                  left % 60);

    // A line that wrapped could not be wiped.
    size_t columns = (size_t)terminal_columns() - 1;
    int room = (int)columns - (int)figures.length - (int)strlen("[] ");
    Buffer line = {0};
    if (room >= NARROWEST_BAR)
        add_bar(progress, &line, room < WIDEST_BAR ? room : WIDEST_BAR, share);
    buffer_add_bytes(&line, figures.bytes, figures.length < columns ? figures.length : columns);
    report_raw(progress->reporter, buffer_text(&line));
    progress->reporter->bar_is_showing = true;
    buffer_free(&line);
    buffer_free(&figures);
}

void progress_end(Progress *progress, int64_t methods, int64_t files, Text index)
{
    Buffer line = {0};
    if (progress->visible && index.length > 0) {
        int64_t failures = progress->reporter->failures;
        buffer_format(&line, "Wrote %lld method%s to %lld file%s in %.1f s; ", (long long)methods,
                      plural(methods), (long long)files, plural(files), now() - progress->started);
        add_colour(progress, &line, failures > 0 ? "31" : "32");
        buffer_format(&line, "%lld failed", (long long)failures);
        add_colour(progress, &line, "0");
        buffer_add(&line, ". Open ");
        buffer_add_visible(&line, index);
        buffer_add_char(&line, '\n');
    }
    report_raw(progress->reporter, buffer_text(&line));
    buffer_free(&line);
}
