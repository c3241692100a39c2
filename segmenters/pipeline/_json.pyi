from collections.abc import Sequence

from segmenters.text.tokens import Token

def token_array(
    tokens: list[Token], tags: list[str] | None, starts: Sequence[int] | None, ends: Sequence[int] | None
) -> bytes:
    """With confidences to four places, and offsets through the two tables."""
