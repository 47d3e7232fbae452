#!/usr/bin/env bash
# Redraws the pictures in docs/images: all of them, or those of the named scripts in scripts/pictures.
#
# REPOS is a folder with the repositories bitcoin, tensorflow, notepad-plus-plus, calculator, cpplocate,
# caddy, flask, jellyfin and ripgrep. Needs ImageMagick and pngquant, which keep the pictures small.
set -euo pipefail
cd "$(dirname "$0")/.."

export REPOS=${REPOS:?set REPOS to the folder that holds the repositories}
if [[ -z ${SYLVA:-} ]]; then
    cargo build --release --locked -p sylva-cli -p sylva-viewer
    SYLVA=$PWD/target/release/sylva
fi
export SYLVA

for script in scripts/pictures/*.sh; do
    if [[ $# == 0 || " $* " == *" $(basename "$script" .sh) "* ]]; then
        bash "$script"
    fi
done
