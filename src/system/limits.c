#ifdef __linux__
#define _GNU_SOURCE // NOLINT: glibc declares sched_getaffinity under this name alone
#include <sched.h>
#endif

#include "system/limits.h"

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/memory.h"
#include "system/process.h"

int processors_available(void)
{
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return CPU_COUNT(&allowed);
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (int)online : 1;
}

// The limit is on a descriptor's number, and any below it may have been inherited.
int descriptors_available(int enough)
{
    long limit = sysconf(_SC_OPEN_MAX); // negative if there is none
    int count = 0;
    for (int descriptor = 0; count < enough && (limit < 0 || descriptor < limit); descriptor++)
        count += fcntl(descriptor, F_GETFD) < 0;
    return count;
}

// The limit is shared with the user's other programs, or a container's, so only trying tells. A
// child that has ended keeps its place until it is reaped.
int processes_available(int enough)
{
    pid_t *children = memory_resize(NULL, (size_t)enough, sizeof(pid_t));
    int count = 0;
    for (; count < enough; count++) {
        children[count] = fork();
        if (children[count] == 0)
            _exit(0);
        if (children[count] < 0)
            break;
    }
    for (int i = 0; i < count; i++)
        process_reap(children[i], false);
    free(children);
    return count;
}
