"""The way every text goes. It is compiled because calls between Python functions would add a third to a line."""

cimport cython

from segmenters.text._gaps cimport Gaps, gaps_of

from segmenters.errors import InputError
from segmenters.pipeline.dropping import keeper
from segmenters.pipeline.stages import OnVisibleText, lookup_stage
from segmenters.search import search_offsets, search_words
from segmenters.text._tokens import placed
from segmenters.text.unwrapping import each_unwrapped, original_offsets, unwrapped


@cython.auto_pickle(False)
cdef class Runner:
    cdef public object model, learner, dictionary, stopwords, _tagger

    cdef Gaps flow(self, texts, lookup, doubts):
        """Model, lookup, corrections, hints, dictionary. Each stage after the model is a GapStage."""
        cdef Gaps gaps = gaps_of(self.model.analyse(texts))
        if doubts is not None:
            doubts.apply(gaps)
        cdef tuple stages = (
            lookup_stage(self.model, lookup) if lookup else None,
            self.learner,
            self.dictionary,  # its hints first, and then its words and splits
        )
        if gaps.has_invisible:
            stages = (OnVisibleText(self.model, *stages),)
        for stage in stages:
            if stage is not None:
                stage.apply(gaps)
        return gaps

    def run(self, texts, lookup=False, doubts=None):
        return self.flow(texts, lookup, doubts)

    cdef Gaps run_one(self, text, lookup, bint unwrap):
        return self.flow((unwrapped(text) if unwrap else text,), lookup, None)

    def cut(self, text, mode="default", drop=(), lookup=False, unwrap=False):
        """The words of `text`. With no option they join back to it."""
        words = self.run_one(text, lookup, unwrap).words()[0]
        if searches(mode):
            words = search_words(words, self.dictionary, self.model)
        return self._kept(words, drop) if drop else words

    def cut_many(self, texts, mode="default", drop=(), lookup=False, unwrap=False):
        """As `cut` for each text. With `lookup`, all of them together are the evidence."""
        lines = self.flow(each_unwrapped(texts) if unwrap else texts, lookup, None).words()
        if searches(mode):
            lines = [search_words(words, self.dictionary, self.model) for words in lines]
        return [self._kept(words, drop) for words in lines] if drop else lines

    def tokenize(self, text, mode="default", drop=(), lookup=False, unwrap=False):
        """Each word with its start and end in `text`."""
        words = self.run_one(text, lookup, unwrap).words()[0]
        found = search_offsets(words, self.dictionary, 0, self.model) if searches(mode) else placed(words)
        if drop:
            found = self._kept_rows(found, drop)
        if unwrap:
            starts, ends = original_offsets(text)
            found = [(word, starts[start], ends[end]) for word, start, end in found]
        return found

    def tag(self, text, mode="default", drop=(), lookup=False, unwrap=False):
        """Each word with its part of speech."""
        return self._tagged(self.run_one(text, lookup, unwrap), 0, mode, drop)

    def tag_many(self, texts, mode="default", drop=(), lookup=False, unwrap=False):
        gaps = self.flow(each_unwrapped(texts) if unwrap else texts, lookup, None)
        return [self._tagged(gaps, index, mode, drop) for index in range(gaps.count)]

    cpdef _tagged(self, gaps, index, mode, drop):
        dictionary, tagger = self.dictionary, self.tagger if self._tagger is None else self._tagger
        tag_of = dictionary.tag_of if dictionary is not None and dictionary.has_tags else None
        pairs = tagger.pairs(gaps, index, tag_of)
        if searches(mode):
            # A word inside another has no sentence around it, so it is tagged alone.
            pairs = [
                (inner, tag if inner == word else tagger.tag([inner], tag_of)[0])
                for word, tag in pairs
                for inner in search_words([word], dictionary, self.model)
            ]
        return self._kept_rows(pairs, drop) if drop else pairs

    def _kept(self, words, drop):
        return list(filter(keeper(drop, self.stopwords), words))

    def _kept_rows(self, rows, drop):
        is_kept = keeper(drop, self.stopwords)
        return [row for row in rows if is_kept(row[0])]


cpdef bint searches(mode) except -1:
    if mode != "default" and mode != "search":
        raise InputError(f"mode is default or search, not {mode!r:.40}")
    return mode != "default"
