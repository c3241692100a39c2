"""The shipped tagger and stop list. `python -m recipes.tagger` builds both.

They are trained on and counted from the open text alone. January only trains one of the teachers.
"""

from recipes import sources, stop_words, tag_sources
from recipes.name_substitution import with_more_names
from recipes.tagged_text import tagged_text
from segmenters import tagging
from segmenters.tagging.tagger import SHIPPED_PATH
from segmenters.training import Sentence

# These give up about a tenth of a point of accuracy for speed.
OPTIONS = tagging.Options(epochs=3, sure=1.5, least_share=0.025, weights=3_000_000)


def build(tagged: list[tuple[str, Sentence]]) -> tagging.Tagger:
    corpus = with_more_names([sentence for _, sentence in tagged])
    return tagging.train(corpus, tag_sources.listed_words(), OPTIONS)


def main() -> None:
    january = tag_sources.with_whole_names(sources.january())
    # The ninth tenth is kept from the teacher too, so that settings can be chosen on it.
    del january[len(january) * 8 // 10 : len(january) * 9 // 10]
    tagged = tagged_text(january)
    build(tagged).save(SHIPPED_PATH)
    stop_words.write(tagged)
    print(f"{SHIPPED_PATH.name}: {SHIPPED_PATH.stat().st_size / 1e6:.1f} MB")


if __name__ == "__main__":
    main()
