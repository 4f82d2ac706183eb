#!/usr/bin/env bats
# Graphviz's plugins: those that are missing, and those that start threads.
load common

# Has Graphviz look in a folder whose configuration names every plugin but this one.
without_plugin() {
    local installed
    installed=$(dot -v -Tcanon <<<'graph{}' 2>&1 | sed -n 's/^libdir = "\(.*\)"/\1/p')
    mkdir plugins
    export GVBINDIR=$PWD/plugins
    # The listing is Graphviz's own, since it may run on another system than this test.
    for plugin in core dot_layout neato_layout pango gd; do
        [ $plugin = "$1" ] || for version in {6..12}; do
            ln -s "$installed/libgvplugin_$plugin.so.$version" plugins/
        done
    done
    dot -c 2>/dev/null
}

@test "a missing layout plugin is an error that names its package, and DOT and the page do without it" {
    jcfg "$SUMS" -m total -o expected.html
    without_plugin neato_layout
    for file in a.svg a.png; do
        run -1 jcfg "$SUMS" -m total -o $file
        [[ ${#lines[@]} -eq 1 && $output == *libgvplugin-neato-layout* && ! -e $file ]]
    done
    run -0 jcfg "$SUMS" -m total
    [[ $output == digraph* ]]
    jcfg "$SUMS" -m total -o a.html
    cmp expected.html a.html
}

@test "a format whose plugin is missing is not taken for an unknown one" {
    without_plugin pango
    run -1 jcfg "$SUMS" -m total -o a.pdf
    [[ ${#lines[@]} -eq 1 && $output == *libgvplugin-pango* && ! -e a.pdf ]]
    jcfg "$SUMS" -m total -o a.svg
}

@test "workers draw GIFs, whose library starts threads" {
    timeout 120 "$JCFG" "$SUMS" -T gif -j2 -o out/
    [ "$(find out -name '*.gif' -exec head -qc 4 {} +)" = GIF8GIF8GIF8 ]
}
