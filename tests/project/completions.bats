#!/usr/bin/env bats
# The completions for bash and zsh, and that they and the manual keep up with --help.
load ../cli/common

COMPLETIONS=$ROOT/scripts/completions

long_options() {
    grep -oE -- '--[a-z][a-z-]+' | sort -u
}

help_options() {
    jcfg --help | long_options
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

@test "the manual describes each option of --help" {
    mandoc -Tascii -Owidth=999 "$ROOT/man/jcfg.1" | sed $'s/.\b//g' | grep -E '^ +-' >items
    run -0 comm -23 <(help_options) <(long_options <items)
    [ -z "$output" ]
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
    for option in --format --only --view --exceptions --layout --panels --simplify --dataflow; do
        values=$(bash_offers $option =)
        [ -n "$values" ]
        for value in $values; do
            run jcfg Sums.class -m total "$option=$value" -o picture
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
