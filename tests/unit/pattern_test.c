#include "check.h"
#include "cli/arguments/pattern.h"

static void check_patterns(Arena *arena, Text patterns, bool expected)
{
    while (patterns.length > 0) {
        Text given = text_take_until(&patterns, '|');
        check_context("%.*s", TEXT_IN_MESSAGE(given));
        Pattern pattern = pattern_of_method(arena, given);
        CHECK_INT(pattern_matches_method(&pattern, TEXT("com.x.Foo$Bär"), TEXT("add"),
                                         TEXT("(ILjava/util/Map$Entry;[Ljava/lang/String;)J")),
                  expected);
    }
}

TEST(a_method_answers_to_each_way_of_naming_it)
{
    check_patterns(
        arena,
        TEXT(
            "add|*|a?d|*d*d|Foo$Bär.add|Foo.Bär.add|Bär.add|Foo$B?r.*|Foo.B*.add|com.x.Foo$Bär.add|"
            "com/x/Foo$Bär.add|Bär#add|Bär::add|com.x.*|com.*.add|*.add"),
        true);
    check_patterns(arena, TEXT("ad|addd|Add|?|Foo.add|Foo.*|är.add|com.y.*|co.*|a*x"), false);
}

TEST(parameters_are_java_types_or_a_descriptor)
{
    check_patterns(arena,
                   TEXT("add(int,Map$Entry,String[])|add(int, Map.Entry, String...)|"
                        "add(int n, Entry<K, List<V>> e, java.lang.String[] s)|add(*)|add(int,*)|"
                        "add(*,String[])|add(*,int,*,String[],*)|add(I*)J|"
                        "add(ILjava/util/Map$Entry;[Ljava/lang/String;)J|"
                        "add(ILjava/util/Map$Entry;[Ljava/lang/String;)"),
                   true);
    check_patterns(arena,
                   TEXT("add()|add(int)|add(int,Entry,String)|add(long,*)|add(*,int)|add(I*)V|"
                        "add(int,Entry,String[],int)|add(int"),
                   false);
}

TEST(a_name_with_punctuation_matches_itself)
{
    Text name = TEXT("rejects input (when empty): a.b");
    Pattern pattern = pattern_of_method(arena, name);
    CHECK(pattern_matches_method(&pattern, TEXT("T"), name, TEXT("()V")));
}

TEST(a_class_pattern_is_simple_or_qualified)
{
    static const struct {
        const char *pattern;
        bool matches;
    } cases[] = {{"Foo", true}, {"com/x/Foo", true}, {"com.x.*", true}, {"Foo.class", true},
                 {"F*", true},  {"oo", false},       {"com.x", false},  {"Foo$*", false}};
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        check_context("%s", cases[i].pattern);
        Pattern pattern = pattern_of_class(arena, text_from(cases[i].pattern));
        CHECK_INT(pattern_matches_class(&pattern, TEXT("com.x.Foo")), cases[i].matches);
    }
}
