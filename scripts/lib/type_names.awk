# Refuses a type name that is defined twice, if one of its places is among the files in `asked`.
# It relies on clang-format: a definition at file scope begins and ends in the first column.

function define(name) {
    places[name] = places[name] " " FILENAME ":" FNR
    count[name]++
    if (index(asked, " " FILENAME " ")) is_asked[name] = 1
}

function last_word(text) {
    sub(/[^A-Za-z0-9_]*$/, "", text)
    sub(/.*[^A-Za-z0-9_]/, "", text)
    return text
}

{ sub(/ *\/\/.*/, "") }

# `typedef struct T T;` only announces the `struct T {` that defines it.
/^typedef (struct|union) [A-Za-z0-9_]+ [A-Za-z0-9_]+;/ && $3 ";" == $4 { next }
/^(struct|union|enum) [A-Za-z0-9_]+ \{/ { define($2) }
/^typedef .*\{$/ { is_open = 1; next }
/^\}/ && is_open { is_open = 0; define(last_word($0)) }

/^typedef / {
    gsub(/\{.*\}|(LIST_OF|__typeof__)\(.*\)|\[.*\]/, " ")
    sub(/\(\*/, "") # a pointer to a function
    sub(/\(.*/, "") # the parameters
    define(last_word($0))
}

END {
    for (name in is_asked) {
        if (count[name] > 1) {
            print name " is defined at" places[name]
            failed = 1
        }
    }
    exit failed
}
