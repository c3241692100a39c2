// A form that sends one route's request to this service, and shows the answer.

import { byId, element } from "./dom.js";

const MOST_CHARACTERS_SHOWN = 100_000;

export function trialForm(method, path, parameters, example) {
  const inputs = parameters.map(({ required, schema }) =>
    element("input", { required: required && "", placeholder: schema?.default, autocomplete: "off" }),
  );
  const json = example && JSON.stringify(example, null, 2);
  const rows = json && Math.min(12, json.split("\n").length + 1);
  const body = json ? element("textarea", { rows, spellcheck: "false", "aria-label": "JSON body" }, json) : null;
  const output = element("pre", { role: "status", hidden: "" });

  async function submit(event) {
    event.preventDefault();
    if (method === "DELETE" && !confirm("This really deletes. Go on?")) return;
    const given = parameters.map((parameter, index) => ({ ...parameter, value: inputs[index].value }));
    output.textContent = await exchange(method, path, given, body?.value).catch(String);
    output.hidden = false;
  }

  return element(
    "form",
    { class: "trial", submit },
    parameters.map(({ name }, index) => element("label", {}, element("code", {}, name), inputs[index])),
    body,
    element("button", { class: "primary" }, "Send"),
    output,
  );
}

async function exchange(method, path, parameters, body) {
  const key = byId("key").value.trim();
  const headers = new Headers(key ? { Authorization: `Bearer ${key}` } : {});
  const query = new URLSearchParams();
  if (body) headers.set("Content-Type", "application/json");
  for (const { name, in: place, value } of parameters.filter((parameter) => parameter.value)) {
    if (place === "path") path = path.replace(`{${name}}`, encodeURIComponent(value));
    else (place === "header" ? headers : query).set(name, value);
  }
  const response = await fetch(`.${path}?${query}`, { method, headers, body });
  const text = await response.text();
  const isJson = /[/+]json\b/.test(response.headers.get("Content-Type"));
  const shown = isJson ? JSON.stringify(JSON.parse(text), null, 2) : text;
  return `${response.status} ${response.statusText}\n\n${shown.slice(0, MOST_CHARACTERS_SHOWN)}`;
}
