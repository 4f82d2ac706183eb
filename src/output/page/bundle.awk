# Usage: awk -f bundle.awk PAGE.html
# Prints the page with its style sheets and its module inside it. A jar's folder repeats the page
# for each class, so comments on lines of their own and indentation are left out.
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
            print line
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
