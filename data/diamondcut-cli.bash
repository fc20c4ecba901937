# bash completion for diamondcut-cli(1). Flags and shapes come from the program itself.
# shellcheck shell=bash

_diamondcut_cli_offer() {
  mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$1" -- "$cur")
}

_diamondcut_cli() {
  local cur prev words cword split drawings='svg|svgz|dxf|jpg|jpeg|png|tif|tiff|csv|tsv|txt|json|geojson|wkt|stl|obj|ply|off|asc|gcs' help value
  _init_completion -s || return
  if ((cword == 1)); then
    _diamondcut_cli_offer 'solve inspect export profile shapes --help --version'
    return
  fi
  help=$(LC_ALL=C "$1" "${words[1]}" --help 2>/dev/null)
  value=$(grep -oP -- "^ +(-\w, )?\Q$prev\E(, --[\w-]+)?=\K\S+" <<<"$help" 2>/dev/null)
  case $prev:$value in
    *:SHAPE)
      _diamondcut_cli_offer "$(LC_ALL=C "$1" shapes | sed -n 's/^\([a-z]\+\) .*/\1/p; s/^  //p')"
      _filedir "@($drawings)"
      ;;
    *:FILE) _filedir ;;
    --paper:*) _diamondcut_cli_offer 'a0 a1 a2 a3 a4 a5 letter legal tabloid' ;;
    --sheet:*) _diamondcut_cli_offer 'a4 letter' ;;
    --flaws:*) _diamondcut_cli_offer none ;;
    *:*\|*) _diamondcut_cli_offer "${value//|/ }" ;;
    *:?*) ;;
    *)
      [[ $split == true ]] && return
      if [[ $cur == -* ]]; then
        _diamondcut_cli_offer "$(grep -oP '^ +(-\w, )?\K--[\w-]+' <<<"$help")"
      else
        _filedir "@(diamondcut|$drawings)"
      fi
      ;;
  esac
}
complete -F _diamondcut_cli diamondcut-cli
