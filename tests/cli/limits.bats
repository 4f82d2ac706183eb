#!/usr/bin/env bats
# Under tight limits jcfg uses fewer workers, and writes the same.
load common

LANG3=/usr/share/java/commons-lang3.jar

# limited LIMITS COMMAND...
limited() {
    timeout 120 bash -c "ulimit $1; exec \"\$@\"" limited "${@:2}"
}

@test "more workers than descriptors: the list is whole" {
    jcfg "$LANG3" -j1 -L >expected
    for descriptors in 12 50; do
        limited "-n $descriptors" "$JCFG" "$LANG3" -j51 -L >actual
        cmp expected actual
    done
}

@test "the workers leave descriptors for the files of a folder, even beside inherited ones" {
    jcfg "$LANG3" -j1 -T dot --min-blocks 12 -o expected/
    limited '-n 40; for _ in {1..12}; do exec {held}</dev/null; done' \
        "$JCFG" "$LANG3" -j64 -T dot --min-blocks 12 -o actual/
    diff -r expected actual
}

@test "the workers leave processes for dot" {
    [ "$(id -u)" -eq 0 ] || skip "only root can become a user who has no other processes"
    [ -z "${JCFG_SANITIZED:-}" ] || skip "that user could not write the sanitizers' reports"
    local request=("$LANG3" -T svg --layout dot --view compact --min-blocks 30 -o)
    jcfg -j1 "${request[@]}" expected/
    chmod 777 .
    # Through descriptors, since the folders above may be closed to that user.
    limited '-u 9' setpriv --reuid $((1000000 + $$)) /dev/fd/8 -j32 "${request[@]}" actual/ 8<"$JCFG"
    diff -r expected actual
}
