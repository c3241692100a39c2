// How a sentence and its readings look.

import { classes, element } from "./dom.js";
import { say } from "./language.js";
import { tagName } from "./tags.js";
import { warningText } from "./warnings.js";

const CLOSING = /^[\p{Pe}\p{Pf}\p{Term}\s…—～%％"']+$/u;
const OPENING = /^[\p{Ps}\p{Pi}]+$/u;
/** A longer one would not fit on a phone. */
const LONGEST_RUN = 6;

const percent = (share) => `${Math.round(100 * share)}%`;

/** Words with a slash between them. */
export function cutText(words) {
  const parts = words.flatMap((word) => [element("i", {}, "/", element("wbr")), word]).slice(1);
  return element("span", { class: "cuts", lang: "zh" }, parts);
}

export function readingButton({ words, probability }, attributes, shortcut) {
  return element(
    "button",
    { class: "reading", ...attributes },
    shortcut && element("small", {}, element("kbd", {}, shortcut)),
    cutText(words),
    element("small", {}, percent(probability)),
  );
}

export function offerButton(word, click) {
  const parts = [element("small", {}, element("kbd", {}, "W")), cutText([word]), element("small", {}, say("newWord"))];
  return element("button", { class: "reading offer", title: say("newWordHint"), click }, parts);
}

/** `changed` holds the tokens to draw the eye to. The editor listens for the clicks. */
export function sentenceRow(sentence, changed = []) {
  const { isSaved, isPassed, isVisitor, edits, notes } = sentence;
  const run = (words) => element("span", { class: "run" }, words.map((word) => wordTile(sentence, word, changed)));
  const label = say(isSaved ? "isSaved" : "save");
  return element(
    "li",
    { class: classes({ sentence: true, saved: isSaved, unsaved: edits.size, passed: isPassed, visitor: isVisitor }) },
    element("div", { class: "words" }, unbrokenRuns(sentence.words).map(run)),
    element("button", { class: "confirm", title: label, "aria-label": label, tabindex: -1, disabled: isSaved && "" }, "✓"),
    isSaved && notes.length > 0 && element("div", { class: "notes" }, notes.map(warningText)),
  );
}

/** The words in groups that stay on one line, so that no line starts with a closing mark or ends with an opening one. */
function unbrokenRuns(words) {
  const runs = [];
  for (const word of words) {
    const run = runs.at(-1);
    const clings = run && (CLOSING.test(word.text) || OPENING.test(run.at(-1).text));
    if (clings && run.length < LONGEST_RUN) run.push(word);
    else runs.push([word]);
  }
  return runs;
}

function wordTile(sentence, { start, end, token, edited, doubtful, learned }, changed) {
  const plain = token?.type === "punctuation";
  const tag = !plain && token?.text.trim() ? token.tag : null;
  const tile = element("span", {
    class: classes({ word: true, plain, edited, doubtful, learned: learned && !plain, changed: changed.includes(token) }),
    title: token && [tag && tagName(tag), say("confidence", percent(token.confidence))].filter(Boolean).join(" · "),
    "data-tag": tag,
  });
  let from = start;
  for (const to of [...sentence.gaps.filter((gap) => start < gap && gap < end), end]) {
    tile.append(element("span", {}, sentence.text.slice(from, to)));
    if (to < sentence.text.length) tile.append(gapButton(sentence, to));
    from = to;
  }
  return tile;
}

function gapButton(sentence, offset) {
  const { text } = sentence;
  const cut = sentence.isCut(offset);
  const before = [...text.slice(Math.max(0, offset - 2), offset)].at(-1);
  const [after] = text.slice(offset, offset + 2);
  return element("button", {
    class: classes({ gap: true, cut, narrow: before < "\u2000" || after < "\u2000" }),
    tabindex: -1,
    "data-offset": offset,
    "aria-pressed": String(cut),
    "aria-label": say("gap", before, after),
  });
}
