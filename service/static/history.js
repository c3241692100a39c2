// The namespace's corrections, newest first.

import { call, download } from "./api.js";
import { undoCorrection } from "./writes.js";
import { byId, element } from "./dom.js";
import { say } from "./language.js";
import { complain } from "./notice.js";
import { PAGE_SIZE, Panel, markedText, quietButton } from "./panel.js";
import { cutText } from "./rows.js";

const MOST_WORDS_SHOWN = 400;

export function historyPanel() {
  byId("export").addEventListener("click", () => download("feedback/export", "jsonl").catch(complain));
  return new Panel("history", async (cursor) => {
    const page = await call("GET", "feedback", { query: { order: "newest", limit: PAGE_SIZE, cursor } });
    byId("export").disabled = page.total === 0;
    return { items: page.corrections.map(item), total: page.total, next: page.next_cursor, empty: say("historyEmpty") };
  });
}

function item({ id, text, spans, words, created_at }) {
  const format = { dateStyle: "medium", timeStyle: "short" };
  const time = new Date(created_at).toLocaleString(document.documentElement.lang, format);
  const shortened = words?.length > MOST_WORDS_SHOWN ? [...words.slice(0, MOST_WORDS_SHOWN), "…"] : words;
  return element(
    "li",
    {},
    words ? cutText(shortened) : markedText(text, spans.slice(0, MOST_WORDS_SHOWN)),
    element(
      "div",
      { class: "row" },
      element("time", { datetime: created_at }, time),
      quietButton("undo", () => undoCorrection(id)),
    ),
  );
}
