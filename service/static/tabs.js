// The panels' tabs. A narrow screen has room for one thing at a time, so there the text is a tab too.

import { byId } from "./dom.js";

const narrow = matchMedia("(max-width: 900px)");
const tabs = [...document.querySelectorAll('[role="tab"]')];
const [textTab, firstPanelTab] = tabs;
let selected;
let textScroll = 0;

function select(chosen) {
  if (selected === textTab) textScroll = scrollY;
  selected = chosen;
  document.body.classList.toggle("panel-open", chosen !== textTab);
  for (const tab of tabs) {
    tab.setAttribute("aria-selected", tab === chosen);
    tab.tabIndex = tab === chosen ? 0 : -1;
    if (tab !== textTab) byId(tab.getAttribute("aria-controls")).hidden = tab !== chosen;
  }
  byId(chosen.getAttribute("aria-controls")).dispatchEvent(new Event("shown"));
  if (narrow.matches) scrollTo(0, chosen === textTab ? textScroll : 0);
}

export function showText() {
  if (narrow.matches) select(textTab);
}

export function setUpTabs() {
  for (const tab of tabs) {
    tab.addEventListener("click", () => select(tab));
    tab.addEventListener("keydown", ({ key }) => {
      const direction = { ArrowLeft: -1, ArrowRight: 1 }[key];
      if (!direction) return;
      const offered = narrow.matches ? tabs : tabs.slice(1);
      const neighbour = offered.at((offered.indexOf(tab) + direction) % offered.length);
      select(neighbour);
      neighbour.focus();
    });
  }
  const selectFirst = () => select(narrow.matches ? textTab : firstPanelTab);
  narrow.addEventListener("change", selectFirst);
  selectFirst();
}
