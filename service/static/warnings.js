// The service's warnings in the page's language, and the question before a suspicious correction is saved.

import { byId, element } from "./dom.js";
import { inLanguage, isChinese } from "./language.js";
import { serviceWords } from "./notice.js";

/** The service's own words for these advise programs, so the page has its own in both languages. */
const ABOUT_CORRECTIONS = {
  clause_as_word: ["One of these words looks like a whole clause.", "其中有一个词看起来是整个短句。"],
  word_across_punctuation: ["One of these words runs across punctuation or a space.", "其中有一个词跨过了标点或空格。"],
  words_shredded: ["Most of the words are cut into single characters.", "大部分词被切成了单字。"],
  cuts_misplaced: ["Many of the cuts fall inside common words.", "许多切分点落在常用词的中间。"],
};

/**
 * These tell how far a correction reaches, and are no reason to hold it back. The service's own words suit the
 * English page, and the Chinese one takes what they quote.
 */
const ABOUT_REACH = {
  waits_for_second: ([given]) =>
    `${given}目前只对这一句生效。为防止误操作影响太广，需要在另一个句子里再纠正一次，其他文本才会随之改变。`,
  contradicts_earlier: ([given, earlier, ...examples]) =>
    `${given}与之前切成${earlier}的纠正相矛盾（如${examples.join("")}），目前只对这一句及相同的上下文生效。` +
    "如果想改变其他文本，请在别的句子里再纠正；如果是误操作，请撤销。",
};

export const isSlip = ({ code }) => !(code in ABOUT_REACH);

const IN_CHINESE = {
  cuts_common_words: (detail) => {
    // The detail names them as 美的 (完美, 精美).
    const broken = [...detail.matchAll(/\(([^()]+)\)/g)].flatMap(([, words]) => words.split(", "));
    return `强制成词会切断常用词${broken.length ? `，如${broken.slice(0, 8).join("、")}` : ""}。改为提示词即可避免。`;
  },
  counts_of_zero: () => "词频为 0 的词条会被强制切开，与 jieba 相同。",
  spaces_in_words: () => "有些词条含有空格，只会匹配空格完全相同的文本。",
};
const OTHER_IN_CHINESE = "服务发出了一条提醒。";

export function warningText({ code, detail }) {
  if (code in ABOUT_REACH) return element("div", {}, isChinese() ? ABOUT_REACH[code](detail.match(/“[^”]*”/g)) : detail);
  if (code in ABOUT_CORRECTIONS) return element("div", {}, inLanguage(ABOUT_CORRECTIONS[code]));
  return element("div", {}, isChinese() && (IN_CHINESE[code]?.(detail) ?? OTHER_IN_CHINESE), serviceWords(detail));
}

/** Whether the user wants it saved all the same. Enter and Esc both say no, so a hurried key saves nothing. */
export function confirmed(warnings, shownAs) {
  const dialog = byId("question");
  byId("suspect").replaceChildren(shownAs);
  byId("reasons").replaceChildren(...warnings.map(warningText));
  return new Promise((resolve) => {
    const answer = (agreed) => {
      resolve(agreed);
      dialog.close();
    };
    byId("save-anyway").onclick = ({ detail }) => detail < 2 && answer(true);
    byId("go-back").onclick = ({ detail }) => detail < 2 && answer(false);
    dialog.onclose = () => dialog.open || resolve(false);
    dialog.showModal();
  });
}
