#include "cli/arguments/pattern.h"

#include <ctype.h>

#include "base/unicode.h"
#include "classfile/descriptor.h"
#include "classfile/spelling.h"

static bool has_char(Text text, char c)
{
    return text.length > 0 && memchr(text.bytes, c, text.length);
}

// Source code writes a dot where a nested class's name has a dollar sign.
static bool stands_for(int32_t wanted, int32_t found)
{
    return wanted == found || (wanted == '.' && found == '$');
}

// After a mismatch, only the latest star needs to take one more character.
static bool glob(Text pattern, Text text)
{
    Text pattern_after_star = {0};
    Text text_at_star = {0};
    while (text.length > 0) {
        int32_t wanted = pattern.length > 0 ? utf8_take(&pattern) : INT32_MIN;
        if (wanted == '*') {
            pattern_after_star = pattern;
            text_at_star = text;
        } else if (!stands_for(wanted, utf8_take(&text)) && wanted != '?') {
            if (!pattern_after_star.bytes)
                return false;
            utf8_take(&text_at_star);
            pattern = pattern_after_star;
            text = text_at_star;
        }
    }
    while (pattern.length > 0)
        if (utf8_take(&pattern) != '*')
            return false;
    return true;
}

// Entry and Map.Entry both end java.util.Map$Entry.
static bool ends_nested_name(Text pattern, Text name)
{
    if (pattern.length > name.length)
        return false;
    size_t start = name.length - pattern.length;
    for (size_t i = 0; i < pattern.length; i++)
        if (!stands_for(pattern.bytes[i], name.bytes[start + i]))
            return false;
    return start == 0 || name.bytes[start - 1] == '.' || name.bytes[start - 1] == '$';
}

static bool matches_type(Text pattern, Text qualified_name)
{
    return glob(pattern, qualified_name) || glob(pattern, text_after_last(qualified_name, '.')) ||
           ends_nested_name(pattern, qualified_name);
}

static Text with_dots(Arena *arena, Text name)
{
    Buffer dotted = {0};
    spell_qualified_class(&dotted, name);
    return buffer_finish(&dotted, arena);
}

// Source code says more than a descriptor keeps: `List<String>... lists` is `List[]`.
static TextList parse_parameters(Arena *arena, Text text)
{
    Buffer erased = {0};
    int depth = 0;
    for (size_t i = 0; i < text.length; i++) {
        depth += text.bytes[i] == '<';
        if (text_starts_with(text_slice(text, i, text.length), TEXT("..."))) {
            buffer_add(&erased, "[]");
            i += 2;
        } else if (depth == 0) {
            buffer_add_char(&erased, text.bytes[i]);
        }
        depth -= text.bytes[i] == '>' && depth > 0;
    }
    TextList parameters = {0};
    for (Text rest = text_trim(buffer_text(&erased)); rest.length > 0;) {
        Text parameter = text_trim(text_take_until(&rest, ','));
        LIST_ADD(arena, parameters, with_dots(arena, text_take_until(&parameter, ' ')));
    }
    buffer_free(&erased);
    return parameters;
}

Pattern pattern_of_class(Arena *arena, Text given)
{
    Text name = given;
    if (text_ends_with(name, TEXT(".class")))
        name.length -= strlen(".class");
    return (Pattern){.given = given, .selects_class = true, .class_part = with_dots(arena, name)};
}

static Pattern pattern_of_name(Arena *arena, Text given)
{
    Text rest = given;
    Text head = text_take_until(&rest, '(');
    Pattern pattern = {.given = given,
                       .bracket_part = text_slice(given, head.length, given.length),
                       .parameters = parse_parameters(arena, text_take_until(&rest, ')'))};
    // Javadoc writes Foo#main, and a method reference Foo::main.
    size_t start = head.length;
    while (start > 0 && !strchr("./#:", head.bytes[start - 1]))
        start--;
    pattern.name_part = text_slice(head, start, head.length);
    if (start > 0) {
        size_t separator = text_ends_with(text_slice(head, 0, start), TEXT("::")) ? 2 : 1;
        pattern.class_part = with_dots(arena, text_slice(head, 0, start - separator));
    }
    return pattern;
}

// Takes `:42` off the end, and is 0 if there is none.
static int take_line(Text *place)
{
    Text digits = text_after_last(*place, ':');
    if (digits.length == place->length || digits.length > 9)
        return 0;
    int line = 0;
    for (size_t i = 0; i < digits.length; i++) {
        if (!isdigit((unsigned char)digits.bytes[i]))
            return 0;
        line = 10 * line + digits.bytes[i] - '0';
    }
    place->length -= line > 0 ? digits.length + 1 : 0;
    return line;
}

// Besides a name, it may be `Foo.java:42`, or a stack trace's `at app/com.x.Foo.bar(Foo.java:42)`.
Pattern pattern_of_method(Arena *arena, Text given)
{
    Text rest = text_trim(given);
    if (text_starts_with(rest, TEXT("at ")))
        rest = text_trim(text_slice(rest, strlen("at "), rest.length));
    bool is_frame = has_char(rest, '(') && take_line(&(Text){rest.bytes, rest.length}) == 0;
    Text name = is_frame ? text_take_until(&rest, '(') : TEXT("*");
    Text place = is_frame ? text_take_until(&rest, ')') : rest;
    int line = take_line(&place);
    bool has_no_line = is_frame && (text_equal(place, TEXT("Unknown Source")) ||
                                    text_equal(place, TEXT("Native Method")) ||
                                    text_ends_with(place, TEXT(".java")));
    if (line == 0 && !has_no_line)
        return pattern_of_name(arena, given);
    Pattern pattern = pattern_of_name(arena, text_after_last(name, '/'));
    pattern.given = given;
    pattern.line = line;
    pattern.file = is_frame ? TEXT("") : place; // a frame's class says more
    return pattern;
}

// Whether the shorter is the last steps of the longer.
static bool paths_agree(Text a, Text b)
{
    while (a.length > 0 && b.length > 0) {
        Text step = text_after_last(a, '/');
        Text other = text_after_last(b, '/');
        if (text_equal(step, TEXT(".")) || text_equal(other, TEXT(".")))
            break;
        if (!text_equal(step, other))
            return false;
        a.length -= step.length + (step.length < a.length);
        b.length -= step.length + (step.length < b.length);
    }
    return true;
}

static Text without_name(Text path)
{
    size_t name = text_after_last(path, '/').length;
    return text_slice(path, 0, path.length - name - (name < path.length));
}

bool pattern_matches_file(const Pattern *pattern, Text file, Text class_path)
{
    if (pattern->file.length == 0)
        return true;
    Text wanted = text_after_last(pattern->file, '/');
    Text name = text_after_last(file, '/');
    if (!has_char(wanted, '.'))
        name = text_take_until(&name, '.');
    return text_equal(wanted, name) &&
           paths_agree(without_name(pattern->file),
                       without_name(class_path.length > 0 ? class_path : file));
}

bool pattern_matches_class(const Pattern *pattern, Text class_name)
{
    return pattern->class_part.length == 0 || matches_type(pattern->class_part, class_name);
}

// A lone star stands for any number of parameters; the backtracking is that of glob.
static bool matches_java_parameters(TextList patterns, Text descriptor, Buffer *scratch)
{
    Text rest = descriptor_parameters(descriptor);
    Text rest_at_star = {0};
    int after_star = -1;
    int next = 0;
    for (;;) {
        if (next < patterns.count && text_equal(patterns.items[next], TEXT("*"))) {
            after_star = ++next;
            rest_at_star = rest;
            continue;
        }
        Text type = descriptor_take_type(&rest);
        if (type.length == 0)
            return next == patterns.count;
        scratch->length = 0;
        spell_qualified_type(scratch, type);
        if (next < patterns.count && matches_type(patterns.items[next], buffer_text(scratch))) {
            next++;
        } else if (after_star >= 0) {
            descriptor_take_type(&rest_at_star);
            rest = rest_at_star;
            next = after_star;
        } else {
            return false;
        }
    }
}

static bool matches_brackets(const Pattern *pattern, Text descriptor)
{
    Text brackets = pattern->bracket_part;
    if (brackets.length == 0 || glob(brackets, descriptor))
        return true;
    // As in get():Object, which tells a bridge from the method that it calls.
    Text result = text_after_last(brackets, ')');
    Buffer scratch = {0};
    spell_qualified_type(&scratch, descriptor_return_type(descriptor));
    bool result_matches =
        result.length == 0 ||
        (result.bytes[0] == ':' &&
         matches_type(text_trim(text_slice(result, 1, result.length)), buffer_text(&scratch)));
    descriptor.length -= descriptor_return_type(descriptor).length;
    bool matches =
        result_matches && (glob(brackets, descriptor) ||
                           matches_java_parameters(pattern->parameters, descriptor, &scratch));
    buffer_free(&scratch);
    return matches;
}

// com.x.* reads as every method of a class com.x, but surely means those of the package too.
static bool matches_package(const Pattern *pattern, Text class_name)
{
    Text package = pattern->class_part;
    return text_equal(pattern->name_part, TEXT("*")) && !has_char(package, '*') &&
           class_name.length > package.length && class_name.bytes[package.length] == '.' &&
           text_starts_with(class_name, package);
}

bool pattern_matches_method(const Pattern *pattern, Text class_name, Text name, Text descriptor)
{
    // A name may itself hold what we took for punctuation, as Kotlin's test names do.
    if (text_equal(pattern->given, name))
        return true;
    return glob(pattern->name_part, name) &&
           (pattern_matches_class(pattern, class_name) || matches_package(pattern, class_name)) &&
           matches_brackets(pattern, descriptor);
}
