// An embedded HTML file, whose slots such as @TITLE@ are filled from first to last.
#ifndef JCFG_OUTPUT_PAGE_TEMPLATE_H
#define JCFG_OUTPUT_PAGE_TEMPLATE_H

#include "base/buffer.h"

// The build makes these of page.html, viewer.html and index.html.
extern const Text page_html;
extern const Text viewer_html;
extern const Text index_html;

// Takes what precedes the next `slot` off `rest`, and the slot too. The slot must be there.
Text template_take_until(Text *rest, const char *slot);

// Adds what precedes `slot`, then `value`, escaped for an element's text or a quoted attribute.
void template_fill(Text *rest, const char *slot, Text value, Buffer *out);

#endif
