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

# Without the blanks around these marks, outside strings.
function tightened(line, marks,    count, parts, i, out, mark) {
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

# The stretch of a line that may hold a regular expression, a template or an escape is left alone.
function squeezed(line, marks,    head, middle) {
    gsub(/\/\*\* @[^*]*\*\/ /, "", line)
    if (!match(line, /[\/`'\\](.*[\/`'\\])?/))
        return tightened(line, marks)
    head = substr(line, 1, RSTART - 1)
    middle = substr(line, RSTART, RLENGTH)
    line = substr(line, RSTART + RLENGTH)
    if (gsub(/"/, "&", line) % 2) { # the stretch ends within a string
        middle = middle substr(line, 1, index(line, "\""))
        line = substr(line, index(line, "\"") + 1)
    }
    return tightened(head, marks) middle tightened(line, marks)
}

# A line waits for the next, since a closing bracket needs no comma or semicolon before it.
function emit(line) {
    if (line ~ /^[])}]/)
        sub(/[,;]$/, "", waiting)
    printf "%s", waiting
    waiting = line (line ~ /[;,{}(=?[]$/ && line !~ /\/\// ? "" : "\n")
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
            emit(squeezed(line, file ~ /\.css$/ ? "[,{>]|: " : "[=,:?{}()<>&|*;]"))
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
    print waiting end
    waiting = ""
}

{ sub(/^ +/, "") }
/^<link rel="stylesheet"/ { enclose("<style>", "</style>"); next }
/^<script type="module"/ { enclose("<script type=\"module\">", "</script>"); next }
/^<!--.*-->$/ { next }
/./ { print }
