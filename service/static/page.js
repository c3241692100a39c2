// Puts the correcting page together.

import { call } from "./api.js";
import { changesPanel } from "./changes.js";
import { dictionaryPanel } from "./dictionary.js";
import { discoveryPanel } from "./discovery.js";
import { byId, element } from "./dom.js";
import * as editor from "./editor.js";
import { readFile } from "./files.js";
import { historyPanel } from "./history.js";
import { say, switchLanguage, translatePage } from "./language.js";
import { drawModels, listModels } from "./models.js";
import { namesPanel } from "./names.js";
import { clearNotice, complain, notify } from "./notice.js";
import "./output.js";
import { queuePanel } from "./queue.js";
import { begin, beginAgain } from "./rounds.js";
import { recall, remember } from "./storage.js";
import { setUpTabs, showText } from "./tabs.js";
import { Text, currentText, setText } from "./text.js";
import { forgetSteps } from "./undo.js";
import { afterEachChange } from "./writes.js";

const SAMPLE = `周末我在小红书种草了一家新开的咖啡馆。
朋友说小红书上的种草笔记不能全信。
这家店靠直播带货火了，小红书博主都来打卡。
老板打算继续直播带货，再请人写几篇种草笔记。`;

const source = byId("text");
const namesList = namesPanel(visit);
/** A save does not wait for these, which read the whole text. */
const textPanels = [changesPanel(visit), discoveryPanel(), namesList];
const storePanels = [queuePanel(visit), historyPanel(), dictionaryPanel()];

function refreshPanels() {
  for (const panel of textPanels) panel.refresh().catch(complain);
  return Promise.all(storePanels.map((panel) => panel.refresh()));
}

async function refreshAll(refreshRows = editor.refresh) {
  const [changed] = await Promise.all([refreshRows(), refreshPanels(), listNamespaces()]);
  return changed;
}

async function listNamespaces() {
  const { namespaces } = await call("GET", "namespaces", { query: { namespace: null } });
  byId("namespaces").replaceChildren(...namespaces.map(({ name }) => element("option", { value: name })));
}

async function open(text, { focus = true, record = true } = {}) {
  const isNew = text.sample !== currentText().sample;
  setText(text);
  drawSource();
  if (isNew) forgetSteps();
  // The same text must not be counted into the queue again.
  await begin({ record: record && isNew });
  if (isNew) editor.forgetEditsSetAside();
  if (focus) editor.focus();
  await refreshPanels();
}

function segment(options) {
  clearNotice();
  remember("text", source.value);
  return open(new Text(source.value), options);
}

/** The text of a file stays out of the box, which would be slow to hold a book. */
async function openFile(file) {
  clearNotice();
  const { content, column } = await readFile(file);
  showText();
  await open(new Text(content, file.name));
  if (column) notify(say("columnTaken", column));
}

function drawSource() {
  const { name, length } = currentText();
  byId("source").classList.toggle("from-file", Boolean(name));
  byId("file-name").textContent = name;
  byId("file-size").textContent = say("characters", length);
}

function visit(text, offset) {
  showText();
  editor.visit(text, offset).catch(complain);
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
listen("open", "click", () => byId("text-file").click());
listen("close-file", "click", () => segment());
listen("text-file", "change", ({ target }) => {
  const [file] = target.files;
  target.value = ""; // so that the same file can be chosen again
  return file && openFile(file);
});
addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
addEventListener("drop", (event) => {
  const [file] = event.dataTransfer.files;
  if (!file) return;
  event.preventDefault();
  openFile(file).catch(complain);
});
listen("name-kind", "change", () => namesList.refresh());
listen("settings", "submit", (event) => event.preventDefault());
listen("settings", "change", async ({ target }) => {
  clearNotice();
  remember(target.id, target.value);
  if (target.id === "namespace") forgetSteps();
  if (target.id === "key") await listModels();
  await refreshAll(beginAgain);
});
listen("tags", "change", ({ target }) => {
  remember("tags", target.checked ? "shown" : "");
  return editor.refresh();
});
listen("language", "click", () => {
  switchLanguage();
  clearNotice();
  drawModels();
  drawSource();
  editor.draw();
  return refreshPanels();
});
addEventListener("beforeunload", (event) => editor.hasUnsavedEdits() && event.preventDefault());

translatePage();
setUpTabs();
afterEachChange(refreshAll);
for (const id of ["namespace", "key", "text"]) byId(id).value = recall(id);
byId("tags").checked = Boolean(recall("tags"));
setText(new Text(source.value));
begin({ record: false }).catch(complain);
listModels().then(() => refreshAll()).catch(complain);
