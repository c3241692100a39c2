// A tab with a list that loads a page at a time.

import { byId, element } from "./dom.js";
import { say } from "./language.js";
import { complain } from "./notice.js";

export const PAGE_SIZE = 30;

export class Panel {
  #newestRequest = 0;
  #next = null;

  /** `load(place)` gives `{items, total, next, empty}`; `next` is the place of the page after, if any. */
  constructor(id, load) {
    this.load = load;
    this.section = byId(id);
    this.badge = byId(`${id}-tab`).querySelector("b");
    this.more = this.section.querySelector(".more");
    // The second half of a double click would land on the entry that has moved up.
    this.section.addEventListener("click", (event) => event.detail > 1 && event.stopPropagation(), { capture: true });
    this.more.addEventListener("click", () => this.#show(this.#next).catch(complain));
  }

  async refresh() {
    try {
      await this.#show(null);
    } catch (error) {
      // What is listed may be another namespace's.
      this.#draw({ items: [], total: 0, empty: say("notLoaded") }, false);
      throw error;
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
