#!/usr/bin/env bash
# Brings POTFILES.in, the template and each translation up to date with the sources, and prints the
# strings that are untranslated or fuzzy. With a FOLDER, writes there instead of in po/.
set -euo pipefail
export LC_ALL=C.UTF-8
target=$(realpath "${1:-$(dirname "$0")}")
cd "$(dirname "$0")/.."

grep -rlE --include='*.[ch]' --include='*.ui' --include='*.in' --include='*.gschema.xml' \
  '\b(N?C?_|n?gettext)\(|translatable=|<(summary|comment)>|^Comment=' data src ui |
  sort >"$target/POTFILES.in"

scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
awk -f po/guide.awk docs/guide.md >"$scratch/guide.c"

xgettext --directory=. --directory="$scratch" --files-from="$target/POTFILES.in" guide.c \
  --from-code=UTF-8 --add-comments=Translators \
  --add-location=file --keyword=_ --keyword=N_ --keyword=C_:1c,2 --keyword=NC_:1c,2 \
  --flag=g_strdup_printf:1:c-format --flag=g_set_error:4:c-format --package-name=diamondcut \
  --output=- | sed '1,/^msgid/{/^#/d}; /^"[^:]*\(Date\|Bugs-To\|Translator\|Team\):/d' \
  >"$target/diamondcut.pot"

while read -r language; do
  merged=$(msgmerge --quiet "po/$language.po" "$target/diamondcut.pot" | msgattrib --no-obsolete)
  printf '%s\n' "$merged" >"$target/$language.po"
  msgattrib --untranslated "$target/$language.po"
  msgattrib --only-fuzzy "$target/$language.po"
done <po/LINGUAS
