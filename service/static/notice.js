// The one line that says what has just happened.

import { byId, element } from "./dom.js";
import { say } from "./language.js";

const SHOWN_MS = 8000;
let timer;

export function clearNotice() {
  clearTimeout(timer);
  byId("notice").replaceChildren();
  byId("notice").classList.remove("error");
}

export function notify(message, undo) {
  show(message, undo && element("button", { class: "quiet", click: undo }, say("undo")));
  timer = setTimeout(clearNotice, SHOWN_MS);
}

/** An error stays until it is closed, or something else is reported. */
export function complain(error) {
  show(error.message);
  byId("notice").classList.add("error");
}

function show(message, action) {
  clearNotice();
  const close = element("button", { class: "quiet", "aria-label": say("close"), click: clearNotice }, "×");
  byId("notice").append(element("span", {}, message), action ?? "", close);
}
