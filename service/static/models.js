// The choice of model. Most people need one of two, so those come first and say what they are for.

import { call } from "./api.js";
import { byId, element } from "./dom.js";
import { isChinese, say } from "./language.js";
import { recall } from "./storage.js";

const PURPOSES = new Map([["crf", "modelCrf"], ["general", "modelGeneral"]]);
const select = byId("model");
let cards = [];

export async function listModels() {
  ({ models: cards } = await call("GET", "models", { query: { namespace: null } }));
  drawModels();
}

export function drawModels() {
  if (!cards.length) return;
  const main = [...PURPOSES.keys()].flatMap((name) => cards.filter((card) => card.name === name));
  const others = cards.filter((card) => !main.includes(card));
  const groups = {
    yourModels: others.filter((card) => !card.shipped),
    otherModels: others.filter((card) => card.shipped),
  };
  const chosen =
    cards.find(({ name }) => name === select.value) ?? cards.find((card) => card.default) ?? cards[0];
  select.replaceChildren(...main.map(option));
  for (const [label, group] of Object.entries(groups)) {
    if (group.length) select.append(element("optgroup", { label: say(label) }, group.map(option)));
  }
  select.value = chosen.name;
}

function option({ name, choose_when }) {
  const label = PURPOSES.has(name) ? `${name} · ${say(PURPOSES.get(name))}` : name;
  return element("option", { value: name, title: !isChinese() && choose_when }, label);
}

// Until the list comes, this is the user's last choice; an empty one leaves it to the service.
select.append(element("option", {}, recall("model")));
