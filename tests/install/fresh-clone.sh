#!/usr/bin/env bash
# Builds the last commit from a fresh clone, installs it, deletes the clone, and solves an example.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

git clone --quiet "file://$root" clone
clone/dev build
cmake --install clone/build --prefix "$scratch/prefix" >/dev/null
rm -rf clone
prefix/bin/diamondcut --version
prefix/bin/diamondcut-cli solve prefix/share/diamondcut/examples/notched-stone.diamondcut \
  --output plan.pdf
test -s plan.pdf
