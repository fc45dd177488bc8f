"""Long steps against explicit ones, exact solutions and conservation laws."""

import math
from functools import cache

import numpy as np
import pytest

import radialflow as rf
from radialflow import materials
from radialflow._verify._bubble_cases import COLLAPSE, R0, gap
from radialflow.problems import Bubble

RINGING = Bubble(radius=R0, gas_pressure=1.001e5, t_end=3.5e-4)
COARSE = (12, 48)


@cache
def collapse(**settings):
    return rf.Solver(COLLAPSE, cells=(16, 64), **settings).run()


def both(problem, stepping="auto", **settings):
    return [rf.Solver(problem, stepping=s, **settings).run() for s in (stepping, "explicit")]


def bump(r):
    return np.exp(-(((r - 0.5) / 0.15) ** 2))


def test_a_collapse_agrees_with_explicit_steps(below):
    long, short = both(COLLAPSE)
    below("R", gap(long, short), 1e-4)
    assert long.stats.steps < short.stats.steps / 10
    assert long.stats.steps == long.stats.implicit_steps + long.stats.explicit_steps
    assert short.stats.implicit_steps == 0


def test_ringing_agrees_with_explicit_steps(below):
    long, short = both(RINGING, cells=(16, 64))
    below("R over its swing", gap(long, short) * R0 / np.ptp(short.history.radius), 1e-2)
    below("R", gap(long, short), 1e-4)
    assert long.stats.steps < short.stats.steps / 50


def test_the_least_radius_of_a_driven_bubble(below):
    bubble = Bubble(
        radius=4.5e-6,
        gas=rf.IdealGas(5 / 3),
        gas_density=2.1,
        gas_pressure=1.32e5,
        liquid=materials.WATER_ACOUSTIC,
        far_pressure=lambda t: 1e5 - 1.3e5 * math.sin(2 * math.pi * 26_500 * t),
        surface_tension=0.072,
        viscosity=1e-3,
        t_end=2e-5,
    )
    least = rf.Solver(bubble).run().history.radius.min() / bubble.radius
    below("against explicit steps, which take seconds", abs(least / 0.15065 - 1), 0.01)


def test_the_error_falls_with_the_tolerance(below):
    reference = collapse(stepping="implicit", tolerance=1e-9)
    errors = [
        gap(collapse(stepping="implicit", tolerance=x), reference) for x in (1e-3, 1e-5, 1e-7)
    ]
    below("1e-5 over 1e-3", errors[1] / errors[0], 0.3)
    below("1e-7 over 1e-5", errors[2] / errors[1], 0.3)


def test_masses_and_energy_hold(below):
    history = collapse().history
    for name in ("gas_mass", "liquid_mass"):
        mass = getattr(history, name)
        below(name, np.ptp(mass) / mass[0], 1e-11)
    below("energy", np.ptp(history.energy - history.energy_in) / history.energy[0], 1e-11)


@pytest.mark.parametrize("outer", [rf.Wall(), rf.FreeSurface(1 / 1.4)], ids=["wall", "free"])
def test_fifth_order_in_time(outer):
    problem = rf.Problem(
        geometry="spherical",
        domain=(0, 1),
        initial=lambda r: (1 + 0.1 * bump(r), 0, 1 / 1.4 + 0.1 * bump(r)),
        outer=outer,
        t_end=0.2,
    )
    results = [
        rf.Solver(problem, cells=32, stepping="implicit", tolerance=1e-2, dt=0.2 / n).run()
        for n in (10, 20, 40)
    ]
    assert [result.stats.explicit_steps for result in results] == [0, 0, 0]
    coarse, fine = np.abs(np.diff([result.p for result in results], axis=0)).max(axis=1)
    assert np.log2(coarse / fine) == pytest.approx(5, abs=0.4)


@pytest.mark.parametrize("geometry", ["planar", "cylindrical", "spherical"])
def test_three_layers_of_other_materials(geometry, below):
    problem = rf.Layered(
        geometry=geometry,
        layers=[
            rf.Layer(1e-3, materials.AIR_NASG, (1.2, 0, 1e5)),
            rf.Layer(2e-3, materials.WATER_NASG, (997, 0, 1e5)),
            rf.Layer(3e-3, materials.ALUMINIUM, (2703, 0, 1e5)),
        ],
        outer=rf.FreeSurface(lambda t: 1e5 + 2e5 * math.sin(math.pi * t / 8e-5) ** 4),
        t_end=4e-5,
    )
    long, short = both(problem, "implicit", cells=12)
    assert long.stats.steps < short.stats.steps / 5
    moved = [run.history.interfaces[-1] - run.history.interfaces[0] for run in (long, short)]
    assert moved[0] == pytest.approx(moved[1], rel=1e-3)
    masses = long.history.layer_masses
    below("masses", (np.ptp(masses, axis=0) / masses[0]).max(), 1e-11)


@pytest.mark.parametrize("seed", range(8))
def test_random_bubbles_agree_with_explicit_steps(seed, below):
    uniform = np.random.default_rng(seed).uniform
    radius, tension = 10 ** uniform(-5.5, -2.5), uniform(0, 0.08)
    amplitude, rate = uniform(-6e4, 6e4), uniform(5, 40) / radius
    bubble = Bubble(
        radius=radius,
        gas=rf.IdealGas(uniform(1.2, 1.67)),
        gas_pressure=(1e5 + 2 * tension / radius) * 10 ** uniform(-0.6, 0.3),
        liquid=(materials.WATER, materials.WATER_ACOUSTIC, materials.WATER_NASG)[seed % 3],
        far_pressure=lambda t: 1e5 + amplitude * math.sin(rate * t),
        surface_tension=tension,
        viscosity=uniform(0, 5e-3),
        t_end=0.25 * radius,
    )
    long, short = both(bubble, cells=COARSE)
    assert long.stats.implicit_steps > 0
    below("R", gap(long, short), 1e-4)


@pytest.mark.parametrize("stepping", ["auto", "implicit"])
@pytest.mark.parametrize("kind", [rf.problems.Sod, rf.problems.Sedov])
def test_shocks_stay_sharp_and_positive(kind, stepping, below):
    problem = kind(geometry="planar")
    long, short = both(problem, stepping, cells=64)
    assert long.t == problem.t_end
    assert min(long.rho.min(), long.p.min()) > 0
    errors = [np.abs(run.rho - problem.exact(run.r, run.t)[0]).mean() for run in (long, short)]
    below("L1 error over that of explicit steps", errors[0] / errors[1], 1.1)


def test_a_failed_implicit_step_falls_back():
    apart = rf.Problem(
        geometry="planar",
        domain=(0, 1),
        initial=lambda r: (1, np.where(r < 0.5, -8.0, 8.0), 0.4),
        inner=rf.Outflow(),
        outer=rf.Outflow(),
        t_end=0.03,
    )
    result = rf.Solver(apart, cells=64, stepping="implicit", tolerance=1e-2).run()
    assert result.t == apart.t_end
    assert result.stats.explicit_steps > 0
    assert min(result.rho.min(), result.p.min()) > 0


def test_a_wave_reaches_its_probe_undamped():
    bubble = Bubble(radius=R0, gas_pressure=1e3, t_end=1.1e-4)
    long, short = both(bubble, cells=(16, 96), probes=[5 * R0])
    assert long.stats.implicit_steps > 0
    assert long.gauges[0].peak == pytest.approx(short.gauges[0].peak, rel=5e-3)


START, WIDTH = 7.3e-5, 2e-7
DRIVES = {
    "pulse-function": lambda t: 1e5 + 1e6 * math.exp(-(((t - START) / WIDTH) ** 2)),
    "pulse-table": ([0, START - WIDTH, START, START + WIDTH, 2e-4], [1e5, 1e5, 1e6, 1e5, 1e5]),
    "jump-function": lambda t: 1e5 if t < START else 1.5e5,
    "jump-table": ([0, START, START, 2e-4], [1e5, 1e5, 1.5e5, 1.5e5]),
}


@pytest.mark.parametrize("drive", DRIVES)
def test_a_sudden_signal_is_not_stepped_over(drive, below):
    bubble = Bubble(radius=R0, gas_pressure=1e5, far_pressure=DRIVES[drive], t_end=1.5e-4)
    long = rf.Solver(bubble, cells=COARSE).run()
    short = rf.Solver(bubble, cells=COARSE, stepping="explicit", dt=WIDTH / 8).run()
    swing = np.ptp(short.history.radius) / R0
    assert swing > 1e-3
    assert long.stats.implicit_steps > 0
    below("R over its swing", gap(long, short) / swing, 5e-3)


def test_frames_and_probes_within_steps_keep_their_accuracy(below):
    dense = collapse(frames=23)
    landed = collapse(frames=tuple(frame.t for frame in dense.frames))
    assert [frame.t for frame in dense.frames] == pytest.approx(np.linspace(0, 2.2e-4, 23))
    assert dense.stats.steps == collapse(frames=0).stats.steps
    for name in ("r", "rho", "p"):
        found, wanted = ([getattr(f, name) for f in run.frames] for run in (dense, landed))
        below(name, np.abs(np.divide(found, wanted) - 1).max(), 1e-3)
    probe = {"probes": (3 * R0,), "adapt": False}
    long, short = collapse(**probe).history, collapse(**probe, stepping="explicit").history
    below("the probe's peak", abs(long.probes.max() / short.probes.max() - 1), 1e-3)
    ends = collapse(**probe, frames=tuple(frame.t for frame in dense.frames)).history
    read = np.interp(ends.t, long.t, long.probes[:, 0])
    below("probe", np.abs(read - ends.probes[:, 0]).max() / ends.probes.max(), 1e-3)


def test_the_history_holds_turning_points_and_interpolates_linearly(below):
    history, short = collapse().history, collapse(stepping="explicit").history
    between = np.interp(short.t, history.t, history.radius)
    below("linear interpolation", np.abs(between / short.radius - 1).max(), 1e-3)
    turns = np.flatnonzero(np.diff(np.sign(np.diff(history.radius[history.t > 1e-5])))) + 1
    speeds = history.wall_speed[history.t > 1e-5][turns]
    assert speeds.size == 2
    below("speed at the turns", np.abs(speeds).max() / np.abs(history.wall_speed).max(), 1e-3)
    assert history.radius.min() == pytest.approx(short.radius.min(), rel=1e-4)
