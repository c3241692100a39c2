// Every write goes through here: one at a time, and followed by a fresh look at everything.

import { call, model, namespace } from "./api.js";
import { say } from "./language.js";
import { complain, notify } from "./notice.js";
import { forgetStep, record } from "./undo.js";

let refresh;
let last = Promise.resolve();
const underWay = new Set();

/** `callback` reloads the page's parts, and gives the number of sentences that are now cut otherwise. */
export function afterEachChange(callback) {
  refresh = callback;
}

/**
 * Runs `write`, which gives `{message, undo}`. While a change waits or runs, another with the
 * same `subject` is ignored, so that a double click stores nothing twice.
 */
export function change(subject, write) {
  if (underWay.has(subject)) return last;
  underWay.add(subject);
  last = last
    .then(async () => {
      const { message, undo } = await write();
      const changed = await refresh();
      notify(changed ? say("andChanged", message, changed) : message, undo);
    })
    .catch(complain)
    .finally(() => underWay.delete(subject));
  return last;
}

/** `restore` runs when Ctrl+Z has taken the correction back. */
export function saveCorrection(subject, correction, restore) {
  const query = { namespace: namespace(), model: model() };
  return change(subject, async () => {
    const [id] = (await call("POST", "feedback", { query, json: correction })).ids;
    record({ id, undo: () => undoCorrection(id, query).then(restore) });
    return { message: say("saved"), undo: () => undoCorrection(id, query) };
  });
}

export function undoCorrection(id, query = { namespace: namespace(), model: model() }) {
  return change(id, async () => {
    await call("DELETE", `feedback/${encodeURIComponent(id)}`, { query });
    forgetStep(id);
    return { message: say("undone") };
  });
}
