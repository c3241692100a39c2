"""The way every text goes. It is compiled because calls between Python functions would add a third to a line."""

cimport cython
from libc.string cimport memcpy

from segmenters.text._gaps cimport Gaps, gaps_of

from operator import itemgetter

from segmenters.entities._marks import mark_entries, mark_joins
from segmenters.entities.kinds import TAG_OF_KIND
from segmenters.errors import InputError
from segmenters.pipeline.dropping import dropper_of
from segmenters.pipeline.stages import OnVisibleText, TextLookup, lookup_stage
from segmenters.search import search_offsets, search_words
from segmenters.text._tokens import placed
from segmenters.text.unwrapping import each_unwrapped, original_offsets

cdef object WORD = itemgetter(0)

cdef enum Mode:
    DEFAULT, SEARCH, COARSE


@cython.final
@cython.auto_pickle(False)
cdef class Reading:
    """A batch of texts after the stages."""

    cdef readonly Gaps gaps
    cdef object lookup  # its stage, or None
    cdef bytearray marks  # what the finder of names must respect, or None
    cdef list names  # of each text, once its words are coarse and if they are to be tagged

    cdef object people(self):
        """A Dictionary of the people whom lookup found, or None."""
        return self.lookup.people if type(self.lookup) is TextLookup else None


@cython.auto_pickle(False)
cdef class Runner:
    cdef public object model, learner, dictionary, stopwords, _tagger, _finder

    cdef Reading flow(self, texts, lookup, doubts, bint for_names, unwrap=False):
        """Model, lookup, corrections, dictionary. Each stage after the model is a GapStage."""
        cdef Reading reading = Reading.__new__(Reading)
        cdef Gaps gaps = gaps_of(self.model.analyse(each_unwrapped(texts, unwrap) if unwrap else texts))
        reading.gaps, reading.lookup = gaps, lookup_stage(self.model, lookup) if lookup else None
        if doubts is not None:
            doubts.apply(gaps)
        cdef tuple stages = (reading.lookup, self.learner, self.dictionary)
        if for_names and (lookup or self.learner is not None or self.dictionary is not None):
            reading.marks = mark_joins(gaps)
        if gaps.has_invisible:
            stages = (OnVisibleText(*stages),)
        for stage in stages:
            if stage is not None:
                stage.apply(gaps)
        if reading.marks is not None:
            for entries in (reading.people(), self.dictionary):
                if entries is not None:
                    mark_entries(gaps, reading.marks, entries)
        return reading

    cdef Reading words_of(self, texts, Mode mode, lookup, bint to_tag, unwrap=False):
        cdef Reading reading = self.flow(texts, lookup, None, mode == COARSE, unwrap)
        if mode == COARSE:
            self._coarsen(reading, to_tag)
        return reading

    cpdef _coarsen(self, Reading reading, bint to_tag):
        if reading is None:
            raise TypeError("a Reading is due, not None")
        finder = self.finder if self._finder is None else self._finder
        reading.names = finder.decoder.coarsen(reading.gaps, reading.marks, to_tag)

    def _read(self, texts, lookup, doubts, bint for_names, unwrap):
        return self.flow(texts, lookup, doubts, for_names, unwrap)

    def run(self, texts, lookup=False, doubts=None):
        return self.flow(texts, lookup, doubts, False).gaps

    def decided(self, laid_out, mode="default"):
        """Gaps that are cut as `cut_many` would cut the texts, for a writer that makes no strings.

        It uses up `laid_out`. Only the signs of the result's scores have a meaning.
        """
        cdef Mode how = mode_of(mode)
        if how == SEARCH:
            raise InputError("the words of search mode overlap, so cuts cannot stand for them")
        cdef Gaps given = gaps_of(laid_out), gaps, apart
        cdef Py_ssize_t k, index, size
        # An invisible character makes its batch several times slower, so such texts get one of their own.
        cdef list slow = given._hide_invisible()
        gaps = self.words_of(given, how, False, False).gaps
        if slow:
            apart = self.words_of([given.text_at(index) for index in slow], how, False, False).gaps
            for k, index in enumerate(slow):
                size = len(apart.text_at(k))
                if len(gaps.text_at(index)) != size:
                    raise ValueError("the model gave the scores of other texts")
                memcpy(gaps.score + gaps.first[index], apart.score + apart.first[k], size * sizeof(float))
        return gaps

    def _both_cuts(self, text):
        """The words of the default mode, and the coarse ones."""
        cdef Reading reading = self.flow((text,), False, None, True)
        words = reading.gaps.words()[0]
        self._coarsen(reading, False)
        return words, reading.gaps.words()[0]

    def cut(self, text, mode="default", drop=(), lookup=False, unwrap=False):
        """The words of `text`. With no option, and in coarse mode, they join back to it."""
        cdef Mode how = mode_of(mode)
        words = self.words_of((text,), how, lookup, False, unwrap).gaps.words()[0]
        return self.listed(words, how, dropper_of(drop, self.stopwords) if drop else None)

    def cut_many(self, texts, mode="default", drop=(), lookup=False, unwrap=False):
        """As `cut` for each text. With `lookup`, all of them together are the evidence."""
        cdef Mode how = mode_of(mode)
        dropper = dropper_of(drop, self.stopwords) if drop else None
        lines = self.words_of(texts, how, lookup, False, unwrap).gaps.words()
        return [self.listed(words, how, dropper) for words in lines] if dropper or how == SEARCH else lines

    def _each_listed(self, words, mode, dropper):
        """What each word becomes on its own."""
        return [self.listed([word], mode_of(mode), dropper) for word in words]

    cdef list listed(self, list words, Mode mode, dropper):
        if dropper is not None:
            words = dropper.outside_runs(words, words)
        if mode == SEARCH:
            words = search_words(words, self.dictionary, self.model)
        return words if dropper is None else dropper.kept(words, words)

    def tokenize(self, text, mode="default", drop=(), lookup=False, unwrap=False):
        """Each word with its start and end in `text`."""
        cdef Mode how = mode_of(mode)
        words = self.words_of((text,), how, lookup, False, unwrap).gaps.words()[0]
        found = search_offsets(words, self.dictionary, 0, self.model) if how == SEARCH else placed(words)
        if drop and (dropper := dropper_of(drop, self.stopwords)):
            found = dropper.kept_in_place(found, words)
        if unwrap:
            starts, ends = original_offsets(text, unwrap)
            found = [(word, starts[start], ends[end]) for word, start, end in found]
        return found

    def tag(self, text, mode="default", drop=(), lookup=False, unwrap=False):
        """Each word with its part of speech."""
        reading = self.words_of((text,), mode_of(mode), lookup, True, unwrap)
        return self._tagged(reading, 0, mode, dropper_of(drop, self.stopwords) if drop else None)

    def tag_many(self, texts, mode="default", drop=(), lookup=False, unwrap=False):
        dropper = dropper_of(drop, self.stopwords) if drop else None
        cdef Reading reading = self.words_of(texts, mode_of(mode), lookup, True, unwrap)
        return [self._tagged(reading, index, mode, dropper) for index in range(reading.gaps.count)]

    def entities(self, text, lookup=False, unwrap=False):
        """The names of people, places and organisations, each as (name, kind, start, end)."""
        return self.entities_many((text,), lookup, unwrap)[0]

    def entities_many(self, texts, lookup=False, unwrap=False):
        """As `entities` for each text. With `lookup`, all of them together are the evidence."""
        if unwrap and not isinstance(texts, str):
            texts = list(texts)
        cdef Reading reading = self.flow(texts, lookup, None, True, unwrap)
        finder = self.finder if self._finder is None else self._finder
        found = finder.decoder.entities(reading.gaps, reading.marks)
        for index, text in enumerate(texts if unwrap else ()):
            starts, ends = original_offsets(text, unwrap)
            found[index] = [(name, kind, starts[start], ends[end]) for name, kind, start, end in found[index]]
        return found

    cpdef _tagged(self, Reading reading, index, mode, dropper):
        if reading is None:
            raise TypeError("a Reading is due, not None")
        dictionary, tagger = self.dictionary, self.tagger if self._tagger is None else self._tagger
        tag_of = own_tags(dictionary, reading.people())
        pairs = tagger.pairs(reading.gaps, index, tag_of)
        if reading.names is not None:
            tag_names(pairs, reading.names.__getitem__(index), tag_of)
        if dropper is not None:
            pairs = dropper.outside_runs(pairs, map(WORD, pairs))
        if mode_of(mode) == SEARCH:
            # A word inside another has no sentence around it, so it is tagged alone.
            pairs = [
                (inner, tag if inner == word else tagger.tag([inner], tag_of)[0])
                for word, tag in pairs
                for inner in search_words([word], dictionary, self.model)
            ]
        return pairs if dropper is None else dropper.kept(pairs, map(WORD, pairs))


cdef object own_tags(dictionary, people):
    if dictionary is None or not dictionary.has_tags:
        return None if people is None else people.tag_of
    return dictionary.tag_of if people is None else lambda word: dictionary.tag_of(word) or people.tag_of(word)


@cython.boundscheck(True)
cdef tag_names(list pairs, list names, tag_of):
    """A coarse word that is a name takes the tag of its kind, unless it has one of its own.

    The tagger takes many unseen words for people, and the finder knows better.
    """
    cdef Py_ssize_t k = 0, at = 0
    for name, kind, start, _ in names:
        while at < <Py_ssize_t>start:
            at += len(pairs[k][0])
            k += 1
        if (kind or pairs[k][1] == "nr") and (tag_of is None or not tag_of(name)):
            pairs[k] = name, TAG_OF_KIND.get(kind, "n")


cdef Mode mode_of(mode) except *:
    if mode == "default":
        return DEFAULT
    if mode == "coarse":
        return COARSE
    if mode == "search":
        return SEARCH
    raise InputError(f"mode is default, coarse or search, not {mode!r:.40}")


def searches(mode):
    return mode_of(mode) == SEARCH
