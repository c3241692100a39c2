"""People's Daily as training data, and the CRFs of our own that vote on the open text."""

from collections.abc import Sequence

import segmenters
from recipes import lexicon, sources, teachers
from recipes.names import joined_names
from recipes.substitution import Substitutes, with_substitutes
from segmenters.training import Sentence, TrainingData, train


def with_unseen_words(sentences: Sequence[Sentence]) -> list[Sentence]:
    """Adds copies of clauses in which some nouns and verbs are listed words that the sentences lack."""
    text = "\n".join("".join(sentence.words) for sentence in sentences)
    seen = {text[start : start + size] for size in (2, 3) for start in range(len(text))}
    # Peking University's standard cuts many of jieba's longer words, so only the shortest are used.
    unseen = [entry for entry in sources.jieba_words() if len(entry.word) == 2 and entry.word not in seen]
    nouns, verbs = ([entry.word for entry in unseen if entry.tag == tag] for tag in "nv")
    nouns += sorted({entry.word for entry in sources.thuocl_terms() if len(entry.word) in (2, 3)} - seen)
    return with_substitutes(sentences, {"n": Substitutes(nouns, 0.1), "v": Substitutes(verbs, 0.05)})


def teacher(names_whole: bool) -> segmenters.Segmenter:
    """Trained on January and the word lists, and kept beside the other teachers' labels."""
    path = teachers.cache_folder() / f"names-{'whole' if names_whole else 'split'}.qfm"
    if not path.exists():
        january = [joined_names(sentence) if names_whole else sentence for sentence in sources.january()]
        data = TrainingData(with_unseen_words(january), lexicon=lexicon.entries())
        train("crf", data, {"epochs": 8}).save(path)
    return segmenters.load(path)
