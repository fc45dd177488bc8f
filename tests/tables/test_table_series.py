"""Profiles and signals: order, jumps, interpolation and cover."""

import pickle
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from radialflow import InputError
from radialflow._model._profile import Profile
from radialflow._model._signal_table import Signal
from radialflow._tables import read_profile, read_signal

JUMP = ["0,1,0,4", "1,3,2,4", "1,8,0,-1", "2,4,0,-1"]


def profile_on(r):
    return Profile(r, np.ones_like(r), r, r)


@pytest.mark.parametrize("rows", [JUMP, JUMP[::-1]])
def test_interpolation_and_jump(write, rows):
    profile = read_profile(write("\n".join(["r,rho,u,p", *rows])))
    rho, u, p = profile([-0.5, 0.25, np.nextafter(1, 0), 1, 1.75, 2.5])
    assert rho == pytest.approx([1, 1.5, 3, 8, 5, 4])
    assert u == pytest.approx([0, 0.5, 2, 0, 0, 0])
    assert p.tolist() == [4, 4, 4, -1, -1, -1]
    assert profile(0.5) == (2, 1, 4)
    assert profile(np.zeros((0, 3)))[0].shape == (0, 3)


def test_jumps_on_the_end_rows():
    profile = Profile([0, 0, 1, 1], [1, 2, 2, 3], [0] * 4, [1] * 4)
    assert profile([-0.1, 0, 0.9, 1, 1.1])[0].tolist() == [1, 2, 2, 3, 3]


def test_a_tiny_density_beside_a_large_one_stays_positive():
    profile = Profile([-1, 0.3], [1, 1e-30], [0, 0], [1, 1])
    assert (profile([np.nextafter(0.3, 0), 0.3])[0] > 0).all()


@pytest.mark.parametrize("name", ["sod_cyl.csv", "sedov_sph_g1.4.csv"])
def test_reference_tables(name):
    path = Path(__file__).parents[1] / "data" / name
    rows = [line for line in path.read_text().splitlines() if line[0].isdigit()]
    expected = np.loadtxt(rows, delimiter=",").T
    profile = read_profile(path)
    assert_array_equal([profile.r, *profile(profile.r)], expected)
    profile.require_cover(0, 1)


@pytest.mark.parametrize("growth", [1, 1.05, 1.4])
def test_rounded_cell_centres_cover_their_domain_and_no_more(growth):
    faces = np.append(0, np.cumsum(growth ** np.arange(30)))
    centres = np.array([float(f"{r:.4g}") for r in (faces[1:] + faces[:-1]) / 2 / faces[-1]])
    profile_on(centres)(np.linspace(0, 1, 1000))
    for short in (centres[1:], centres[:-1]):
        with pytest.raises(InputError, match="does not cover"):
            profile_on(short).require_cover(0, 1)


def test_cover_names_the_line_of_the_short_end(write):
    profile = read_profile(write("\n".join(["r,rho,u,p", *JUMP[::-1]])))
    with pytest.raises(InputError, match=r"table\.csv, line 2: .* ends at r = 2 .* r = 3"):
        profile.require_cover(0, 3)
    with pytest.raises(InputError, match="line 5: the table starts at r = 0"):
        profile([-1, 1])
    with pytest.raises(InputError, match="finite"):
        profile(np.nan)


def test_pickling_and_rebuilding(write):
    first = read_profile(write("\n".join(["r,rho,u,p", *JUMP])))
    rebuilt = Profile(first.r, first.rho, first.u, first.p, first.source)
    for profile in (first, rebuilt, pickle.loads(pickle.dumps(first))):
        assert profile.source.endswith("table.csv")
        assert profile(1.5) == (6, 0, -1)
        assert not profile.rho.flags.writeable


@pytest.mark.parametrize(
    ("t", "message"),
    [
        ([0, 2, 1, 3], "row 3: t = 1 breaks the ascending order"),
        ([3, 1, 2, 0], "row 3: t = 2 breaks the descending order"),
        ([0, 1, 1, 1], "row 4: t = 1 comes a third time"),
        ([0, 1, 2, 1e308], "row 4: .* too large"),
        ([0, 1], "one length"),
    ],
)
def test_refused_arrays(t, message):
    with pytest.raises(InputError, match=message):
        Signal(t, [1, 2, 3, 4])


def test_signal(write):
    signal = read_signal(write("t,p\n0,1\n1,1\n1,5\n1.9999999999999,5\n"))
    signal = pickle.loads(pickle.dumps(signal))
    t, p = signal
    assert t is signal.t is signal[0] and t.dtype == np.float64
    assert p.tolist() == [1, 1, 5, 5]
    signal.require_cover(0, 2)
    with pytest.raises(InputError, match=r"table\.csv, line 5: the table ends"):
        signal.require_cover(0, 2.01)
    with pytest.raises(InputError, match="line 2: the table starts"):
        signal.require_cover(-0.01, 2)


def test_wall_motion(write):
    wall = read_signal(write("t_ms,R [mm]\n0,1\n1,2\n"), quantity="radius")
    assert wall.values.tolist() == [1e-3, 2e-3]
    with pytest.raises(InputError, match="line 4: t = 1 is repeated"):
        read_signal(write("t,R\n0,1\n1,2\n1,3\n"), quantity="radius")
