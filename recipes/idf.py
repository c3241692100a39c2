"""The shipped IDF table, counted from the open text. `python -m recipes.idf` builds it."""

from collections.abc import Iterator

from recipes import open_text
from segmenters.keywords import Idf, count_idf, idf
from segmenters.pipeline import Pipeline
from segmenters.tagging.spelling import Shape, spell


def documents() -> Iterator[list[str]]:
    """The text's lines are not in order, so each is a document. It has the words of both modes."""
    pipeline = Pipeline("general")
    for part in open_text.parts():
        texts = [line.text for line in part]
        yield from map(list.__add__, pipeline.cut_many(texts), pipeline.cut_many(texts, "coarse"))


def build() -> Idf:
    counted = count_idf(documents(), least=3)
    shaped = zip(counted, spell(counted).shapes.tolist(), strict=True)
    return Idf(
        {word: round(counted[word], 1) for word, shape in shaped if shape not in (Shape.NUMBER, Shape.MARKS)}
    )


if __name__ == "__main__":
    build().save(idf.SHIPPED_PATH)
