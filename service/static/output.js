// The whole text as it is cut, for a file or the clipboard: its own lines, with spaces between the words.

import { saveFile } from "./api.js";
import { byId } from "./dom.js";
import { say } from "./language.js";
import { complain, notify } from "./notice.js";
import { currentText } from "./text.js";
import { settled } from "./writes.js";

const buttons = [byId("copy"), byId("download")];

async function cutLines(text) {
  await settled();
  const options = { mode: byId("mode").value, drop: ["space"] };
  const results = (await text.askAboutEach("segment", options, (share) => notify(say("cutting", share)))).values();
  return text.lines.map((line) => line.flatMap(() => results.next().value.words).join(" ")).join("\n");
}

async function copy(text) {
  // A browser may refuse the clipboard long after the click, so it is promised the text at once.
  const blob = cutLines(text).then((lines) => new Blob([lines], { type: "text/plain" }));
  await Promise.all([blob, navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })])]);
  notify(say("copied", text.sentences.length));
}

async function download(text) {
  const name = `${text.name.replace(/\.\w+$/, "") || "text"}.words.txt`;
  saveFile(new Blob([(await cutLines(text)).replace(/\n?$/, "\n")]), name);
  notify(say("downloaded", text.sentences.length));
}

for (const [id, action] of Object.entries({ copy, download })) {
  byId(id).addEventListener("click", async () => {
    for (const button of buttons) button.disabled = true;
    await action(currentText()).catch(complain);
    for (const button of buttons) button.disabled = false;
  });
}
byId("copy").hidden = !navigator.clipboard; // only secure contexts have it
