// The people, places and organisations of the whole text, counted.

import { saveFile } from "./api.js";
import { byId, element } from "./dom.js";
import { say } from "./language.js";
import { PAGE_SIZE, Panel, passage, quietButton } from "./panel.js";
import { currentText } from "./text.js";

let names = [];

/** `edit(text, offset)` opens a sentence in the editor. */
export function namesPanel(edit) {
  const load = async (offset) => {
    if (!offset) names = await namesOf(currentText());
    const [chosen, end] = [ofChosenKind(), offset + PAGE_SIZE];
    byId("export-names").disabled = !chosen.length;
    return {
      items: chosen.slice(offset, end).map((name) => item(name, edit)),
      total: names.length,
      next: end < chosen.length ? end : null,
      empty: say(currentText().sample ? "namesEmpty" : "noText"),
    };
  };
  byId("export-names").addEventListener("click", exportNames);
  return new Panel("names", load, { onlyWhenShown: true });
}

const ofChosenKind = () => names.filter(({ kind }) => ["", kind].includes(byId("name-kind").value));

async function namesOf(text) {
  const results = await text.askAboutEach("entities", { offsets: "utf16" });
  const found = results.flatMap(({ entities }, index) =>
    entities.map(({ text: name, kind, start, end }) => ({ name, kind, place: { text: text.sentences[index], start, end } })),
  );
  return [...Map.groupBy(found, ({ name, kind }) => `${kind} ${name}`).values()]
    .map((same) => ({ ...same[0], count: same.length }))
    .sort((a, b) => b.count - a.count);
}

function item({ name, kind, count, place }, edit) {
  return element(
    "li",
    {},
    element(
      "div",
      { class: "row" },
      element("span", { class: "cuts", lang: "zh" }, name),
      element("small", { title: say("seen", count) }, `${say(kind)} ×${count}`),
      quietButton("edit", () => edit(place.text, place.start + 1)),
    ),
    passage(place),
  );
}

function exportNames() {
  // A spreadsheet would run a cell that starts like a formula, and needs the mark to read UTF-8.
  const cell = (name) => `"${name.replace(/^[=+\-@]/, "'$&").replaceAll('"', '""')}"`;
  const rows = ofChosenKind().map(({ name, kind, count }) => `${cell(name)},${kind},${count}\r\n`);
  saveFile(new Blob(["\ufeffname,kind,count\r\n", ...rows]), "names.csv");
}
