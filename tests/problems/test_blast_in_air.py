"""Sedov's blast with a real ambient pressure."""

import re

import numpy as np
import pytest

import radialflow as rf
from radialflow.problems import Sedov

pytestmark = pytest.mark.filterwarnings("error")

# These runs are read long after the peak.
pytestmark = pytest.mark.filterwarnings("ignore:the pulse crossed the probe")


def gauge(method=None, size=1, **arguments):
    blast = Sedov(**{"energy": 1, "ambient_pressure": 1, "t_end": 3} | arguments, domain=(0, size))
    return rf.Solver(blast, method, cells=round(50 * size), probes=[0.8]).run().history


def departure(history, reference):
    expected = np.interp(history.t, reference.t, reference.probes[:, 0])
    return np.abs(history.probes[:, 0] / expected - 1).max()


@pytest.mark.parametrize("geometry", ["planar", "cylindrical", "spherical"])
def test_the_pressure_is_that_of_a_domain_that_the_shock_never_leaves(geometry, below):
    below("gauge", departure(gauge(geometry=geometry), gauge(geometry=geometry, size=5)), 0.01)


@pytest.mark.parametrize("method", [rf.Balanced, rf.MethodOne, rf.MethodTwo, rf.MethodThree])
def test_the_pressure_returns_to_the_ambient_one(method):
    assert gauge(method()).probes[-1, 0] == pytest.approx(1.0003, abs=1e-3)


def test_the_end_follows_an_ambient_pressure_that_is_assigned_later():
    blast = Sedov(energy=1, t_end=3)
    blast.ambient_pressure = 1.0
    assert rf.Solver(blast, cells=50).run().p[-1] == pytest.approx(1, abs=2e-3)


def test_a_strong_shock_that_leaves_is_warned_of_and_the_cure_is_right(below):
    strong = {"ambient_pressure": 0.01, "t_end": 8}
    with pytest.warns(UserWarning, match="extend the domain") as caught:
        gauge(**strong)
    size = np.ceil(50 * float(re.search(r"domain to ([\d.]+),", str(caught[0].message))[1])) / 50
    below("gauge", departure(gauge(**strong, size=size), gauge(**strong, size=4)), 0.03)


@pytest.mark.parametrize("geometry", ["planar", "cylindrical", "spherical"])
def test_a_cold_blast_keeps_its_state_vector_and_its_exact_solution(geometry):
    blast = Sedov(geometry=geometry)
    assert rf.Solver(blast).get_state().size == 300
    assert blast._exact_to_compare(np.array([0.5]), blast.t_end) is not None


def test_the_exact_solution_is_compared_only_while_the_shock_is_strong():
    blast, r = Sedov(energy=1, ambient_pressure=1), np.array([0.05])
    assert blast._exact_to_compare(r, 1e-3) is not None
    assert blast._exact_to_compare(r, 0.1) is None


@pytest.mark.parametrize("ambient_pressure", [0.01, 1.0])
def test_a_saved_blast_goes_on_bit_for_bit(ambient_pressure, tmp_path):
    solver = rf.Solver(Sedov(energy=1, ambient_pressure=ambient_pressure), cells=30)
    solver.advance(0.8)
    solver.save(tmp_path / "run.h5")
    np.testing.assert_array_equal(rf.Solver.load(tmp_path / "run.h5").run().p, solver.run().p)


@pytest.mark.parametrize(
    "eos", [rf.NASG(1.4, 0, 0.05), rf.Tabulated(rf.IdealGas(), rho=(1e-6, 10), e=(1e-6, 1e6))]
)
def test_another_material_gets_the_energy_and_no_exact_solution(eos):
    blast = rf.problems.Sedov(t_end=0.1)
    blast.eos = eos
    result = rf.Solver(blast, cells=40).run()
    assert result.totals.energy == pytest.approx(blast.energy, rel=1e-3)
    with pytest.raises(rf.InputError, match="need an IdealGas"):
        blast.exact(result.r, result.t)
