// Reads the text of a file that the user opens or drops.

import { call, model } from "./api.js";
import { Problem } from "./problems.js";

const LARGEST_FILE = 30 * 2 ** 20;
const HAN = /\p{Script=Han}/gu;
const ROWS_TO_JUDGE_BY = 200;

/** Gives `{content}`, and for a table also the `column` that was taken. */
export async function readFile(file) {
  if (/\.(xls[xmb]?|ods|docx?|pdf|zip|png|jpe?g)$/i.test(file.name)) throw new Problem("not_text");
  if (file.size > LARGEST_FILE) throw new Problem("file_too_large");
  const content = await decoded(file);
  if (!content.trim()) throw new Problem("empty_file");
  return /\.[ct]sv$/i.test(file.name) ? chineseColumn(content) : { content };
}

async function decoded(file) {
  const bytes = await file.arrayBuffer();
  try {
    const content = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    if (!content.includes("\0")) return content;
  } catch {
    // It has another encoding.
  }
  // Only the service can tell GBK from Big5, and the words that it gives join to the text.
  const { words } = await call("POST", "segment", { query: { model: model() }, file }).catch((problem) => {
    throw problem.code === "invalid_encoding" ? new Problem("not_text") : problem;
  });
  return words.join("");
}

/** The column with the most Chinese, a cell on each line. Its header stays, so the lines match the rows. */
function chineseColumn(content) {
  const rows = rowsOf(content);
  const amounts = [];
  for (const row of rows.slice(0, ROWS_TO_JUDGE_BY)) {
    row.forEach((cell, index) => (amounts[index] = (amounts[index] ?? 0) + (cell.match(HAN)?.length ?? 0)));
  }
  const index = amounts.indexOf(Math.max(...amounts));
  const cells = rows.map((row) => (row[index] ?? "").replace(/\s*[\r\n]\s*/g, " "));
  return { content: cells.join("\n"), column: index + 1 };
}

function rowsOf(content) {
  const start = content.slice(0, 10_000).replace(/"[^"]*"/g, "");
  // A text may hold commas of its own, but hardly tabs.
  const separator = start.includes("\t") ? "\t" : start.split(";").length > start.split(",").length ? ";" : ",";
  const cell = new RegExp(`(?:"((?:[^"]|"")*)"|([^${separator}\\r\\n]*))(${separator}|\\r\\n?|\\n|$)`, "g");
  const rows = [[]];
  for (const [, quoted, plain, end] of content.trimEnd().matchAll(cell)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? plain);
    if (!end) break;
    if (end !== separator) rows.push([]);
  }
  return rows;
}
