// The sentences of the text: cutting and joining them by pointer or keyboard, and saving them.

import { call, model } from "./api.js";
import { saveCorrection } from "./changes.js";
import { byId } from "./dom.js";
import { say } from "./language.js";
import { complain, notify } from "./notice.js";
import { Problem } from "./problems.js";
import { readingButton, sentenceRow } from "./rows.js";
import { Sentence, sentencesOf } from "./sentence.js";
import { forgetSteps, record as recordStep } from "./undo.js";

const PAGE_SIZE = 100;
const CURSOR_HEIGHT = 8;
const list = byId("sentences");

let texts = [];
let wanted = PAGE_SIZE;
let shown = [];
let cursor = { row: 0, offset: 0 };
let lastRefresh = Promise.resolve();

export const currentText = () => texts.join("\n");
export const hasUnsavedEdits = () => shown.some((sentence) => sentence.edits.size);

/** Shows a new text. Sentences that it shares with the old one keep their edits. */
export async function open(text, { record = true } = {}) {
  const sentences = sentencesOf(text);
  if (sentences.join("\n") !== currentText()) forgetSteps();
  texts = sentences;
  wanted = PAGE_SIZE;
  cursor = { row: 0, offset: 0 };
  await refresh({ record });
}

/** Segments the text again. Gives the number of sentences that are now cut otherwise than they were shown. */
export function refresh({ record = false } = {}) {
  // One after another, so that a slow answer never replaces a newer one.
  const run = () => segmentAndDraw(record);
  return (lastRefresh = lastRefresh.then(run, run));
}

async function segmentAndDraw(record) {
  const batch = texts.slice(0, wanted);
  const results = [];
  for (let start = 0; start < batch.length; start += PAGE_SIZE) {
    const json = { texts: batch.slice(start, start + PAGE_SIZE), model: model(), detail: true, offsets: "utf16" };
    if (byId("tags").checked) json.tags = true;
    // Text that was counted into the queue once is not counted again.
    json.record = record && start + PAGE_SIZE >= batch.length;
    const answer = await call("POST", "segment", { json });
    if (answer.degraded?.includes("store")) complain(new Problem("degraded"));
    results.push(...answer.results);
  }

  const earlier = Map.groupBy(shown, (sentence) => sentence.text);
  shown = batch.map((text) => earlier.get(text)?.shift() ?? new Sentence(text));
  const changed = shown.map((sentence, row) => sentence.update(results[row]));
  draw(changed);
  return changed.filter((tokens, row) => tokens.length && !shown[row].isSaved).length;
}

export function draw(changed = []) {
  const hadFocus = list.contains(document.activeElement);
  list.classList.toggle("tagged", byId("tags").checked);
  byId("welcome").hidden = shown.length > 0;
  byId("results").hidden = shown.length === 0;
  byId("more-sentences").hidden = shown.length === texts.length;
  list.replaceChildren(...shown.map((sentence, row) => sentenceRow(sentence, changed[row])));
  const total = (part) => shown.reduce((sum, sentence) => sum + sentence[part].length, 0);
  byId("counts").textContent = say("counts", total("tokens"), total("uncertain"));
  byId("next").disabled = total("uncertain") === 0;
  if (shown.length) moveTo(cursor.row, cursor.offset, { focus: hadFocus, preventScroll: true });
}

/** Puts the cursor on the gap nearest to `offset`. That gap is the list's one stop for the Tab key. */
export function moveTo(row, offset, { focus = true, preventScroll = false } = {}) {
  row = Math.max(0, Math.min(row, shown.length - 1));
  const { gaps } = shown[row];
  cursor = { row, offset: gaps.find((gap) => gap >= offset) ?? gaps.at(-1) ?? 0 };
  list.querySelector(".current")?.classList.remove("current");
  list.querySelector('[tabindex="0"]')?.setAttribute("tabindex", -1);
  const item = list.children[row];
  const stop = item.querySelector(`[data-offset="${cursor.offset}"]`) ?? item;
  item.classList.add("current");
  stop.tabIndex = 0;
  if (focus) stop.focus({ preventScroll });
  drawInspector();
  if (focus && !preventScroll) uncoverCursor();
}

/** The inspector floats over the sentences, and grows with the readings. */
function uncoverCursor() {
  const { bottom } = list.querySelector('[tabindex="0"]').getBoundingClientRect();
  const room = byId("inspector").getBoundingClientRect().top;
  if (bottom + CURSOR_HEIGHT > room) scrollBy(0, bottom - Math.min(room, innerHeight) / 2);
}

function spanAtCursor() {
  const distance = ({ start, end }) => Math.max(start - cursor.offset, cursor.offset - end, 0);
  return shown[cursor.row].uncertain.toSorted((a, b) => distance(a) - distance(b))[0];
}

function drawInspector() {
  const sentence = shown[cursor.row];
  const span = spanAtCursor();
  const buttons = span?.alternatives.slice(0, 9).map((reading, index) => {
    const attributes = { "aria-pressed": String(sentence.reads(span, reading.words)), click: () => choose(index) };
    return readingButton(reading, attributes, String(index + 1));
  });
  byId("readings").replaceChildren(...(buttons ?? [say("gapHint")]));
  byId("save").disabled = sentence.isSaved;
  byId("save-changes").disabled = byId("reset").disabled = !sentence.edits.size;
}

function edit(action) {
  const sentence = shown[cursor.row];
  const before = sentence.gaps.map((gap) => [gap, sentence.isCut(gap)]);
  action(sentence);
  const changed = before.filter(([gap, cut]) => sentence.isCut(gap) !== cut);
  const after = changed.map(([gap, cut]) => [gap, !cut]);
  if (changed.length) recordStep({ undo: restorer(sentence, changed), redo: restorer(sentence, after) });
  list.children[cursor.row].replaceWith(sentenceRow(sentence));
  moveTo(cursor.row, cursor.offset);
}

/** A function that sets each [offset, cut] of `gaps`, and brings the cursor back to where it is now. */
function restorer(sentence, gaps) {
  const { offset } = cursor;
  return () => {
    const row = shown.indexOf(sentence);
    if (row < 0) return;
    for (const [gap, cut] of gaps) sentence.set(gap, cut);
    list.children[row].replaceWith(sentenceRow(sentence));
    moveTo(row, offset);
  };
}

function toggle() {
  if (cursor.offset) edit((sentence) => sentence.set(cursor.offset, !sentence.isCut(cursor.offset)));
}

function choose(index) {
  const span = spanAtCursor();
  const reading = span?.alternatives[index];
  if (reading) edit((sentence) => sentence.choose(span, reading.words));
}

const reset = () => edit((sentence) => sentence.edits.clear());

function save(onlyEdited = false) {
  const sentence = shown[cursor.row];
  if (sentence.isSaved || (onlyEdited && !sentence.edits.size)) return;
  moveTo(cursor.row, cursor.offset, { preventScroll: true });
  // The edits stay until the service agrees with them, so a save that fails loses nothing.
  saveCorrection(sentence, sentence.correction(onlyEdited), restorer(sentence, [...sentence.edits]));
}

function step(direction) {
  const { gaps } = shown[cursor.row];
  const offset = gaps[gaps.indexOf(cursor.offset) + direction];
  if (offset) moveTo(cursor.row, offset);
  else if (shown[cursor.row + direction]) moveTo(cursor.row + direction, direction > 0 ? 0 : Infinity);
}

function nextUncertain() {
  const places = shown.flatMap(({ uncertain }, row) => uncertain.map(({ start }) => ({ row, start })));
  const isAhead = ({ row, start }) => row > cursor.row || (row === cursor.row && start >= cursor.offset);
  const place = places.find(isAhead) ?? places[0];
  if (place) moveTo(place.row, place.start + 1);
}

async function copy() {
  const line = ({ words }) => words.map((word) => word.text.trim()).filter(Boolean).join(" ");
  await navigator.clipboard.writeText(shown.map(line).join("\n"));
  notify(say("copied", shown.length));
}

const KEYS = {
  ArrowLeft: () => step(-1),
  ArrowRight: () => step(1),
  ArrowUp: () => moveTo(cursor.row - 1, cursor.offset),
  ArrowDown: () => moveTo(cursor.row + 1, cursor.offset),
  Home: () => moveTo(cursor.row, 0),
  End: () => moveTo(cursor.row, Infinity),
  " ": toggle,
  Enter: (event) => save(event.shiftKey),
  Escape: reset,
  n: nextUncertain,
  N: nextUncertain,
};

list.addEventListener("keydown", (event) => {
  const action = /^[1-9]$/.test(event.key) ? () => choose(event.key - 1) : KEYS[event.key];
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action(event);
});
// Firefox clicks a button when Space comes up, whatever became of its going down.
list.addEventListener("keyup", (event) => event.key === " " && event.preventDefault());

list.addEventListener("click", ({ target }) => {
  const row = [...list.children].indexOf(target.closest(".sentence"));
  if (row < 0) return;
  moveTo(row, Number(target.dataset.offset ?? (row === cursor.row ? cursor.offset : 0)), { preventScroll: true });
  if (target.matches(".gap")) toggle();
  if (target.matches(".confirm")) save();
});

byId("save").addEventListener("click", () => save());
byId("save-changes").addEventListener("click", () => save(true));
byId("reset").addEventListener("click", reset);
byId("next").addEventListener("click", nextUncertain);
byId("copy").addEventListener("click", () => copy().catch(complain));
byId("copy").hidden = !navigator.clipboard; // only secure contexts have it
byId("more-sentences").addEventListener("click", () => {
  wanted = shown.length + PAGE_SIZE;
  refresh({ record: true }).catch(complain);
});
