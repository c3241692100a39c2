"""jieba's functions over Qiefen: write `import qiefen.jieba as jieba`, and the rest of a program stays.

`jieba.posseg` and `jieba.analyse` then need no import of their own.
"""

import importlib
import importlib.util
import logging
import sys
from types import ModuleType

from qiefen.jieba.tokenizer import Tokenizer
from segmenters.notices import Notice, warn

#: The release of jieba whose functions these are.
__version__ = "0.42.1"

#: Programs look for this file beside the module, and go on without it.
DEFAULT_DICT_NAME = "dict.txt"
DEFAULT_DICT = None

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
user_word_tag_tab = dt.user_word_tag_tab


def install() -> None:
    """Makes `import jieba` give this module. Call it before a package that imports jieba itself."""
    homes = {"": "", ".posseg": ".posseg"} | dict.fromkeys(
        (".analyse", ".analyse.tfidf", ".analyse.textrank"), ".analyse"
    )
    if importlib.util.find_spec("whoosh"):
        homes[".analyse.analyzer"] = ".whoosh_analyzer"
    if sys.modules.get("jieba") not in (None, sys.modules[__name__]):
        detail = (
            "jieba is already imported, and what has imported it goes on using it. Call install() earlier."
        )
        warn([Notice("jieba_imported", detail)])
    for name, home in homes.items():
        sys.modules[f"jieba{name}"] = importlib.import_module(f"{__name__}{home}")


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
