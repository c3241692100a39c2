from segmenters.text.gaps import Gaps

def word_arrays(gaps: Gaps) -> list[bytes]:
    """Each list of `gaps.words()` as a JSON array in UTF-8."""
