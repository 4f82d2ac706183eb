# Usage: awk -f bundle.awk PAGE.html
# Prints the page with its style sheets and its module inside it. A jar's folder repeats the page
# for each class, so comments on lines of their own, indentation and most other blanks are left out.
#
# The modules end up in one scope, each after those that it imports. So their top-level names must
# differ, an import takes one line and renames nothing, and no string spans lines.

function quoted_path(line, from,    parts) {
    sub(/^.*(href=|src=|from )"/, "", line)
    split(line, parts, "\"")
    sub(/[^\/]*$/, "", from)
    line = from parts[1]
    while (sub(/[^\/.]+\/\.\.\//, "", line) || sub(/\/\.\//, "/", line))
        continue
    return line
}

# Without the blanks around punctuation, outside strings. A line that may hold a regular expression,
# a template or an escape is left alone.
function squeezed(line, is_style,    count, parts, i, out, marks, mark) {
    gsub(/\/\*\* @[^*]*\*\/ /, "", line)
    if (line ~ /[\/`'\\]/)
        return line
    marks = is_style ? "[,{>]|: " : "[=,:?{}()<>&|*;]"
    count = split(line, parts, "\"")
    for (i = 1; i <= count; i++) {
        while (i % 2 && match(parts[i], " ?(" marks ") ?")) {
            mark = substr(parts[i], RSTART, RLENGTH)
            gsub(/ /, "", mark)
            out = out substr(parts[i], 1, RSTART - 1) mark
            parts[i] = substr(parts[i], RSTART + RLENGTH)
        }
        out = out parts[i] (i < count ? "\"" : "")
    }
    return out
}

function inline(file,    line, status, in_comment) {
    if (file in inlined)
        return
    inlined[file] = 1
    while ((status = (getline line < file)) > 0) {
        sub(/^ +/, "", line)
        if (in_comment || (line ~ /^\/\*/ && line !~ /\*\/./))
            in_comment = line !~ /\*\/$/
        else if (line ~ /^import /)
            inline(quoted_path(line, file))
        else if (line != "" && line !~ /^\/\//) {
            sub(/^export /, "", line)
            line = squeezed(line, file ~ /\.css$/)
            printf "%s%s", line, line ~ /[;,{(]$/ && line !~ /\/\// ? "" : "\n"
        }
    }
    if (status < 0) {
        print "bundle.awk: cannot read " file | "cat >&2"
        exit 1
    }
    close(file)
}

function enclose(start, end) {
    print start
    inline(quoted_path($0, FILENAME))
    print end
}

{ sub(/^ +/, "") }
/^<link rel="stylesheet"/ { enclose("<style>", "</style>"); next }
/^<script type="module"/ { enclose("<script type=\"module\">", "</script>"); next }
/^<!--.*-->$/ { next }
/./ { print }
