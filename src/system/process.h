// Signals, child processes and whole reads and writes. However jcfg ends, short of SIGKILL, it
// takes its children and its unfinished files with it.
#ifndef JCFG_SYSTEM_PROCESS_H
#define JCFG_SYSTEM_PROCESS_H

#include <sys/types.h>

#include "base/buffer.h"

// Call once, before anything is written. From then on, a closed pipe is the error EPIPE.
void process_begin(void);

// Cleans up, and ends as if by this signal.
_Noreturn void process_end_by_signal(int signal_number);

// Has this file removed should the process end early. The path must last until it is released.
void process_guard_file(const char *path);
void process_release_file(const char *path);

// Between these two, a signal that would end the process ends only its children. That leaves time
// for cleaning up what a signal handler cannot, such as a whole folder. The second then obeys it.
void process_defer_ending(void);
void process_allow_ending(void);

// Forks a child that is joined to its parent by `channel`, of which each gets one end, unless that
// is NULL. Returns 0 in the child, which has to leave through _exit or exec, and -1 on failure.
pid_t process_fork(int *channel);

// Waits for a child, after killing it if `kill_first`, and returns its wait status.
int process_reap(pid_t child, bool kill_first);

// Adds to "the worker ..." how a child ended: "crashed (Segmentation fault)".
void process_describe_end(int wait_status, Error *error);

// As read, but it waits out an interruption, and an empty pipe that is non-blocking.
ssize_t read_some(int descriptor, void *bytes, size_t most);

// These are false on an error, which errno names, and reading also at the end of the file.
bool read_fully(int descriptor, void *bytes, size_t size);
bool read_into(int descriptor, Buffer *buffer, size_t size); // adds all of them, or none
bool write_fully(int descriptor, const void *bytes, size_t size);

#endif
