#!/usr/bin/env bats
# A file is written whole or not at all.
# shellcheck disable=SC2016 # the inner shells expand their own arguments
load common

# in_terminal COMMAND: runs a shell command with a terminal for all three streams.
in_terminal() {
    script -qec "$1" /dev/null </dev/null
}

@test "a failed run leaves the earlier file, and nothing else" {
    mkdir out
    echo earlier >out/a.svg
    run -1 jcfg "$SUMS" -m nothing -o out/a.svg
    run -1 jcfg missing.class -o out/a.svg
    [ "$(cat out/a.svg)" = earlier ]
    [ "$(ls -A out)" = a.svg ]
}

@test "a write that fails midway leaves the earlier file" {
    mkdir out
    echo earlier >out/a.json
    run -1 bash -c 'ulimit -f 64; "$0" "$1" -o out/a.json' "$JCFG" "$GUAVA"
    [ "$output" = "jcfg: out/a.json: cannot write: File too large" ]
    [ "$(cat out/a.json)" = earlier ]
    [ "$(ls -A out)" = a.json ]
}

@test "a full disk and a missing folder have the system's reason" {
    run -1 jcfg "$SUMS" -T svg -o /dev/full
    [ "$output" = "jcfg: /dev/full: cannot write: No space left on device" ]
    run -1 bash -c '"$0" "$1" --list >/dev/full' "$JCFG" "$GUAVA"
    [ "$output" = "jcfg: standard output: cannot write: No space left on device" ]
    run -1 jcfg "$SUMS" -o nowhere/a.svg
    [ "$output" = "jcfg: nowhere/a.svg: cannot write: No such file or directory" ]
    touch file
    run -1 jcfg "$SUMS" -o file/out/
    [ "$output" = "jcfg: file/out: cannot create the folder: Not a directory" ]
}

@test "a symlink is followed and stays, even if it dangles" {
    mkdir real links
    ln -s ../real/a.dot links/a.dot
    jcfg "$SUMS" -m main -o links/a.dot
    jcfg "$SUMS" -m total -o links/a.dot
    [ -L links/a.dot ]
    grep -q total real/a.dot
    jcfg "$SUMS" -m total | cmp - real/a.dot
}

@test "a replaced file keeps its mode, and a new one obeys the umask" {
    umask 027
    jcfg "$SUMS" -o a.dot
    [ "$(stat -c %a a.dot)" = 640 ]
    chmod 604 a.dot
    jcfg "$SUMS" -o a.dot
    [ "$(stat -c %a a.dot)" = 604 ]
}

@test "pipes and descriptors are written in place" {
    jcfg "$SUMS" >expected
    grep -q digraph expected
    mkfifo fifo
    jcfg "$SUMS" -o fifo &
    cmp fifo expected
    wait $!
    [ -p fifo ]
    jcfg "$SUMS" -o - | cmp - expected
    { echo before; jcfg "$SUMS" -o /dev/stdout; echo after; } >log
    { echo before; cat expected; echo after; } | cmp - log
    jcfg "$SUMS" -o /dev/fd/5 5>five
    cmp five expected
}

@test "a closed pipe ends jcfg quietly" {
    jcfg "$GUAVA" -T json -j 2 2>errors | head -c 9 >start
    [ "$(cat start)" = '{"schema"' ]
    [ ! -s errors ]
}

@test "an input is never overwritten, under any name" {
    mkdir classes
    cp "$SUMS" classes/Sums.class
    ln -s classes/Sums.class soft.dot
    ln classes/Sums.class hard.dot
    for name in soft.dot hard.dot; do
        run -1 jcfg classes -T dot -o "$name"
        [ "$output" = "jcfg: $name: is an input, and will not be overwritten" ]
    done
    cmp classes/Sums.class "$SUMS"
    echo 'digraph { a -> b }' | tee g.dot >copy
    run -1 jcfg g.dot -T dot -o .
    [[ $output == *"g.dot: is an input"* ]]
    cmp g.dot copy
}

@test "a forgotten output name does not cost a jar, a class or a source" {
    for name in a.jar A.class A.java; do
        echo precious >"$name"
        run -2 jcfg -o "$name" "$SUMS"
        [[ $output == *"$name"* ]]
        [ "$(cat "$name")" = precious ]
    done
}

@test "with standard error closed, diagnostics stay out of the output" {
    run -1 bash -c '"$0" missing.class "$1" -o a.json 2>&-' "$JCFG" "$SUMS"
    [ "$(jq -s length a.json)" = 3 ]
    jcfg "$SUMS" -T json | cmp - a.json
}

@test "a terminal gets the list and a hint, and never a binary picture" {
    run -0 in_terminal "'$JCFG' '$SUMS'"
    [[ ${lines[0]} == method* && ${lines[-1]} == "To draw"* ]]
    run -0 in_terminal "'$JCFG' '$SUMS' -T dot"
    [[ $output == *digraph* ]]
    for format in png pdf; do
        run -1 in_terminal "'$JCFG' '$SUMS' -T $format"
        [[ ${#lines[@]} -eq 1 && $output == *"will not write $format to a terminal"* ]]
    done
}

@test "a folder's progress shows on a terminal only" {
    local command="'$JCFG' '$GUAVA' -C 'com.google.common.base.*' -T dot -o out/"
    run -0 in_terminal "TERM=xterm NO_COLOR= $command"
    [[ $output =~ %\ +[0-9]+\ methods?\ +[0-9]+/s\ +[0-9:]+\ left ]]
    [[ $output == *$'\e[32m'"0 failed"* ]]
    [[ $output == *"Wrote $(jq length out/index.json) methods"*"Open out/index.html"* ]]
    run -0 in_terminal "TERM=xterm NO_COLOR=1 $command"
    [[ $output == *" left"* && ! $output =~ $'\e'\[[0-9]*m ]]
    run -0 in_terminal "$command -q"
    [ -z "$output" ]
    run -0 bash -c "$command"
    [ -z "$output" ]
}

@test "under nohup, a hangup does not end the run" {
    mkfifo input
    nohup "$JCFG" input -o a.json >log 2>&1 3>&- &
    # The pipe opens once jcfg reads it, which is after it has set up its signals.
    { kill -HUP $! && cat "$SUMS"; } >input
    wait $!
    [ "$(jq -s length a.json)" = 3 ]
}

@test "the last line on a terminal counts the failures, in red" {
    run -1 in_terminal "TERM=xterm NO_COLOR= '$JCFG' '$SUMS' missing.class -o out/"
    [[ $output == *"Wrote 3 methods to 3 files"*$'\e[31m'"1 failed"* ]]
}
