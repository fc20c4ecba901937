# Writes the texts of docs/guide.md as C, cut up as src/app/dialogs/guide.c does.
function mark(text) {
  gsub(/^ +| +$/, "", text)
  gsub(/["\\]/, "\\\\&", text)
  if (text != "")
    printf "/* xgettext:no-c-format */ _(\"%s\");\n", text
}
BEGIN { RS = ""; FS = "\n" }
/^\|/ {
  for (row = 1; row <= NF; row++)
    if (row != 2)
      for (n = split($row, cells, "|"); n > 1; n--)
        mark(cells[n])
  next
}
/^!/ { sub(/^!\[/, ""); sub(/\].*/, "") }
{ sub(/^#+/, ""); gsub(/\n/, " "); mark($0) }
