"""Trains the modules in turn, each on the mistakes that those before it make on unseen text."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from segmenters.elus.basic import MOST_TAGS, BasicModel, build_basic, count_words
from segmenters.elus.disambiguation import Ambiguities, collect_ambiguities
from segmenters.elus.folds import Fold
from segmenters.elus.merging import join_all, train_merger
from segmenters.elus.model import Model
from segmenters.elus.new_words import NewWords, collect_suffixes
from segmenters.elus.proposals import train_judge
from segmenters.elus.roles import character_tags, given_names, has_names
from segmenters.elus.tagger import train_tagger
from segmenters.errors import InputError
from segmenters.modelfile import ModelData
from segmenters.ngram.corpus import folded_sentences, listed_words
from segmenters.ngram.trie import Arrays
from segmenters.text.gaps import Gaps, gold_cuts
from segmenters.training import Progress, Sentence, TrainingData

_FOLDS = 8
#: By whether merging follows: the tagger may then propose too many names, for it to refuse.
_EAGERNESS = {False: 2.0, True: 5.0}


@dataclass(frozen=True)
class Options:
    #: Of the n-gram model: 1, 2 or 3.
    order: int = 3
    #: Classes for numbers, dates, times and Latin words.
    factoids: bool = True
    #: Classes for reduplicated and affixed words.
    derived_words: bool = True
    #: Names of persons, places and organisations, if the corpus tags them nr, ns and nt.
    entities: bool = True
    #: A second model that judges each name.
    merging: bool = True
    #: How many suffixes may form new words; 0 for none.
    suffixes: int = 800
    disambiguation: bool = True
    #: Rough-set rules as features of merging and disambiguation.
    rough_rules: bool = True

    def __post_init__(self) -> None:
        if self.order not in (1, 2, 3):
            raise InputError(f"option 'order' must be 1, 2 or 3, not {self.order}")
        if self.suffixes < 0:
            raise InputError(f"option 'suffixes' cannot be negative, but is {self.suffixes}")


def _train_basic(
    sentences: Sequence[Sentence],
    listed: Sequence[str],
    options: Options,
    with_folds: bool,
    progress: Progress,
) -> tuple[Arrays, list[Fold]]:
    used = Counter(tag for sentence in sentences for tag in sentence.tags or ())
    tags = {tag: number for number, (tag, _) in enumerate(used.most_common(MOST_TAGS), 1)}
    counts = count_words(sentences) + Counter((word, "") for word in dict.fromkeys(listed))
    settings = tags, options.order, options.factoids, options.derived_words
    edges = sorted({len(sentences) * k // _FOLDS for k in range(_FOLDS + 1)}) if with_folds else []
    folds = []
    for done, (start, end) in enumerate(pairwise(edges)):
        progress("n-grams", done, len(edges))
        held, rest = sentences[start:end], [*sentences[:start], *sentences[end:]]
        model = BasicModel(ModelData("elus", {}, build_basic(rest, counts - count_words(held), *settings)))
        words = [sentence.words for sentence in held]
        gaps = Gaps(list(map("".join, words)))
        model.score(gaps)
        folds.append(Fold(held, model, gaps, gold_cuts(words)))
    progress("n-grams", len(folds), len(folds) + 1)
    return build_basic(sentences, counts, *settings), folds


def _train_names(folds: Sequence[Fold], options: Options, progress: Progress) -> Arrays:
    given = given_names([sentence for fold in folds for sentence in fold.sentences])
    tags = [character_tags(fold.sentences, given) for fold in folds]
    arrays, found = train_tagger(folds, tags, _EAGERNESS[options.merging], progress)
    if options.merging:
        return arrays | train_merger(folds, tags, found, options.rough_rules, progress)
    for fold, names in zip(folds, found, strict=True):
        join_all(fold.gaps, names)
    return arrays


def train(data: TrainingData, options: Options, progress: Progress) -> Model:
    if data.base is not None:
        raise InputError("elus cannot continue from a model; train it on the whole corpus at once")
    if data.raw:
        raise InputError("elus cannot learn from raw text; give it only a segmented corpus, or use unigram")
    sentences = folded_sentences(data.corpus)
    if not sentences:
        raise InputError("elus needs a segmented corpus")
    entities = options.entities and has_names(sentences)
    switches = {
        "entities": entities,
        "merging": entities and options.merging,
        "new_words": options.suffixes > 0,
        "disambiguation": options.disambiguation,
    }
    modules = [name for name, wanted in switches.items() if wanted]
    arrays, folds = _train_basic(sentences, listed_words(data.lexicon), options, bool(modules), progress)
    if entities:
        arrays |= _train_names(folds, options, progress)
    if options.suffixes:
        counts = Counter(word for sentence in sentences for word in sentence.words)
        arrays |= train_judge(NewWords, collect_suffixes(counts, options.suffixes), folds, False, progress)
    if options.disambiguation:
        arrays |= train_judge(Ambiguities, collect_ambiguities(folds), folds, options.rough_rules, progress)
    return Model(ModelData("elus", {"modules": modules}, arrays))
