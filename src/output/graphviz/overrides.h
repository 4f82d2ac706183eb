// Two functions of libgvc that jcfg defines anew, since together they cost half the time of an SVG.
// An ELF dynamic linker prefers the program's definitions. They rely on the library's insides, so
// they are built for Graphviz 2.42 and 2.43 alone. Wherever libgvc keeps to its own, pictures look
// the same and only take longer.
#ifndef JCFG_OUTPUT_GRAPHVIZ_OVERRIDES_H
#define JCFG_OUTPUT_GRAPHVIZ_OVERRIDES_H

// Does nothing, but a call is what makes the linker take the definitions out of an archive.
void overrides_link(void);

#endif
