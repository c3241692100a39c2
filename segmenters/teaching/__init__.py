"""The loop around the learner: what to ask a person, and what the answers changed."""

from segmenters.teaching.comparing import WordChange, changes
from segmenters.teaching.suggesting import Suggestion, suggest

__all__ = ["Suggestion", "WordChange", "changes", "suggest"]
