// The namespace's dictionary. One field both searches it and adds to it.

import { call, download, namespace } from "./api.js";
import { change } from "./writes.js";
import { byId, element } from "./dom.js";
import { say } from "./language.js";
import { complain } from "./notice.js";
import { PAGE_SIZE, Panel, quietButton } from "./panel.js";
import { Problem } from "./problems.js";

const TYPING_PAUSE_MS = 200;
// Commas and 、 separate words, except inside quotation marks and in a number such as 1,000.
const TYPED_WORD = /\s*"([^"]+)"\s*(?=[,，、]|$)|((?:[^,，、]|(?<=\d),(?=\d{3}(?!\d)))+)/g;
const LONGEST_QUOTE = 20;
const LONGEST_PREFIX = 100;
const KIND_LABELS = { hints: "isHint", words: "isWhole", split: "isSplit" };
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
    add(typedWords(), event.submitter.value, { namespace: namespace() });
  });
  field.addEventListener("paste", pasteColumn);
  byId("export-words").addEventListener("click", () => download("dictionary/export", "txt").catch(complain));
  byId("import").addEventListener("click", () => byId("file").click());
  byId("file").addEventListener("change", ({ target }) => {
    const [file] = target.files;
    target.value = ""; // so that the same file can be chosen again, with its encoding named
    if (file) upload(file);
  });
  return panel;
}

function typedWords() {
  const words = [...field.value.toWellFormed().matchAll(TYPED_WORD)].map(([, quoted, plain]) => (quoted ?? plain).trim());
  return [...new Set(words.filter(Boolean))];
}

/** The browser would make one long entry of a column of words. */
function pasteColumn(event) {
  const cells = event.clipboardData.getData("text").trim().split(/\s*[\r\n\t]\s*/);
  if (cells.length < 2) return;
  event.preventDefault();
  field.setRangeText(cells.join("、"), field.selectionStart, field.selectionEnd, "end");
}

async function load(cursor) {
  const prefix = [...(typedWords().at(-1) ?? "")].slice(0, LONGEST_PREFIX).join("");
  const page = await call("GET", "dictionary", { query: { limit: PAGE_SIZE, cursor, prefix } });
  const tags = new Map(Object.entries(page.tags));
  const entries = Object.keys(KIND_LABELS).flatMap((kind) => page[kind].map((word) => ({ word, kind, tag: tags.get(word) })));
  if (!prefix) byId("export-words").disabled = page.total === 0;
  return {
    items: entries.sort((a, b) => (a.word < b.word ? -1 : 1)).map(item),
    total: page.total,
    next: page.next_cursor,
    empty: say(prefix ? "noMatch" : "dictionaryEmpty"),
  };
}

function item({ word, kind, tag }) {
  return element(
    "li",
    {},
    element(
      "div",
      { class: "row" },
      element("span", { class: "cuts", lang: "zh" }, word),
      element("small", {}, tag && `${tag} · `, say(KIND_LABELS[kind])),
      quietButton("remove", () => remove({ word, kind, tag }, { namespace: namespace() })),
    ),
  );
}

/** Only a word that `isNew` can be undone by removing it: another may have had an entry before. */
export function add(words, kind, query, { isNew = false, tag } = {}) {
  change(`add ${words}`, async () => {
    if (!words.length) throw new Problem("no_words");
    const single = kind === "split" && words.find((word) => [...word].length === 1);
    if (single) throw new Problem("unsplittable", { subject: single });
    const json = { [kind]: tag ? words.map((word) => ({ word, tag })) : words };
    const { warnings } = await call("POST", "dictionary", { query, json }).catch((problem) => blameWord(problem, words));
    if (String(typedWords()) === String(words)) field.value = "";
    return {
      message: words.length === 1 ? say("added", words[0]) : say("addedMany", words.length),
      undo: isNew && (() => remove({ word: words[0], kind }, query)),
      warnings,
      control: "word",
      remedy: kind === "words" && { label: say("makeHints"), click: () => add(words, "hints", query) },
    };
  });
}

function blameWord(problem, words) {
  const word = words[problem.field?.match(/\[(\d+)\]/)?.[1]];
  if (!word) throw problem;
  const subject = word.length > LONGEST_QUOTE ? `${[...word].slice(0, LONGEST_QUOTE).join("")}…` : word;
  throw new Problem("bad_word", { subject, detail: problem.detail });
}

function blameFile(problem) {
  if (problem.code !== "refused") throw problem;
  const line = problem.detail?.match(/^line (\d+)/)?.[1];
  throw new Problem(line ? "bad_line" : "bad_file", { subject: line, detail: problem.detail });
}

function remove({ word, kind, tag }, query) {
  change(`remove ${word}`, async () => {
    await call("DELETE", "dictionary", { query, json: { words: [word] } });
    return { message: say("removed", word), undo: () => add([word], kind, query, { tag }) };
  });
}

function upload(file) {
  change(file, async () => {
    const request = { query: { kind: byId("file-kind").value }, file, encoding: byId("encoding").value };
    const { changed, warnings } = await call("POST", "dictionary", request).catch(blameFile);
    return { message: say("imported", changed), warnings, control: "import" };
  });
}
