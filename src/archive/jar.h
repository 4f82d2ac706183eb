// Which entries of a zip archive hold code, by the rules of jars and their relatives.
#ifndef JCFG_ARCHIVE_JAR_H
#define JCFG_ARCHIVE_JAR_H

#include "archive/zip.h"

typedef enum { JAR_OTHER, JAR_CLASS, JAR_ARCHIVE } JarRole;

// What a file of this name ought to be.
JarRole jar_role_of_name(Text path);

// The role of each entry, in the archive's arena. Of a class's variants in a multi-release jar,
// only that for `release` is JAR_CLASS; 0 asks for the base classes.
const JarRole *jar_roles(Zip *zip, int release);

// An entry's name without the folder of a multi-release jar's variant.
Text jar_plain_name(Text name);

// Whether the main section of a manifest says Multi-Release: true.
bool manifest_is_multi_release(Text manifest);

#endif
