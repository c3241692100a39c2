// Evidence of progress: how many of the sentences that were saved last needed no edit.

import { namespace } from "./api.js";
import { byId, classes, element } from "./dom.js";
import { say } from "./language.js";
import { recall, remember } from "./storage.js";

const RECENT = 20;

/** Each is `[id, neededNoEdit]`, oldest first. The service does not know what a user was shown. */
function saves(name) {
  try {
    return JSON.parse(recall(`saves.${name}`));
  } catch {
    return [];
  }
}

function keep(name, list) {
  // More than are shown, so that an undo brings an earlier one back.
  remember(`saves.${name}`, JSON.stringify(list.slice(-2 * RECENT)));
  drawProgress();
}

export const noteSave = (name, id, neededNoEdit) => keep(name, [...saves(name), [id, neededNoEdit]]);
export const forgetSave = (name, id) => keep(name, saves(name).filter(([other]) => other !== id));

export function drawProgress() {
  const recent = saves(namespace()).slice(-RECENT).map(([, neededNoEdit]) => neededNoEdit);
  const mark = (_, index) => element("i", { class: classes({ right: recent[index], mended: recent[index] === false }) });
  byId("progress").replaceChildren(
    element("span", { class: "marks", "aria-hidden": "true" }, Array.from({ length: RECENT }, mark)),
    recent.length ? say("progress", recent.filter(Boolean).length, recent.length) : say("noProgress"),
  );
}
