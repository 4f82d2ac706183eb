#!/usr/bin/env bats
# jcfg on Debian testing, whose Graphviz is far newer and comes in more packages, and on musl.
# The tests run in order: the first builds the jcfg that the next ones use.
load ../cli/common

IN_ROOT=$ROOT/tests/project/in-root.bash
SYSTEM=$ROOT/build/.debian-testing # hidden from make, which reads every *.d in build/

debian_mirror() {
    # shellcheck disable=SC2016
    apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' 2>/dev/null | head -n 1
}

why_no_system() {
    if [ "$(id -u)" -ne 0 ] || ! unshare --mount true; then
        echo "it takes a root user who may mount"
    elif [ -z "$(debian_mirror)" ]; then
        echo "apt uses no mirror of Debian here"
    elif ! /usr/lib/apt/apt-helper download-file "$(debian_mirror)dists/testing/InRelease" \
        "$BATS_FILE_TMPDIR/InRelease" >&2; then
        echo "apt's mirror does not serve Debian testing"
    fi
}

# A bare system, which reaches the mirror as this one does. It is kept, with what the demo adds to
# it, until the month ends or the demo would install something else.
make_system() {
    local stamp
    stamp=$(cd "$ROOT/scripts" && {
        date +%Y-%m
        grep -E '^(build|plugin) ' lib/packages.txt
        cat demo lib/install.bash
    } | cksum)
    [ "$(cat "$SYSTEM/stamp" 2>/dev/null)" != "$stamp" ] || return 0
    rm -rf "$SYSTEM"
    mkdir -p "$SYSTEM"
    { apt-config dump | grep -E '^Acquire::(http|Check)' || true; } >"$BATS_FILE_TMPDIR/apt.conf"
    unshare --mount mmdebstrap --quiet --variant=apt --aptopt="$BATS_FILE_TMPDIR/apt.conf" \
        --dpkgopt=force-unsafe-io testing "$SYSTEM" "$(debian_mirror)"
    echo "$stamp" >"$SYSTEM/stamp"
}

setup_file() {
    WHY_NO_SYSTEM=$(why_no_system)
    export WHY_NO_SYSTEM
    [ -n "$WHY_NO_SYSTEM" ] || make_system
}

teardown() {
    [ ! -s sshd.pid ] || kill "$(cat sshd.pid)"
}

need_system() {
    [ -z "$WHY_NO_SYSTEM" ] || skip "$WHY_NO_SYSTEM"
}

# Whatever is installed or removed in ./system leaves the one that is kept as the demo left it.
copy_system_with_package() {
    cp -a "$SYSTEM" system
    "$IN_ROOT" system make -s -C /jcfg deb
    printf '#!/bin/sh\nexit 101\n' >system/usr/sbin/policy-rc.d # packages start no services
    chmod +x system/usr/sbin/policy-rc.d
}

apt_in_copy() {
    DEBIAN_FRONTEND=noninteractive "$IN_ROOT" system apt-get -qq -y --no-install-recommends "$@"
}

@test "Debian testing: the demo installs what it needs, and draws" {
    need_system
    make -s -C "$ROOT" BUILD="$PWD" dist
    rm -rf "$SYSTEM/jcfg"
    mkdir "$SYSTEM/jcfg"
    tar -xzf jcfg-*.tar.gz --strip-components=1 -C "$SYSTEM/jcfg"
    CFLAGS=-O0 "$IN_ROOT" "$SYSTEM" /jcfg/scripts/demo
    "$IN_ROOT" "$SYSTEM" /jcfg/build/jcfg "$GUAVA" -m 'Longs.tryParse(String,int)' --all -o parse.svg
    for picture in "$SYSTEM/jcfg/build/demo.svg" parse.svg; do
        xmllint --noout "$picture"
        grep -q 'id="d1"' "$picture"
    done
}

@test "Debian testing: the tests of pictures, formats and digraphs pass with its jcfg and its dot" {
    need_system
    mkdir bin
    for program in /jcfg/build/jcfg /usr/bin/dot; do
        printf '#!/bin/sh\nexec "%s" --fonts "%s" %s "$@"\n' "$IN_ROOT" "$SYSTEM" $program \
            >"bin/${program##*/}"
    done
    chmod +x bin/*
    export JCFG=$PWD/bin/jcfg PATH=$PWD/bin:$PATH
    for file in "$ROOT"/tests/node/{picture_*,geometry,hostile_text}.test.mjs; do
        node --test-reporter=tap "$file" >tap 2>&1 || grep -v '^\(ok\|# Subtest\)' tap >>failures
    done
    [ ! -e failures ] || { cat failures && false; }
    # A bats within bats must not find the outer one's settings and commands.
    env -i JCFG="$JCFG" PATH="${PATH//$BATS_LIBEXEC:/}" bats "$ROOT"/tests/cli/{digraph,plugins}.bats
}

@test "Debian testing: without the layout plugin jcfg names it, and the .deb brings it" {
    need_system
    copy_system_with_package
    apt_in_copy purge 'libgvplugin-neato-layout*'
    cp "$SUMS" .
    run -1 "$IN_ROOT" system /jcfg/build/jcfg Sums.class -m total -o total.svg
    [ ! -e total.svg ]
    package=$(grep -o 'libgvplugin[a-z0-9-]*' <<<"$output")

    cp system/jcfg/build/jcfg_*.deb jcfg.deb
    [[ ", $(dpkg-deb --field jcfg.deb Depends)," == *", $package,"* ]]
    apt_in_copy install ./jcfg.deb
    "$IN_ROOT" system jcfg Sums.class -m total -o total.svg
    grep -q 'id="d1"' total.svg
}

# Serves ./system on the loopback address, to the key in ./key, and says so in ./hosts.
start_sshd() {
    local port
    port=$(node -p 'const s = net.createServer().listen(0, "127.0.0.1", () => {
        console.log(s.address().port); s.close() }); ""' | tail -n 1)
    ssh-keygen -q -t ed25519 -N '' -f key
    ssh-keygen -q -t ed25519 -N '' -f host_key
    echo "[127.0.0.1]:$port $(cat host_key.pub)" >known_hosts
    mkdir -p system/run/sshd
    "$IN_ROOT" system /usr/sbin/sshd -f /dev/null -h "$PWD/host_key" -E "$PWD/sshd.log" \
        -o "ListenAddress=127.0.0.1:$port" -o "PidFile=$PWD/sshd.pid" -o StrictModes=no \
        -o "AuthorizedKeysFile=$PWD/key.pub" -o AuthenticationMethods=publickey 3>&-
    printf '%s\n' "Port $port" "IdentityFile $PWD/key" "UserKnownHostsFile $PWD/known_hosts" \
        'IdentitiesOnly yes' 'BatchMode yes' 'ConnectionAttempts 10' >ssh_config
    echo "ssh -F $PWD/ssh_config root@127.0.0.1" >hosts
}

@test "Debian testing as the other machine: the manual's remote survey sends jars over ssh" {
    need_system
    copy_system_with_package
    cp system/jcfg/build/jcfg_*.deb jcfg.deb
    apt_in_copy install ./jcfg.deb openssh-server rsync
    start_sshd
    mkdir jars
    cp /usr/share/java/commons-lang3.jar jars/a.jar
    cp /usr/share/java/asm-all.jar 'jars/b b.jar'
    printf '%s\n' jars/* >jars.txt
    HOME=$PWD bash -c "$(sed -n '/^\$ parallel.*remote.log/,/remote.jsonl/p' "$ROOT/man/jcfg.1" |
        sed 's/^\$ //; s/\\e$/\\/')"

    jcfg -T json --view compact jars/* | sort >expected
    [ "$(wc -l <expected)" -gt 1000 ]
    sort remote.jsonl | cmp - expected
    [ "$(grep -c 'root@127.0.0.1' remote.log)" -eq 2 ]
    [ -z "$(find system/root -name '*.jar')" ]
}

# Debian has no Graphviz for musl, so its functions stay unresolved, and nothing is drawn.
@test "musl: every file compiles without a warning, and the JSON is the same" {
    mkdir include
    ln -s /usr/include/libdeflate.h include/
    make -s -j2 -C "$ROOT" BUILD="$PWD" CC=musl-gcc CFLAGS='-O0 -Werror' CPPFLAGS="-I$PWD/include" \
        LDFLAGS='-static -Wl,--unresolved-symbols=ignore-all' \
        LIBS="$(cc -print-file-name=libdeflate.a)"
    request=(/usr/share/java/commons-lang3.jar -j3 -T json --view statements --all --dataflow)
    jcfg "${request[@]}" >expected
    ./jcfg "${request[@]}" >actual
    cmp expected actual
}
