// What the editor shows of the text: all its sentences, or a round of the clauses most worth correcting.

import { byId } from "./dom.js";
import * as editor from "./editor.js";
import { complain } from "./notice.js";
import { currentText } from "./text.js";

const ROUND = 10;
const MOST_SUGGESTIONS = 100;
/** A shorter text is sooner read whole. */
const FEWEST_SENTENCES = 20;

let isSuggesting = false;
let skipped = new Set();
let newestRequest = 0;

/** For a new text. */
export async function begin({ record }) {
  skipped = new Set();
  if (currentText().sentences.length <= FEWEST_SENTENCES) return choose(false, record);
  // A service that refuses so much text at once may still cut it a page at a time.
  await choose(true).catch((problem) => choose(false).then(() => complain(problem)));
}

/** For another namespace or model, which has other things to learn. */
export const beginAgain = () => (isSuggesting ? nextRound() : editor.refresh());

function choose(suggesting, record = false) {
  isSuggesting = suggesting;
  byId("suggested").ariaPressed = suggesting;
  byId("whole").ariaPressed = !suggesting;
  if (suggesting) return nextRound();
  newestRequest++;
  return editor.show(currentText().sentences.map((text) => ({ text })), { record });
}

async function nextRound() {
  const [request, text] = [++newestRequest, currentText()];
  const { suggestions } = await text.askAboutSample("suggest", Math.min(ROUND + skipped.size, MOST_SUGGESTIONS));
  if (request !== newestRequest) return;
  const rows = suggestions
    .map((each) => ({ text: each.words.join(""), context: text.sentenceAt(each), newWords: each.new_words }))
    .filter((row) => !skipped.has(row.text));
  await editor.show(rows.slice(0, ROUND), { whenDone });
}

function whenDone(passedOver) {
  for (const text of passedOver) skipped.add(text);
  nextRound().catch(complain);
}

for (const id of ["suggested", "whole"]) {
  byId(id).addEventListener("click", () => choose(id === "suggested").then(editor.focus).catch(complain));
}
