"""Builds and runs host programs against the installed package."""

import os
import shlex
import shutil
import subprocess
import sys
from importlib import resources
from pathlib import Path

import numpy as np
import pytest

from radialflow._cli import _config

HERE = Path(__file__).parent
EXAMPLES = HERE.parents[1] / "examples" / "embedding"
FLAGS = shlex.split(f"{_config.cflags()} {_config.libs()}")
HEADER = Path(FLAGS[0].removeprefix("-I")) / "radialflow.h"
LIBRARY = Path(FLAGS[1].removeprefix("-L")) / _config.LIBRARY
# A host that fuses a multiply and an add rounds differently from its twin in Python.
STRICT = ["-Wall", "-Wextra", "-pedantic", "-Werror", "-ffp-contract=off"]


def require_tool(name):
    if shutil.which(name) is None:
        (pytest.fail if "CI" in os.environ else pytest.skip)(f"{name} is not installed")
    return name


def run(*command, **options):
    """The output of a command that must succeed."""
    done = subprocess.run(command, capture_output=True, text=True, timeout=300, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout + done.stderr


def output_of_c(source, directory):
    run("cc", "-std=c99", *STRICT, source, *FLAGS, "-pthread", "-lm", "-o", directory / "host")
    return run(directory / "host")


def output_of_fortran(source, directory):
    compiler = [require_tool("gfortran"), "-std=f2008", *STRICT]
    checks = ["-fcheck=all", "-ffpe-trap=invalid,zero,overflow"]
    run(*compiler, *checks, _config.fortran_module(), source, *FLAGS, "-o", "host", cwd=directory)
    return run(directory / "host")


def build_cython(source, directory):
    shutil.copy(source, directory)
    flags = {"CFLAGS": f"{_config.cflags()} -O0 -g0", "LDFLAGS": _config.libs()}
    declarations = resources.files("radialflow") / "capi.pxd"
    if not declarations.with_name("__init__.py").exists():
        # An editable install leaves the declarations off the path that Cython searches.
        flags["PYTHONPATH"] = str(declarations.parents[1])
    build = ["-m", "Cython.Build.Cythonize", "-i", source.name]
    run(sys.executable, *build, cwd=directory, env=os.environ | flags)


def assert_same_bits(found, expected):
    found, expected = (np.array(values, dtype=float) for values in (found, expected))
    np.testing.assert_array_equal(found, expected, strict=True)
    assert found.tobytes() == expected.tobytes()
