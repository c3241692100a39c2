from segmenters.learning._table import Table
from segmenters.text.gaps import Gaps

def precedent_of(
    precedents: Table, quotations: Table, gaps: Gaps, start: int, length: int
) -> tuple[list[int], int, list[tuple[int, str]]]: ...
