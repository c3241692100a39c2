"""`python -m recipes [NAME...]` rebuilds shipped models; each is `build()` in `recipes/NAME.py`."""

import importlib
import sys
import time

from segmenters.registry import SHIPPED, SHIPPED_DIR

for name in sys.argv[1:] or SHIPPED:
    started = time.monotonic()
    path = SHIPPED_DIR / f"{name}.qfm"
    importlib.import_module(f"recipes.{name}").build().save(path)
    print(f"{path.name}: {path.stat().st_size / 1e6:.1f} MB in {time.monotonic() - started:.0f} s")
