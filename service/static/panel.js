// A tab with a list that loads a page at a time.

import { byId, element } from "./dom.js";
import { say } from "./language.js";
import { complain } from "./notice.js";

export const PAGE_SIZE = 30;
const MARGIN = 14;

export class Panel {
  #newestRequest = 0;
  #next = null;
  #isStale = false;
  #loading = null;

  /**
   * `load(place)` gives `{items, total, next, empty}`; `next` is the place of the page after, if any.
   * A list that takes long to make is `onlyWhenShown`.
   */
  constructor(id, load, { onlyWhenShown = false } = {}) {
    this.load = load;
    this.onlyWhenShown = onlyWhenShown;
    this.section = byId(id);
    this.badge = byId(`${id}-tab`).querySelector("b");
    this.more = this.section.querySelector(".more");
    // The second half of a double click would land on the entry that has moved up.
    this.section.addEventListener("click", (event) => event.detail > 1 && event.stopPropagation(), { capture: true });
    this.section.addEventListener("shown", () => this.#isStale && this.refresh().catch(complain));
    this.more.addEventListener("click", () => this.#show(this.#next).catch(complain));
  }

  /** However often it is called while the list loads, the list is loaded only once more. */
  async refresh() {
    this.#isStale = true;
    if (this.onlyWhenShown && this.section.hidden) this.#draw({ items: [], total: 0, empty: say("loading") }, false);
    else await (this.#loading ??= this.#catchUp());
  }

  async #catchUp() {
    this.section.ariaBusy = true;
    try {
      while (this.#isStale) {
        this.#isStale = false;
        await this.#show(null).catch((error) => {
          if (!this.#isStale) throw error;
        });
      }
    } catch (error) {
      // What is listed may be another namespace's.
      this.#draw({ items: [], total: 0, empty: say("notLoaded") }, false);
      throw error;
    } finally {
      this.section.ariaBusy = false;
      this.#loading = null;
    }
  }

  async #show(place) {
    const request = ++this.#newestRequest;
    const page = await this.load(place);
    if (request === this.#newestRequest) this.#draw(page, place !== null);
  }

  #draw({ items, total, next, empty }, append) {
    const list = this.section.querySelector(".entries");
    list[append ? "append" : "replaceChildren"](...items);
    this.section.querySelector(".empty").textContent = list.children.length ? "" : empty;
    this.badge.textContent = total ? total.toLocaleString("en") : "";
    this.#next = next;
    this.more.hidden = !next;
  }
}

export const quietButton = (phrase, click) => element("button", { class: "quiet", click }, say(phrase));

/** `text` with each [start, end] of `spans` marked. They count code points. */
export function markedText(text, spans) {
  const characters = [...text];
  const slice = (start, end) => characters.slice(start, end).join("");
  const parts = spans.flatMap(([start, end], index) => [
    slice(spans[index - 1]?.[1] ?? 0, start),
    element("mark", {}, slice(start, end)),
  ]);
  return element("span", { class: "context", lang: "zh" }, parts, slice(spans.at(-1)[1]));
}

/** A place in a sentence, marked, with a little on each side. It counts UTF-16 units. */
export function passage({ text, start, end }) {
  const [before, after] = [[...text.slice(0, start)], [...text.slice(end)]];
  return element(
    "span",
    { class: "context", lang: "zh" },
    before.length > MARGIN && "…",
    before.slice(-MARGIN).join(""),
    element("mark", {}, text.slice(start, end)),
    after.slice(0, MARGIN).join(""),
    after.length > MARGIN && "…",
  );
}
