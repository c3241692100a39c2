"""A kernel that is called with wrong arguments raises an error, and never reads or writes outside them."""

import random
from types import SimpleNamespace

import numpy as np
import pytest

from qiefen import Pipeline
from segmenters import entities
from segmenters.crf._trainer import Trainer, list_features
from segmenters.crf._trie import place
from segmenters.elus._context import Column, Context
from segmenters.elus._linear import Linear, descend, feature_keys
from segmenters.elus._new_words import find_stems
from segmenters.elus._tagger import Search
from segmenters.entities import training
from segmenters.entities._marks import mark_entries, mark_joins
from segmenters.entities.labels import labels_of
from segmenters.hdp._paths import BigramDecoder, best_unigram_cuts
from segmenters.hdp._sampler import Sampler
from segmenters.hdp.candidates import find_candidates
from segmenters.hmm._trellis import Trellis
from segmenters.lattice import uncertain_spans
from segmenters.lookup import OwnText
from segmenters.modelfile import ModelData
from segmenters.ngram._spans import find_sequences, recut
from segmenters.ngram.trie import open_trie
from segmenters.registry import METHODS
from segmenters.text.gaps import Gaps
from segmenters.text.invisible import visible
from segmenters.text.tokens import tokens
from segmenters.unigram._cases import CaseBase
from tests.fuzz import tiny
from tests.fuzz.damage import Trials, damaged_arrays

pytestmark = [
    pytest.mark.timeout(method="thread"),
    pytest.mark.filterwarnings("ignore::RuntimeWarning", "ignore::segmenters.notices.QiefenWarning"),
]

SPANS = np.array([[0, 2], [3, 6]])


def gaps():
    # With an invisible character in the batch, some kernels would read the texts and not the arrays.
    return tiny.model("hmm").analyse(list(map(visible, tiny.TEXTS)))


def arrays(method, names):
    return [tiny.model(method).data.arrays[name] for name in names.split()]


def trie(name):
    return open_trie(tiny.model("unigram").data, name)


def trie_placing():
    return place, [np.array([0, 2, 3]), np.array([1, 2, 1], np.uint16), np.array([0, 1])]


def crf_features():
    batch = Gaps(tiny.TEXTS[:1] * 2)
    return lambda *given: list_features(tiny.model("crf").layout, *given), [batch.starts, batch.chars]


def crf_training():
    def call(dropout, family, steps, rates, order, *given):
        examples = SimpleNamespace(**dict(zip(fields, given, strict=True)))
        Trainer(dropout, family, steps, rates, 1.0, 2, 3).learn(examples, order, 0)

    fields = {
        "starts": np.array([0, 3, 5]),
        "firsts": np.array([0, 3, 4]),
        "parameters": np.array([0, 1, 2, 1], np.int32),
        "anchors": np.array([-1, 0, 1, 0], np.int32),
        "cuts": np.array([1, 0, 1, 1, 1], np.uint8),
        "rules": np.array([3, 0, 3, 3, 3], np.int8),
        "prior": np.zeros((5, 4), np.float32),
    }
    settings = np.zeros(3, np.float32), np.zeros(3, np.uint8), np.zeros(8), np.ones(3, np.float32)
    return call, [*settings, np.array([1, 0]), *fields.values()]


def features():
    return feature_keys, [np.ones((3, 5), np.uint32), np.array([0, 4, 255, 255], np.uint8)]


def classifying():
    def call(templates, weights, rows):
        Linear(templates, weights, 3, Column.COUNT).scores(rows)

    return call, [*arrays("elus", "merging.templates merging.weights"), np.ones((2, Column.COUNT), np.uint32)]


def descending():
    rows = [np.array([[0, -1], [2, 1]], np.int32), np.array([0, 1], np.uint8), np.array([1, 0])]
    return lambda *given: descend(*given, 0.1, True), [*rows, *np.zeros((2, 3, 2), np.float32)]


def describing():
    def call(entries, uses, spans):
        Context(gaps(), tiny.model("elus").lexicon, entries, uses).describe(spans)

    return call, [*arrays("elus", "lexicon.entries name_uses"), SPANS]


def stems():
    return lambda uses: find_stems(gaps(), uses), [np.array([1, 2], np.uint8)]


def naming():
    def call(alphabet, emissions, transitions, scores):
        Search(alphabet, emissions, transitions).find_names(gaps(), scores, 8)

    given = arrays("elus", "hmm.alphabet hmm.emissions hmm.transitions")
    return call, [*given, np.ones((len(gaps().chars), len(given[2])), np.float32)]


def unigram_cuts():
    return best_unigram_cuts, [np.array([0, 2, 4, 5], np.int32), np.zeros(5)]


def bigram_margins():
    def call(*given):
        BigramDecoder(*given[:7], 0).margins(*given[7:])

    tables = arrays("hdp", "symbols first_child backoff totals first_follower followers counts")
    units = np.array([*map(ord, "研究生\0王\0")], np.uint32), np.array([1, 0, 0, 1, 1, 1], np.uint8)
    return call, [*tables, *units, np.array([0, 4, 6])]


def sampling():
    def call(*given):
        sampler = Sampler(*given, 10.0, 10.0, 0)
        for _ in range(3):
            sampler.sweep(1.0, 2)

    found = find_candidates([["研究", "生命"]], tiny.TEXTS[:1], 4)
    cuts, prior = (found.given_cuts | found.free).view(np.uint8), np.full(len(found.parents), 0.01)
    return call, [found.first, found.words, found.free.view(np.uint8), cuts, prior]


def trellis():
    def call(*given):
        Trellis(*given[:4]).margins(given[4], 30)
        Trellis(*given[:4]).expectations()

    batch = gaps()
    return call, [*tiny.model("hmm").potentials(batch), batch.rules, batch.starts, batch.scores]


def sequences():
    def call(entries):
        find_sequences(gaps(), trie("ambiguous"), entries)

    return call, arrays("unigram", "ambiguous.strings")


def recutting():
    return lambda *given: recut(gaps(), *given), [SPANS, np.array([0, 2], np.uint32), np.ones(2, np.float32)]


def deciding():
    def call(*given):
        CaseBase(len(tables[0]) - 1, *given[:6]).decide(gaps(), *given[6:])

    names = "first_reading masks first_case counts bounds contexts"
    tables = arrays("unigram", " ".join(f"cases.{name}" for name in names.split()))
    return call, [*tables, SPANS, np.ones(2, np.uint32)]


def finding():
    def call(*given):
        finder = entities.Finder(ModelData("entities", {"version": 1}, dict(zip(names, given, strict=False))))
        finder.decoder.coarsen(gaps(), bytearray(given[3].tobytes()), True)
        training.fit(finder, [(gaps(), given[4])], entities.Options(epochs=1))

    names, batch = ("lexicon", "glances", "weights"), gaps()
    allowed = labels_of(batch, [[(0, 3, "person")]]).allowed
    return call, [*map(tiny.finder().data.arrays.get, names), np.zeros(len(allowed), np.uint8), allowed]


KERNELS = [finding, trie_placing, features, classifying, descending, describing, stems, naming, unigram_cuts]
KERNELS += [bigram_margins, sampling, trellis, sequences, recutting, deciding, crf_features, crf_training]


@pytest.mark.parametrize("kernel", KERNELS)
def test_a_kernel_given_a_damaged_array(kernel):
    call, sound = kernel()
    call(*(array.copy() for array in sound))
    trials = Trials()
    for position, array in enumerate(sound):
        for how, changed in damaged_arrays(array, random.Random(position)):
            with trials.case(f"argument {position}: {how}"):
                # Each copy has memory of its own, whose end the sanitizer guards.
                call(*((changed if k == position else each).copy() for k, each in enumerate(sound)))
    assert trials.refused


def stages():
    pipeline = Pipeline(tiny.model("crf"), ["研究生"], ["才能", "生命的"], ["北京"])
    pipeline.correct_many([sentence.words for sentence in tiny.CORPUS[:6]])
    model = pipeline.model

    def marks(batch):
        made = mark_joins(batch)
        mark_entries(batch, made, pipeline.dictionary)
        return made

    return {
        **{method: tiny.model(method).score for method in METHODS},
        "learner": pipeline.learner.apply,
        "dictionary": pipeline.dictionary.apply,
        "lookup": OwnText(model).apply,
        "tagger": lambda batch: [tiny.tagger().pairs(batch, k) for k in range(len(batch.texts))],
        "finder": lambda batch: tiny.finder().decoder.coarsen(batch, marks(batch), True),
        "tokens": lambda batch: [tokens(model, batch, k) for k in range(len(batch.texts))],
        "doubts": lambda batch: uncertain_spans(model, batch),
    }


STAGES = [*METHODS, "learner", "dictionary", "lookup", "tagger", "finder", "tokens", "doubts"]


@pytest.mark.parametrize("name", STAGES)
def test_a_stage_given_gaps_whose_arrays_were_written_over(name):
    # numpy's own IndexError is a refusal too.
    stage, trials = stages()[name], Trials((ValueError, IndexError))
    for field in ("codes", "chars", "kinds", "rules", "scores", "stages"):
        for how, changed in damaged_arrays(getattr(gaps(), field), random.Random(field)):
            batch = gaps()
            with trials.case(f"{field}: {how}"):
                setattr(batch, field, changed)
                stage(batch)
                batch.words()
    assert trials.worked and trials.refused


@pytest.mark.parametrize("method", METHODS)
def test_a_model_given_no_texts(method):
    batch = Gaps([])
    tiny.model(method).score(batch)
    assert batch.words() == []
