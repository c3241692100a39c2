"""The shipped finder of names. `python -m recipes.finder` builds it.

It is trained on the open text and the word lists alone. January only trains one of the teachers.
"""

from recipes import name_lexicon, named_text
from segmenters.entities import Finder, Options
from segmenters.entities.finder import SHIPPED_PATH
from segmenters.entities.lexicon import table_of
from segmenters.entities.training import fit, untrained

OPTIONS = Options(epochs=3, rate=0.2, dropout=0.1, hiding=0.1)
ROWS = 480_000


def build() -> Finder:
    used = name_lexicon.usages([line.text for line in lines] for lines in named_text.parts())
    lexicon = table_of(name_lexicon.entries(used))
    batches = list(named_text.labelled_batches(lexicon))
    return fit(untrained(lexicon, ROWS), batches, OPTIONS)


if __name__ == "__main__":
    build().save(SHIPPED_PATH)
    print(f"{SHIPPED_PATH.name}: {SHIPPED_PATH.stat().st_size / 1e6:.1f} MB")
