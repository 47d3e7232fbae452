#!/usr/bin/env bash
# Drives the viewer on a virtual screen and takes its screenshots. Needs xvfb-run and xdotool.
set -euo pipefail

if [[ ${1:-} != --on-screen ]]; then
    exec xvfb-run --auto-servernum --server-args="-screen 0 1440x900x24" bash "$0" --on-screen
fi

"$(dirname "$SYLVA")/sylva-viewer" "$REPOS/notepad-plus-plus" &
viewer=$!
trap 'kill "$viewer"' EXIT

# At rest the viewer uses no processor time.
rest() {
    local before="" now
    while now=$(cut -d' ' -f14,15 "/proc/$viewer/stat") && [[ $now != "$before" ]]; do
        before=$now
        sleep 1
    done
}

act() {
    xdotool "$@"
    rest
}

shoot() {
    import -window root png:- | pngquant --quality 60-95 --speed 1 --strip - >"docs/images/$1.png"
}

act windowfocus "$(xdotool search --sync --onlyvisible --name ' - Sylva$')"
act key ctrl+f
act type "dark mode"
act key Return
act key minus mousemove 1000 20
shoot viewer

# Select the file's first topic, clear the search, and put a cloud beside the forest.
act mousemove 1200 221 click 1
act mousemove 256 69 click 1
act key t r s
act mousemove 1215 69 click 1 mousemove 1000 20
shoot viewer-linked
