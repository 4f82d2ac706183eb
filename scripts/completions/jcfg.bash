# bash completion for jcfg. It works with or without the bash-completion package.

# Adds each line of standard input that starts with $1, behind the prefix $2.
_jcfg_offer() {
    local candidate
    while IFS= read -r candidate; do
        if [[ $candidate == "$1"* ]]; then COMPREPLY+=("${2:-}$candidate"); fi
    done
}

_jcfg_one_of() {
    _jcfg_offer "$1" < <(printf '%s\n' "${@:2}")
}

# The last item of a list with commas.
_jcfg_list_of() {
    local last=${1##*,}
    _jcfg_offer "$last" "${1%"$last"}" < <(printf '%s\n' "${@:2}")
}

# Offers the values of JSON field $2 from the class files and archives on the command line. A name
# in a class file can hold anything, so only those that mean nothing to the shell are offered.
_jcfg_names() {
    local word inputs=()
    for word in "${COMP_WORDS[@]:1}"; do
        word=${word/#\~\//$HOME/}
        if [[ -f $word && $word =~ \.(class|jar|war|ear|aar|zip|jmod)$ ]]; then inputs+=("$word"); fi
    done
    [ ${#inputs[@]} -gt 0 ] || return 0
    _jcfg_offer "$1" < <("${COMP_WORDS[0]}" -T json --view compact -- "${inputs[@]}" 2>/dev/null |
        sed 's/"blocks":.*//' | sed -n "s/.*\"$2\": *\"\([A-Za-z0-9_.]*\)\".*/\1/p" |
        sed 'p; s/.*\.//' | sort -u)
}

# Completes $2 as the value of option $1. Fails for an option that has none.
_jcfg_value() {
    case $1 in
    -m | --method) _jcfg_names "$2" name ;;
    -C | --class) _jcfg_names "$2" class ;;
    -T | --format) _jcfg_one_of "$2" dot svg png pdf html json mermaid eps plain ;;
    --only) _jcfg_one_of "$2" loops catch irreducible unreachable missed ;;
    --test-paths) _jcfg_one_of "$2" basis edge-pairs prime du ;;
    --view) _jcfg_one_of "$2" bytecode statements source compact ;;
    --exceptions) _jcfg_one_of "$2" all throwing none ;;
    --layout) _jcfg_one_of "$2" flow dot ;;
    --panels) _jcfg_list_of "$2" cfg dom postdom cdg derived ;;
    --explain=)
        _jcfg_list_of "$2" blocks search loops dominators postdominators frontiers dependences intervals basis edge-pairs prime du reach live dead avail busy const ssa
        ;;
    --ssa=) _jcfg_one_of "$2" pruned semi-pruned minimal ;;
    --simplify=) _jcfg_list_of "$2" gotos chains ;;
    --dataflow=) _jcfg_list_of "$2" live reach dead avail busy const ;;
    --javac-option | --intervals= | --min-blocks | --release | --entry | --path | --timeout | -j | --jobs) ;;
    -o | --output | --coverage | --class-path | -cp | -classpath | --source-path) _jcfg_files ;;
    *) return 1 ;;
    esac
}

# Leaves the word to readline, which knows how to quote file names.
_jcfg_files() {
    compopt -o default 2>/dev/null || true
}

_jcfg() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} attached=
    COMPREPLY=()
    # bash splits --view=source into three words.
    if [ "$word" = = ]; then
        word='' attached=$before
    elif [ "$before" = = ]; then
        attached=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    if [ -n "$attached" ]; then
        _jcfg_value "$attached" "$word" || _jcfg_value "$attached=" "$word"
    elif _jcfg_value "$before" "$word"; then
        return
    elif [[ $word == -* ]]; then
        _jcfg_one_of "$word" --method --class --min-blocks --only --release --output --format \
            --lambdas --class-path --javac-option \
            --bare --loops --catch --intervals --all --panels --view --source-path --exceptions \
            --simplify --split --frontiers --dataflow --ssa --entry --path --list --explain --layout \
            --dependences --test-paths --timeout --jobs --quiet --help --version --coverage --missed
    else
        _jcfg_files
    fi
}

complete -F _jcfg jcfg
