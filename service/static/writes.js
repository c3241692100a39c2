// Every write goes through here: one at a time, and followed by a fresh look at everything.

import { call, model, namespace } from "./api.js";
import { say } from "./language.js";
import { complain, notify, warn } from "./notice.js";
import { forgetSave } from "./progress.js";
import { cutText } from "./rows.js";
import { forgetStep, record } from "./undo.js";
import { confirmed, isSlip, warningText } from "./warnings.js";

let refresh;
let last = Promise.resolve();
const underWay = new Set();

/** `callback` reloads the page's parts, and gives the number of sentences that are now cut otherwise. */
export function afterEachChange(callback) {
  refresh = callback;
}

/** Resolves when every write so far has ended. */
export const settled = () => last;

/**
 * Runs `write`, which gives `{message, undo, notes, warnings, control, remedy}`, or nothing if it wrote nothing.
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
      const { message, undo, notes = [], warnings, control, remedy } = outcome;
      const changed = await refresh();
      const news = changed ? say("andChanged", message, changed) : message;
      if (warnings?.length) warn([news, ...warnings.map(warningText)], control, remedy);
      else notify(news, undo, notes.map(warningText));
    })
    .catch(complain)
    .finally(() => underWay.delete(subject));
  return last;
}

/** `onStored(id, notes, namespace)` runs when the service has it, and `restore` when Ctrl+Z has taken it back. */
export function saveCorrection(subject, correction, { onStored, restore } = {}) {
  const query = { namespace: namespace(), model: model() };
  return change(subject, async () => {
    const tried = await call("POST", "feedback", { query, json: { ...correction, dry_run: true, compare: [] } });
    const slips = tried.warnings.filter(isSlip);
    if (slips.length && !(await confirmed(slips, cutText(wordsOf(correction))))) return null;
    const { ids, warnings } = await call("POST", "feedback", { query, json: correction });
    const [[id], notes] = [ids, warnings.filter((warning) => !isSlip(warning))];
    record({ id, undo: () => undoCorrection(id, query).then(restore) });
    onStored?.(id, notes, query.namespace);
    return { message: say("saved"), undo: () => undoCorrection(id, query), notes };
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
    forgetSave(query.namespace, id);
    return { message: say("undone") };
  });
}
