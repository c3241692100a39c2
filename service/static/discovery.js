// The words of the pasted text that the model does not know. One click makes one a hint.

import { call, model, namespace } from "./api.js";
import { add } from "./dictionary.js";
import { element } from "./dom.js";
import { say } from "./language.js";
import { Panel, markedText } from "./panel.js";
import { currentText } from "./text.js";

const MOST_WORDS = 50;

export function discoveryPanel() {
  return new Panel("discovery", async () => {
    const text = currentText().sample;
    const json = { text, model: model(), top: MOST_WORDS };
    const { words } = text ? await call("POST", "discover", { json }) : { words: [] };
    return { items: words.map(item), total: words.length, empty: say(text ? "discoveryEmpty" : "noText") };
  });
}

function item({ word, count, example }) {
  const start = [...example.split(word)[0]].length;
  const accept = () => add([word], "hints", { namespace: namespace() }, { isNew: true });
  return element(
    "li",
    {},
    element(
      "div",
      { class: "row" },
      element("span", { class: "cuts", lang: "zh" }, word),
      element("small", { title: say("seen", count) }, `×${count}`),
      element("button", { "aria-label": say("acceptWord", word), click: accept }, say("accept")),
    ),
    markedText(example, [[start, start + [...word].length]]),
  );
}
