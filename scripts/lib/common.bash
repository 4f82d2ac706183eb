# Sourced by every script here. Goes to the top of the project.
# shellcheck disable=SC2034
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

PROCESSORS=$(getconf _NPROCESSORS_ONLN)

die() {
    echo "${0##*/}: $*" >&2
    exit 1
}

have() {
    command -v "$1" >/dev/null
}

# Installs the packages of tests/package-lock.json, unless just those are there already.
need_node_modules() {
    local installed=tests/node_modules/.installed-lock.json
    cmp -s tests/package-lock.json $installed && return
    (cd tests && npm ci --silent --ignore-scripts --no-audit --no-fund) ||
        die "npm could not install the packages of tests/package.json"
    cp tests/package-lock.json $installed
}
