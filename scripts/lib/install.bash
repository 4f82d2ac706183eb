# Installs what is missing, with the system's package manager. Needs common.bash.

PACKAGE_TABLE=scripts/lib/packages.txt

is_present() {
    case $1 in
    /*) [ -e "$1" ] ;;
    *.pc) have pkg-config && pkg-config --exists "${1%.pc}" ;;
    *.font) [ -n "$(find /usr/share/fonts -name "${1%.font}*" 2>/dev/null)" ] ;;
    *.runtime) [ -n "$(find "$(clang -print-resource-dir 2>/dev/null)/lib/" \
        -name "libclang_rt.${1%.runtime}*" 2>/dev/null)" ] ;;
    *.engine) dot -K"${1%.engine}" <<<'graph {}' >/dev/null 2>&1 ;;
    *) type -P "$1" >/dev/null ;;
    esac
}

# Prints the rows of the table that are in these groups and not on this machine.
missing_rows() {
    local group sign names
    while read -r group sign names; do
        if [[ -n $group && " $* " == *" $group "* ]] && ! is_present "$sign"; then
            echo "$sign $names"
        fi
    done <$PACKAGE_TABLE
}

# names_in COLUMN ROWS
names_in() {
    awk -v column="$1" '$column != "-" && !seen[$column]++ { printf "%s ", $column }' <<<"$2"
}

as_root() {
    if [ "$(id -u)" -eq 0 ]; then
        "$@"
    else
        sudo "$@"
    fi
}

# With --no-remove a conflict stops apt, where it would else take away a package of the user's:
# Debian's npm, for one, displaces NodeSource's nodejs.
install_with_apt() {
    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
    as_root "${apt[@]}" update || echo "Going on with the package lists at hand." >&2
    as_root "${apt[@]}" install -y --no-install-recommends --no-remove "$@"
}

install_with_dnf() {
    as_root dnf install -y "$@"
}

install_with_brew() {
    brew install "$@"
}

# need_packages GROUP...: touches nothing, and asks for no password, when all is there.
need_packages() {
    local rows manager names
    rows=$(missing_rows "$@")
    [ -n "$rows" ] || return 0
    if have apt-get; then
        manager=apt names=$(names_in 2 "$rows")
    elif have dnf; then
        manager=dnf names=$(names_in 3 "$rows")
    elif have brew; then
        manager=brew names=$(names_in 4 "$rows")
    fi
    if [ -n "${names:-}" ]; then
        [[ $manager == brew || $(id -u) -eq 0 ]] || have sudo ||
            die "there is no sudo here. As root, run: $manager install $names"
        echo "Installing with $manager: $names" >&2
        # shellcheck disable=SC2086
        "install_with_$manager" $names >&2 || die "$manager could not install $names"
        rows=$(missing_rows "$@")
    fi
    [ -z "$rows" ] || die "still missing, by their names in Debian: $(names_in 2 "$rows")"
}

need_recent_node() {
    node -e 'process.exit(parseInt(process.versions.node) < 18 ? 1 : 0)' ||
        die "Node 18 or later is needed, and this is $(node --version). See https://nodejs.org"
    need_node_modules
}

is_ubuntu() {
    grep -qsE '^ID(_LIKE)?=.*ubuntu' /etc/os-release
}

# Exports CHROMIUM. Ubuntu's own is a snap, which can read no page in /tmp and does not start in a
# container, so anywhere but on Debian Playwright fetches its build instead.
need_browser() {
    local name
    for name in "${CHROMIUM:-chromium}" google-chrome; do
        CHROMIUM=$(type -P "$name") && [[ $CHROMIUM != /snap/* ]] && export CHROMIUM && return
    done
    if is_ubuntu || ! have apt-get; then
        CHROMIUM=$(cd tests && node -p 'require("playwright-core").chromium.executablePath()')
        [ -x "$CHROMIUM" ] ||
            tests/node_modules/.bin/playwright-core install --with-deps --no-shell chromium
    else
        need_packages browser
        CHROMIUM=$(type -P chromium)
    fi
    export CHROMIUM
}
