"""The shipped tagger, IDF table and stop list. `python -m recipes.tagger` builds all three.

They are trained on and counted from the open text alone. January only trains one of the teachers.
"""

from recipes import keyword_tables, sources, tag_sources
from recipes.name_substitution import with_more_names
from recipes.tagged_text import tagged_text
from segmenters import tagging
from segmenters.tagging.tagger import SHIPPED_PATH
from segmenters.training import Sentence

OPTIONS = tagging.Options(epochs=4, weights=2_000_000)


def build(tagged: list[tuple[str, Sentence]]) -> tagging.Tagger:
    corpus = with_more_names([sentence for _, sentence in tagged])
    return tagging.train(corpus, tag_sources.listed_words(), OPTIONS)


def main() -> None:
    tagged = tagged_text(tag_sources.with_whole_names(sources.january()))
    build(tagged).save(SHIPPED_PATH)
    keyword_tables.write(tagged)
    print(f"{SHIPPED_PATH.name}: {SHIPPED_PATH.stat().st_size / 1e6:.1f} MB")


if __name__ == "__main__":
    main()
