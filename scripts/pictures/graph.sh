#!/usr/bin/env bash
# One class hierarchy in five layouts, and the imports between packages in the other two.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

draw() {
    "$SYLVA" draw graph "${@:2}" --size 1600x900 -o "$work/picture.png"
    pngquant --force --strip --speed 1 --nofs --output "docs/images/graph-$1.png" 256 "$work/picture.png"
}

"$SYLVA" map "$REPOS/notepad-plus-plus" --unit class --include 'PowerEditor/src/**' --name Notepad++ \
    --no-history --no-picture --no-page -o "$work/classes"
for layout in tree radial reversed-radial force pack; do
    draw "$layout" "$work/classes" --preset inheritance --set "layout=$layout"
done
"$SYLVA" export "$REPOS/jellyfin" --name Jellyfin --no-history -o "$work/jellyfin.sylva"
draw imports "$work/jellyfin.sylva" --preset imports
draw matrix "$work/jellyfin.sylva" --preset imports --set layout=matrix
