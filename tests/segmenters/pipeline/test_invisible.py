import pytest

from qiefen import Pipeline
from tests.support.chains import PairModel


class Counting(PairModel):
    def score(self, gaps):
        self.scored += gaps.texts
        super().score(gaps)


@pytest.mark.parametrize("options", [{}, {"hints": ["云杉堡"], "corrections": [["在", "排队"]]}])
def test_the_model_reads_a_text_with_invisible_characters_once(options):
    model = Counting({"图书": -9, "书馆": -9})
    model.scored = []
    pipeline = Pipeline(model, **options)
    model.scored.clear()
    assert pipeline.cut("去图\u200b书馆") == ["去", "图\u200b书馆"]
    assert model.scored == ["去图书馆"]
