// What the part-of-speech tags of Peking University's set stand for.

import { inLanguage } from "./language.js";

const NAMES = new Map(Object.entries({
  a: ["adjective", "形容词"],
  ad: ["adjective as adverb", "副形词"],
  an: ["adjective as noun", "名形词"],
  b: ["distinguishing word", "区别词"],
  c: ["conjunction", "连词"],
  d: ["adverb", "副词"],
  e: ["interjection", "叹词"],
  f: ["word of position", "方位词"],
  g: ["morpheme", "语素"],
  h: ["prefix", "前接成分"],
  i: ["idiom", "成语"],
  j: ["abbreviation", "简称"],
  k: ["suffix", "后接成分"],
  l: ["set phrase", "习用语"],
  m: ["numeral", "数词"],
  n: ["noun", "名词"],
  nr: ["person's name", "人名"],
  ns: ["place name", "地名"],
  nt: ["organisation", "机构名"],
  nx: ["word in another script", "外文字符"],
  nz: ["other name", "其他专名"],
  o: ["onomatopoeia", "拟声词"],
  p: ["preposition", "介词"],
  q: ["measure word", "量词"],
  r: ["pronoun", "代词"],
  s: ["word of place", "处所词"],
  t: ["word of time", "时间词"],
  u: ["particle", "助词"],
  v: ["verb", "动词"],
  vd: ["verb as adverb", "副动词"],
  vn: ["verb as noun", "名动词"],
  w: ["punctuation", "标点"],
  x: ["not a word", "非语素字"],
  y: ["modal particle", "语气词"],
  z: ["descriptive word", "状态词"],
}));

/** A dictionary's own tag may be anything, and then stands for itself. */
export function tagName(tag) {
  const names = NAMES.get(/^[a-z]g$/i.test(tag) ? "g" : tag);
  return names ? inLanguage(names) : tag;
}
