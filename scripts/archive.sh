#!/usr/bin/env bash
# Builds both programs for this machine and packs them, with the manual and the licenses, into dist/.
set -euo pipefail
cd "$(dirname "$0")/.."

cargo build --release --locked -p sylva-cli -p sylva-viewer
built=${CARGO_TARGET_DIR:-target}/release
name=sylva-$("$built/sylva" --version | cut -d' ' -f2)-$(rustc --print host-tuple)
suffix=$([[ $name == *windows* ]] && echo .exe || true)

rm -rf "dist/$name"
mkdir -p "dist/$name"
cp -r "$built/sylva$suffix" "$built/sylva-viewer$suffix" README.md LICENSE-* docs "dist/$name"
python3 scripts/licenses.py "dist/$name/THIRD-PARTY-LICENSES.txt"
tar -czf "dist/$name.tar.gz.part" -C dist "$name"
mv "dist/$name.tar.gz.part" "dist/$name.tar.gz"
echo "dist/$name.tar.gz"
