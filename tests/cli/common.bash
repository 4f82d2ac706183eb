# Loaded by every bats file. JCFG names the binary under test; each test starts in an empty folder.
# shellcheck disable=SC2034
bats_require_minimum_version 1.5.0

ROOT=$(cd "$BATS_TEST_DIRNAME/../.." && pwd)
JCFG=${JCFG:-$ROOT/build/jcfg}
GUAVA=/usr/share/java/guava.jar
SUMS=$ROOT/samples/Sums.class
export FONTCONFIG_FILE=$ROOT/tests/fonts.conf

setup() {
    cd "$BATS_TEST_TMPDIR" || return
}

jcfg() {
    "$JCFG" "$@"
}

# Starts a test that tests/run --quick leaves out.
slow() {
    [ -z "${JCFG_QUICK:-}" ] || skip
}
