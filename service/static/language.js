// The page's phrases in English and Chinese. Elements ask for one by data-text, data-label and the like.

import { recall, remember } from "./storage.js";

const count = (n, one, many = `${one}s`) => `${n.toLocaleString("en")} ${n === 1 ? one : many}`;

const PHRASES = {
  otherLanguage: ["中文", "English"],
  reference: ["API", "接口文档"],
  model: ["Model", "模型"],
  modelCrf: ["news, names split", "新闻，姓名分开"],
  modelGeneral: ["modern text, whole names", "当代文本，姓名完整"],
  yourModels: ["Trained here", "自行训练"],
  otherModels: ["Other methods", "其他方法"],
  namespace: ["Namespace", "命名空间"],
  key: ["API key", "API 密钥"],
  keyHint: ["if required", "按需填写"],

  text: ["Text", "文本"],
  textHint: ["Paste Chinese text here, or drop a file", "在此粘贴中文文本，或拖入文件"],
  open: ["Open a file", "打开文件"],
  characters: [(n) => count(n, "character"), (n) => `${n.toLocaleString("en")} 字`],
  columnTaken: [
    (n) => `Read column ${n} of the table, which has the most Chinese.`,
    (n) => `已读取表格中中文最多的第 ${n} 列。`,
  ],
  noText: ["Paste a text or open a file first.", "请先粘贴文本或打开文件。"],
  segment: ["Segment", "分词"],
  sample: ["Try an example", "试试示例"],
  welcome: ["Fix it once, and similar text follows.", "纠正一次，相似的文本随之改对。"],
  step1: [
    "Paste your text or drop a file. You are shown the clauses that are most worth correcting.",
    "粘贴文本或拖入文件，页面会挑出最值得纠正的短句。",
  ],
  step2: ["Click between two characters to cut or join them, and save.", "点击两字之间即可切开或合并，然后保存。"],
  step3: [
    "See what changed in the rest, and download it cut. Every client of this namespace follows too.",
    "查看其余文本的变化，并下载分词结果。此命名空间的所有调用方同时生效。",
  ],

  suggested: ["Suggested", "推荐纠正"],
  suggestedHint: ["The clauses of your text that would teach most", "文本中最值得纠正的短句"],
  whole: ["Whole text", "全文"],
  allDone: ["Nothing is left to suggest in this text.", "这段文本中没有更多可推荐的短句了。"],
  skip: ["Skip", "跳过"],
  keySkip: ["skip", "跳过"],
  newWord: ["new word?", "新词？"],
  newWordHint: ["Your text repeats this. Cut it as one word.", "它在文本中反复出现，点击即切成一个词。"],
  progress: [
    (right, all) => `${right} of your last ${all} needed no edit`,
    (right, all) => `最近保存的 ${all} 句中，${right} 句无需修改`,
  ],
  noProgress: ["Save the right ones too", "切对的句子也请保存"],
  progressHint: [
    "Green: saved as it was shown. When nearly all are green, go on with “New words”.",
    "绿色表示未经修改就保存。几乎全部变绿后，可以再看看“新词”。",
  ],
  mode: ["Words to download or copy", "下载或复制的分词粒度"],
  modeHint: ["Coarse words keep names and set terms whole", "粗粒度会把专名和固定说法合成一个词"],
  defaultMode: ["Words as shown", "当前粒度"],
  coarseMode: ["Coarse words", "粗粒度"],
  download: ["Download", "下载"],
  downloadHint: ["The whole text, with spaces between the words", "下载全文，词与词之间用空格分隔"],
  cutting: [(share) => `Cutting… ${Math.floor(100 * share)}%`, (share) => `正在分词… ${Math.floor(100 * share)}%`],
  downloaded: [(n) => `Downloaded ${count(n, "sentence")}.`, (n) => `已下载 ${n} 句。`],

  words: ["Words", "分词结果"],
  counts: [(words, spans) => `${count(words, "word")}, ${spans} uncertain`, (words, spans) => `${words} 个词，${spans} 处存疑`],
  legendUncertain: ["uncertain", "存疑"],
  legendEdited: ["not saved", "未保存"],
  legendLearned: ["learned from you", "已学会"],
  confidence: [(share) => `Confidence ${share}`, (share) => `置信度 ${share}`],
  gap: [(a, b) => `Cut between ${a} and ${b}`, (a, b) => `在“${a}”和“${b}”之间切开`],
  gapHint: ["Click between two characters to cut or join them.", "点击两字之间，即可切开或合并。"],
  tags: ["Tags", "词性"],
  tagsHint: ["Show each word's part of speech", "显示每个词的词性"],
  copy: ["Copy", "复制"],
  copied: [(n) => `Copied ${count(n, "sentence")}.`, (n) => `已复制 ${n} 句。`],
  more: ["Show more", "显示更多"],
  save: ["Save sentence", "保存整句"],
  isSaved: ["Saved", "已保存"],
  saveChanges: ["Only my edits", "只存改动"],
  saveChangesHint: [
    "Save the words you edited, and leave the rest unjudged (Shift+Enter)",
    "只保存改动过的词，其余部分不作判断（Shift+Enter）",
  ],
  reset: ["Reset", "还原"],
  next: ["Next doubt", "下一处存疑"],
  keyMove: ["move", "移动"],
  keyToggle: ["cut or join", "切开或合并"],
  keyReading: ["pick a reading", "选择切法"],
  keySave: ["save", "保存"],
  keyNext: ["next doubt", "下一处存疑"],
  keyUndo: ["undo", "撤销"],
  keyReset: ["reset", "还原"],
  saved: ["Saved.", "已保存。"],
  andChanged: [(done, n) => `${done} ${count(n, "sentence")} changed.`, (done, n) => `${done}${n} 句随之改变。`],
  undo: ["Undo", "撤销"],
  undone: ["Undone.", "已撤销。"],
  undoHint: ["Take back the last click (Ctrl+Z)", "撤销上一步（Ctrl+Z）"],
  details: ["Details", "详细原因（英文）"],
  close: ["Close", "关闭"],
  loading: ["Loading…", "正在加载…"],
  notLoaded: ["This list could not be loaded.", "未能加载此列表。"],

  question: ["Is this what you meant?", "确定要这样保存吗？"],
  consequence: [
    "If you save it, it holds for this sentence only, and nothing else is learned from it.",
    "保存后只对这一句生效，不会影响其他文本。",
  ],
  goBack: ["Go back", "返回修改"],
  saveAnyway: ["Save anyway", "仍然保存"],

  changes: ["Changes", "变化"],
  changesHint: ["What your corrections and words have changed in this text.", "你的纠正和词典在这段文本中带来的变化。"],
  sampled: [
    (n) => `Counted in about ${count(n, "character")} from all over it.`,
    (n) => `按从全文抽取的约 ${n / 10_000} 万字统计。`,
  ],
  changesEmpty: ["Nothing yet. Save a correction, and see here how far it reaches.", "还没有变化。保存纠正后，可在此查看它的影响。"],
  asBefore: ["Wrong: cut as before", "改错了，恢复原切法"],
  asBeforeHint: ["Saves the old cut as a correction of this sentence", "把原来的切法保存为对这一句的纠正"],

  names: ["Names", "专名"],
  nameKind: ["Kind of name", "专名类型"],
  allNames: ["All names", "全部专名"],
  person: ["person", "人名"],
  place: ["place", "地名"],
  organisation: ["organisation", "机构名"],
  namesEmpty: ["None found.", "没有找到。"],

  discovery: ["New words", "新词"],
  discoveryHint: ["Words in your text that the model does not know.", "文本中模型不认识的词，添加后成为提示词。"],
  discoveryEmpty: ["None found. A longer text gives more to go on.", "没有发现新词。文本越长，越容易发现。"],
  accept: ["Add", "添加"],
  acceptWord: [(word) => `Add ${word} as a hint`, (word) => `将“${word}”添加为提示词`],

  queue: ["Uncertain", "存疑"],
  queueHint: [
    "Doubts from all requests to this namespace, the most instructive first. A whole clause teaches far more than a reading.",
    "此命名空间所有请求中的存疑片段，最值得纠正的在前。保存整句比只选一种切法有效得多。",
  ],
  wholeClause: ["Edit clause", "编辑整句"],
  wholeClauseHint: ["Check the whole clause, and save it", "检查整个短句并保存"],
  queueEmpty: ["Nothing is waiting.", "没有待处理的片段。"],
  queueOff: ["The queue is turned off on this service.", "此服务未开启存疑队列。"],
  seen: [(n) => `Seen ${count(n, "time")}`, (n) => `出现 ${n} 次`],
  edit: ["Edit", "编辑"],
  dismiss: ["Dismiss", "忽略"],
  dismissed: ["Dismissed.", "已忽略。"],

  history: ["History", "记录"],
  historyHint: ["Undoing one also takes back what it taught.", "撤销一条纠正，从中学到的内容也一并撤销。"],
  historyEmpty: ["No corrections yet.", "还没有纠正记录。"],
  export: ["Export", "导出"],

  dictionary: ["Dictionary", "词典"],
  dictionaryEmpty: ["No words yet.", "还没有词条。"],
  noMatch: ["No entry begins with this.", "没有以此开头的词条。"],
  word: ["Word", "词语"],
  wordHint: ["Find, or add words with commas between", "查找或添加，多个词用逗号或顿号分隔"],
  addHint: ["Add", "添加"],
  keep: ["Force whole", "强制成词"],
  split: ["Split", "强制切开"],
  kindsHint: [
    "“Add” makes a hint: a word wherever it fits. “Force whole” applies everywhere, even across other words.",
    "“添加”的是提示词，只在上下文合适时成词；“强制成词”处处生效，哪怕切断别的词。",
  ],
  isHint: ["hint", "提示词"],
  isWhole: ["always whole", "强制成词"],
  isSplit: ["always split", "强制切开"],
  makeHints: ["Use hints instead", "改为提示词"],
  fileKind: ["What the file's words become", "文件中词条的类型"],
  asHints: ["as hints", "作为提示词"],
  asWords: ["forced whole", "强制成词"],
  remove: ["Remove", "删除"],
  added: [(word) => `Added “${word}”.`, (word) => `已添加“${word}”。`],
  addedMany: [(n) => `Added ${count(n, "word")}.`, (n) => `已添加 ${n} 个词。`],
  removed: [(word) => `Removed “${word}”.`, (word) => `已删除“${word}”。`],
  import: ["Import a file", "导入文件"],
  importHint: ["jieba's form, one word a line, or CSV", "jieba 格式、每行一词或 CSV"],
  imported: [(n) => `Imported ${count(n, "entry", "entries")}.`, (n) => `已导入 ${n} 个词条。`],
  encoding: ["Encoding of the file", "文件编码"],
  detect: ["Detect the encoding", "自动识别编码"],
};

let chinese = (recall("language") || navigator.language).startsWith("zh");

export const isChinese = () => chinese;

/** `pair` is a phrase in English and in Chinese; each is a string, or a function of `values`. */
export function inLanguage(pair, ...values) {
  const phrase = pair[Number(chinese)];
  return typeof phrase === "function" ? phrase(...values) : phrase;
}

export const say = (name, ...values) => inLanguage(PHRASES[name], ...values);

export function translatePage() {
  document.documentElement.lang = chinese ? "zh-Hans" : "en";
  const properties = { text: "textContent", label: "ariaLabel", placeholder: "placeholder", title: "title" };
  for (const [key, property] of Object.entries(properties)) {
    for (const node of document.querySelectorAll(`[data-${key}]`)) node[property] = say(node.dataset[key]);
  }
}

export function switchLanguage() {
  chinese = !chinese;
  remember("language", chinese ? "zh" : "en");
  translatePage();
}
