// Every write goes through here: one at a time, and followed by a fresh look at everything.

import { call, model, namespace } from "./api.js";
import { say } from "./language.js";
import { complain, notify, warn } from "./notice.js";
import { cutText } from "./rows.js";
import { forgetStep, record } from "./undo.js";
import { confirmed, warningText } from "./warnings.js";

let refresh;
let last = Promise.resolve();
const underWay = new Set();

/** `callback` reloads the page's parts, and gives the number of sentences that are now cut otherwise. */
export function afterEachChange(callback) {
  refresh = callback;
}

/**
 * Runs `write`, which gives `{message, undo, warnings, control, remedy}`, or nothing if it wrote nothing.
 * While a change waits or runs, another with the same `subject` is ignored, so that a double click stores
 * nothing twice.
 */
export function change(subject, write) {
  if (underWay.has(subject)) return last;
  underWay.add(subject);
  last = last
    .then(async () => {
      const outcome = await write();
      if (!outcome) return;
      const { message, undo, warnings, control, remedy } = outcome;
      const changed = await refresh();
      const news = changed ? say("andChanged", message, changed) : message;
      if (warnings?.length) warn([news, ...warnings.map(warningText)], control, remedy);
      else notify(news, undo);
    })
    .catch(complain)
    .finally(() => underWay.delete(subject));
  return last;
}

/** `restore` runs when Ctrl+Z has taken the correction back. */
export function saveCorrection(subject, correction, restore) {
  const query = { namespace: namespace(), model: model() };
  return change(subject, async () => {
    const { warnings } = await call("POST", "feedback", { query, json: { ...correction, dry_run: true } });
    if (warnings.length && !(await confirmed(warnings, cutText(wordsOf(correction))))) return null;
    const [id] = (await call("POST", "feedback", { query, json: correction })).ids;
    record({ id, undo: () => undoCorrection(id, query).then(restore) });
    return { message: say("saved"), undo: () => undoCorrection(id, query) };
  });
}

function wordsOf({ words, text, spans, offsets }) {
  if (words) return words;
  const units = offsets === "utf16" ? text.split("") : [...text];
  return spans.map((span) => units.slice(...span).join(""));
}

export function undoCorrection(id, query = { namespace: namespace(), model: model() }) {
  return change(id, async () => {
    await call("DELETE", `feedback/${encodeURIComponent(id)}`, { query });
    forgetStep(id);
    return { message: say("undone") };
  });
}
