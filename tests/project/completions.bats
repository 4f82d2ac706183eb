#!/usr/bin/env bats
# The completions for bash and zsh, and that they and the manual keep up with the table of
# options, which --help prints.
load ../cli/common

COMPLETIONS=$ROOT/scripts/completions

long_options() {
    grep -oE -- '--[a-z][a-z-]+' | sort -u
}

help_options() {
    jcfg --help | long_options
}

# One line for each option: its name, its letter or "-", and "no", "optional" or "required" value.
help_rows() {
    jcfg --help | sed -nE 's/^  (-(.),|   ) (--[a-z-]+)(\[=| [A-Z]|).*/\3 -\2 \4/p' |
        sed -E 's/ $/ no/; s/\[=$/optional/; s/  [A-Z]$/ required/'
}

# The words that an option takes, one on a line, as it names them on refusing another.
words_of() {
    if [ "$1" = --format ]; then
        jcfg --help | tr -s ' \n' ' ' | sed -E 's/.*--format FMT (.*), or any of Graphviz.*/\1/'
    else
        jcfg "$1=?" 2>&1 | sed -nE "s/.* takes ([a-z, -]+) or ([a-z-]+), not '\?'.*/\1 \2/p"
    fi | grep -oE '[a-z-]+' | sort
}

# The manual's paragraph on an option.
manual_item() {
    sed -n "/^\.It .*Fl \\\\-${1#--}\( \|$\)/,/^\.\(It\|El\)/p" "$ROOT/man/jcfg.1" | sed '$d'
}

# bash_offers WORD...: the words as bash splits them, the last being completed.
bash_offers() {
    # shellcheck source=scripts/completions/jcfg.bash
    source "$COMPLETIONS/jcfg.bash"
    COMP_WORDS=("$JCFG" "$@")
    COMP_CWORD=$#
    _jcfg
    echo "${COMPREPLY[*]}"
}

# zsh_completes TEXT: types jcfg, this text and a tab into a real zsh, and prints the arguments.
zsh_completes() {
    mkdir -p functions
    cp "$COMPLETIONS/jcfg.zsh" functions/_jcfg
    PATH=${JCFG%/*}:$PATH TERM=xterm timeout 60 zsh -f -s -- "$1" <<'EOF'
zmodload zsh/zpty
zpty shell zsh -f -i
zpty -w shell 'bindkey -e; fpath=($PWD/functions $fpath); autoload compinit; compinit -uD; echo RE\ADY'
zpty -r shell seen '*READY*'
zpty -w shell "jcfg $1"$'\t\C-aprint -r -- >typed \C-e; echo DO\\NE'
zpty -r shell seen '*DONE*'
EOF
    sed 's/^jcfg //' typed
}

@test "bash offers exactly the options of --help" {
    [ "$(help_options | wc -l)" -ge 29 ]
    diff <(help_options) <(bash_offers -- | long_options)
}

@test "zsh knows exactly the options of --help" {
    diff <(help_options) <(long_options <"$COMPLETIONS/jcfg.zsh")
}

@test "the manual describes exactly the options of --help" {
    sed -nE 's/^\.It (Fl .*)?Fl \\(-[a-z-]+).*/-\2/p' "$ROOT/man/jcfg.1" >items
    diff <(help_options) <(long_options <items)
}

@test "the manual and the completions know each option's letter and kind of value" {
    [ "$(help_rows | wc -l)" -eq "$(help_options | wc -l)" ]
    # shellcheck source=scripts/completions/jcfg.bash
    source "$COMPLETIONS/jcfg.bash"
    while read -r name letter value; do
        echo "$name"
        heading=$(manual_item "$name" | head -1)
        case $value in
        no) in_manual="-${name#--}$" in_zsh="${name}[[}]" in_bash= ;;
        optional) in_manual=' Ns Op = ' in_zsh="$name=-" in_bash=$name= ;;
        required) in_manual="-${name#--} (Ar|Cm) " in_zsh="$name=[[}]" in_bash=$name ;;
        esac
        [[ $heading =~ $in_manual ]]
        grep -qE -- "$in_zsh" "$COMPLETIONS/jcfg.zsh"
        if [ -n "$in_bash" ]; then _jcfg_value "$in_bash" x; else run -1 _jcfg_value "$name" x; fi
        [ "$letter" != - ] || continue
        [[ $heading == ".It Fl ${letter#-} , "* ]]
        grep -F -- "$name" "$COMPLETIONS/jcfg.zsh" | grep -qE -- "[{)]${letter}[+,[]"
        [ "$value" != required ] || _jcfg_value "$letter" x
    done < <(help_rows)
}

@test "the manual and the completions know the words that each option takes" {
    for name in $(help_options); do
        words_of "$name" >words
        [ -s words ] || continue
        echo "$name" | tee -a checked
        bash_offers "$name" = | tr ' ' '\n' | sort >in_bash
        grep -F -- "$name=" "$COMPLETIONS/jcfg.zsh" | sed -E 's/.*(:\(|compadd - )//' |
            grep -oE '[a-z-]+' | sort >in_zsh
        manual_item "$name" | grep -oE '[a-z-]+' | sort -u >in_manual
        diff in_bash in_zsh
        [ -z "$(comm -23 words in_bash)$(comm -23 words in_manual)" ]
        # Only --format takes more words than it names.
        [ "$name" = --format ] || diff words in_bash
    done
    [ "$(wc -l <checked)" -ge 8 ]
}

@test "bash completes values, after a space, an equals sign or a comma" {
    [ "$(bash_offers --view s)" = 'statements source' ]
    [ "$(bash_offers --view = c)" = compact ]
    [ "$(bash_offers --layout =)" = 'flow dot' ]
    [ "$(bash_offers --panels cfg,d)" = 'cfg,dom cfg,derived' ]
    [ "$(bash_offers --dataflow = l)" = live ]
    [ "$(bash_offers --dataflow l)" = '' ]
}

@test "jcfg accepts every value that bash offers" {
    cp "$ROOT"/samples/Sums.{class,java} .
    printf '\x01\xc0\xc0\x10\x07' >nothing.exec
    for option in --format --only --view --exceptions --layout --panels --simplify --dataflow; do
        values=$(bash_offers $option =)
        [ -n "$values" ]
        for value in $values; do
            coverage=()
            [ "$value" != missed ] || coverage=(--coverage nothing.exec)
            run jcfg Sums.class -m total "$option=$value" "${coverage[@]}" -o picture
            [ "$status" -eq 0 ] || [[ $option == --only && $status -eq 1 ]]
        done
    done
}

@test "bash completes the methods and classes of the inputs" {
    [ "$(bash_offers "$ROOT/samples/Sums.class" -m tot)" = total ]
    [ "$(bash_offers "$GUAVA" -C UnsignedLongs)" = UnsignedLongs ]
    [ "$(bash_offers "$GUAVA" -C com.google.common.math.BigI)" = com.google.common.math.BigIntegerMath ]
}

@test "zsh completes options, values, files and methods" {
    cp "$ROOT/samples/Sums.class" .
    [ "$(zsh_completes --fron)" = --frontiers ]
    [ "$(zsh_completes '--view st')" = '--view statements' ]
    [[ $(zsh_completes --panels=cfg,po) == --panels=cfg,postdom* ]]
    [ "$(zsh_completes Su)" = Sums.class ]
    [ "$(zsh_completes 'Sums.class -m tot')" = 'Sums.class -m total' ]
}
