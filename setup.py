"""Compiles every Cython kernel; all other packaging is in pyproject.toml."""

import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

# No fused multiply-add and no fast-math: a model must give one answer on every host.
FLAGS = ["-O3", "-g0", "-ffp-contract=off", "-fno-math-errno", "-fno-trapping-math"]
DIRECTIVES = {"language_level": 3, "boundscheck": False, "wraparound": False, "cdivision": True}
CORES = os.cpu_count() or 1
# Cython's support code is compiled once, into this module, and not into each kernel. That halves the build.
SHARED = "segmenters._cython_support"

kernels = [
    Extension(
        ".".join(source.with_suffix("").parts),
        [str(source)],
        include_dirs=["."],
        depends=[str(header) for header in source.parent.glob("*.h")],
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
