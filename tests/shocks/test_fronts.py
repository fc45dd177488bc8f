"""An end that rides on the leading wave, against exact solutions."""

import numpy as np
import pytest

import radialflow as rf
from radialflow._verify import _blast_cases as cases

GEOMETRIES = ["planar", "cylindrical", "spherical"]


def burst(geometry="spherical", **changes):
    given = {"domain": (0, 0.1), "initial": (1, 0, 20), "outer": rf.Front((1, 0, 1)), "t_end": 0.3}
    return rf.Problem(geometry=geometry, **given | changes)


def test_sedov_on_25_cells(below):
    l1, radius = cases.sedov_front()
    below("L1", l1, 2e-3)
    below("radius", radius, 2e-4)


def test_the_ready_made_sedov_takes_a_front(below):
    sedov = rf.problems.Sedov(domain=(0, 0.005), ambient_pressure=1e-5)
    sedov.outer = rf.Front()
    history = rf.Solver(sedov, cells=25).run().history
    below("radius", abs(history.front_radius[-1] / sedov.shock_radius(1) - 1), 1e-3)


@pytest.mark.parametrize("geometry", GEOMETRIES[1:])
def test_guderley_to_the_origin(geometry, below):
    guderley = rf.problems.Guderley(geometry=geometry)
    with pytest.raises(rf.SolverError, match=r"front has reached the origin.*adapt=True") as stop:
        rf.Solver(cases.implosion(guderley, t_end=1.1)).run()
    last = stop.value.result
    assert last.t == pytest.approx(1, abs=1e-3)
    assert (last.p > 0).all()
    below("exponent", cases.exponent_error(geometry), 1e-4)


def test_the_cure_for_a_front_at_the_origin(below):
    guderley = rf.problems.Guderley()
    problem = cases.implosion(guderley, domain=(0, 2), inner=rf.Wall(), t_end=1.1)
    result = rf.Solver(problem, adapt=True).run()
    inside = result.r < 0.5
    r, exact = result.r[inside], guderley.exact(result.r[inside], result.t)[0]
    error = np.average(abs(result.rho[inside] / exact - 1), weights=r**2 * np.gradient(r))
    below("after the rebound", error, 0.02)


M = rf.materials
TUBES = {
    "ideal": (rf.IdealGas(1.4), (1.2, 0, 1e5), 500),
    "stiffened": (M.WATER, (1000, 0, 1e5), 200),
    "nasg": (M.WATER_NASG, (1000, 0, 1e5), 200),
    "jwl": (M.TNT, (1000, 0, 2e9), 500),
    "mie-gruneisen": (M.COPPER, (8930, 0, 1e5), 500),
    "table": (rf.Tabulated(rf.IdealGas(1.4), rho=(0.5, 10), e=(1e5, 2e6)), (1.2, 0, 1e5), 500),
}


@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize("name", TUBES)
def test_a_piston_drives_the_exact_shock(name, side):
    eos, (rho, _, p), speed = TUBES[name]
    exact = rf.exact.riemann((rho, speed, p), (rho, -speed, p), eos)
    ends = {"inner": rf.Front()} if side < 0 else {"outer": rf.Front()}
    inflow = (rho, -side * speed, p)
    tube = rf.Problem(
        geometry="planar", domain=sorted((0, side * 1e-3)), eos=eos, initial=inflow, **ends
    )
    history = rf.Solver(tube, cells=16).run(0.3 / eos.sound_speed(rho, p)).history
    assert history.front_pressure[-1] == pytest.approx(exact.p_star, rel=1e-3)
    jump = (exact.p_star - p) / (rho * speed) - speed
    assert history.front_speed[-1] == pytest.approx(side * jump, rel=1e-3)


def test_two_fronts_mirror_each_other_and_a_wall():
    both = rf.Solver(burst("planar", domain=(-0.1, 0.1), inner=rf.Front((1, 0, 1)))).run().history
    half = rf.Solver(burst("planar")).run().history
    assert both.inner_front_radius == pytest.approx(-both.front_radius, rel=1e-8)
    assert both.front_radius[-1] == pytest.approx(half.front_radius[-1], rel=2e-3)


@pytest.mark.parametrize("geometry", GEOMETRIES)
def test_a_shell_gains_what_its_fronts_sweep_up(geometry, below):
    front = rf.Front((0.5, 0, 1))
    history = rf.Solver(burst(geometry, domain=(2, 2.2), inner=front, outer=front)).run().history
    power = GEOMETRIES.index(geometry) + 1
    volume = history.front_radius**power - history.inner_front_radius**power
    growth = volume / volume[0] - 1
    for name, share in (("mass", 0.5), ("energy", 1 / 20)):
        total = history[name] / history[name][0]
        below(name, np.ptp(total - history[f"{name}_in"] / history[name][0]), 1e-12)
        below(f"swept {name}", abs(total - 1 - share * growth).max(), 1e-6)


@pytest.mark.parametrize("form", ["function", "table"])
def test_a_blast_in_a_wind(form, tmp_path, below):
    ambient = cases.wind
    if form == "table":
        r = np.geomspace(1, 20, 1000)
        rows = np.column_stack([r, *cases.wind(r)])
        np.savetxt(tmp_path / "wind.csv", rows, delimiter=",", header="r,rho,u,p", comments="")
        ambient = rf.read_profile(tmp_path / "wind.csv")
    below("radius", cases.wind_error(ambient), 1e-5)


def test_a_front_stops_at_the_end_of_its_table(tmp_path):
    def run(reach):
        (tmp_path / "air.csv").write_text(f"r,rho,u,p\n0,1,0,1\n{reach},1,0,1\n")
        return rf.Solver(
            burst(outer=rf.Front(rf.read_profile(tmp_path / "air.csv"))), cells=25
        ).run()

    with pytest.raises(rf.SolverError, match=r"past the ambient's table; extend it") as stop:
        run(0.3)
    assert stop.value.result.history.front_radius[-1] == pytest.approx(0.3, abs=0.01)
    assert run(2).p == pytest.approx(rf.Solver(burst(), cells=25).run().p, rel=1e-9)


@pytest.mark.parametrize("density", [0.25, 4])
def test_a_front_crosses_a_jump_in_the_ambient(density):
    """It goes on as the shock of the Riemann problem at that jump."""
    behind = (8 / 3, 1.25 * 1.4**0.5, 4.5)  # Mach 2
    ambient = [{"r_max": 0.2, "rho": 1, "u": 0, "p": 1}, {"rho": density, "u": 0, "p": 1}]
    tube = burst("planar", initial=behind, inner=rf.NonReflecting(), outer=rf.Front(ambient))
    history = rf.Solver(tube).run(0.1).history
    exact = rf.exact.riemann(behind, (density, 0, 1), rf.IdealGas())
    assert history.front_pressure[history.front_radius < 0.19] == pytest.approx(4.5)
    assert history.front_pressure[-1] == pytest.approx(exact.p_star, rel=2e-3)


def test_the_default_ambient_is_the_initial_state_at_the_end():
    regions = [{"r_max": 0.05, "rho": 1, "u": 0, "p": 20}, {"rho": 1, "u": 0, "p": 1}]
    default = rf.Solver(burst(initial=regions, outer=rf.Front()), cells=40).run()
    given = rf.Solver(burst(initial=regions), cells=40).run()
    assert np.array_equal(default.p, given.p)
    # It moves at the speed of sound until the shock overtakes it.
    assert default.history.front_speed[1] == pytest.approx(1.4**0.5)
    assert default.history.front_speed.max() > 1.5


def test_an_ambient_with_a_temperature():
    eos = rf.IdealGas(1.4, cv=2.5)
    state = {"T": 0.5, "u": 0, "p": 1}
    warm, regions, dense = (
        rf.Solver(burst(eos=eos, outer=rf.Front(ambient)), cells=25).run().p
        for ambient in (state, [state], (2, 0, 1))
    )
    assert warm == pytest.approx(dense, rel=1e-9)
    assert regions == pytest.approx(dense, rel=1e-9)


def test_probes_ahead_read_the_ambient():
    layered = rf.Front(lambda r: (1 / (1 + r), 0, 1))
    result = rf.Solver(burst(outer=layered), cells=25, probes=[0.3, 50]).run()
    history = result.history
    ahead = history.front_radius < 0.3
    assert (history.probes[ahead, 0] == 1).all()
    assert history.probes[~ahead, 0][0] > 1.5
    assert (history.probes[:, 1] == 1).all()
    assert result.gauges[1] == rf.Gauge(50, 1)
    passing = np.interp(0.3, history.front_radius, history.front_pressure)
    assert result.gauges[0].peak == pytest.approx(passing - 1, rel=1e-3)


@pytest.mark.parametrize(
    "ambient",
    [
        (-1, 0, 1),
        (1, 0, -1),
        (1, np.nan, 1),
        (1, 0),
        "air",
        3,
        {"T": 300, "u": 0, "p": 1},
        ([1, 2], 0, 1),
        lambda r: None,
        [{"rho": 1, "u": 0, "p": -1}],
        {"rho": 1, "u": 0, "pressure": 1},
    ],
)
def test_bad_ambients(ambient):
    with pytest.raises(rf.InputError, match="ambient"):
        rf.Solver(burst(outer=rf.Front(ambient)))


def test_an_ambient_that_goes_bad_on_the_way():
    solver = rf.Solver(burst(outer=rf.Front(lambda r: (np.where(r < 0.3, 1, -1), 0, 1))), cells=25)
    with pytest.raises(rf.InputError, match=r"outer\.ambient"):
        solver.run()
    assert 0.25 < solver.result().history.front_radius[-1] <= 0.3


def test_a_front_that_is_blown_back_to_the_other_end():
    wind = burst("planar", initial=(1, -3, 1), outer=rf.Front(), inner=rf.Outflow())
    with pytest.raises(rf.SolverError, match="leave through an end") as stop:
        rf.Solver(wind, cells=16).run()
    assert stop.value.result.p == pytest.approx(1)


class Still(rf.Discretization):
    def residual(self, stage):
        return 0 * stage.state[:, stage.interior]


@pytest.mark.parametrize("method", [rf.MethodOne, rf.MethodTwo, rf.MethodThree, Still])
def test_other_methods_refuse(method):
    with pytest.raises(rf.InputError, match=r"does not support Front.*Balanced"):
        rf.Solver(burst(), method())
    with pytest.raises(rf.InputError, match=r"does not support adapt.*Balanced"):
        rf.Solver(rf.problems.Sod(), method(), adapt=True)


def test_ends_that_cannot_be_fronts():
    with pytest.raises(rf.InputError, match="both ends"):
        burst("planar", inner=rf.Periodic())
    with pytest.raises(rf.InputError, match="r = 0 has symmetry"):
        burst(inner=rf.Front())
