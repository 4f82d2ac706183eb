// The package that a source file declares, which tells it from other files of its name.
#ifndef JCFG_INPUT_SOURCES_PACKAGE_H
#define JCFG_INPUT_SOURCES_PACKAGE_H

#include "base/text.h"

// Whether the file may hold classes of the package `folders`, as in com/x. Its name tells its
// language.
bool source_is_in_package(Text source, Text file_name, Text folders);

#endif
