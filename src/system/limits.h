// How much of the machine this process may still take, under whatever limits it was started with.
#ifndef JCFG_SYSTEM_LIMITS_H
#define JCFG_SYSTEM_LIMITS_H

int processors_available(void);

// How many more files could be open, and processes or threads be running. Each counts no further
// than `enough`.
int descriptors_available(int enough);
int processes_available(int enough);

#endif
