"""The lexicon of the shipped finder: how the open text uses a word, and what the word lists say of it."""

import bisect
import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping

from recipes.name_lists import LAC_NAMES, Lists, cedict_name, lac_opinions, lists
from segmenters.entities.lexicon import ESTABLISHED, FIELD_BITS, FUNCTION_WORD, NAME_USAGES
from segmenters.pipeline import Pipeline
from segmenters.text.characters import fold

_LEAST_USES, _LONGEST_USED = 6, 16
_FUNCTION_TAGS = ("u", "y", "p", "c", "r", "d", "e", "w", "f", "q", "k")
_MOSTLY = 0.7
#: A character that is a measure word this often belongs to the number before it, as in 这道菜.
_MEASURE_WORD = 0.1
_NUMERAL = re.compile("[0零一二两三四五六七八九十百千万亿几多半第个]+")
_JIEBA_TAGS = {tag: tag for tag in ("nr", "nrt", "ns", "nt", "nz", "j", "n", "v")} | {"nrfg": "nr", "vn": "v"}
_THUOCL_NAMES = {"历史人名": "person", "地名": "place"}
# In JioNLP's counts. Two characters spell some rare word by accident all the time.
_LEAST_SHORT, _LEAST_UNEDITED = 1000, 2000


def usages(texts: Iterable[list[str]]) -> dict[str, Counter[str]]:
    """The tags of each word that is not rare, the most frequent word first. The texts come in batches."""
    pipeline, counts = Pipeline("general"), Counter[tuple[str, str]]()
    for batch in texts:
        for pairs in pipeline.tag_many(fold("\n".join(batch)).split("\n")):
            counts.update(pairs)
    tags: dict[str, Counter[str]] = defaultdict(Counter)
    for (word, tag), count in counts.items():
        tags[re.sub("[0-9]", "0", word)][tag] += count
    ranked = sorted(tags.items(), key=lambda item: -item[1].total())
    return {word: seen for word, seen in ranked if seen.total() >= _LEAST_USES and len(word) <= _LONGEST_USED}


def _is_function_word(word: str, tags: Counter[str]) -> bool:
    count = sum(tags[tag] for tag in _FUNCTION_TAGS) + (tags["m"] if _NUMERAL.fullmatch(word) else 0)
    # 不够 and 不值 mean the opposite of their parts, so whoever counts words needs them whole.
    return count >= _MOSTLY * tags.total() and word != "不"


def _by_cutword(known: Lists) -> dict[str, tuple[str, int]]:
    said = {}
    for word, (tag, count) in known.cutword_phrases.items():
        if tag == "NR" and count:
            said[word] = "phrase NR", bisect.bisect((3, 10), count)
        elif count >= 10 and len(word) <= 3:
            said[word] = "phrase", int(tag == "NN")
    counted = ((word, tag, count) for word, (tag, count) in known.cutword.items() if count or tag == "NR")
    return said | {word: (tag, bisect.bisect((1, 3, 10, 50), count)) for word, tag, count in counted}


def _by_jieba(known: Lists) -> dict[str, tuple[str, int]]:
    return {
        word: (_JIEBA_TAGS.get(tag, "other"), bisect.bisect((4, 30, 300), count))
        for word, (tag, count) in known.jieba.items()
        if tag not in ("i", "l", "m") or len(word) < 4
    }


def _by_subject(known: Lists) -> dict[str, str]:
    """The list of companies is noisy, so only its words that another list has too are kept."""
    others = (known.jionlp, known.jieba, known.cutword, known.cutword_phrases)
    said = {word: "company" for word in sorted(known.companies) if any(word in each for each in others)}
    said |= {word: _THUOCL_NAMES.get(field, "term") for word, field in known.thuocl.items()}
    divisions = sorted(known.divisions)
    said |= dict.fromkeys(divisions, "division")
    said |= {word[:-1]: "stem" for word in divisions if len(word) > 2 and word[-1] in "省市县区"}
    return said | dict.fromkeys(sorted(known.brands), "brand") | dict.fromkeys(sorted(known.stocks), "stock")


def _summary(word: str, known: Lists, subject: str | None, is_proper: bool) -> tuple[str, str]:
    """The kind that the most careful list gives it, and LAC's opinion."""
    if word in known.cedict:
        kind = cedict_name(known.cedict[word]) or "word"
    elif subject in ("stock", "brand"):
        kind = "organisation"
    elif subject in ("division", "stem", "place"):
        kind = "place"
    else:
        kind = "some name" if is_proper else "other"
    tag = lac_opinions().get(word, "")
    return kind, tag if tag[:3] in (*LAC_NAMES, "") else "title" if tag in ("nz", "nw") else "common"


def _is_attested(word: str, known: Lists, used: Mapping[str, Counter[str]]) -> bool:
    """Whether a word of JioNLP's is frequent, and LAC keeps it whole. A longer one needs jieba's list too."""
    first = used.get(word[0], Counter())
    return (
        known.jionlp[word] >= _LEAST_UNEDITED
        and lac_opinions().get(word) in ("n", "vn", "nz", *("v", "a") * (len(word) == 2))
        and (len(word) <= 3 or word in known.jieba)
        and first["q"] <= _MEASURE_WORD * first.total()
    )


def _established(known: Lists, used: Mapping[str, Counter[str]], function_words: set[str]) -> set[str]:
    opinion, count = lac_opinions(), known.jionlp.get
    names = (*LAC_NAMES, "nz", "nw")
    listed = {word for word in known.thuocl if opinion.get(word) != ""}
    listed |= {
        word
        for word, (tag, _) in known.jieba.items()
        if tag in ("nt", "ns", "nz") and opinion.get(word, "nz").rstrip("?") in names
    }
    listed = {word for word in listed | known.stocks | known.brands | known.divisions if len(word) > 2}
    listed |= {word for word in known.jionlp if _is_attested(word, known, used)}
    # LAC cuts many a verb from its object or its result, as in 翻炒 and 烧开.
    listed |= {
        word for word, kinds in known.cedict.items() if kinds == "verb" and count(word, 0) >= _LEAST_UNEDITED
    }
    listed |= {
        word
        for word in known.cedict
        if len(word) > 2 or (count(word, 0) >= _LEAST_SHORT and opinion.get(word, "")[:3] not in ("", *names))
    }
    # The finder lets a long word hold function words, which only a dictionary's idioms and names should.
    set_phrases = {word for word, kinds in known.cedict.items() if "idiom" in kinds or cedict_name(kinds)}
    longer = sorted(word for word in listed - set_phrases if len(word) > 3)
    cuts = Pipeline("general").cut_many(longer)
    return listed - {
        word for word, parts in zip(longer, cuts, strict=True) if function_words.intersection(parts)
    }


def entries(used: Mapping[str, Counter[str]]) -> dict[str, int]:
    """`used` is what `usages` gave. The numbers are as segmenters/entities/lexicon.py describes them."""
    known = lists()
    cutword, jieba, subjects = _by_cutword(known), _by_jieba(known), _by_subject(known)
    function_words = {word for word, tags in used.items() if _is_function_word(word, tags)}
    established = _established(known, used, function_words)
    numbers: list[dict[Hashable, int]] = [{None: 0} for _ in range(5)]
    numbers[0].update(zip(("nr", "ns", "nt", "nz"), range(1, NAME_USAGES + 1), strict=True))
    found = {}
    for word in {**used, **known.cedict, **known.jionlp, **cutword, **jieba, **subjects} | dict.fromkeys(
        sorted(established)
    ):
        is_proper = "NR" in cutword.get(word, ("",))[0] or jieba.get(word, ("",))[0] == "nrt"
        subject, band = subjects.get(word), bisect.bisect((1, 2000, 10_000), known.jionlp.get(word, 0))
        fields = (
            used[word].most_common(1)[0][0] if word in used else None,
            _summary(word, known, subject, is_proper),
            cutword.get(word),
            jieba.get(word),
            (subject, band) if subject or band else None,
        )
        found[word] = ESTABLISHED * (word in established) | FUNCTION_WORD * (word in function_words)
        for place, (said, seen) in enumerate(zip(fields, numbers, strict=True)):
            found[word] |= seen.setdefault(said, len(seen)) << FIELD_BITS * place
    if max(map(len, numbers)) > 1 << FIELD_BITS:
        raise SystemExit("A field of the finder's lexicon has more values than it has room for.")
    return found
