#!/usr/bin/env bash
# The words of a topic, and the class preset.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

draw() {
    "$SYLVA" draw cloud "${@:2}" --size 1500x850 -o "$work/picture.png"
    pngquant --force --strip --speed 1 --nofs --output "docs/images/cloud-$1.png" 256 "$work/picture.png"
}

draw topic "$REPOS/bitcoin" --set topic=mempool --set "title=Bitcoin Core"
draw classes "$REPOS/notepad-plus-plus" --unit class --include 'PowerEditor/src/**' --no-history \
    --preset classes --set "title=Notepad++"
