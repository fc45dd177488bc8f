import os
import signal

import pytest

from radialflow import _core

os.environ.setdefault("MPLBACKEND", "Agg")
# A shell's background job ignores Ctrl-C, and the tests that send one would never end.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(params=_core.instruction_sets())
def instruction_set(request, monkeypatch):
    """Runs a test on each build of the kernels that this processor has."""
    monkeypatch.setenv("RADIALFLOW_ISA", request.param)
    return request.param


@pytest.fixture
def below():
    """Asserts that a figure is under its bound, and prints it for `pytest -rP`."""

    def check(name, value, bound):
        print(f"{name}: {value:.3g} (bound {bound:g})")
        assert value < bound, name

    return check
