// The one line that says what has just happened. News floats; an error takes its own room, and covers nothing.

import { byId, element } from "./dom.js";
import { isChinese, say } from "./language.js";
import { Problem } from "./problems.js";

const SHOWN_MS = 8000;
const notice = byId("notice");
const masthead = document.querySelector(".masthead");
let timer;

export function clearNotice() {
  clearTimeout(timer);
  notice.replaceChildren();
  notice.className = "notice";
  if (notice.previousElementSibling !== masthead) masthead.after(notice);
  document.querySelector("[aria-invalid]")?.removeAttribute("aria-invalid");
}

/** With `notes`, it stays until something else is reported. */
export function notify(message, undo, notes = []) {
  show([message, ...notes], undo && element("button", { class: "quiet", click: undo }, say("undo")));
  if (!notes.length) timer = setTimeout(clearNotice, SHOWN_MS);
}

/** An error stays until it is closed, or something else is reported. It stands below the control at fault. */
export function complain(error) {
  const problem = error instanceof Problem ? error : new Problem("unexpected", { detail: error.message });
  show([problem.message, problem.detail && serviceWords(problem.detail)]);
  notice.classList.add("error");
  byId(problem.control)?.setAttribute("aria-invalid", "true");
  putBelow(byId(problem.control));
}

/** Like an error, a warning stays. `remedy` is `{label, click}`. */
export function warn(parts, control, remedy) {
  show(parts, remedy && element("button", { click: remedy.click }, remedy.label));
  notice.classList.add("warning");
  putBelow(byId(control));
}

function putBelow(control) {
  if (control?.checkVisibility()) control.closest(".tools")?.after(notice);
  notice.scrollIntoView({ block: "nearest" });
}

/** The service speaks English, so the Chinese page folds its words away. */
export function serviceWords(detail) {
  const words = element("small", { lang: "en" }, detail);
  return isChinese() ? element("details", {}, element("summary", {}, say("details")), words) : words;
}

function show(parts, action) {
  clearNotice();
  const close = element("button", { class: "quiet", "aria-label": say("close"), click: clearNotice }, "×");
  notice.append(element("div", {}, parts), action || "", close);
}
