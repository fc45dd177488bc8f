"""What a gauge reads, and when it doubts its peak."""

from pathlib import Path

import numpy as np
import pytest

import radialflow as rf

HEIGHT, WIDTH = 1e-5, 0.1


def pulse(r):
    """A plane wave that runs outwards at unit speed, and is positive beyond r = 1."""
    x = (r - 1) / WIDTH
    wave = HEIGHT * x * np.exp(-x * x)
    return 1 + wave, wave, 1 / 1.4 + wave


def tube(**settings):
    problem = rf.Problem(geometry="planar", domain=(0, 3), initial=pulse, t_end=1.25)
    return rf.Solver(problem, cells=600, probes=[2], **settings)


def test_an_exact_pulse(recwarn):
    gauge = tube().run().gauges[0]
    half = 1.35879  # the larger root of x exp(-x^2) = exp(-1/2) / sqrt(8)
    assert half * np.exp(-half * half) == pytest.approx(np.exp(-0.5) / 8**0.5, rel=1e-4)
    assert gauge.peak == pytest.approx(HEIGHT * np.exp(-0.5) / 2**0.5, rel=1e-3)
    assert gauge.peak_time == pytest.approx(1 - WIDTH / 2**0.5, abs=3e-3)
    assert gauge.arrival == pytest.approx(1 - half * WIDTH, abs=2e-4)
    assert gauge.duration == pytest.approx(half * WIDTH, abs=2e-4)
    assert gauge.impulse == pytest.approx(HEIGHT * WIDTH / 2, rel=1e-3)
    assert gauge.complete
    assert gauge.resolved
    assert not recwarn.list


def test_a_phase_that_is_not_over():
    gauge = tube().run(0.97).gauges[0]
    assert not gauge.complete
    assert gauge.arrival + gauge.duration == pytest.approx(0.97)


def test_a_thinned_history_changes_nothing():
    assert tube(history=100).run().gauges == tube().run().gauges


def test_they_are_stored(tmp_path):
    result = tube(history=100).run()
    result.save(tmp_path / "run.h5")
    assert rf.read_result(tmp_path / "run.h5").gauges == result.gauges


@pytest.mark.parametrize("name", ["blast", "bubble"])
def test_format_1_has_them_from_its_history(name):
    result = rf.read_result(Path(__file__).parents[1] / f"data/format-1/{name}.h5")
    history = result.history
    assert [gauge.radius for gauge in result.gauges] == list(history.probe_radii)
    peaks = [gauge.ambient + gauge.peak for gauge in result.gauges]
    assert peaks == pytest.approx(history.probes.max(axis=0))


def blast(size=2.5):
    return rf.problems.Sedov(energy=1, ambient_pressure=1, domain=(0, size), t_end=0.6)


PEAK = 0.498090  # at r = 1, from Steven Hancock's Blast::IPS tables


def test_a_smeared_peak_gives_a_warning():
    with pytest.warns(UserWarning, match=r"r = 1 in too few cells.*adapt=True.*Front"):
        (gauge,) = rf.Solver(blast(), cells=500, probes=[1]).run().gauges
    assert not gauge.resolved
    assert gauge.peak < 0.97 * PEAK


def test_its_cures(below, recwarn):
    fitted = blast(0.05)
    fitted.outer = rf.Front()
    for name, solver, bound in (
        ("front", rf.Solver(fitted, cells=50, probes=[1]), 1e-3),
        ("adapt", rf.Solver(blast(), cells=200, probes=[1], adapt=True), 0.035),
    ):
        below(name, abs(solver.run().gauges[0].peak / PEAK - 1), bound)
    assert not recwarn.list


@pytest.mark.parametrize(
    ("geometry", "cells"),
    [("planar", 100), ("cylindrical", 100), ("cylindrical", 200), ("spherical", 200)],
)
def test_sod_gives_no_warning(geometry, cells, recwarn):
    """Only the ripples ahead of the shock reach the last probes."""
    probes = [0.7, *np.linspace(0.87, 0.99, 13)]
    result = rf.Solver(rf.problems.Sod(geometry=geometry), cells=cells, probes=probes).run()
    assert result.gauges[0].peak > 0.1
    assert not recwarn.list


def test_round_off_ahead_of_a_rarefaction_is_no_wave():
    bubble = rf.problems.Bubble(radius=1e-3, gas_pressure=1e4, geometry="cylindrical", t_end=1e-5)
    result = rf.Solver(bubble, probes=[5e-3], stepping="implicit").run()
    assert result.history.probes.min() < 9e4
    assert (result.gauges[0].peak, result.gauges[0].arrival) == (0.0, np.inf)
