"""Counts tags in a corpus, then adapts the counts to raw text."""

from dataclasses import dataclass

from segmenters.errors import InputError
from segmenters.hmm.counts import Counts, combine, count_cuts, count_tags
from segmenters.hmm.model import Model
from segmenters.text.gaps import Gaps, gold_cuts
from segmenters.training import Progress, TrainingData


@dataclass(frozen=True)
class Options:
    #: Count every path through the raw text by its probability, and not only the best one.
    baum_welch: bool = False
    #: How often the raw text is labelled anew.
    rounds: int = 1
    #: What a character of raw text counts for, where a labelled one counts for 1.
    raw_weight: float = 1.0

    def __post_init__(self) -> None:
        if not 1 <= self.rounds <= 1000:
            raise InputError("option 'rounds' must be from 1 to 1000")
        if not 0 < self.raw_weight <= 1000:
            raise InputError("option 'raw_weight' must be above 0 and at most 1000")


def train(data: TrainingData, options: Options, progress: Progress) -> Model:
    if data.lexicon:
        raise InputError("hmm cannot use a lexicon; give it a segmented corpus, raw text or both")
    sentences = [sentence.words for sentence in data.corpus if any(sentence.words)]
    labelled = [(1.0, data.base.counts)] if isinstance(data.base, Model) else []
    if not sentences and not (labelled and any(data.raw)):
        raise InputError("hmm needs a segmented corpus, or raw text and a base model such as 'hmm'")
    if sentences:
        progress("counting", 0, 1)
        sentences = [[word for word in words if word] for words in sentences]
        labelled.append(
            (1.0, count_cuts(Gaps(["".join(words) for words in sentences]), gold_cuts(sentences)))
        )
        progress("counting", 1, 1)
    model = Model.from_counts(combine(labelled))
    if any(data.raw):
        raw = Gaps(data.raw)
        label = _expected_counts if options.baum_welch else _best_path_counts
        for done in range(options.rounds):
            progress("adapting", done, options.rounds)
            model = Model.from_counts(combine([*labelled, (options.raw_weight, label(model, raw))]))
        progress("adapting", options.rounds, options.rounds)
    return model


def _best_path_counts(model: Model, raw: Gaps) -> Counts:
    """Self-training: the model's own cuts are taken for labels."""
    model.score(raw)
    return count_cuts(raw, raw.scores > 0)


def _expected_counts(model: Model, raw: Gaps) -> Counts:
    tags, transitions, _ = model.trellis(raw).expectations()
    return count_tags(raw, tags, transitions)
