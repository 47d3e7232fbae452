#!/usr/bin/env bash
# The pictures in the libraries' READMEs, which their examples draw.
set -euo pipefail

example() {
    "${CARGO:-cargo}" run --quiet --locked --package "sylva-$1" --example "$2"
}

example layouts languages >layouts/examples/languages.svg
example projection paints >projection/examples/paints.svg
example tagcloud population >tagcloud/examples/population.svg
example terrain island >terrain/examples/island.svg
example render orchard
pngquant --force --strip --speed 1 --output render/examples/orchard.png 256 orchard.png
rm orchard.png
example views harvest
pngquant --force --strip --speed 1 --output views/examples/harvest.png 256 harvest.png
rm harvest.png
