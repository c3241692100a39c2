// Builds elements. A string child is always a text node, so no text can become markup.

export const byId = (id) => document.getElementById(id);

/** A function among `attributes` listens to the event of its name; false and null leave one out. */
export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value !== false && value != null) node.setAttribute(name, value);
  }
  node.append(...children.flat().filter((child) => child !== false && child != null));
  return node;
}

/** The class attribute for the names whose value is true. */
export const classes = (flags) => Object.keys(flags).filter((name) => flags[name]).join(" ");
