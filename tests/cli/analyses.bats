#!/usr/bin/env bats
# --dataflow, --simplify, --split and --explain.
# shellcheck disable=SC2016 # jq has variables too
load common

ALLEN=$ROOT/samples/allen.dot
IRREDUCIBLE=$ROOT/samples/irreducible.dot

setup_file() {
    javac -g -d "$BATS_FILE_TMPDIR" "$ROOT/samples/Dead.java"
}

# explain ARGUMENT...: the worked solution in the file `text`, with one | between cells.
explain() {
    jcfg --explain "$@" >full
    sed -E 's/^ +//; s/  +/|/g' full >text
}

has_lines() {
    for line; do
        grep -qxF -- "$line" text || { echo "missing: $line" && return 1; }
    done
}

@test "the lecture's z = 1 is dead without the loop, and nothing is inside it" {
    jcfg "$BATS_FILE_TMPDIR/Dead.class" -m once -m repeated --dataflow -o dead.json
    run -0 jq -c '[.dead_stores[] as $pc | .blocks[].code[] | select(.pc == $pc) | .line]' dead.json
    [ "${lines[0]}" = "[$(grep -n -m1 'z = 1;' "$ROOT/samples/Dead.java" | cut -d: -f1)]" ]
    [ "${lines[1]}" = "[]" ]
}

@test "--simplify bypasses lone gotos and keeps the other names" {
    jcfg "$SUMS" -m total --simplify=gotos -o simple.json
    run -0 jq -c '[.blocks[].name], [.blocks[.blocks[2].succ[].to].name]' simple.json
    # B3, the `continue`, goes. So does B5, which jumps over the handler.
    [ "${lines[0]}" = '["B0","B1","B2","B4","B6","B7","B8"]' ]
    [ "${lines[1]}" = '["B7","B4"]' ]
}

@test "--split copies a block of an irreducible graph, and leaves a reducible one alone" {
    jcfg "$IRREDUCIBLE" --split -o split.json
    run -0 jq -r '.reducible, ([.blocks[].name] | join(" "))' split.json
    [ "${lines[*]}" = "true start left right end right'" ]
    jcfg "$ALLEN" --split -o same.json
    jcfg "$ALLEN" -o plain.json
    [ "$(jq '.blocks | length' same.json)" = 8 ]
    cmp same.json plain.json
}

@test "--split makes Kotlin's coroutines reducible" {
    jcfg /usr/share/java/kotlin-stdlib.jar --only irreducible --split --dataflow -o split.json
    run -0 jq -s 'length > 0 and all(.reducible and (.dead_stores == (.dead_stores | unique)))' split.json
    [ "$output" = true ]
}

@test "--split says when it would grow past its limit" {
    nodes=$(seq -s ' ' 30)
    echo "digraph { entry -> {$nodes} -> {$nodes} }" >complete.dot
    run -1 jcfg complete.dot --split -T json
    [[ $output == "jcfg: complete.dot: "*"--split passes the limit of"* ]]
}

@test "--explain works Procedure A on Allen's Figure 2, down to one node" {
    explain "$ALLEN"
    has_lines '1, 2, 3, 4|4 → 3|on the stack: back edge' '8|7|(1, 2, 7)' \
        '3.1|Γ⁻¹(7) = (2, 6), only partly in I(2)|H = (1, 2, 3, 7)' \
        '2.2|Γ⁻¹(6) = (4, 5), all in I(3)|add 6' \
        '3.2|no more nodes can be added|I(3) = (3, 4, 5, 6)' \
        'I²(2)|(2, 3, 4, 5, 6, 7, 8)|∅' \
        'G3 has one interval, so G4 is a single node: the graph is reducible.'
    run -1 grep -E 'Live|Reaching|frontier' text
}

@test "--explain gives Allen's tables for her Figure 3" {
    echo 'digraph { 1; 2; 3; 4; 5; 1 -> 2 -> 5 -> 1; 1 -> 3 -> 4 -> 6; 2 -> 4 -> 1 }' >figure.dot
    explain figure.dot
    has_lines '4|(2, 3)|[2 ∪ (1)] ∩ [3 ∪ (1)]|(1)' '6|(4)|4 ∪ (1)|(1, 4)' \
        'Procedure C, over the exits: A = 6 ∪ (1, 4) = (1, 4, 6)' \
        '4|(2, 3)|[2 ∪ (1)] ∪ [3 ∪ (1)]|(1, 2, 3)' '6|(4)|4 ∪ (1, 2, 3)|(1, 2, 3, 4)' \
        'Procedure E, over the latching nodes: SCR = [5 ∪ (1, 2)] ∪ [4 ∪ (1, 2, 3)] = (1, 2, 3, 5, 4)'
}

@test "--explain names the entries of an irreducible loop, and iterates" {
    explain "$IRREDUCIBLE" --frontiers --dataflow=reach
    has_lines 'left|1|(right)|(left, right)|1|-|left, right: irreducible' 'right|(left)'
    grep -q 'G2 derives itself' text
    grep -q '^Procedure F needs a reducible graph' text
    run -1 grep Live text
}

@test "--explain --dataflow shows gen, kill, Procedure F and each pass" {
    echo 'digraph { 1 [def=x]; 2 [use=x]; 3; 4 [def="x y"]; 1 -> 2 -> 3 -> 4 -> 2 -> 5 }' >loop.dot
    explain loop.dot --dataflow
    has_lines '1|{x@1}|{x@4}' '4|{x@4, y@4}|{x@1}' 'I(2)|{x@4, y@4}' 'I(1) → I(2)|{x@1}|{x@4}' \
        '5|{x@1, x@4, y@4}' 'Iteration and Procedure F agree.' '4|∅|{x, y}' '1|2|{x}' '4|∅|{x}'
    grep -q '{y@4}\.$' text
}

@test "--explain=LIST gives the named sections alone, in the usual order" {
    explain "$SUMS" -m total --explain=live,dominators --frontiers
    [ "$(grep '^[0-9]*\. ' full)" = $'1. Back dominators\n2. Live variables' ]
    jcfg "$SUMS" --explain=block 2>&1 | grep -q "takes blocks, search"
    jcfg "$SUMS" --explain blocks 2>&1 | grep -q "write --explain=blocks"
}

@test "--only dead is another name for --only unreachable" {
    echo 'digraph { a -> b; c }' >some.dot
    echo 'digraph { a -> b }' >none.dot
    for word in dead unreachable; do
        [ "$(jcfg some.dot none.dot --only "$word" -Tjson | jq -r .source)" = some.dot ]
    done
}

@test "--explain says why each block of a method starts" {
    explain "$SUMS" -m total --view compact
    has_lines 'B0|pc 0 to 3|start of the method' 'B1|pc 4 to 7|target of goto at 38' \
        'B2|pc 10 to 13|follows if_icmpge at 7' 'start of a protected range' \
        'handler of NumberFormatException'
}

@test "--explain covers all of Guava within 100 columns" {
    slow
    jcfg "$GUAVA" --min-blocks 2 --explain --dataflow --frontiers >full
    jcfg "$GUAVA" --min-blocks 2 -o all.json
    [ "$(wc -l <all.json)" -gt 1000 ]
    [ "$(grep -c '^Iteration and Procedure F agree' full)" -eq "$(wc -l <all.json)" ]
    # Without its continuation bytes, a line has a byte for each character.
    [ "$(LC_ALL=C tr -d '\200-\277' <full | LC_ALL=C awk 'length > 100' | wc -l)" -eq 0 ]
}

@test "--explain shows control characters and percent signs as text" {
    printf 'digraph { "\033[2J" [label="%%s%%n\a" def="\033x"]; "\033[2J" -> "%%s" }' >g.dot
    explain g.dot --dataflow
    has_lines '\u001b[2J|%s%n\u0007|(%s)|∅'
    run -1 grep $'[\033\a]' full
}

@test "the worked solution says which options have shaped its graph" {
    jcfg "$SUMS" -m total --explain >plain
    grep -q 'Procedure A' plain
    run -1 grep -q 'ignored here\|after --' plain
    jcfg "$SUMS" -m total --explain --exceptions none | grep -q 'exception table is ignored'
    jcfg "$SUMS" -m total --explain --simplify | grep -q 'after --simplify'
    jcfg "$ROOT/samples/irreducible.dot" --explain --split | grep -q 'after --split'
}

@test "merging nodes calls no definition dead that a later one of them uses" {
    echo 'digraph{a[def=x];b[use=x];a->b}' >chain.dot
    run -0 jcfg chain.dot --dataflow --simplify -T json
    [ "$(jq -c '[(.blocks | length), .dead_stores, .dead_definitions]' <<<"$output")" = '[1,[],[]]' ]
}

@test "a variable has one name in the picture and the explanation, and a carrier is one too" {
    cat >Two.java <<'JAVA'
class Two {
    static int f(int a, int b) {
        for (int i = 0; i < a; i++) b++;
        for (int j = 0; j < b; j++) a++;
        return (a > b ? a : b) + 1;
    }
}
JAVA
    local names
    for format in -Tdot --explain; do
        run -0 jcfg Two.java -m f --dataflow=live $format
        names=$(grep -o '{[a-z0-9, ]*}' <<<"$output" | tr -cs 'a-z0-9' '\n' | sort -u | xargs)
        [ "$names" = 'a b i j s0' ]
    done
}
