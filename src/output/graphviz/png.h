// PNG through a device of our own. Cairo still paints the picture, but its way of saving one, with
// libpng and zlib, takes three times as long as all the rest.
#ifndef JCFG_OUTPUT_GRAPHVIZ_PNG_H
#define JCFG_OUTPUT_GRAPHVIZ_PNG_H

#include <gvc.h>

#include "base/buffer.h"

// What to call the device in gvRenderData.
#define PNG_DEVICE "png:cairo:jcfg"

void png_device_install(GVC_t *context);

// Graphviz's installed headers give a device no way to write, so it adds its next picture here.
void png_device_direct(Buffer *out);

#endif
