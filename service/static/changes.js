// What the namespace's corrections and dictionary have changed in the user's text.

import { byId, element } from "./dom.js";
import { say } from "./language.js";
import { PAGE_SIZE, Panel, passage, quietButton } from "./panel.js";
import { cutText } from "./rows.js";
import { edgesOf } from "./sentence.js";
import { SAMPLE_CHARACTERS, currentText } from "./text.js";
import { saveCorrection } from "./writes.js";

const MOST_CHANGES = 3000;

/** `edit(text, offset)` opens a sentence in the editor. */
export function changesPanel(edit) {
  let [text, changes] = [];
  return new Panel("changes", async (offset) => {
    if (!offset) {
      const asked = currentText();
      ({ changes } = asked.sample ? await asked.askAboutSample("changes", MOST_CHANGES) : { changes: [] });
      text = asked;
      byId("sampled").textContent = text.isSampled ? say("sampled", SAMPLE_CHARACTERS) : "";
    }
    const end = offset + PAGE_SIZE;
    return {
      items: changes.slice(offset, end).map((change) => item(change, text.sentenceAt(change), edit)),
      total: changes.length,
      next: end < changes.length ? end : null,
      empty: say(text.sample ? "changesEmpty" : "noText"),
    };
  });
}

function item(change, place, edit) {
  const { before, after, count } = change;
  return element(
    "li",
    {},
    element(
      "div",
      { class: "row" },
      element("span", { class: "change" }, cutText(before), element("small", {}, "→"), cutText(after)),
      element("small", { title: say("seen", count) }, `×${count}`),
    ),
    passage(place),
    element(
      "div",
      { class: "readings" },
      element("button", { title: say("asBeforeHint"), click: () => cutAsBefore(change, place) }, say("asBefore")),
      quietButton("edit", () => edit(place.text, place.start + 1)),
    ),
  );
}

function cutAsBefore(change, { text, start }) {
  const edges = edgesOf(change.before, start);
  saveCorrection(change, { text, spans: edges.slice(1).map((end, index) => [edges[index], end]), offsets: "utf16" });
}
