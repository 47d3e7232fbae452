#!/usr/bin/env bash
# Drives the viewer on a virtual screen and takes its screenshots. Needs xvfb-run and xdotool.
set -euo pipefail

if [[ ${1:-} != --on-screen ]]; then
    exec xvfb-run --auto-servernum --server-args="-screen 0 1440x900x24" bash "$0" --on-screen
fi

# What an earlier run left would come back.
state=$(mktemp -d)
trap 'kill "$viewer"; rm -r "$state"' EXIT

# At rest the viewer only looks for changed files, which takes next to no processor time.
rest() {
    local before=-100 now
    while now=$(awk '{ print $14 + $15 }' "/proc/$viewer/stat") && ((now - before > 15)); do
        before=$now
        sleep 2
    done
}

act() {
    xdotool "$@"
    rest
}

start() {
    XDG_STATE_HOME=$state "$(dirname "$SYLVA")/sylva-viewer" "$REPOS/$1" &
    viewer=$!
    act windowfocus "$(xdotool search --sync --onlyvisible --name "^$1 - Sylva$")"
}

shoot() {
    import -window root png:- | pngquant --quality 60-95 --speed 1 --strip - >"docs/images/$1.png"
}

start notepad-plus-plus
act key ctrl+f
act type "dark mode"
act key Return
act mousemove 1000 20
shoot viewer

# Clear the search, select the second part, and put a cloud beside the forest.
act mousemove 271 69 click 1
act key Escape r
act mousemove 120 182 click 1
act key t s
act key f mousemove 1000 20
shoot viewer-linked

# Compare the two latest tags, and read the first change.
kill "$viewer"
start flask
act key ctrl+d
act key Return
act mousemove 150 190 click 1 mousemove 1000 20
shoot viewer-compare
