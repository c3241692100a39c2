"""Programs that some tests need and that pip cannot install."""

import os
import shutil

import pytest


def program(*names):
    """The path of the first that is on PATH. Without any the test is skipped, but in CI it fails."""
    for name in names:
        if path := shutil.which(name):
            return path
    reason = f"this test needs {' or '.join(names)} on PATH"
    if os.environ.get("CI"):
        pytest.fail(reason)
    pytest.skip(reason)
