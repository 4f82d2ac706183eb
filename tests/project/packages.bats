#!/usr/bin/env bats
# jcfg built and installed as its users would, then run with its sources gone.
load ../cli/common

# Without optimisation a whole build takes seconds.
export CFLAGS=-O0
unset BUILD

# draws_from PREFIX
draws_from() {
    mkdir elsewhere
    cp "$ROOT/samples/Sums.class" elsewhere/
    for format in svg png html; do
        (cd elsewhere && env -i "$1/bin/jcfg" Sums.class -m total --all -o "total.$format")
    done
    xmllint --noout elsewhere/total.svg
    grep -q 'id="d1"' elsewhere/total.svg
    [ "$(head -c 4 elsewhere/total.png | tail -c 3)" = PNG ]
    grep -q '<script' elsewhere/total.html
}

unpack_tarball() {
    make -s -C "$ROOT" BUILD="$PWD" dist
    tar -xzf jcfg-*.tar.gz
    mv jcfg-*/ source
}

@test "from a git clone: the demo draws without a JDK or Node, and the installed jcfg runs" {
    [ -e "$ROOT/.git" ] || skip "these sources are not in git"
    git clone -q "file://$ROOT" source
    mkdir absent
    for tool in java javac node npm; do ln -s "$(type -P false)" "absent/$tool"; done
    PATH=$PWD/absent:$PATH run -0 source/scripts/demo
    [[ $output == *"$PWD/source/build/demo.svg"* ]]
    xmllint --noout source/build/demo.svg
    [ -z "$(git -C source status --porcelain)" ]

    make -s -C source install PREFIX="$PWD/prefix"
    rm -rf source
    draws_from "$PWD/prefix"
}

@test "from the tarball: it installs under DESTDIR, runs, and uninstalls without a trace" {
    unpack_tarball
    [ ! -e source/tests/node_modules ]
    make -s -C source install DESTDIR="$PWD/a stage" PREFIX=/opt
    mv source moved
    draws_from "$PWD/a stage/opt"
    [ "$(cd 'a stage/opt' && find . -type f | LC_ALL=C sort)" = "./bin/jcfg
./share/bash-completion/completions/jcfg
./share/man/man1/jcfg.1
./share/man/man5/jcfg-json.5
./share/man/man5/jcfg-tac.5
./share/man/man7/jcfg-graphs.7
./share/zsh/site-functions/_jcfg" ]
    make -s -C moved uninstall DESTDIR="$PWD/a stage" PREFIX=/opt
    [ -z "$(find 'a stage' -type f)" ]
}

@test "from the Debian package: it names its libraries, belongs to root, and runs" {
    unpack_tarball
    make -s -C source deb
    mv source/build/jcfg_*.deb jcfg.deb
    rm -rf source
    [[ $("$JCFG" --version) == "jcfg $(dpkg-deb --field jcfg.deb Version)"* ]]
    for library in libcgraph libgvc libdeflate; do
        [[ $(dpkg-deb --field jcfg.deb Depends) == *$library* ]]
    done
    [ "$(dpkg-deb --contents jcfg.deb | awk '{ print $2 }' | sort -u)" = root/root ]
    dpkg-deb --extract jcfg.deb root
    draws_from "$PWD/root/usr"
    gzip -t root/usr/share/man/man1/jcfg.1.gz
    [ -f root/usr/share/zsh/vendor-completions/_jcfg ]
}

@test "make names the package that is missing, and cleans without it" {
    mkdir libraries built
    run -2 make -C "$ROOT" BUILD="$PWD/built" PKG_CONFIG=no-such-program
    [[ $output == *'Install pkg-config'* ]]
    export PKG_CONFIG_LIBDIR=$PWD/libraries PKG_CONFIG_PATH=
    run -2 make -C "$ROOT" BUILD="$PWD/built"
    [[ $output == *'Install libgraphviz-dev (Debian, Ubuntu), graphviz-devel (Fedora)'* ]]
    printf 'Name: x\nDescription: x\nVersion: 1\n' | tee libraries/lib{cgraph,gvc}.pc
    run -2 make -C "$ROOT" BUILD="$PWD/built"
    [[ $output == *'Install libdeflate-dev'* ]]
    run -0 make -s -C "$ROOT" BUILD="$PWD/built" clean
    [ -z "$output" ]
    [ ! -e built ]
}

@test "make honours CC, CFLAGS, CPPFLAGS and LDFLAGS" {
    make -n -C "$ROOT" BUILD="$PWD" CC=my-cc CFLAGS=-mine CPPFLAGS=-DMINE LDFLAGS=-Lmine >commands
    grep -E '^my-cc .*-std=c11.* -DMINE .* -mine .*src/cli/main.c$' commands
    grep -E '^my-cc -mine -Lmine .*-o [^ ]*/jcfg .*-lgvc' commands
}
