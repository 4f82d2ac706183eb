#!/usr/bin/env bats
# scripts/lib/install.bash on pretended systems, whose package managers only take notes.
load ../cli/common

# pretend UID COMMAND...: a PATH that holds these managers, and next to nothing else.
pretend() {
    local tool
    mkdir bin
    for tool in awk bash cat dirname env getconf touch; do
        ln -s "$(command -v $tool)" bin/
    done
    printf '#!/bin/sh\necho %s\n' "$1" >bin/id
    chmod +x bin/id
    for tool in "${@:2}"; do
        printf '#!/bin/sh\ncd "%s" && echo "%s $*" >>log && touch jar\n' "$PWD" "$tool" >"bin/$tool"
        chmod +x "bin/$tool"
    done
    cat >table <<EOF
here    awk       mawk     gawk    gawk
wanted  awk       mawk     gawk    gawk
wanted  $PWD/jar  apt-jar  dnf-jar brew-jar
debian  $PWD/odd  apt-odd  -       -
EOF
}

need() {
    # shellcheck disable=SC2016
    PATH=$PWD/bin bash -c 'source "$1/scripts/lib/common.bash"; source scripts/lib/install.bash
        PACKAGE_TABLE=$2; need_packages "${@:3}"' script "$ROOT" "$PWD/table" "$@"
}

@test "nothing is installed, and no password asked for, when all is there" {
    pretend 1000 apt-get sudo
    need here
    [ ! -e log ]
}

@test "root installs just what is missing with apt, and lets it remove nothing" {
    pretend 0 apt-get
    need wanted
    [[ $(cat log) == 'apt-get '*$'update\napt-get '*'install '*'--no-remove apt-jar' ]]
}

@test "another user goes through sudo" {
    pretend 1000 dnf sudo
    need wanted
    [ "$(cat log)" = 'sudo dnf install -y dnf-jar' ]
}

@test "without sudo the command for root is named" {
    pretend 1000 apt-get
    run -1 need wanted
    [ "$output" = 'script: there is no sudo here. As root, run: apt install apt-jar ' ]
    [ ! -e log ]
}

@test "Homebrew runs without sudo" {
    pretend 1000 brew sudo
    need wanted
    [ "$(cat log)" = 'brew install brew-jar' ]
}

@test "what the system has no package for is named" {
    pretend 0 dnf
    run -1 need wanted debian
    [[ ${lines[-1]} == *'still missing'*': apt-odd ' ]]
}
