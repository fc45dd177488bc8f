import os
from pathlib import Path

import numpy as np
import pytest

import radialflow as rf


@pytest.fixture(autouse=True)
def in_empty_directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    # Child processes must find the same package from there.
    monkeypatch.setenv("PYTHONPATH", str(Path(rf.__file__).parents[1]), prepend=os.pathsep)


@pytest.fixture
def assert_same():
    """Two results agree in every bit."""

    def check(ours, theirs):
        assert (ours.stats, ours.totals) == (theirs.stats, theirs.totals)
        assert ours.totals.layer_masses == theirs.totals.layer_masses
        np.testing.assert_equal(dict(ours.history), dict(theirs.history))
        np.testing.assert_equal(ours.history.probe_radii, theirs.history.probe_radii)
        for a, b in zip((ours, *ours.frames), (theirs, *theirs.frames), strict=True):
            assert (a.t, a.gas_cells) == (b.t, b.gas_cells)
            np.testing.assert_equal((a.r, a.fields), (b.r, b.fields))
            np.testing.assert_equal([x.fields for x in a.layers], [x.fields for x in b.layers])

    return check
