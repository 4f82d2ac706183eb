#!/usr/bin/env bats
# A DOT digraph as input.
# shellcheck disable=SC2016,SC2154 # jq has variables too, and run sets stderr
load common

ALLEN=$ROOT/samples/allen.dot

# query FILTER ARGUMENT...: one line of jq's about the JSON.
query() {
    jcfg -T json "${@:2}" | jq -c "$1"
}

@test "Allen's Figure 2 has her intervals, under its own names" {
    run -0 query '[.blocks[].name] as $names | [.intervals[] | map([$names[.blocks[]]] | join(" "))]' "$ALLEN"
    [ "$output" = '[["1","2","3 4 5 6","7 8"],["1","2 3 4 5 6 7 8"],["1 2 3 4 5 6 7 8"]]' ]
}

@test "a digraph comes from standard input too" {
    run -0 query '[.name, .blocks[0].start, .reducible]' - <<<'digraph g { a -> b -> c -> b; a -> c }'
    [ "$output" = '["g",null,false]' ]
}

@test "use and def feed dataflow, and uses come first" {
    echo 'digraph { a [def="x y"]; b [use=x def=x]; c [use=x]; a -> b -> b -> c }' >g.dot
    run -0 query '[.blocks[].live_in], .blocks[2].reach_in, .dead_definitions' g.dot --dataflow
    [ "${lines[0]}" = '[[],["x"],["x"]]' ]
    [ "${lines[1]}" = '[{"var":"y","at":0},{"var":"x","at":1}]' ]
    [ "${lines[2]}" = '[{"var":"y","at":0}]' ]
}

@test "--entry chooses the entry, and twice it adds e0" {
    run -0 query '[.blocks[] | select(.reachable | not) | .name]' "$ALLEN" --entry 3
    [ "$output" = '["1"]' ]
    run -0 query '[.blocks[0].name, .blocks[.blocks[0].succ[].to].name, .reducible]' "$ALLEN" --entry 1 --entry 5
    [ "$output" = '["e0","1","5",false]' ]
}

@test "a bad digraph gets one line, and costs the next file nothing" {
    printf 'digraph {\n  a -> b\n  b -> -> c\n}\n' >bad.dot
    run -1 --separate-stderr jcfg -j1 -T json bad.dot "$ALLEN" bad.dot
    [ "${stderr_lines[0]}" = "jcfg: bad.dot: syntax error in line 3 near '->'" ]
    [ "$(sort -u <<<"$stderr" | wc -l)" -eq 1 ]
    [ "$(jq -r .name <<<"$output")" = allen ]
}

@test "an undirected graph, an empty one and an unknown entry are called that" {
    echo 'graph { a -- b }' >undirected.dot
    echo 'digraph {}' >empty.dot
    run -1 jcfg -L undirected.dot
    [[ $output == *"undirected.dot: the graph is undirected"* ]]
    run -1 jcfg -L empty.dot
    [[ $output == *"empty.dot: the digraph has no nodes"* ]]
    run -1 jcfg -L "$ROOT/samples/irreducible.dot" --entry rihgt
    [[ $output == *"has no node 'rihgt' for --entry; did you mean right,"* ]]
}

@test "the nearest names are offered nearest first, in whatever order they come" {
    for nodes in 'wxyz axyz abyz abcz' 'abcz abyz axyz wxyz' 'wxyz abcz axyz abyz' 'axyz abcz wxyz abyz'; do
        run -1 jcfg -L - --entry abcd <<<"digraph { $nodes }"
        [[ $output == *"did you mean abcz, abyz or axyz"* ]]
    done
}

@test "a file gives the same result however an editor saved it" {
    printf 'digraph {\n "début" [label="é\\nà"]\n "début" -> fin\n}\n' >clean.dot
    printf '\357\273\277' | cat - clean.dot >bom.dot
    sed 's/$/\r/' clean.dot >crlf.dot
    iconv -f UTF-8 -t UTF-16 crlf.dot >utf16.dot
    iconv -f UTF-8 -t ISO-8859-1 clean.dot >latin1.dot
    for file in clean bom crlf utf16 latin1; do
        run -0 query '.blocks[0] | [.name, .code[].text]' $file.dot
        [ "$output" = '["début","é","à"]' ]
    done
}

@test "no attribute makes jcfg read another file" {
    # Opening a pipe that has no writer would block.
    mkfifo secret.png
    cat >g.dot <<'END'
digraph {
    stylesheet="secret.png"; imagepath="."
    a [image="secret.png" shape=custom shapefile="secret.png" URL="secret.png"]
    b [label=<<table><tr><td><img src="secret.png"/></td><td>shown</td></tr></table>>]
    a -> b
}
END
    timeout 60 "$JCFG" g.dot -o g.svg
    grep -q shown g.svg
    run -1 grep secret g.svg
}

@test "names and labels stay text in a picture" {
    printf %s 'digraph { "<b>&" -> "\\N" [label="</text>"]; "<b>&" [label="\"]|{x}"] }' >g.dot
    jcfg g.dot -a --panels cfg,dom,derived -o g.svg
    run -0 xmllint --xpath '//*[local-name()="text"]/text()' g.svg
    [[ $output == *'&lt;b&gt;&amp;'* && $output == *'"]|{x}'* && $output == *'&lt;/text&gt;'* ]]
}

@test "names and labels that are DOT's keywords stay text in DOT" {
    echo 'digraph { "node" -> "graph" [label="edge"]; "graph" -> "strict" [label="subgraph"] }' >g.dot
    jcfg g.dot --view compact -o out.dot
    dot -Tsvg -o g.svg out.dot
    for word in node graph edge strict subgraph; do grep -q ">$word</text>" g.svg; done
}
