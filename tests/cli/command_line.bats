#!/usr/bin/env bats
# Options, selection, the list and exit statuses.
# shellcheck disable=SC2154 # `run --separate-stderr` sets stderr and stderr_lines
load common

names() {
    jcfg -T json --view compact "$@" | jq -r '.name + .descriptor' | paste -sd' '
}

# refuses STATUS TEXT ARGUMENT...: with one line that holds the text, and no output.
refuses() {
    run "-$1" --separate-stderr "$JCFG" "${@:3}"
    [ "${#stderr_lines[@]}" -eq 1 ]
    [[ $stderr == "jcfg: "*"$2"* ]]
    [ -z "$output" ]
}

@test "the help starts with examples and fits the width of a screen" {
    run -0 jcfg --help
    [ "${lines[0]}" = Examples: ]
    [ "$(awk 'length > 80' <<<"$output")" = "" ]
    run -0 jcfg -V
    [[ $output =~ ^jcfg\ [0-9]+\.[0-9]+\.[0-9]+$ ]]
}

@test "a usage error has status 2 and names the fault" {
    refuses 2 "no input"
    refuses 2 "option --bogus" --bogus "$SUMS"
    refuses 2 "option -x" -x "$SUMS"
    refuses 2 "--method needs a value" "$SUMS" -m
    refuses 2 "--output needs a value" "$SUMS" -o ""
    refuses 2 "--split takes no value" "$SUMS" --split=1
    refuses 2 "--intervals=2" "$SUMS" -i2
    refuses 2 "bytecode, statements, source or compact, not 'asm'" "$SUMS" --view asm
    refuses 2 "not 'tree'" "$SUMS" --panels cfg,tree
    refuses 2 "not 'loop'" "$SUMS" --only loop
    refuses 2 "--jobs" "$SUMS" -j 0
    refuses 2 "--min-blocks" "$SUMS" --min-blocks 3x
    refuses 2 "--intervals" "$SUMS" --intervals=0
    refuses 2 "--timeout" "$SUMS" --timeout nan
    refuses 2 "--path" "$SUMS" --path ,
    refuses 2 "bogus" "$SUMS" -T bogus
    refuses 2 "cannot be combined" "$SUMS" --list --explain
    refuses 2 "cannot be combined with the format png" "$SUMS" --explain -o a.png
    refuses 2 "write --intervals=2" "$SUMS" -i 2
    refuses 2 "write --dataflow=live,dead" --dataflow live,dead "$SUMS"
    refuses 2 "is a folder" "$SUMS" --list -o out/
}

@test "each abbreviation that version 0.1.0 took keeps its meaning" {
    # The shortest form of each, then the rest of its name.
    local option name length
    for option in a:ll ca:tch cl:ass d:ataflow en:try exc:eptions exp:lain fo:rmat fr:ontiers h:elp \
        i:ntervals j:obs la:yout li:st lo:ops me:thod mi:n-blocks on:ly ou:tput pan:els pat:h q:uiet \
        r:elease si:mplify so:urce-path sp:lit t:imeout ve:rsion vi:ew; do
        name=${option/:/}
        option=${option%:*}
        for ((length = ${#option}; length <= ${#name}; length++)); do
            # No option takes an empty value, and the refusal has the whole name.
            [[ $(jcfg "--${name:0:length}=" 2>&1) == "jcfg: --$name "* ]]
        done
    done
    refuses 2 "ambiguous option --ex" "$SUMS" --ex
}

@test "an option that changes nothing in an output gets a warning, and no other does" {
    local format option plain
    for format in -Tdot -Tsvg -Thtml -Tjson -Tmermaid --list --explain; do
        plain=$(jcfg "$SUMS" -m total $format)
        for option in --loops --catch --intervals --all --panels=postdom --view=statements --frontiers \
            --dataflow --path=B0,B1 --exceptions=none --layout=dot; do
            run -0 --separate-stderr jcfg "$SUMS" -m total $format $option
            if [ "$output" = "$plain" ]; then
                [[ $stderr == "jcfg: warning: ${option%=*} does not apply to the "* ]]
            else
                [ -z "$stderr" ]
            fi
        done
    done
}

@test "an option whose panel or section is left out says so, and only then" {
    local chosen option plain
    for chosen in '--panels=dom,postdom:--dataflow --view=source --ssa --frontiers' \
        '--panels=dom,cfg:--dataflow --view=source' '--panels=dom -Thtml:--dataflow --view=source' \
        '--explain=dominators:--dataflow --frontiers --dependences'; do
        # shellcheck disable=SC2086
        plain=$(jcfg "$SUMS" -m total ${chosen%:*})
        for option in ${chosen#*:}; do
            # shellcheck disable=SC2086
            run -0 --separate-stderr jcfg "$SUMS" -m total ${chosen%:*} $option
            if [ "$output" = "$plain" ]; then
                [[ $stderr == "jcfg: warning: ${option%=*} applies only with "* ]]
            else
                [[ $stderr != *"${option%=*}"* ]]
            fi
        done
    done
}

@test "an option that needs another says so, once, and not with -q" {
    run -0 jcfg "$SUMS" --timeout 5 --timeout 6 --source-path . -o a.svg
    [ "$output" = "jcfg: warning: --timeout applies only with --layout dot
jcfg: warning: --source-path applies only with --view source" ]
    run -0 jcfg "$SUMS" --layout dot -q -o a.html
    [ -z "$output" ]
}

@test "patterns add up, and -C narrows them" {
    [ "$(names "$GUAVA" -m Longs.tryParse)" = \
        "tryParse(Ljava/lang/String;)Ljava/lang/Long; tryParse(Ljava/lang/String;I)Ljava/lang/Long;" ]
    [ "$(names "$GUAVA" -C com/google/common/primitives/Ints -m 'compare(II)I' -m 'hashCode(int)')" = \
        "hashCode(I)I compare(II)I" ]
    [ "$(names "$SUMS" -m '<init>' -m 'ma*' -m main)" = "<init>()V main([Ljava/lang/String;)V" ]
}

@test "--only and --min-blocks keep such methods" {
    local total='total([Ljava/lang/String;)I'
    [ "$(names "$SUMS" --only loops)" = "$total" ]
    [ "$(names "$SUMS" --only catch --only loops)" = "$total" ]
    [ "$(names "$SUMS" --min-blocks 9)" = "$total" ]
    refuses 1 "no method matches --min-blocks" "$SUMS" --min-blocks 10
    refuses 1 "no method matches --only" "$SUMS" --only irreducible
    refuses 1 "no method matches --only" "$SUMS" --only dead
}

@test "--only looks at a graph before it is transformed" {
    echo 'digraph g { a -> b -> c -> b; a -> c; lost }' >g.dot
    [ "$(jcfg g.dot -T json --only irreducible --split | jq .reducible)" = true ]
    [ "$(jcfg g.dot -T json --only dead --simplify | jq '.blocks | length')" = 3 ]
}

@test "a mistyped name gets the nearest ones" {
    refuses 1 "no method matches 'totla'; did you mean Sums.total(String[])" "$SUMS" -m totla
    refuses 1 "did you mean com.google.common.primitives.Longs.tryParse(String)" \
        "$GUAVA" -m 'Longs.tryParse(int)'
    refuses 1 "no class matches 'Splittr'; did you mean com.google.common.base.Splitter" \
        "$GUAVA" -C Splittr -m split
}

@test "one pattern that matches nothing does not cost the others" {
    run -1 --separate-stderr jcfg "$SUMS" -m total -m nothing -T json
    [ "$(jq -r .name <<<"$output")" = total ]
    [[ $stderr == *"'nothing'"* ]]
}

@test "a method without code is called abstract or native" {
    echo 'abstract class A { abstract void a(); native void n(); } interface I { void i(); }' >A.java
    javac A.java
    refuses 1 "A.a(): is abstract" A.class -m a
    refuses 1 "A.n(): is native" A.class -m n
    refuses 1 "abstract or native" I.class
    [ "$(names A.class -m '*')" = "<init>()V" ]
}

@test "a missing file is named once, and the rest is done" {
    refuses 1 "gone.class: No such file" gone.class -m main
    run -1 --separate-stderr jcfg gone.class "$SUMS" -L
    [[ ${lines[-1]} == "total: 3 methods"* ]]
}

@test "the list has a row per method, and totals" {
    # total() decides three times: the loop's test, the if and the catch.
    run -0 jcfg "$SUMS" --list
    [ "$(tr -s ' ' <<<"$output")" = "method blocks edges loops depth catches complexity reducible
Sums.<init>() 1 0 0 0 0 1 yes
Sums.total(String[]) 9 11 1 1 1 4 yes
Sums.main(String[]) 1 0 0 0 0 1 yes
total: 3 methods 11 11 1 1 1 6 100%" ]
}

@test "the totals give the share of reducible methods" {
    echo 'digraph g { a -> b -> c -> b; a -> c }' >g.dot
    run -0 jcfg "$SUMS" g.dot --list
    [[ ${lines[-2]} == "g "*" no" && ${lines[-1]} == *" 75.00% (all but 1)" ]]
    echo 'digraph r { a -> b }' >r.dot
    [[ $(jcfg g.dot --list) == *"  0%" ]]
    [[ $(jcfg g.dot r.dot --list) == *"  50.00% (only 1)" ]]
    cp g.dot h.dot
    [[ $(jcfg g.dot h.dot r.dot --list) == *"  33.33% (only 1)" ]]
}

@test "the format follows the extension, and is DOT without one" {
    jcfg "$SUMS" -o a.SVG
    xmllint --noout a.SVG
    jcfg "$SUMS" -o a.png
    [ "$(head -c 4 a.png | tail -c 3)" = PNG ]
    jcfg "$SUMS" -o a.jsonl
    [ "$(jq -s length a.jsonl)" = 3 ]
    jcfg "$SUMS" -T json -o b.svg
    cmp a.jsonl b.svg
    jcfg "$SUMS" >plain
    jcfg "$SUMS" -o bare
    cmp plain bare
    grep -q digraph bare
    run -0 jcfg "$SUMS" -o a.sgv
    [[ $output == *"warning: no format is called sgv"* ]]
    cmp plain a.sgv
}

@test "too many methods for one picture ask for a folder" {
    refuses 1 "write a folder with -o DIR/" "$GUAVA" -o all.svg
    [ ! -e all.svg ]
}

@test "an order of intervals that does not exist says how many there are" {
    jcfg "$SUMS" -m total --intervals=2 | grep -q 'I.*(B0)'
    refuses 1 "no intervals of order 3: it has 2 orders" "$SUMS" -m total --intervals=3
}

@test "a path follows edges" {
    [ "$(jcfg "$SUMS" -m total --path B0,B1,B8 -T json | jq -c .path)" = '[0,1,8]' ]
    refuses 1 "no edge leads from B1 to B3" "$SUMS" -m total --path B0,B1,B3
    refuses 1 "no edge leads from B0 to B2" "$SUMS" -m total --path B0,B2 -T json
    refuses 1 "there is no block B9" "$SUMS" -m total --path B9
}

@test "when dot takes too long, the flow layout steps in" {
    jcfg "$GUAVA" -m 'Longs.tryParse(String,int)' -o flow.svg
    jcfg "$GUAVA" -m 'Longs.tryParse(String,int)' --layout dot -o dot.svg
    run -1 cmp -s flow.svg dot.svg
    run -0 jcfg "$GUAVA" -m 'Longs.tryParse(String,int)' --layout dot --timeout 0.0001 -o late.svg
    [[ $output == *"tryParse(String,int): warning: dot: timed out"*"flow layout" ]]
    cmp flow.svg late.svg
}
