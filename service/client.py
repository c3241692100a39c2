"""The released import path of `qiefen.client`."""

from qiefen.client import *  # noqa: F403
from qiefen.client import Mode as Mode
from qiefen.client import __all__ as __all__
