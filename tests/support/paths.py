"""Every segmentation of a short text, to check decoders against."""

import itertools

from segmenters.text.gaps import CERTAIN, Gaps


def segmentations(text):
    """Each tuple of cut offsets, with 0 and the length, that keeps the rules."""
    choices = [[rule > 0] if rule else [False, True] for rule in Gaps([text]).rules]
    for cuts in itertools.product(*choices):
        yield tuple(offset for offset, cut in enumerate(cuts) if cut)


def margins(text, log_probabilities):
    """For each gap, the best of `log_probabilities` {cuts: value} with a cut there, less the best without."""

    def best(gap, cut):
        return max((value for cuts, value in log_probabilities.items() if (gap in cuts) == cut), default=-1e9)

    return [min(max(best(gap, True) - best(gap, False), -CERTAIN), CERTAIN) for gap in range(len(text) + 1)]
