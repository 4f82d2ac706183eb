#include "input/java/outline.h"

#include <ctype.h>

#include "base/scanner.h"
#include "base/words.h"

#define TYPE_WORDS "class,interface,enum,record"
#define MEMBER_WORDS "public,protected,private,static"
#define STATEMENT_WORDS                                                                            \
    "if,else,for,while,do,switch,case,try,catch,finally,return,throw,new,assert,break,continue"
#define PRIMITIVE_WORDS "boolean,byte,char,double,float,int,long,short,var"
#define OTHER_KEYWORDS                                                                             \
    PRIMITIVE_WORDS ",abstract,const,default,extends,false,final,goto,implements,import,"          \
                    "instanceof,native,null,package,super,synchronized,this,throws,true,void,"     \
                    "volatile,yield"

static bool is_among(Text token, const char *words)
{
    return word_place(token, words) >= 0;
}

// A string, a text block or a character is one token, of which only the quote is returned.
static Text next_token(Text *rest)
{
    Text token = scan_token(rest);
    if (!is_among(token, "\",'"))
        return token;
    bool is_block = token.bytes[0] == '"' && text_starts_with(*rest, TEXT("\"\""));
    Text closer = is_block ? TEXT("\"\"\"") : token;
    size_t at = closer.length - 1;
    while (at < rest->length && (is_block || rest->bytes[at] != '\n')) {
        if (text_starts_with(text_slice(*rest, at, rest->length), closer)) {
            at += closer.length;
            break;
        }
        at += rest->bytes[at] == '\\' ? 2 : 1;
    }
    *rest = text_slice(*rest, at < rest->length ? at : rest->length, rest->length);
    return token;
}

bool is_java_identifier(Text word)
{
    Text rest = word;
    return word.length > 0 && scan_token(&rest).length == word.length &&
           (isalpha((unsigned char)word.bytes[0]) || strchr("_$", word.bytes[0]) ||
            word.bytes[0] & 0x80) &&
           !is_among(word,
                     "class,interface,enum," MEMBER_WORDS "," STATEMENT_WORDS "," OTHER_KEYWORDS);
}

// What has been seen of one declaration or statement, outside all brackets.
typedef struct {
    Text type;
    bool is_import, is_public, has_modifier, has_parameters, is_statement;
    int length; // in tokens
} Item;

static void note_token(Item *item, Text previous, Text token)
{
    if (item->type.length == 0 && !item->is_statement && is_among(previous, TYPE_WORDS) &&
        is_java_identifier(token))
        item->type = token;
    item->is_import |= item->type.length == 0 && is_among(token, "package,import");
    item->is_public |= is_among(token, "public");
    item->has_modifier |= is_among(token, MEMBER_WORDS);
    item->has_parameters |= is_among(token, "(") && is_java_identifier(previous);
    item->is_statement |= is_among(token, "=," STATEMENT_WORDS);
    item->length++;
}

static void end_item(Arena *arena, Outline *outline, const Item *item, bool has_body)
{
    if (item->is_import) {
        if (!outline->has_members && !outline->has_statements && outline->types.count == 0)
            outline->imports_end = outline->code_end;
    } else if (item->type.length > 0) {
        LIST_ADD(arena, outline->types, item->type);
        if (item->is_public && outline->public_type.length == 0)
            outline->public_type = item->type;
    } else if (item->has_modifier || (has_body && item->has_parameters && !item->is_statement)) {
        outline->has_members = true;
    } else if (item->length > 1 || has_body) {
        outline->has_statements = true;
    }
}

Outline outline_of(Arena *arena, Text source)
{
    Outline outline = {0};
    Item item = {0};
    int depth = 0;
    Text rest = source;
    for (Text token, previous = {0}; depth >= 0 && (token = next_token(&rest)).length > 0;
         previous = token) {
        outline.code_end = source.length - rest.length;
        outline.returns_value |= is_among(previous, "return") && !is_among(token, ";");
        if (depth == 0)
            note_token(&item, previous, token);
        depth += is_among(token, "{,(") - is_among(token, "},)");
        if (depth == 0 && is_among(token, ";,}")) {
            end_item(arena, &outline, &item, is_among(token, "}"));
            item = (Item){0};
        }
    }
    if (item.length > 0)
        end_item(arena, &outline, &item, depth > 0);
    outline.is_balanced = depth == 0;
    return outline;
}

// A type, or a variable: `int[] Data =`.
static bool is_declared(Text previous, Text next)
{
    return is_among(previous, TYPE_WORDS) ||
           ((is_java_identifier(previous) || is_among(previous, "],>," PRIMITIVE_WORDS)) &&
            (is_among(next, "=,;,),:") || text_equal(next, TEXT(","))));
}

bool java_surely_uses(Text source, Text package, Text name, bool is_neighbour)
{
    bool is_visible = is_neighbour;
    bool is_used = false;
    for (Text token, previous = {0}, qualifier = {0}; (token = next_token(&source)).length > 0;
         qualifier = previous, previous = token) {
        bool is_qualified = is_among(previous, ".");
        bool is_in_package = is_qualified && text_equal(qualifier, package);
        is_visible |= is_in_package && (is_among(token, "*") || text_equal(token, name));
        if (!text_equal(token, name))
            continue;
        Text ahead = source;
        Text next = next_token(&ahead);
        if (is_qualified ? !is_in_package : is_declared(previous, next))
            return false;
        // Else it may be a method, a label or an enum's constant.
        is_used |= is_qualified ||
                   is_among(previous, "new,extends,implements,throws,instanceof,<") ||
                   is_among(next, ".,[,<") || is_java_identifier(next);
    }
    return is_used && is_visible && name.length > 1; // one letter may be a type's parameter
}

Text outline_wrap(Arena *arena, const Outline *outline, Text source, Text name)
{
    Buffer out = {0};
    Text imports = text_slice(source, 0, outline->imports_end);
    for (Text token, rest = imports; (token = next_token(&rest)).length > 0;)
        buffer_format(&out, "%.*s ", (int)token.length, token.bytes);
    if (imports.length == 0)
        buffer_add(&out, "import java.io.*; import java.math.*; import java.util.*; "
                         "import java.util.function.*; import java.util.stream.*; ");
    buffer_format(&out, "class %.*s {", (int)name.length, name.bytes);
    if (!outline->has_members)
        buffer_format(&out, " static %s main() throws Throwable {",
                      outline->returns_value ? "Object" : "void");
    buffer_add_char(&out, '\n');
    for (size_t i = 0; i < imports.length; i++)
        buffer_add_char(&out, isspace((unsigned char)imports.bytes[i]) ? imports.bytes[i] : ' ');
    buffer_add_text(&out, text_slice(source, imports.length, outline->code_end));
    buffer_add(&out, outline->has_members ? WRAPPING_END "}\n" : WRAPPING_END "}}\n");
    return buffer_finish(&out, arena);
}
