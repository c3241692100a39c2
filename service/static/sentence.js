// A sentence as the service cuts it, with the user's unsaved edits on top. Offsets count UTF-16 units.

const LONGEST_SENTENCE = 400;
const LEARNED_STAGES = ["residual", "adpmm", "hint", "dictionary"];
// Closing marks stay with their sentence. A straight quotation mark counts as one if nothing follows it.
const BETWEEN_SENTENCES = /[\r\n]+|(?<=[。！？][\p{Pe}\p{Pf}]{0,3})(?![\p{Term}\p{Pe}\p{Pf}\p{M}]|["'…]+\s*$)/mu;
const graphemes = new Intl.Segmenter("zh", { granularity: "grapheme" });

/** The sentences of a text, trimmed. One that is too long to show on a row comes in pieces. */
export function sentencesOf(text) {
  return text
    .toWellFormed()
    .split(BETWEEN_SENTENCES)
    .flatMap((sentence) => (sentence.length > LONGEST_SENTENCE ? piecesOf(sentence) : sentence))
    .map((sentence) => sentence.trim())
    .filter(Boolean);
}

function piecesOf(sentence) {
  const pieces = [];
  for (let start = 0; start < sentence.length; start += pieces.at(-1).length) {
    const window = sentence.slice(start, start + LONGEST_SENTENCE);
    const isLast = start + window.length === sentence.length;
    const clauses = window.match(/^.{100,}[，；、\s]/su)?.[0];
    const whole = graphemes.segment(window).containing(window.length - 2).index;
    pieces.push(isLast ? window : (clauses ?? (window.slice(0, whole) || [...window][0])));
  }
  return pieces;
}

/** The offsets between `words`, which begin at `start`, with both ends. */
export function edgesOf(words, start = 0) {
  return [start, ...words.map((word) => (start += word.length))];
}

export class Sentence {
  /** offset -> whether the user wants a cut there, only where the service says otherwise */
  edits = new Map();
  tokens = [];
  uncertain = [];
  /** Where a cut may go: not inside a grapheme cluster or a run of whitespace. */
  gaps = [];
  #cuts = new Set();
  /** What the service said when it was saved. */
  notes = [];
  /** For a suggested clause: its place in its sentence, and the new words of the text that it holds. */
  context = null;
  newWords = [];
  /** Whether the user has left it behind, by skipping it or by a save that is under way. */
  isPassed = false;
  /** Whether it was opened from a panel. */
  isVisitor = false;

  constructor(text) {
    this.text = text;
  }

  /** Takes a result of /segment. Gives the tokens that are new, which at first is none. */
  update({ tokens, uncertain }) {
    const place = ({ start, end }) => `${start} ${end}`;
    const known = new Set(this.tokens.map(place));
    this.tokens = tokens;
    this.uncertain = uncertain;
    this.#cuts = new Set(tokens.map((token) => token.start));
    this.gaps = tokens
      .flatMap(({ text, start }) =>
        [...graphemes.segment(text)]
          .filter(({ index }) => index === 0 || text.slice(index - 1, index + 1).trim())
          .map(({ index }) => start + index),
      )
      .slice(1);
    for (const [offset, cut] of this.edits) this.set(offset, cut);
    return known.size ? tokens.filter((token) => !known.has(place(token))) : [];
  }

  get isSaved() {
    return !this.edits.size && this.tokens.every((token) => token.stage === "sentence");
  }

  isCut(offset) {
    return this.edits.get(offset) ?? this.#cuts.has(offset);
  }

  set(offset, cut) {
    if (cut === this.#cuts.has(offset)) this.edits.delete(offset);
    else this.edits.set(offset, cut);
  }

  /** Cuts an uncertain span as one of its alternatives does. */
  choose(span, words) {
    for (const [offset, cut] of this.#gapsAs(span, words)) this.set(offset, cut);
  }

  reads(span, words) {
    return this.#gapsAs(span, words).every(([offset, cut]) => this.isCut(offset) === cut);
  }

  /** The first new word that is not yet cut as one, as a span with its `text`. */
  get offer() {
    return this.newWords
      .map((text) => ({ text, start: this.text.indexOf(text), end: this.text.indexOf(text) + text.length }))
      .find((span) => !this.reads(span, [span.text]));
  }

  #gapsAs({ start, end }, words) {
    const edges = edgesOf(words, start);
    return this.gaps.filter((gap) => start <= gap && gap <= end).map((gap) => [gap, edges.includes(gap)]);
  }

  get words() {
    const edges = [0, ...this.gaps.filter((gap) => this.isCut(gap)), this.text.length];
    const edited = [...this.edits.keys()];
    return edges.slice(1).map((end, index) => {
      const start = edges[index];
      const token = this.tokens.find((each) => each.start === start && each.end === end);
      return {
        text: this.text.slice(start, end),
        start,
        end,
        token,
        edited: edited.some((offset) => start <= offset && offset <= end),
        doubtful: this.uncertain.some((span) => span.start < end && start < span.end),
        learned: LEARNED_STAGES.includes(token?.stage),
      };
    });
  }

  /** The body for POST /feedback: the whole sentence, or only the words that were edited. */
  correction(onlyEdited) {
    if (!onlyEdited) return { words: this.words.map((word) => word.text) };
    const spans = this.words.filter((word) => word.edited).map(({ start, end }) => [start, end]);
    return { text: this.text, spans, offsets: "utf16" };
  }
}
