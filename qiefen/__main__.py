"""The `qiefen` command, and `python -m qiefen`.

The command lives in the package `service`, a name that users' own projects have too. So ours has no
`__init__.py`, which lets theirs be found, and the command finds ours by its place instead of by `sys.path`.
"""

import importlib
import importlib.machinery
import importlib.util
import pickle
import sys
from pathlib import Path


def _choose_our_service() -> None:
    folder = str(Path(__file__).parent.with_name("service"))
    if getattr(sys.modules.get("service"), "__path__", None) != [folder]:
        spec = importlib.machinery.ModuleSpec("service", None, is_package=True)
        spec.submodule_search_locations = [folder]
        sys.modules["service"] = importlib.util.module_from_spec(spec)


def start_process(pickled_call: bytes) -> None:
    """The first step of a worker that the command spawns, since unpickling the call imports `service`."""
    _choose_our_service()
    pickle.loads(pickled_call)()


def main() -> None:
    _choose_our_service()
    importlib.import_module("service.cli").main(prog_name="qiefen")


if __name__ == "__main__":
    main()
