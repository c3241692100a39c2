// What went wrong, in the page's language. The service's own `detail` is English and speaks to programmers.

import { inLanguage } from "./language.js";

const TOO_LARGE = ["This is more than the service takes at once. Send it in parts.", "内容超过了服务的单次上限，请分批提交。"];
const WRONG_ADDRESS = [
  "The service does not accept requests at this address. Ask its operator to allow it.",
  "服务不接受通过此地址发来的请求，请联系管理员。",
];

const BY_CODE = {
  unreachable: ["The service did not answer. Your edits are still here.", "无法连接服务，未保存的修改仍在。"],
  degraded: ["The store is down, so recent corrections may be missing.", "存储暂不可用，最近的纠正可能未生效。"],
  key_required: ["This service needs an API key. Enter it at the top.", "此服务需要 API 密钥，请在页面顶部填写。"],
  invalid_key: ["The service does not know this API key.", "API 密钥无效，请检查后重新填写。"],
  insufficient_scope: ["This API key may only read. Enter one that may write.", "此 API 密钥只能读取，请换用有写入权限的密钥。"],
  namespace_forbidden: ["This API key may not use this namespace.", "此 API 密钥无权使用这个命名空间。"],
  invalid_namespace: [
    "A namespace is named with A to Z, digits, “_”, “.” and “-”, and does not start with “.” or “-”.",
    "命名空间只能包含英文字母、数字、“_”、“.”和“-”，且不能以“.”或“-”开头。",
  ],
  unknown_model: ["The service no longer has this model. Choose another.", "服务中已没有这个模型，请另选一个。"],
  unknown_correction: ["This correction has already been undone.", "这条纠正已经撤销过了。"],
  body_too_large: TOO_LARGE,
  text_too_long: TOO_LARGE,
  batch_too_large: TOO_LARGE,
  host_not_allowed: WRONG_ADDRESS,
  origin_not_allowed: WRONG_ADDRESS,
  address_not_allowed: ["The service does not accept requests from your network address.", "服务不接受来自你所在网络地址的请求。"],
  rate_limited: ["There were too many requests. Wait a moment and try again.", "请求过于频繁，请稍后再试。"],
  store_unavailable: ["The store is down. Try again in a moment.", "存储暂不可用，请稍后再试。"],
  unsplittable: [(word) => `“${word}” is one character, so it cannot be split.`, (word) => `“${word}”只有一个字，无法切开。`],
  not_text: [
    "This file could not be read as text. Save it as text or CSV in UTF-8, and open it again.",
    "无法按文本读取此文件，请另存为 UTF-8 编码的文本或 CSV 后重新打开。",
  ],
  empty_file: ["This file holds no text.", "此文件中没有文本。"],
  file_too_large: [
    "This file is too large for the page. Teach with a part of it, and cut all of it with “qiefen segment”.",
    "文件太大，页面无法处理。可先用其中一部分来纠正，再用“qiefen segment”命令切分全文。",
  ],
  no_words: ["Type a word first.", "请先输入词语。"],
};

/** These cannot say everything, so the service's detail goes with them. */
const WITH_DETAIL = {
  invalid_encoding: [
    "The file could not be read as text. Choose its encoding, and import it again.",
    "无法按文本读取此文件，请选择文件编码后重新导入。",
  ],
  limit_exceeded: ["This would take the namespace over one of its limits.", "此操作会超出命名空间的容量上限。"],
  bad_line: [
    (line) => `Line ${line} of the file is not an entry. Nothing was imported.`,
    (line) => `文件第 ${line} 行不是有效的词条，未导入任何内容。`,
  ],
  bad_file: ["The file could not be read as a list of words.", "未能从此文件中读出词条，请确认它是每行一词的文本或 CSV。"],
  bad_word: [
    (word) => `“${word}” cannot be an entry; it may be too long. Nothing was added.`,
    (word) => `“${word}”不能作为词条，可能是太长了。未添加任何词语。`,
  ],
  refused: [(status) => `The service refused this (HTTP ${status}).`, (status) => `服务拒绝了此请求（HTTP ${status}）。`],
  failed: [
    (status) => `The service failed (HTTP ${status}). Try again in a moment.`,
    (status) => `服务出错（HTTP ${status}），请稍后再试。`,
  ],
  unexpected: ["The page could not do this.", "页面未能完成此操作。"],
};

/** The id of the control in which the user can mend it. */
const CONTROLS = {
  key_required: "key",
  invalid_key: "key",
  insufficient_scope: "key",
  namespace_forbidden: "namespace",
  invalid_namespace: "namespace",
  unknown_model: "model",
  invalid_encoding: "encoding",
  bad_line: "import",
  bad_file: "import",
  bad_word: "word",
  unsplittable: "word",
  no_words: "word",
};

/** An error whose message is fit to show. `subject` is the word, line or status that the message names. */
export class Problem extends Error {
  constructor(code, { subject, detail, field } = {}) {
    super(inLanguage(BY_CODE[code] ?? WITH_DETAIL[code], subject));
    this.code = code;
    this.field = field;
    this.detail = code in WITH_DETAIL ? detail : undefined;
    this.control = CONTROLS[code];
  }
}

/** From the service's problem details, which a proxy's own error page lacks. */
export function problemOf(status, { code, detail, field }) {
  if (code === "invalid_field" && field === "namespace") return new Problem("invalid_namespace");
  if (code in BY_CODE || code in WITH_DETAIL) return new Problem(code, { detail });
  if (status === 413) return new Problem("body_too_large");
  if (status === 401) return new Problem("key_required");
  return new Problem(status < 500 ? "refused" : "failed", { subject: status, detail, field });
}
