// Puts the correcting page together.

import { call } from "./api.js";
import { afterEachChange } from "./changes.js";
import { dictionaryPanel } from "./dictionary.js";
import { discoveryPanel } from "./discovery.js";
import { byId, element } from "./dom.js";
import * as editor from "./editor.js";
import { historyPanel } from "./history.js";
import { switchLanguage, translatePage } from "./language.js";
import { drawModels, listModels } from "./models.js";
import { clearNotice, complain } from "./notice.js";
import { queuePanel } from "./queue.js";
import { recall, remember } from "./storage.js";
import { setUpTabs, showText } from "./tabs.js";
import { forgetSteps } from "./undo.js";

const SAMPLE = `周末我在小红书种草了一家新开的咖啡馆。
朋友说小红书上的种草笔记不能全信。
这家店靠直播带货火了，小红书博主都来打卡。
老板打算继续直播带货，再请人写几篇种草笔记。`;

const source = byId("text");
const panels = [queuePanel(editFirst), discoveryPanel(editor.currentText), historyPanel(), dictionaryPanel()];
/** Segmenting this again must not count it into the queue again. */
let lastText = recall("text");

const refreshPanels = () => Promise.all(panels.map((panel) => panel.refresh()));

async function refreshAll() {
  const [changed] = await Promise.all([editor.refresh(), refreshPanels(), listNamespaces()]);
  return changed;
}

async function listNamespaces() {
  const { namespaces } = await call("GET", "namespaces", { query: { namespace: null } });
  byId("namespaces").replaceChildren(...namespaces.map(({ name }) => element("option", { value: name })));
}

async function segment({ focus = true, record = true } = {}) {
  clearNotice();
  remember("text", source.value);
  const text = source.value;
  await editor.open(text, { record: record && text !== lastText });
  lastText = text;
  if (focus && text.trim()) editor.moveTo(0, 0);
  await refreshPanels();
}

function editFirst(text) {
  showText();
  if (!source.value.startsWith(text)) source.value = `${text}\n${source.value}`;
  segment({ record: false }).catch(complain);
}

function listen(id, event, action) {
  byId(id).addEventListener(event, async (happened) => {
    try {
      await action(happened);
    } catch (error) {
      complain(error);
    }
  });
}

listen("source", "submit", (event) => {
  event.preventDefault();
  return segment();
});
listen("text", "keydown", (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && segment());
listen("text", "input", (event) => event.inputType === "insertFromPaste" && segment({ focus: false }));
listen("sample", "click", () => {
  if (!source.value.includes(SAMPLE)) source.value = `${SAMPLE}\n${source.value}`.trim();
  return segment({ record: false });
});
listen("settings", "submit", (event) => event.preventDefault());
listen("settings", "change", async ({ target }) => {
  clearNotice();
  remember(target.id, target.value);
  if (target.id === "namespace") forgetSteps();
  if (target.id === "key") await listModels();
  await refreshAll();
});
listen("tags", "change", ({ target }) => {
  remember("tags", target.checked ? "shown" : "");
  return editor.refresh();
});
listen("language", "click", () => {
  switchLanguage();
  clearNotice();
  drawModels();
  editor.draw();
  return refreshPanels();
});
addEventListener("beforeunload", (event) => editor.hasUnsavedEdits() && event.preventDefault());

translatePage();
setUpTabs();
afterEachChange(refreshAll);
for (const id of ["namespace", "key", "text"]) byId(id).value = recall(id);
byId("tags").checked = Boolean(recall("tags"));
editor.open(source.value, { record: false }).catch(complain);
listModels().then(refreshAll).catch(complain);
