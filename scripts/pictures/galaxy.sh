#!/usr/bin/env bash
# The galaxy of TensorFlow.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"$SYLVA" draw galaxy "$REPOS/tensorflow" --size 1600x1000 --set title=TensorFlow -o "$work/galaxy.png"
# Soft fog needs more colors than a small PNG can hold.
convert "$work/galaxy.png" -strip -sampling-factor 4:4:4 -quality 90 docs/images/galaxy.jpg
