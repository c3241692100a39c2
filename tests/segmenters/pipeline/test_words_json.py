import json

import orjson
from hypothesis import example, given, settings
from hypothesis import strategies as st

from segmenters.pipeline import Pipeline
from segmenters.pipeline._words_json import word_arrays

TEXTS = st.lists(st.text(st.characters(codec="utf-8") | st.sampled_from('我们学习，"\\\n\0\x7f\u200b😀é')))


@settings(derandomize=True, deadline=None, database=None)
@given(TEXTS)
@example(["", "\x1f" * 500, "\0，" * 500])
def test_the_arrays_are_the_bytes_that_orjson_writes_for_the_words(texts):
    gaps = Pipeline().run(texts)
    assert word_arrays(gaps) == [orjson.dumps(words) for words in gaps.words()]


def test_half_a_surrogate_pair_is_escaped():
    gaps = Pipeline().run(["好\ud800"])
    assert json.loads(word_arrays(gaps)[0]) == gaps.words()[0]
