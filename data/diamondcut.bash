# bash completion for diamondcut(1)
# shellcheck shell=bash

_diamondcut() {
  # shellcheck disable=SC2034 # _init_completion sets all four
  local cur prev words cword
  _init_completion || return
  if [[ $cur == -* ]]; then
    mapfile -t COMPREPLY < <(compgen -W '--solve --version --help' -- "$cur")
  else
    _filedir '@(diamondcut|svg|svgz|dxf|jpg|jpeg|png|tif|tiff|csv|tsv|txt|json|geojson|wkt)'
  fi
}
complete -F _diamondcut diamondcut
