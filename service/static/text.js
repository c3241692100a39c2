// The user's whole text, of which the editor shows only a part.

import { call, model } from "./api.js";
import { Problem } from "./problems.js";
import { sentencesOf } from "./sentence.js";

/** Suggestions, changes and new words are worked out again after each save, so they have to be quick. */
export const SAMPLE_CHARACTERS = 200_000;
const BATCH_SENTENCES = 1000;
const BATCH_CHARACTERS = 50_000;

export class Text {
  /** `name` is that of its file, if it has one. */
  constructor(content = "", name = "") {
    this.name = name;
    /** The sentences of each line. */
    this.lines = content.split(/\r\n?|\n/).map(sentencesOf);
    this.sentences = this.lines.flat();
    this.length = this.sentences.reduce((sum, sentence) => sum + sentence.length, 0);
    const share = Math.min(1, SAMPLE_CHARACTERS / this.length);
    const isTaken = (_, index) => Math.ceil((index + 1) * share) > Math.ceil(index * share);
    this.isSampled = share < 1;
    /** Sentences from all over the text, each on a line. */
    this.sample = this.sentences.filter(isTaken).join("\n");
  }

  /** What `path` answers about the sample. Its places count as JavaScript does. */
  askAboutSample(path, top) {
    return call("POST", path, { json: { text: this.sample, model: model(), offsets: "utf16", top } });
  }

  /** The sentence around a place in the sample, and that place in the sentence. */
  sentenceAt({ start, end }) {
    const first = this.sample.lastIndexOf("\n", start) + 1;
    const last = this.sample.indexOf("\n", end);
    return { text: this.sample.slice(first, last < 0 ? undefined : last), start: start - first, end: end - first };
  }

  /** What `path` answers about each sentence. It asks in parts, and tells `report` the share that is done. */
  async askAboutEach(path, options, report) {
    const results = [];
    const asked = { model: model(), ...options };
    while (results.length < this.sentences.length) {
      let size = 0;
      const texts = this.sentences
        .slice(results.length, results.length + BATCH_SENTENCES)
        .filter((sentence) => (size += sentence.length) <= BATCH_CHARACTERS);
      const answer = await call("POST", path, { json: { texts, ...asked } });
      if (answer.degraded?.includes("store")) throw new Problem("degraded");
      results.push(...answer.results);
      report?.(results.length / this.sentences.length);
    }
    return results;
  }
}

let current = new Text();

export const currentText = () => current;

export function setText(text) {
  current = text;
}
