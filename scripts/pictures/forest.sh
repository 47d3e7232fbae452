#!/usr/bin/env bash
# The forest's presets, its flat map, the topic map and the README's picture.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

draw() {
    local name=$1
    shift
    "$SYLVA" draw "$@" -o "$work/picture.png"
    pngquant --force --strip --speed 1 --floyd=0.3 --output "docs/images/$name.png" 256 "$work/picture.png"
}

for repository in notepad-plus-plus calculator; do
    source=$REPOS/$repository
    short=${repository%%-*}
    for preset in topics hotspots ownership age; do
        draw "forest-$short-$preset" forest "$source" --preset "$preset" --size 1280x720
    done
    # Neither project publishes a coverage report, so this one is made up, and the picture says so.
    "$SYLVA" export "$source" -o - | python3 -c '
import csv, random, sys
out = csv.writer(sys.stdout)
out.writerow(["path", "coverage"])
for row in csv.DictReader(sys.stdin):
    level = random.Random(row["topic"]).uniform(0.1, 1.1) + random.Random(row["path"]).gauss(0, 0.15)
    out.writerow([row["path"], round(min(1, max(0, level)), 2)])' >"$work/coverage.csv"
    draw "forest-$short-coverage" forest "$source" --join "$work/coverage.csv" --preset coverage \
        --size 1280x720 --set "subtitle=What do the tests reach? (made-up values)"
done

draw forest forest "$REPOS/bitcoin" --size 1760x990 --set "title=Bitcoin Core"
draw topics topics "$REPOS/bitcoin" --size 1280x720 --set "title=Bitcoin Core"
"$SYLVA" draw forest "$REPOS/flask" --size 1100x680 -o docs/images/forest-flat.svg
