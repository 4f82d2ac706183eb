#!/usr/bin/env bash
# Usage: tests/project/in-root.bash [--fonts] SYSTEM COMMAND...
# Runs the command in the system whose root is the folder SYSTEM. It shares with this one the
# current folder and those that the tests read and write, and with --fonts the fonts. The mounts are
# in a namespace of their own, and go when the command ends.
set -eu
[ "$1" = --unshared ] || exec unshare --mount "$0" --unshared "$@"
shift
project=$(cd "${0%/*}/../.." && pwd)
shared=("${TMPDIR:-/tmp}" /usr/share/java /usr/lib/jvm "$project/samples" "$project/tests" "$PWD")
if [ "$1" = --fonts ]; then
    shared+=(/usr/share/fonts)
    shift
fi
system=$(realpath "$1")
shift

mount --rbind /dev "$system/dev"
mount --rbind /proc "$system/proc"
for folder in "${shared[@]}"; do
    [ "$folder" -ef "$system$folder" ] || mount --bind --mkdir "$folder" "$system$folder"
done
LC_ALL=C.UTF-8 PATH=/usr/sbin:/usr/bin exec unshare --root="$system" --wd="$PWD" "$@"
