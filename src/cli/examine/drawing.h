// Draws a picture with the layout that the options name, and keeps dot from taking jcfg down.
#ifndef JCFG_CLI_EXAMINE_DRAWING_H
#define JCFG_CLI_EXAMINE_DRAWING_H

#include "cli/arguments/options.h"

// DRAWN_WITHOUT_DOT leaves a warning in the error.
typedef enum { NOT_DRAWN, DRAWN, DRAWN_WITHOUT_DOT } DrawOutcome;

DrawOutcome draw(Renderer *renderer, const Options *options, const Subject *subjects, int count,
                 Buffer *out, Error *error);

#endif
