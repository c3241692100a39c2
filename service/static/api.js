// Calls to the service, with the key, the namespace and the model that the masthead shows.

import { byId, element } from "./dom.js";
import { Problem, problemOf } from "./problems.js";

export const namespace = () => byId("namespace").value.trim() || "default";
/** Undefined leaves the choice to the service. */
export const model = () => byId("model").value || undefined;

/** Gives the Response, or throws a Problem. Paths are relative, for proxies. */
async function send(method, path, { query = {}, json, file, encoding } = {}) {
  const key = byId("key").value.trim();
  if (/[^ -~]/.test(key)) throw new Problem("invalid_key");
  const headers = key ? { Authorization: `Bearer ${key}` } : {};
  if (json) headers["Content-Type"] = "application/json";
  if (file) headers["Content-Type"] = encoding ? `text/plain; charset=${encoding}` : "text/plain";
  const given = Object.entries({ namespace: namespace(), ...query }).filter(([, value]) => value);
  let response;
  try {
    const body = file ?? JSON.stringify(json);
    response = await fetch(`${path}?${new URLSearchParams(given)}`, { method, headers, body });
  } catch {
    throw new Problem("unreachable");
  }
  if (response.ok) return response;
  throw problemOf(response.status, await response.json().catch(() => ({})));
}

export const call = async (...request) => (await send(...request)).json();

/** Not a plain link, which could not send the key. */
export async function download(path, extension) {
  saveFile(await (await send("GET", path)).blob(), `${namespace()}.${extension}`);
}

export function saveFile(blob, name) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
