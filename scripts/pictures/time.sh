#!/usr/bin/env bash
# The chart of trends.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"$SYLVA" trends -i "$REPOS/jellyfin" --name Jellyfin -o "$work/trends.png" >/dev/null
pngquant --force --strip --speed 1 --nofs --output docs/images/trends.png 256 "$work/trends.png"
