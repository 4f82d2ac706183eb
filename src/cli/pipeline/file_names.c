#include "cli/pipeline/file_names.h"

#include <strings.h>
#include <wctype.h>

#include "base/escape.h"
#include "base/unicode.h"

// In bytes. Together they leave room for a folder's own name within the 260 that Windows allows.
enum { LONGEST_PACKAGE = 80, LONGEST_CLASS_PATH = 130, LONGEST_METHOD = 96, HASH_LENGTH = 9 };

// Dots are kept for extensions and tildes for suffixes. Combining marks go because some file
// systems take `e` with an accent after it for `é`.
static bool is_allowed(int32_t character)
{
    if (character < 0x80)
        return character >= ' ' && !strchr("<>:\"/\\|?*.~", character) && character != 0x7f;
    return character_columns(character) > 0 && !character_is_invisible(character);
}

static bool is_device_name(Text name)
{
    static const char *const devices[] = {"con", "prn", "aux", "nul", "conin$", "conout$"};
    for (size_t i = 0; i < sizeof devices / sizeof devices[0]; i++)
        if (name.length == strlen(devices[i]) && !strncasecmp(name.bytes, devices[i], name.length))
            return true;
    if (name.length < 4 ||
        (strncasecmp(name.bytes, "com", 3) != 0 && strncasecmp(name.bytes, "lpt", 3) != 0))
        return false;
    Text rest = text_slice(name, 3, name.length);
    int32_t digit = utf8_take(&rest);
    bool superscript = digit == 0xb9 || digit == 0xb2 || digit == 0xb3;
    return rest.length == 0 && ((digit >= '0' && digit <= '9') || superscript);
}

static void add_component(Buffer *out, Text name)
{
    for (Text rest = name; rest.length > 0;) {
        int32_t character = utf8_take(&rest);
        buffer_add_character(out, is_allowed(character) ? character : '_');
    }
    if (name.length == 0 || name.bytes[name.length - 1] == ' ' || is_device_name(name))
        buffer_add_char(out, '_');
}

// Cuts a name that is too long, and ends it with a hash of what it stands for.
static void shorten(Buffer *name, size_t longest, uint64_t hash)
{
    if (name->length <= longest)
        return;
    name->length = longest - HASH_LENGTH;
    while ((name->bytes[name->length] & 0xc0) == 0x80)
        name->length--;
    buffer_format(name, "~%08x", (uint32_t)(hash ^ hash >> 32));
}

static int32_t fold_case(FileNames *names, int32_t character)
{
    if (character < 0x80)
        return character >= 'A' && character <= 'Z' ? character | 0x20 : character;
    if (!names->unicode)
        names->unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    if (!names->unicode)
        names->unicode = newlocale(LC_CTYPE_MASK, "en_US.UTF-8", (locale_t)0);
    if (!names->unicode)
        return '?'; // with no way to tell, any two may be the same
    return (int32_t)towlower_l(towupper_l((wint_t)character, names->unicode), names->unicode);
}

static void claim(FileNames *names, Buffer *name)
{
    enum { SHARP_S = 0xdf };
    Buffer key = {0};
    for (Text rest = buffer_text(name); rest.length > 0;) {
        int32_t folded = fold_case(names, utf8_take(&rest));
        if (folded == SHARP_S)
            buffer_add(&key, "ss");
        else
            buffer_add_character(&key, folded);
    }
    int *claims = textmap_place(&names->claims, &names->arena, buffer_text(&key));
    *claims = *claims == TEXTMAP_ABSENT ? 1 : *claims + 1;
    if (*claims > 1)
        buffer_format(name, "~%d", *claims);
    buffer_free(&key);
}

Text file_names_claim_class(FileNames *names, Buffer *storage, Text internal_name)
{
    Text simple_name = text_after_last(internal_name, '/');
    Text package = text_slice(internal_name, 0, internal_name.length - simple_name.length);
    storage->length = 0;
    for (Text rest = package; rest.length > 0;) {
        add_component(storage, text_take_until(&rest, '/'));
        buffer_add(storage, rest.length > 0 ? "/" : "");
    }
    shorten(storage, LONGEST_PACKAGE, text_hash(package));
    buffer_add(storage, storage->length > 0 ? "/" : "");
    add_component(storage, simple_name);
    shorten(storage, LONGEST_CLASS_PATH, text_hash(internal_name));
    claim(names, storage);
    return buffer_text(storage);
}

void file_names_free(FileNames *names)
{
    arena_free(&names->arena);
    if (names->unicode)
        freelocale(names->unicode);
}

static Text claim_method(FileNames *names, Arena *arena, const Module *module, int index)
{
    const Routine *method = &module->routines[index];
    Buffer signature = {0};
    module_spell_routine(&signature, module, index, NAME_SHORT, LONGEST_METHOD);
    Buffer name = {0};
    add_component(&name, buffer_text(&signature));
    buffer_free(&signature);
    if (name.length > LONGEST_METHOD)
        shorten(&name, LONGEST_METHOD,
                text_hash(method->name) * 31 + text_hash(method->descriptor));
    claim(names, &name);
    return buffer_finish(&name, arena);
}

const Text *file_names_of_methods(Arena *arena, const Module *module)
{
    FileNames names = {0};
    Text *result = ARENA_NEW(arena, Text, module->routine_count);
    // The method that the programmer wrote gets the plain name, before the compiler's bridges.
    for (int bridges = 0; bridges <= 1; bridges++) {
        for (int i = 0; i < module->routine_count; i++) {
            const Routine *method = &module->routines[i];
            if (!method->bodiless && method->is_bridge == (bridges == 1))
                result[i] = claim_method(&names, arena, module, i);
        }
    }
    file_names_free(&names);
    return result;
}
