#!/usr/bin/env bash
# run.sh BUILD_DIR SECONDS [TARGET...]: fuzzes each parser in turn. Once its fault is mended, an
# input that failed goes into corpus/TARGET/, with a name that starts "bad-" if it must be refused.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
build=$1 seconds=$2
shift 2
targets=("$@")
((${#targets[@]})) || mapfile -t targets < <(ls "$here/corpus")

status=0
for target in "${targets[@]}"; do
  work=$build/findings/$target
  seeds=("$here/corpus/$target")
  [[ $target != svg ]] || seeds+=("$here/../formats/svg")
  [[ $target != project ]] || seeds+=("$here/../formats/projects")
  mkdir -p "$work/grown"
  if DC_FUZZ_TARGET=$target G_SLICE=always-malloc G_DEBUG=fatal-criticals "$build/tests/fuzzer" \
    -max_total_time="$seconds" -max_len=4096 -timeout=30 -artifact_prefix="$work/" \
    "$work/grown" "${seeds[@]}" >"$work/log" 2>&1; then
    echo "$target: $(tail -n 1 "$work/log")"
  else
    echo "$target: FAILED; the input and the log are in $work"
    status=1
  fi
done
exit $status
