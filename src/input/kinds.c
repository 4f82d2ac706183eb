#include "input/kinds.h"

#include "base/buffer.h"
#include "base/encoding.h"
#include "base/memory.h"
#include "base/scanner.h"
#include "base/words.h"
#include "front/languages.h"

bool starts_like_class(Bytes head)
{
    return jvm_language.recognizes(head);
}

bool is_named_java(Text path)
{
    return path.length > 5 && token_is(text_slice(path, path.length - 5, path.length), ".java");
}

Text declared_package(Arena *arena, Bytes head)
{
    Arena scratch = {0};
    Buffer path = {0};
    Text rest = decode_text_file(&scratch, head);
    Text token = scan_token(&rest);
    for (bool more = token_is(token, "package"); more;) {
        buffer_add_text(&path, scan_token(&rest));
        more = token_is(scan_token(&rest), ".");
        buffer_add(&path, more ? "/" : "");
    }
    arena_free(&scratch);
    return buffer_finish(&path, arena);
}

typedef struct {
    size_t offset;
    const char *magic;
    size_t length;
    const char *why;
} Signature;

#define MAGIC(literal) literal, sizeof(literal) - 1
#define MACH_O "is a Mach-O binary for macOS, not a class file"
#define CUT_SHORT "is a truncated or damaged zip archive: its directory, at the end, is missing"
#define RUNTIME_IMAGE "is a JDK runtime image; name the JDK's jmods, or use jimage extract"

static const Signature SIGNATURES[] = {
    {0, MAGIC("PK\3\4"), CUT_SHORT},
    {0, MAGIC("JM\1\0"), CUT_SHORT},
    {0, MAGIC("PK\7\x08"), "is one part of a split zip archive"},
    {0, MAGIC("dex\n"),
     "is Android's Dalvik bytecode (.dex), not JVM bytecode; dex2jar converts it"},
    {0, MAGIC("version https://git-lfs"), "is a Git LFS pointer, not the file; run git lfs pull"},
    {0, MAGIC("\xca\xfe\xba\xbf"), MACH_O},
    {0, MAGIC("\xcf\xfa\xed\xfe"), MACH_O},
    {0, MAGIC("\xce\xfa\xed\xfe"), MACH_O},
    {0, MAGIC("\177ELF"), "is a native ELF binary, not JVM bytecode"},
    {0, MAGIC("MZ"), "is a Windows executable, not JVM bytecode"},
    {0, MAGIC("\0asm"), "is WebAssembly, not JVM bytecode"},
    {0, MAGIC("\xca\xfe\xd0\x0d"), "is a Pack200 archive; unpack200 makes a jar of it"},
    {0, MAGIC("\xda\xda\xfe\xca"), RUNTIME_IMAGE},
    {0, MAGIC("\xca\xfe\xda\xda"), RUNTIME_IMAGE},
    {0, MAGIC("\xac\xed\0\5"), "is a serialized Java object, not a class file"},
    {0, MAGIC("\0\5\x16\7"), "is macOS metadata (AppleDouble), not the file that it describes"},
    {0, MAGIC("\xef\xbf\xbd\xef\xbf\xbd"),
     "is a binary file that was ruined by conversion to UTF-8"},
    {0, MAGIC("\xc3\x8a\xc3\xbe\xc2\xba"),
     "is a class file that was ruined by conversion to UTF-8"},
    {0, MAGIC("\x1f\x8b"), "is compressed with gzip; unpack it first"},
    {0, MAGIC("BZh"), "is compressed with bzip2; unpack it first"},
    {0, MAGIC("\3757zXZ"), "is compressed with xz; unpack it first"},
    {0, MAGIC("\x28\xb5\x2f\xfd"), "is compressed with Zstandard; unpack it first"},
    {0, MAGIC("7z\xbc\xaf"), "is a 7-Zip archive; unpack it first"},
    {0, MAGIC("Rar!"), "is a RAR archive; unpack it first"},
    {257, MAGIC("ustar"), "is a tar archive; unpack it first"},
    {0, MAGIC("#!"), "is a script, with no complete jar behind it"},
};

static const char *binary_near_miss(Bytes head)
{
    for (int i = 0; i < COUNT_OF(SIGNATURES); i++) {
        const Signature *signature = &SIGNATURES[i];
        Reader reader = reader_at(head, signature->offset);
        Text found = text_of_bytes(read_bytes(&reader, signature->length));
        if (text_equal(found, (Text){signature->magic, signature->length}))
            return signature->why;
    }
    return (text_starts_with(text_of_bytes(head), TEXT("\xca\xfe\xba\xbe")) &&
            !starts_like_class(head))
               ? MACH_O
               : NULL;
}

static bool has_word(Text text, const char *word)
{
    while (text.length > 0)
        if (token_is(scan_token(&text), word))
            return true;
    return false;
}

static const char *text_near_miss(Text text)
{
    Text first = scan_token(&text);
    if (token_is(first, "<") && (has_word(text, "html") || has_word(text, "body")))
        return "is an HTML page, perhaps the error page of a failed download";
    if (token_is(first, "<"))
        return "is XML or HTML text, not a class file or an archive";
    if (token_is(first, "package") || token_is(first, "import") || token_is(first, "public") ||
        token_is(first, "class"))
        return "is source code; if it is Java, put it in a file named *.java, or else compile it";
    if (token_is(first, ";") && has_word(text, "Function") && has_word(text, "funcdef_no"))
        return "is a dump of GCC's in text; make one with -fdump-tree-cfg-graph";
    return NULL;
}

const char *near_miss(Bytes head)
{
    if (head.size == 0)
        return "is empty";
    const char *why = binary_near_miss(head);
    if (why)
        return why;
    Arena arena = {0};
    head.size = head.size < HEAD_BYTES ? head.size : HEAD_BYTES;
    why = text_near_miss(decode_text_file(&arena, head));
    arena_free(&arena);
    return why;
}

const char *first_step_for(Text path)
{
    static const struct {
        const char *extensions;
        const char *step;
    } steps[] = {
        {"kt,kts", "is Kotlin source code; run kotlinc FILE -d out, and then jcfg out"},
        {"scala,sc", "is Scala source code; run mkdir out; scalac -d out FILE, and then jcfg out"},
        {"groovy", "is Groovy source code; run groovyc -d out FILE, and then jcfg out"},
        {"clj", "is Clojure source code; run (compile 'NAMESPACE), and then jcfg classes"},
        {"c,cc,cpp,cxx", "is C or C++ source code; run gcc -c -fdump-tree-cfg-graph FILE, and then "
                         "jcfg on the .dot file that it writes"},
        {"ll,bc",
         "is LLVM code; run opt -passes=dot-cfg -disable-output FILE, and then jcfg .*.dot"},
    };
    Text extension = text_after_last(path, '.');
    for (int i = 0; i < COUNT_OF(steps) && extension.length < path.length; i++)
        if (word_place(extension, steps[i].extensions) >= 0)
            return steps[i].step;
    return NULL;
}
