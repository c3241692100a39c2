#!/bin/sh
# A search index with only curl, the sqlite3 shell and a running service, whose address is QIEFEN_URL.
#   search.sh DATABASE add FILE...     search.sh DATABASE search QUERY     search.sh DATABASE exact QUERY
set -eu
[ $# -ge 3 ] || { echo "usage: $0 DATABASE add FILE... | search QUERY | exact QUERY" >&2; exit 2; }
database=$1 action=$2
shift 2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
: >"$work/answer"

# Texts and names reach SQL only through files, so none of them is ever read as SQL.
answer="CAST(readfile('$work/answer') AS TEXT)" id="CAST(readfile('$work/id') AS TEXT)"
matches="files($answer ->> '$.query.match')"
ask() {
  curl -sS --fail-with-body -H 'Content-Type: text/plain' --data-binary @- -o "$work/answer" \
    "${QIEFEN_URL:-http://127.0.0.1:8000}/terms?engine=sqlite$1" || { cat "$work/answer" >&2; exit 1; }
}
best() {
  sqlite3 -readonly "$database" "SELECT id FROM ($1 ORDER BY 2 DESC LIMIT 10) JOIN files_ids USING (key) ORDER BY score DESC"
}

case $action in
add)
  for file; do
    ask '' <"$file"
    printf %s "$file" >"$work/id"
    sqlite3 -bail "$database" "BEGIN;
      CREATE TABLE IF NOT EXISTS files_ids (key INTEGER PRIMARY KEY, id UNIQUE);
      CREATE VIRTUAL TABLE IF NOT EXISTS files USING fts5(terms_1, edges_1, tokenize=\"ascii tokenchars '.'\");
      INSERT OR IGNORE INTO files_ids (id) VALUES ($id);
      INSERT OR REPLACE INTO files (rowid, terms_1, edges_1)
        SELECT key, $answer ->> '$.document.terms_1', $answer ->> '$.document.edges_1' FROM files_ids WHERE id = $id;
      COMMIT"
  done ;;
search)
  printf %s "$*" | ask '&query=true'
  best "SELECT hit.rowid AS key,
      sum(-hit.rank * term.value) * iif(hit.rowid IN (SELECT rowid FROM $matches), 2, 1) AS score
    FROM json_each($answer ->> '$.query.weights') AS term, files(term.key) AS hit GROUP BY hit.rowid" ;;
exact)
  printf %s "$*" | ask '&query=true&exact=true'
  best "SELECT rowid AS key, -bm25(files, 1, 0) AS score FROM $matches" ;;
*) echo "the action is add, search or exact, not $action" >&2; exit 2 ;;
esac
