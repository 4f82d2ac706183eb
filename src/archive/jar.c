#include "archive/jar.h"

#include <strings.h>

#include "base/memory.h"

enum { BASE_RELEASE = 8, MOST_MANIFEST_BYTES = 16 << 20 };

static bool equal_in_any_case(Text text, const char *ascii)
{
    return text.length == strlen(ascii) && strncasecmp(text.bytes, ascii, text.length) == 0;
}

JarRole jar_role_of_name(Text path)
{
    static const char *const archives[] = {"jar", "war", "ear", "aar", "zip", "jmod"};
    Text name = text_after_last(path, '/');
    Text extension = text_after_last(name, '.');
    // macOS keeps the metadata of X.class in ._X.class.
    if (extension.length == name.length || text_starts_with(name, TEXT("._")))
        return JAR_OTHER;
    if (equal_in_any_case(extension, "class"))
        return JAR_CLASS;
    for (int i = 0; i < COUNT_OF(archives); i++)
        if (equal_in_any_case(extension, archives[i]))
            return JAR_ARCHIVE;
    return JAR_OTHER;
}

// A line ends with CR LF, LF or CR.
static Text take_line(Text *rest)
{
    size_t end = 0;
    while (end < rest->length && rest->bytes[end] != '\r' && rest->bytes[end] != '\n')
        end++;
    Text line = text_slice(*rest, 0, end);
    *rest = text_slice(*rest, end, rest->length);
    if (rest->length > 0)
        *rest = text_slice(*rest, text_starts_with(*rest, TEXT("\r\n")) ? 2 : 1, rest->length);
    return line;
}

// A header goes on in lines that start with a space.
static Text take_header(Text *rest, Buffer *header)
{
    header->length = 0;
    buffer_add_text(header, take_line(rest));
    while (header->length > 0 && text_starts_with(*rest, TEXT(" "))) {
        Text line = take_line(rest);
        buffer_add_text(header, text_slice(line, 1, line.length));
    }
    return buffer_text(header);
}

bool manifest_is_multi_release(Text manifest)
{
    Buffer buffer = {0};
    bool is_multi_release = false;
    for (Text header; (header = take_header(&manifest, &buffer)).length > 0;)
        if (equal_in_any_case(text_take_until(&header, ':'), "Multi-Release"))
            is_multi_release = equal_in_any_case(header, " true");
    buffer_free(&buffer);
    return is_multi_release;
}

static const ZipEntry *find_manifest(const Zip *zip)
{
    for (int i = zip->entries.count - 1; i >= 0; i--)
        if (equal_in_any_case(zip->entries.items[i].name, "META-INF/MANIFEST.MF"))
            return &zip->entries.items[i];
    return NULL;
}

static bool is_multi_release(Zip *zip)
{
    const ZipEntry *entry = find_manifest(zip);
    Unpacker unpacker = {0};
    Packed packed;
    Bytes manifest;
    Error ignored;
    bool result =
        entry && zip_read(zip, entry, MOST_MANIFEST_BYTES, &packed, &ignored) &&
        unpack(&unpacker, &packed, MOST_MANIFEST_BYTES, &manifest, &ignored) != UNPACK_FAILED &&
        manifest_is_multi_release(text_of_bytes(manifest));
    unpacker_free(&unpacker);
    return result;
}

static bool is_jmod(Zip *zip)
{
    Bytes magic;
    Error ignored;
    return window_read(&zip->window, extent_part(zip->file, 0, 4), &magic, &ignored) &&
           text_equal(text_of_bytes(magic), TEXT("JM\1\0"));
}

// The name that a class loader finds the entry by: asked for T.class, it settles for T.class/.
static Text lookup_name(const Zip *zip, const ZipEntry *entry)
{
    Text name = entry->name;
    if (entry->size == 0 || !text_ends_with(name, TEXT("/")))
        return name;
    Text without_slash = text_slice(name, 0, name.length - 1);
    return zip_find(zip, without_slash) ? name : without_slash;
}

// Takes META-INF/versions/N/ off the name and gives N; 0 without it, or -1 if N is no release.
static int take_version(Text *name)
{
    Text prefix = TEXT("META-INF/versions/");
    if (!text_starts_with(*name, prefix))
        return 0;
    *name = text_slice(*name, prefix.length, name->length);
    Text digits = text_take_until(name, '/');
    int version = 0;
    for (size_t i = 0; i < digits.length; i++) {
        if (digits.bytes[i] < (i == 0 ? '1' : '0') || digits.bytes[i] > '9' || i >= 9)
            return -1;
        version = version * 10 + (digits.bytes[i] - '0');
    }
    return version >= BASE_RELEASE ? version : -1;
}

Text jar_plain_name(Text name)
{
    take_version(&name);
    return name;
}

static void keep_highest_versions(Zip *zip, JarRole *roles)
{
    TextMap best = {0};
    int *versions = ARENA_NEW(&zip->arena, int, zip->entries.count);
    for (int i = 0; i < zip->entries.count; i++) {
        if (roles[i] == JAR_OTHER)
            continue;
        Text name = lookup_name(zip, &zip->entries.items[i]);
        versions[i] = take_version(&name);
        int *rival = textmap_place(&best, &zip->arena, name);
        if (*rival != TEXTMAP_ABSENT && versions[*rival] > versions[i]) {
            roles[i] = JAR_OTHER;
            continue;
        }
        if (*rival != TEXTMAP_ABSENT)
            roles[*rival] = JAR_OTHER;
        *rival = i;
    }
}

const JarRole *jar_roles(Zip *zip, int release)
{
    if (release <= BASE_RELEASE || !is_multi_release(zip))
        release = 0;
    // The other sections of a jmod hold tools and data, such as a second copy of some classes.
    Text section = is_jmod(zip) ? TEXT("classes/") : TEXT("");
    JarRole *roles = ARENA_NEW(&zip->arena, JarRole, zip->entries.count);
    for (int i = 0; i < zip->entries.count; i++) {
        Text name = lookup_name(zip, &zip->entries.items[i]);
        int version = take_version(&name);
        if (version >= 0 && version <= release && text_starts_with(name, section))
            roles[i] = jar_role_of_name(name);
    }
    if (release > 0)
        keep_highest_versions(zip, roles);
    return roles;
}
