"""jieba's functions over Qiefen: write `import qiefen.jieba as jieba`, and the rest of a program stays.

`jieba.posseg` and `jieba.analyse` then need no import of their own.
"""

import importlib
import logging
from types import ModuleType

from qiefen.jieba.tokenizer import Tokenizer

#: The release of jieba whose functions these are.
__version__ = "0.42.1"

default_logger = logging.getLogger(__name__)
dt = Tokenizer()

add_word = dt.add_word
cut = dt.cut
cut_for_search = dt.cut_for_search
del_word = dt.del_word
get_FREQ = dt.get_FREQ
initialize = dt.initialize
lcut = dt.lcut
lcut_for_search = dt.lcut_for_search
load_userdict = dt.load_userdict
set_dictionary = dt.set_dictionary
suggest_freq = dt.suggest_freq
tokenize = dt.tokenize


def setLogLevel(log_level: int | str) -> None:
    default_logger.setLevel(log_level)


def enable_parallel(processnum: int | None = None) -> None:
    """Has no effect: sending a text to another process takes longer than cutting it."""


def disable_parallel() -> None:
    """Has no effect."""


def enable_paddle() -> None:
    """Has no effect: one model serves every mode."""


def __getattr__(name: str) -> ModuleType:
    if name in ("posseg", "analyse"):
        return importlib.import_module(f"{__name__}.{name}")
    raise AttributeError(
        f"qiefen.jieba has no {name!r}; it has jieba's documented functions, not its internals"
    )
