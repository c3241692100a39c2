// Rows of sentences or clauses: cutting and joining them by pointer or keyboard, and saving them.

import { call, model } from "./api.js";
import { byId } from "./dom.js";
import { say } from "./language.js";
import { complain } from "./notice.js";
import { passage } from "./panel.js";
import { Problem } from "./problems.js";
import { drawProgress, noteSave } from "./progress.js";
import { offerButton, readingButton, sentenceRow } from "./rows.js";
import { Sentence } from "./sentence.js";
import { currentText } from "./text.js";
import { record as recordStep } from "./undo.js";
import { saveCorrection, settled } from "./writes.js";

const PAGE_SIZE = 100;
const CURSOR_HEIGHT = 8;
const list = byId("sentences");

/** Each has the `text` of a Sentence, and any of its other fields. */
let rows = [];
let wanted = PAGE_SIZE;
let shown = [];
/** Sentences with unsaved edits that are not shown now. */
let setAside = [];
let cursor = { row: 0, offset: 0 };
let lastRefresh = Promise.resolve();
let whenDone = null;

export const hasUnsavedEdits = () => [...shown, ...setAside].some((sentence) => sentence.edits.size);

/**
 * Sentences that were shown before keep their edits. With `options.whenDone` the user is led from row to row,
 * and it is given the texts of those that were skipped once the others are saved.
 */
export async function show(given, { record = false, ...options } = {}) {
  [rows, wanted, whenDone] = [given, PAGE_SIZE, options.whenDone];
  for (const sentence of shown) sentence.isPassed = false;
  await refresh({ record });
  if (shown.length) moveTo(0, firstDoubt(0), { focus: list.contains(document.activeElement) });
}

/** Puts a sentence from a panel above the others, unless it is among them, and the cursor into it. */
export async function visit(text, offset) {
  if (!shown.some((sentence) => sentence.text === text)) {
    rows = [{ text, isVisitor: true }, ...rows];
    wanted++;
    await refresh();
  }
  moveTo(shown.findIndex((sentence) => sentence.text === text), offset);
}

export function focus() {
  if (shown.length) moveTo(cursor.row, cursor.offset);
}

export function forgetEditsSetAside() {
  setAside = [];
}

/** Segments the rows again. Gives the number of sentences that are now cut otherwise than they were shown. */
export function refresh({ record = false } = {}) {
  // One after another, so that a slow answer never replaces a newer one.
  const run = () => segmentAndDraw(record);
  return (lastRefresh = lastRefresh.then(run, run));
}

async function segmentAndDraw(record) {
  const batch = rows.slice(0, wanted);
  const results = [];
  for (let start = 0; start < batch.length; start += PAGE_SIZE) {
    const texts = batch.slice(start, start + PAGE_SIZE).map((row) => row.text);
    const json = { texts, model: model(), detail: true, offsets: "utf16" };
    if (byId("tags").checked) json.tags = true;
    // Text that was counted into the queue once is not counted again.
    json.record = record && start + PAGE_SIZE >= batch.length;
    const answer = await call("POST", "segment", { json });
    if (answer.degraded?.includes("store")) complain(new Problem("degraded"));
    results.push(...answer.results);
  }

  const earlier = Map.groupBy([...shown, ...setAside], (sentence) => sentence.text);
  const plain = { context: null, newWords: [], isVisitor: false };
  shown = batch.map((row) => Object.assign(earlier.get(row.text)?.shift() ?? new Sentence(row.text), plain, row));
  setAside = [...earlier.values()].flat().filter((sentence) => sentence.edits.size);
  const changed = shown.map((sentence, row) => sentence.update(results[row]));
  draw(changed);
  return changed.filter((tokens, row) => tokens.length && !shown[row].isSaved).length;
}

export function draw(changed = []) {
  const hadFocus = list.contains(document.activeElement);
  list.classList.toggle("tagged", byId("tags").checked);
  const hasText = currentText().sentences.length > 0;
  byId("editor").classList.toggle("leading", Boolean(whenDone));
  byId("welcome").hidden = hasText || shown.length > 0;
  byId("results").hidden = !byId("welcome").hidden;
  byId("views").hidden = !hasText;
  byId("inspector").hidden = !shown.length;
  byId("all-done").hidden = shown.length > 0;
  byId("more-sentences").hidden = shown.length >= rows.length;
  drawProgress();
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

/** The inspector floats over the sentences, and grows with the readings. A clause is to be read whole. */
function uncoverCursor() {
  const isClause = shown[cursor.row].context;
  const { top, bottom } = list.querySelector(isClause ? ".current" : '[tabindex="0"]').getBoundingClientRect();
  const room = byId("inspector").getBoundingClientRect().top;
  if (top < 0 || bottom + CURSOR_HEIGHT > room) scrollBy(0, (top + bottom - Math.min(room, innerHeight)) / 2);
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
  const offers = sentence.offer ? [offerButton(sentence.offer.text, acceptOffer)] : [];
  const choices = [...offers, ...(buttons ?? [])];
  byId("readings").replaceChildren(...(choices.length ? choices : [say("gapHint")]));
  const hasContext = sentence.context && sentence.context.text !== sentence.text;
  byId("context").replaceChildren(...(hasContext ? [passage(sentence.context)] : []));
  byId("save").disabled = sentence.isSaved && !whenDone;
  byId("save-changes").disabled = byId("reset").disabled = !sentence.edits.size;
}

function edit(action) {
  const sentence = shown[cursor.row];
  const before = sentence.gaps.map((gap) => [gap, sentence.isCut(gap)]);
  action(sentence);
  const changed = before.filter(([gap, cut]) => sentence.isCut(gap) !== cut);
  const after = changed.map(([gap, cut]) => [gap, !cut]);
  if (changed.length) recordStep({ undo: restorer(sentence, changed), redo: restorer(sentence, after) });
  sentence.isPassed = false;
  redraw(cursor.row, cursor.offset);
}

/** A function that sets each [offset, cut] of `gaps`, and brings the cursor back to where it is now. */
function restorer(sentence, gaps) {
  const { offset } = cursor;
  return () => {
    const row = shown.indexOf(sentence);
    if (row < 0) return;
    for (const [gap, cut] of gaps) sentence.set(gap, cut);
    redraw(row, offset);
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

function acceptOffer() {
  const { offer } = shown[cursor.row];
  if (offer) edit((sentence) => sentence.choose(offer, [offer.text]));
}

const reset = () => edit((sentence) => sentence.edits.clear());

async function save(onlyEdited = false) {
  const sentence = shown[cursor.row];
  if (sentence.isSaved) return skip();
  if (onlyEdited && !sentence.edits.size) return;
  moveTo(cursor.row, cursor.offset, { preventScroll: true });
  const neededNoEdit = !sentence.edits.size;
  let isStored = false;
  const onStored = (id, notes, namespace) => {
    [isStored, sentence.notes] = [true, notes];
    // One that was opened from a panel was picked for being wrong.
    if (!sentence.isVisitor) noteSave(namespace, id, neededNoEdit);
  };
  const restore = restorer(sentence, [...sentence.edits]);
  // The edits stay until the service agrees with them, so a save that fails loses nothing.
  const saving = saveCorrection(sentence, sentence.correction(onlyEdited), { onStored, restore });
  if (!whenDone || sentence.isPassed) return;
  const { offset } = cursor;
  skip();
  await saving;
  // A saved row needs no such mark, and is then open again once it is undone.
  sentence.isPassed = isStored && !sentence.isSaved;
  if (!isStored && shown.includes(sentence)) redraw(shown.indexOf(sentence), offset);
}

/** Leads on to the next row that is still open, or to the next round. */
function skip() {
  if (!whenDone) return;
  const isOpen = (sentence) => !sentence.isSaved && !sentence.isPassed;
  shown[cursor.row].isPassed = true;
  redraw(cursor.row, cursor.offset);
  const open = [...shown.keys()].filter((row) => isOpen(shown[row]));
  const next = open.find((row) => row > cursor.row) ?? open[0];
  if (next !== undefined) return moveTo(next, firstDoubt(next));
  const round = rows;
  // After the saves have had their say, since one that failed opens its row again.
  settled().then(() => setTimeout(() => {
    if (rows !== round || shown.some(isOpen)) return;
    whenDone(shown.filter((sentence) => !sentence.isSaved).map((sentence) => sentence.text));
  }));
}

function firstDoubt(row) {
  const span = whenDone && (shown[row].offer ?? shown[row].uncertain[0]);
  return span ? span.start + 1 : 0;
}

function redraw(row, offset) {
  list.children[row].replaceWith(sentenceRow(shown[row]));
  moveTo(row, offset);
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

const KEYS = {
  ArrowLeft: () => step(-1),
  ArrowRight: () => step(1),
  ArrowUp: () => moveTo(cursor.row - 1, cursor.offset),
  ArrowDown: () => moveTo(cursor.row + 1, cursor.offset),
  Home: () => moveTo(cursor.row, 0),
  End: () => moveTo(cursor.row, Infinity),
  " ": toggle,
  // A key that is held down would save clauses that nobody has read.
  Enter: (event) => event.repeat || save(event.shiftKey),
  Escape: reset,
  n: nextUncertain,
  s: skip,
  w: acceptOffer,
};

list.addEventListener("keydown", (event) => {
  const action = /^[1-9]$/.test(event.key) ? () => choose(event.key - 1) : KEYS[event.key] ?? KEYS[event.key.toLowerCase()];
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

// The second half of a double click would save the next row.
byId("save").addEventListener("click", ({ detail }) => detail < 2 && save());
byId("skip").addEventListener("click", skip);
byId("save-changes").addEventListener("click", () => save(true));
byId("reset").addEventListener("click", reset);
byId("next").addEventListener("click", nextUncertain);
byId("more-sentences").addEventListener("click", () => {
  wanted = shown.length + PAGE_SIZE;
  refresh({ record: true }).catch(complain);
});
