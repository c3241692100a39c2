"""A released name of `segmenters.locks`."""

from segmenters.locks import SharedLock

__all__ = ["SharedLock"]
