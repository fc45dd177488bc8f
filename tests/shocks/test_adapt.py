"""Grids that follow the waves."""

import numpy as np
import pytest

import radialflow as rf
from radialflow._verify._blast_cases import adapted
from radialflow._verify._bubble_cases import emitter as bubble
from radialflow._verify._norms import density_l1
from radialflow._verify._smooth_cases import Pulse


def drift(result):
    history = result.history
    return max(
        np.ptp(history[name] - history[f"{name}_in"]) / history[name].max()
        for name in ("mass", "energy")
    )


@pytest.mark.parametrize(("name", "bound"), [("Noh", 0.02), ("Sedov", 0.03)])
def test_strong_shocks(name, bound, below):
    result = adapted(name)
    below("L1", density_l1(result), bound)
    below("drift", drift(result), 1e-12)


def test_a_smooth_pulse_keeps_its_order(below):
    def error(cells):
        result = rf.Solver(Pulse().problem("spherical"), cells=cells, adapt=True).run()
        assert np.diff(result.r).max() > 1.5 * np.diff(result.r).min()
        return Pulse().error(result)

    below("minus the order", np.log2(error(200) / error(100)), -4.5)


@pytest.mark.parametrize("geometry", ["planar", "cylindrical", "spherical"])
@pytest.mark.parametrize("inside", [1, 5])
def test_gas_at_rest_stays_at_rest(geometry, inside, below):
    regions = [{"r_max": 0.5, "rho": inside, "u": 0, "p": 1}, {"rho": 1, "u": 0, "p": 1}]
    problem = rf.Problem(geometry=geometry, domain=(0, 1), initial=regions, t_end=0.2)
    result = rf.Solver(problem, cells=50, adapt=True).run()
    below("speed", abs(result.u).max(), 1e-12)
    below("pressure", abs(result.p - 1).max(), 1e-12)


ENDS = {
    "wall": rf.Wall(),
    "outflow": rf.Outflow(),
    "open": rf.NonReflecting(),
    "prescribed": rf.Prescribed(lambda r, t: (1, 0, 1)),
    "moving": rf.MovingWall(lambda t: 1 - 0.2 * t * t),
    "free": rf.FreeSurface(1),
    "front": rf.Front(),
}


@pytest.mark.parametrize("end", ENDS)
def test_two_layers_with_each_end(end, below):
    layers = [
        rf.Layer(outer_radius=0.4, eos=rf.IdealGas(5 / 3), initial=(2, 0, 5)),
        rf.Layer(outer_radius=1, initial=(1, 0, 1)),
    ]
    problem = rf.Layered(geometry="spherical", layers=layers, outer=ENDS[end], t_end=0.5)
    result = rf.Solver(problem, cells=50, adapt=True).run()
    fine = rf.Solver(problem, cells=200).run()
    below("drift", drift(result), 1e-12)
    assert np.ptp(result.history.layer_masses[:, 0]) < 1e-12
    assert result.history.interfaces[-1] == pytest.approx(fine.history.interfaces[-1], rel=2e-3)
    error = abs(np.interp(fine.r, result.r, result.p) - fine.p)
    below("pressure", np.average(error, weights=fine.r**2 * np.gradient(fine.r)), 0.005)


@pytest.mark.parametrize(
    ("gas_pressure", "peaks", "bound"),
    [(1e3, {5e-3: 1.731e6, 2e-2: 0.507e6}, 0.01), (1e2, {5e-3: 5.5e6}, 0.06)],
)
def test_the_pulse_of_a_bubble(gas_pressure, peaks, bound, below, recwarn):
    result = rf.Solver(bubble(gas_pressure), probes=list(peaks)).run()
    assert not recwarn.list
    for gauge in result.gauges:
        peak = gauge.ambient + gauge.peak
        below(f"{peak:.4g} Pa", abs(peak / peaks[gauge.radius] - 1), bound)
    fixed = rf.Solver(bubble(gas_pressure), cells=(32, 512)).run().history
    radius = np.interp(fixed.t, result.history.t, result.history.radius)
    below("R(t) / R0", abs(radius - fixed.radius).max() / 1e-3, 1e-4)


def test_a_fixed_grid_loses_that_pulse_and_says_so():
    with pytest.warns(UserWarning, match=r"too few cells.*adapt=True"):
        (gauge,) = rf.Solver(bubble(1e3), probes=[5e-3], adapt=False).run().gauges
    assert gauge.ambient + gauge.peak < 0.9 * 1.731e6


def test_a_bubble_with_no_probes_pays_nothing():
    default, fixed = (rf.Solver(bubble(1e4), cells=(16, 48), adapt=a).run() for a in (None, False))
    assert default.stats == fixed.stats
    assert np.array_equal(default.p, fixed.p)


def test_refusals():
    ring = rf.Problem(
        geometry="planar",
        domain=(0, 1),
        initial=(1, 0, 1),
        inner=rf.Periodic(),
        outer=rf.Periodic(),
    )
    for problem in (ring, rf.problems.Advection()):
        with pytest.raises(rf.InputError, match=r"adapt = True.*uniform grid"):
            rf.Solver(problem, adapt=True)
    with pytest.raises(rf.InputError, match=r"adapt = 'yes'.*True, False"):
        rf.Solver(rf.problems.Sod(), adapt="yes")
