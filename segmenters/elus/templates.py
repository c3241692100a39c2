"""Feature templates, written as the names of the columns that each one joins."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from segmenters.elus._context import Column
from segmenters.elus._linear import TEMPLATE_WIDTH, UNUSED_COLUMN

Template = tuple[Column, ...]


def parse_templates(text: str) -> list[Template]:
    """From "KIND KIND+WORD1 ..."."""
    return [tuple(Column[name] for name in template.split("+")) for template in text.split()]


def template_array(templates: Sequence[Template]) -> NDArray[np.uint8]:
    """[templates, TEMPLATE_WIDTH]"""
    array = np.full((len(templates), TEMPLATE_WIDTH), UNUSED_COLUMN, np.uint8)
    for row, template in zip(array, templates, strict=True):
        row[: len(template)] = template
    return array
