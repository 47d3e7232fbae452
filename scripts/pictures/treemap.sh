#!/usr/bin/env bash
# The treemap, its case study and the catalog of patterns.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

keep() {
    pngquant --force --strip --speed 1 --floyd=0.3 --output "docs/images/$1.png" 256 "$work/$1.png"
}

"$SYLVA" draw treemap "$REPOS/notepad-plus-plus" --set title=Notepad++ --size 1600x900 \
    -o "$work/treemap.png"
keep treemap

"$SYLVA" draw treemap "$REPOS/ripgrep" --from 13.0.0 --to 14.0.0 --preset changes --at 1 \
    --set title=ripgrep --size 1400x800 -o "$work/treemap-changes.png"
keep treemap-changes

"$SYLVA" draw treemap "$REPOS/cpplocate" --from 2018-10-27 --to 2019-03-02 --window 90 \
    --name cpplocate --fps 12 -o docs/images/treemap-cpplocate.gif

printf 'path,lines,complexity,commits\nblock,1,1,1\n' >"$work/former.csv"
printf 'path,lines,complexity,commits\nblock,1,1,2\n' >"$work/latter.csv"
tiles=()
sample() {
    local label=$1 from=$2 to=$3
    shift 3
    for moment in 0.2 0.5 0.85; do
        "$SYLVA" draw treemap --from "$work/$from.csv" --to "$work/$to.csv" --at "$moment" -q "$@" \
            --encode 'color=commits:#6fa3cb-#f8c860' --set pattern_scale=3 --set aspect=1 \
            --set height_scale=10 --set labels=0 --set legend=false --set "title= " --set "subtitle= " \
            --size 420x420 --renderer cpu -o "$work/at-$moment.png"
    done
    convert "$work"/at-*.png -crop 420x364+0+56 +repage -trim +repage -bordercolor '#faf8f3' \
        -border 8 +append -resize 400x "$work/$label.png"
    tiles+=(-label "$label" "$work/$label.png")
}
for pattern in chevrons pillar pillar-contour pyramid dithering squares noise detail-noise \
    arrows full-arrows full-arrows-inverted full-arrows-in-turn; do
    sample "$pattern" former latter --set "pattern=$pattern"
done
sample "chevrons, for a decrease" latter former
sample "pillar, with secondary full-arrows" former latter --set pattern=pillar --set secondary=full-arrows
sample "noise, with secondary squares" former latter --set pattern=noise --set secondary=squares
montage "${tiles[@]}" -tile 3x -geometry +18+12 -background '#faf8f3' -font DejaVu-Sans -pointsize 16 \
    "$work/treemap-patterns.png"
keep treemap-patterns
