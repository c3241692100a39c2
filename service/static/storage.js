// What the browser remembers. The key and the text last only as long as the tab.

const area = (name) => (["key", "text"].includes(name) ? sessionStorage : localStorage);

export function recall(name) {
  try {
    return area(name).getItem(`qiefen.${name}`) ?? "";
  } catch {
    return ""; // storage is blocked
  }
}

export function remember(name, value) {
  try {
    area(name).setItem(`qiefen.${name}`, value);
  } catch {
    // Storage is blocked or full, and the page works without it.
  }
}
