// Ctrl+Z takes back the last click, and Ctrl+Shift+Z or Ctrl+Y does it again. Text fields keep their own undo.

import { byId } from "./dom.js";

let done = [];
let undone = [];

/** `step` has `undo`, and `redo` if it can be done again. */
export function record(step) {
  done.push(step);
  undone = [];
  drawButton();
}

/** For a step that was taken back by other means. */
export function forgetStep(id) {
  done = done.filter((step) => step.id !== id);
  drawButton();
}

export function forgetSteps() {
  done = [];
  undone = [];
  drawButton();
}

function undo() {
  const step = done.pop();
  if (!step) return;
  undone = step.redo ? [...undone, step] : [];
  step.undo();
  drawButton();
}

function redo() {
  const step = undone.pop();
  if (!step) return;
  done.push(step);
  step.redo();
  drawButton();
}

function drawButton() {
  byId("undo").disabled = !done.length;
}

addEventListener("keydown", (event) => {
  const key = event.key?.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y"].includes(key)) return;
  if (event.target.matches("textarea, input:not([type=checkbox]), dialog, dialog *")) return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) redo();
  // A key that is held down runs through the edits, and stops at what is stored.
  else if (!event.repeat || done.at(-1)?.redo) undo();
});

// The browser has one undo list for all fields, so undoing in another would go on to empty the text.
byId("text").addEventListener("beforeinput", (event) => {
  if (event.inputType.startsWith("history") && document.activeElement !== event.target) event.preventDefault();
});
byId("undo").addEventListener("click", undo);
