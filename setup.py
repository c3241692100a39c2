"""Compiles every Cython kernel; all other packaging is in pyproject.toml."""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

# For `make check-kernels`: every access is checked, and the code for compilers other than GCC is used.
CHECKED = bool(os.environ.get("QIEFEN_CHECKED_KERNELS"))
PORTABLE, WIDE = "segmenters/_portable.h", "segmenters/_wide.h"

# No fused multiply-add and no fast-math: a model must give one answer on every host.
FLAGS = ["-O3", "-g0", "-ffp-contract=off", "-fno-math-errno", "-fno-trapping-math"]
if sys.platform == "win32":
    FLAGS = ["/O2", "/fp:precise", "/utf-8", "/std:c11", f"/FI{PORTABLE}"]
elif CHECKED:
    # Unoptimised, and with each check as a call, they compile much sooner.
    FLAGS += ["-O0", "-g1", "-fsanitize=address", "--param=asan-instrumentation-with-call-threshold=0"]
    FLAGS += ["-DQIEFEN_PLAIN_C", "-include", PORTABLE]
DIRECTIVES = {"language_level": 3, "boundscheck": CHECKED, "wraparound": False, "cdivision": True}
CORES = os.cpu_count() or 1
# Cython's support code is compiled once, into this module, and not into each kernel. That halves the build.
SHARED = "segmenters._cython_support"

kernels = [
    Extension(
        ".".join(source.with_suffix("").parts),
        [str(source)],
        include_dirs=["."],
        depends=[str(header) for header in (*source.parent.glob("*.h"), WIDE)],
        extra_compile_args=FLAGS,
    )
    for source in sorted(Path("segmenters").rglob("*.pyx"))
]
support = Extension(SHARED, [SHARED.replace(".", "/") + ".c"], extra_compile_args=FLAGS)

if __name__ == "__main__":  # Cython's worker processes may import this file.
    modules = cythonize(
        [support, *kernels],
        compiler_directives=DIRECTIVES,
        nthreads=CORES,
        shared_utility_qualified_name=SHARED,
    )
    setup(ext_modules=modules, options={"build_ext": {"parallel": CORES}})
