// The namespace's dictionary. One field both searches it and adds to it.

import { call, namespace } from "./api.js";
import { change } from "./changes.js";
import { byId, element } from "./dom.js";
import { say } from "./language.js";
import { complain } from "./notice.js";
import { PAGE_SIZE, Panel, quietButton } from "./panel.js";

const TYPING_PAUSE_MS = 200;
const field = byId("word");

export function dictionaryPanel() {
  const panel = new Panel("dictionary", load);
  let typing;
  field.addEventListener("input", () => {
    clearTimeout(typing);
    typing = setTimeout(() => panel.refresh().catch(complain), TYPING_PAUSE_MS);
  });
  byId("entry").addEventListener("submit", (event) => {
    event.preventDefault();
    add(field.value.trim(), event.submitter.value, { namespace: namespace() });
  });
  byId("import").addEventListener("click", () => byId("file").click());
  byId("file").addEventListener("change", ({ target }) => {
    const [file] = target.files;
    target.value = ""; // so that the same file can be chosen again, with its encoding named
    if (file) upload(file);
  });
  return panel;
}

async function load(cursor) {
  const prefix = field.value.trim();
  const page = await call("GET", "dictionary", { query: { limit: PAGE_SIZE, cursor, prefix } });
  const entries = ["words", "split"].flatMap((kind) => page[kind].map((word) => ({ word, kind })));
  return {
    items: entries.sort((a, b) => (a.word < b.word ? -1 : 1)).map(item),
    total: page.total,
    next: page.next_cursor,
    empty: say(prefix ? "noMatch" : "dictionaryEmpty"),
  };
}

function item({ word, kind }) {
  return element(
    "li",
    {},
    element(
      "div",
      { class: "row" },
      element("span", { class: "cuts", lang: "zh" }, word),
      kind === "split" && element("small", {}, say("isSplit")),
      quietButton("remove", () => remove(word, kind, { namespace: namespace() })),
    ),
  );
}

function add(word, kind, query) {
  change(`add ${word}`, async () => {
    await call("POST", "dictionary", { query, json: { [kind]: [word] } });
    if (field.value.trim() === word) field.value = "";
    return { message: say("added", word) };
  });
}

function remove(word, kind, query) {
  change(`remove ${word}`, async () => {
    await call("DELETE", "dictionary", { query, json: { words: [word] } });
    return { message: say("removed", word), undo: () => add(word, kind, query) };
  });
}

function upload(file) {
  change(file, async () => {
    const { changed } = await call("POST", "dictionary", { file, encoding: byId("encoding").value });
    return { message: say("imported", changed) };
  });
}
