#!/usr/bin/env bats
# The runner and the project's own linter must be able to fail.
load ../cli/common

# tally TAP [STATUS [REPORTS]]: prints the counts, and leaves the explanation in `shown`.
tally() {
    printf '%b' "$1" |
        awk -f "$ROOT/tests/tally.awk" -v status="${2:-0}" -v reports="${3:-0}" -v counts=counts >shown
    cat counts
}

# A project in the current folder, with the real scripts and a Makefile that builds nothing.
make_empty_project() {
    mkdir -p tests/cli build/sanitize
    cp -R "$ROOT/scripts" .
    cp "$ROOT"/tests/{run,tally.awk} tests/
    cp "$ROOT/.clang-format" .
    echo '%: ; @true' >Makefile
}

# Runs a command as from a terminal, outside this run of bats.
outside() {
    env -i PATH="${PATH//$BATS_LIBEXEC:/}" "$@" 3>&-
}

@test "passes, failures and skips are counted, and only failures shown" {
    [ "$(tally '1..3\nok 1 good\nnot ok 2 bad\n# why\nok 3 other # skip\n' 1)" = '1 1 1' ]
    [ "$(cat shown)" = $'not ok 2 bad\n# why' ]
}

@test "a program that stops short of its plan, or has none, has failed" {
    [ "$(tally '1..2\nok 1\n')" = '1 1 0' ]
    [ "$(tally 'ok 1\n')" = '1 1 0' ]
    [ "$(tally '1..0\n')" = '0 1 0' ]
    [ "$(tally '' 139)" = '0 1 0' ]
}

@test "a crash or a sanitizer's report after the last test is a failure" {
    [ "$(tally '1..1\nok 1\n' 139)" = '1 1 0' ]
    [ "$(tally '1..1\nok 1\n' 0 1)" = '1 1 0' ]
}

@test "the runner repeats a test under the sanitizers, and its status matches its last line" {
    make_empty_project
    # shellcheck disable=SC2016
    echo '@test "plain only" { [[ -z $JCFG_SANITIZED && $JCFG == */build/jcfg ]]; }' >tests/cli/a.bats
    run -0 outside tests/run --no-sanitizers
    [ "${lines[-1]}" = '1 passed, 0 failed' ]
    run -1 outside tests/run
    [[ $output == *$'=== tests/cli/a.bats (sanitized)\nnot ok 1 plain only'* ]]
    [ "${lines[-1]}" = '1 passed, 1 failed' ]
}

@test "a leak fails the run even where the test ignores the program's status" {
    make_empty_project
    cp "$ROOT/tests/leaks.supp" tests/
    echo 'void *malloc(unsigned long); int main(void) { for (int i = 9; i--;) malloc(9); }' |
        cc -w -fsanitize=address -x c -o build/sanitize/jcfg -
    # shellcheck disable=SC2016
    echo '@test "careless" { "$JCFG" || true; }' >tests/cli/a.bats
    run -1 outside tests/run
    [[ $output == *'detected memory leaks'* ]]
    [ "${lines[-1]}" = '2 passed, 1 failed' ]
}

@test "a failed build is a failed run" {
    make_empty_project
    echo '@test "fine" { true; }' >tests/cli/a.bats
    echo '%jcfg: ; @false' >Makefile
    run -1 outside tests/run
    [ "${lines[-1]}" = '0 passed, 1 failed' ]
}

@test "the linter refuses an include from a later folder" {
    make_empty_project
    mkdir -p src/graph
    echo '#include "base/text.h"' >src/graph/a.h
    scripts/lint src
    echo '#include "ir/function.h"' >>src/graph/a.h
    run -1 scripts/lint src
    [[ $output == *'src/graph/a.h:2: may not include ir/function.h'* ]]
}
