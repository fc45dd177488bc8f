"""A bubble's default profile and far radius must not decide the answer."""

import numpy as np
import pytest

import radialflow as rf
from radialflow.problems import Bubble

R0 = 1e-3
LASER = {
    "radius": 1.33e-6,
    "gas_pressure": 1.252e9,
    "gas": rf.IdealGas(4 / 3),
    "gas_density": 998,
    "liquid": rf.StiffenedGas(7, 3.14e8),
    "liquid_density": 998,
    "surface_tension": 0.073,
    "viscosity": 1e-3,
    "t_end": 3.6e-6,
}
NUCLEUS = {"radius": 1e-6, "gas_pressure": 2.44e5, "surface_tension": 0.072, "viscosity": 1e-3}


def ultrasound(t):
    return 1e5 - 1e6 * np.sin(2 * np.pi * 1e5 * t)


def radii(cells, **arguments):
    return rf.Solver(Bubble(**arguments), cells=cells, frames=0).run().history.radius


@pytest.mark.parametrize(
    ("arguments", "profile"),
    [
        ({"gas_pressure": 1e4}, "smooth"),
        ({"gas_pressure": 1.001e5}, "smooth"),
        ({"gas_pressure": 2e5}, "smooth"),
        ({"gas_pressure": 1.01e8, "far_pressure": 1e8}, "smooth"),
        ({"gas_pressure": 1.5e6, "radius": 1e-7, "surface_tension": 0.07}, "smooth"),
        ({"gas_pressure": 1e6}, "jump"),
        ({"gas_pressure": 1e8, "far_pressure": 6e7}, "jump"),
    ],
)
def test_only_an_explosion_starts_with_a_jump(arguments, profile):
    bubble = Bubble(**{"radius": R0} | arguments)
    assert bubble.profile == profile
    assert bubble.far_radius == 50 * bubble.radius


@pytest.mark.parametrize("geometry", ["planar", "cylindrical", "spherical"])
def test_the_choices_do_not_depend_on_the_units(geometry):
    def choices(gas, tension, length, pressure):
        bubble = Bubble(
            geometry=geometry,
            radius=R0 * length,
            gas_pressure=gas * pressure,
            far_pressure=1e5 * pressure,
            liquid=rf.StiffenedGas(4.4, 6e8 * pressure),
            surface_tension=tension * pressure * length,
        )
        return bubble.profile, bubble.far_radius / bubble.radius

    for draw in 10 ** np.random.default_rng(1).uniform([3, -2, -6, -9], [11, 2, 6, 3], (30, 4)):
        assert choices(*draw) == pytest.approx(choices(*draw[:2], 1, 1))


def test_a_laser_bubble_starts_in_still_water(below):
    history = rf.Solver(Bubble(**LASER), cells=(16, 96), probes=[3e-5]).run().history
    assert history.probes[history.t < 5e-9, 0] == pytest.approx(1e5, rel=1e-4)
    assert history.radius.max() == pytest.approx(35.9e-6, abs=0.05e-6)
    wide = radii((32, 384), **LASER, far_radius=400 * 1.33e-6)
    below("largest radius", abs(history.radius.max() / wide.max() - 1), 3e-4)


def test_a_cylindrical_collapse_hears_no_echo(below):
    collapse = {"radius": 2e-3, "gas_pressure": 1e4, "gas": rf.IdealGas(1.33), "gas_density": 0.2}
    default, silent = (
        radii((8, 64), **collapse, geometry="cylindrical", far_radius=far, t_end=6e-4).min()
        for far in (None, 0.5)
    )
    below("least radius", abs(default / silent - 1), 1e-3)


TIMES = np.linspace(0, 1.5e-3, 100)
UNBOUNDED = {
    "driven cylinder": {
        "geometry": "cylindrical",
        "gas_pressure": 1e5,
        "far_pressure": (TIMES, 1e5 - 5e4 * np.sin(2 * np.pi * 500 * TIMES)),
        "t_end": TIMES[-1],
    },
    "exploding cylinder": {"geometry": "cylindrical", "gas_pressure": 1e8, "t_end": 5e-3},
    "exploding slab": {"geometry": "planar", "gas_pressure": 1e9, "t_end": 3e-4},
}


@pytest.mark.parametrize("case", UNBOUNDED)
def test_the_default_liquid_is_as_good_as_unbounded(case, below):
    arguments = {"radius": R0, "gas_density": 100.0} | UNBOUNDED[case]
    no_echo = 2000 * arguments["t_end"]
    default, silent = (radii((8, 64), **arguments, far_radius=far) for far in (None, no_echo))
    below("largest radius", abs(default.max() / silent.max() - 1), 2e-3)


def test_an_explosion_grows_past_fifty_radii_and_turns():
    radius = radii(
        (8, 48), radius=R0, gas_pressure=1e9, gas_density=1e3, far_pressure=1e3, t_end=0.15
    )
    assert radius.max() > 90 * R0
    assert radius[-1] < 0.95 * radius.max()


def test_a_nucleus_grows_a_hundred_times_and_rebounds(below):
    times = np.linspace(0, 1.2e-5, 400)
    bubble = Bubble(**NUCLEUS, far_pressure=(times, ultrasound(times)), t_end=times[-1])
    radius = rf.Solver(bubble, cells=(8, 48), frames=0).run().history.radius
    model = bubble.keller_miksis(times[times < 7e-6]).max()
    assert model > 100e-6
    below("largest radius", abs(radius.max() / model - 1), 5e-3)
    assert radius[radius.argmax() :].min() < 1e-6 < radius[-1] / 10


def test_a_table_and_a_function_give_one_forecast():
    times = np.linspace(0, 1e-4, 2000)
    table, function, one_cycle = (
        Bubble(**NUCLEUS, far_pressure=drive, t_end=t_end).far_radius
        for drive, t_end in (
            ((times, ultrasound(times)), None),
            (ultrasound, 1e-4),
            (ultrasound, 1e-5),
        )
    )
    assert 115e-6 < table < 500e-6
    assert [function, one_cycle] == pytest.approx([table, table], rel=0.01)


@pytest.mark.parametrize("geometry", ["planar", "spherical"])
def test_growth_that_nothing_foretold_is_right_too(geometry, below):
    def pulled(far_radius):
        bubble = Bubble(geometry=geometry, radius=R0, gas_pressure=1e5, far_radius=far_radius)
        solver = rf.Solver(bubble, cells=(8, 32))
        solver.set_far_pressure(-1e7, 0.0)
        return solver.run(1e-3 if geometry == "spherical" else 1e-2).history.radius[-1]

    assert pulled(None) > 55 * R0
    below("radius", abs(pulled(None) / pulled(1.0) - 1), 0.01)


@pytest.mark.parametrize("far_radius", [None, 50 * R0])
def test_a_saved_run_remembers_whether_its_far_radius_is_a_limit(far_radius, tmp_path):
    solver = rf.Solver(Bubble(radius=R0, gas_pressure=1e5, far_radius=far_radius), cells=(8, 32))
    solver.set_far_pressure(-1e8, 0.0)
    solver.advance(1e-4)
    solver.save(tmp_path / "run.h5")
    loaded = rf.Solver.load(tmp_path / "run.h5")
    if far_radius:
        with pytest.raises(rf.SolverError, match="larger far_radius"):
            loaded.run(3e-4)
    else:
        np.testing.assert_array_equal(loaded.run(3e-4).p, solver.run(3e-4).p)
        assert loaded.wall_state().radius > 50 * R0


def test_a_few_cells_span_what_they_can_and_warn():
    bubble = Bubble(geometry="cylindrical", radius=R0, gas_pressure=1e4)
    with pytest.warns(UserWarning, match="at least 32"):
        solver = rf.Solver(bubble, cells=(8, 8))
    assert 50 * R0 < solver.get_state()[-1] < bubble.far_radius


def test_a_probe_beyond_the_default_far_radius_is_refused_and_a_far_radius_cures_it(below):
    blast = {"radius": R0, "gas_pressure": 1e6, "t_end": 6e-5}
    with pytest.raises(rf.InputError, match="probes"):
        rf.Solver(Bubble(**blast), probes=[0.06])
    solver = rf.Solver(Bubble(**blast, far_radius=0.08), cells=(8, 256), probes=[0.06])
    history = solver.run().history
    # Behind its front, the wave is the wall's pressure, delayed and spread.
    emitted = history.radius * (history.wall_pressure - 1e5 + 500 * history.wall_speed**2)
    expected = np.interp(6e-5 - 0.059 / 1625, history.t, emitted) / 0.06
    below("overpressure", abs((history.probes[-1, 0] - 1e5) / expected - 1), 0.02)


def test_a_gas_with_a_temperature_starts_at_room_temperature():
    """At 1 kg/m^3 this gas would have 3 K, and a hard core of 84 times the volume."""
    bubble = rf.problems.Bubble(radius=1e-3, gas_pressure=1e3, gas=rf.materials.AIR_NASG)
    assert bubble.gas_density == pytest.approx(1e3 / (287.0 * 293.15), rel=1e-3)
    assert rf.problems.Bubble(radius=1e-3, gas_pressure=1e3).gas_density == 1.0


def test_keller_miksis_warns_past_the_end_of_the_drives_table():
    bubble = rf.problems.Bubble(radius=1e-3, gas_pressure=1e5, far_pressure=([0, 1e-5], [1e5, 2e5]))
    assert bubble.keller_miksis([1e-5])[0] < 1e-3
    with pytest.warns(UserWarning, match="far_pressure ends at t = 1e-05"):
        bubble.keller_miksis([2e-5])


def test_a_law_that_has_a_density_of_its_own_starts_at_it():
    tnt, copper = rf.materials.TNT, rf.materials.COPPER
    bubble = rf.problems.Bubble(radius=0.05, gas=tnt, gas_pressure=8.38e9, liquid=copper)
    assert (bubble.gas_density, bubble.liquid_density) == (1630, 8930)


def test_a_pulse_that_the_default_density_would_decide_is_warned_of(recwarn):
    def peak(**gas):
        bubble = Bubble(radius=R0, t_end=1.3e-4, **gas)
        return rf.Solver(bubble, cells=(12, 96), probes=[0.01]).run().gauges[0].peak

    assert peak(gas_pressure=5e3) / peak(gas_pressure=5e3, gas=rf.materials.AIR) > 0.96
    chosen = peak(gas_pressure=2e3, gas_density=1)
    assert chosen / peak(gas_pressure=2e3, gas=rf.materials.AIR) < 0.85
    assert not recwarn
    with pytest.warns(UserWarning, match="gas_density is left at 1"):
        assert peak(gas_pressure=2e3) == chosen
