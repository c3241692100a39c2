// Calls to the service, with the key, the namespace and the model that the masthead shows.

import { byId } from "./dom.js";
import { say } from "./language.js";

export const namespace = () => byId("namespace").value.trim() || "default";
export const model = () => byId("model").value || "crf";

/** Gives the Response, or throws an Error whose message is fit to show. Paths are relative, for proxies. */
export async function send(method, path, { query = {}, json, file, encoding } = {}) {
  const key = byId("key").value.trim();
  if (/[^ -~]/.test(key)) throw keyError("invalid_key");
  const headers = key ? { Authorization: `Bearer ${key}` } : {};
  if (json) headers["Content-Type"] = "application/json";
  if (file) headers["Content-Type"] = encoding ? `text/plain; charset=${encoding}` : "text/plain";
  const given = Object.entries({ namespace: namespace(), ...query }).filter(([, value]) => value);
  let response;
  try {
    const body = file ?? JSON.stringify(json);
    response = await fetch(`${path}?${new URLSearchParams(given)}`, { method, headers, body });
  } catch {
    throw new Error(say("unreachable"));
  }
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({}));
  if (response.status === 401) throw keyError(problem.code);
  throw new Error(problem.detail ?? `HTTP ${response.status} ${response.statusText}`);
}

export const call = async (...request) => (await send(...request)).json();

function keyError(code) {
  byId("key").setAttribute("aria-invalid", "true");
  return new Error(say(code === "invalid_key" ? "keyUnknown" : "keyNeeded"));
}
