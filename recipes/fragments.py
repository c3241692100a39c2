"""Builds segmenters/search/fragments.txt: what `general` lists as words but are only pieces, such as 科院.

`recipes.crf.without_fragments` takes them out of `crf` itself. Doing that to `general` would change its
fingerprint, and with it everything that users have learned over it.
"""

import numpy as np

from recipes import lexicon
from segmenters import crf, registry
from segmenters.search.inner import FRAGMENTS
from segmenters.text.characters import fold

if __name__ == "__main__":
    general = registry.load_shipped("general")
    assert isinstance(general, crf.Model)
    keys, character = (
        general.layout.keys(),
        {id_: chr(code) for code, id_ in enumerate(general.layout.ids.tolist())},
    )
    doubtful = {
        "".join(character[id_] for id_ in keys.symbols[key, : keys.lengths[key]].tolist())
        for key in np.flatnonzero(keys.grades == 1)
    }
    pieces = doubtful - lexicon.whole_words() - set(map(fold, general.vocabulary()))
    FRAGMENTS.write_text(
        "".join(f"{piece}\n" for piece in sorted(filter(lexicon.is_chinese, pieces))), "utf-8"
    )
