// The substrings that the namespace's traffic leaves uncertain, first those that would teach most.

import { call, model } from "./api.js";
import { change, saveCorrection } from "./writes.js";
import { element } from "./dom.js";
import { say } from "./language.js";
import { PAGE_SIZE, Panel, markedText, quietButton } from "./panel.js";
import { readingButton } from "./rows.js";

const MOST_READINGS = 4;

/** `edit(text, offset)` opens a text in the editor. */
export function queuePanel(edit) {
  return new Panel("queue", async (offset) => {
    const query = { limit: PAGE_SIZE, offset, model: model() };
    const { uncertain, total, enabled } = await call("GET", "uncertain", { query });
    const reached = offset + uncertain.length;
    return {
      items: uncertain.map((entry) => item(entry, edit)),
      total,
      next: uncertain.length && reached < total ? reached : null,
      empty: say(enabled ? "queueEmpty" : "queueOff"),
    };
  });
}

function item(entry, edit) {
  const { example } = entry;
  const open = () => edit(example.text, [...example.text].slice(0, example.start + 1).join("").length);
  const readings = entry.alternatives
    .slice(0, MOST_READINGS)
    .map((reading) => readingButton(reading, { click: () => accept(entry, reading.words) }));
  return element(
    "li",
    {},
    element(
      "div",
      { class: "row" },
      markedText(example.text, [[example.start, example.end]]),
      element("small", { title: say("seen", entry.count) }, `×${entry.count}`),
    ),
    element(
      "div",
      { class: "readings" },
      element("button", { title: say("wholeClauseHint"), click: open }, say("wholeClause")),
      readings,
      quietButton("dismiss", () => dismiss(entry)),
    ),
  );
}

/** Judges only the substring, and leaves the rest of its example unjudged. */
function accept(entry, words) {
  let end = entry.example.start;
  const spans = words.map((word) => [end, (end += [...word].length)]);
  saveCorrection(entry, { text: entry.example.text, spans });
}

function dismiss(entry) {
  change(entry, async () => {
    await call("DELETE", "uncertain", { query: { text: entry.text } });
    return { message: say("dismissed") };
  });
}
