# Holds the direction of includes in src/. scripts/lint sets `layers`, the folders in their order,
# and `neutral`, those that may know no input language.
#
# A subfolder builds on its parent's headers. So of the parent's files only the .c files, which
# are its tables and entry points, may include the subfolder.

BEGIN { for (i = split(layers, names); i > 0; i--) rank[names[i]] = i }

function refuse(why) {
    print FILENAME ":" FNR ": " why
    failed = 1
}

# Compares the two paths where they part.
function may_include(path,    own, used, own_count, used_count, shared, i) {
    own_count = split(substr(FILENAME, length("src/") + 1), own, "/")
    used_count = split(path, used, "/")
    if (used[1] == "..") return 0
    if (!(used[1] in rank)) return 1 # made by the build
    if (index(" " neutral " ", " " own[1] " ") && path ~ /^(classfile|front\/[^\/]*)\//) return 0
    for (i = 1; i < own_count && i < used_count && own[i] == used[i]; i++) shared = shared own[i] "/"
    if (i == used_count) return 1
    if (i == own_count) return FILENAME ~ /\.c$/
    return (shared own[i]) in rank && (shared used[i]) in rank &&
        rank[shared used[i]] < rank[shared own[i]]
}

FNR == 1 && !(split(FILENAME, parts, "/") && parts[2] in rank) { refuse("in no known layer") }

/^# *include *"/ {
    split($0, quoted, "\"")
    sub(/^src\//, "", quoted[2])
    if (!may_include(quoted[2])) refuse("may not include " quoted[2])
}

END { exit failed }
