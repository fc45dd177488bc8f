"""Any finite argument gives finite numbers, or one of our two errors."""

from contextlib import suppress

import numpy as np
import pytest

import radialflow as rf
from radialflow.problems import Acoustics, Advection, Bubble, Guderley, Noh, Sedov

EXTREMES = (5e-324, 1e-308, 1e-160, 1e-30, 1e30, 1e160, 1e308)
GEOMETRIES = ("planar", "cylindrical", "spherical")
RADII = np.array([0.0, 0.1, 0.45, 0.9])
ARGUMENTS = {
    Noh: ("gamma", "density", "velocity", "domain", "t_end"),
    Guderley: ("gamma", "density", "shock_radius", "focus_time", "domain", "t_end"),
    Sedov: ("energy", "gamma", "density", "ambient_pressure", "domain", "t_end"),
    Advection: ("speed", "domain", "t_end"),
    Acoustics: ("amplitude", "gamma", "domain", "t_end"),
}
BUBBLE = {
    "t": 1e-5,
    "radius": 1e-3,
    "gas_pressure": 1e4,
    "far_pressure": 1e5,
    "gamma": 1.4,
    "liquid_density": 1e3,
    "sound_speed": 1500,
    "surface_tension": 0.07,
    "viscosity": 1e-3,
}


def assert_finite_or_refused(function, *arguments, **named):
    with suppress(rf.InputError, rf.SolverError):
        assert np.isfinite(function(*arguments, **named)).all(), (arguments, named)


def exact_at_the_end(kind, **arguments):
    problem = kind(**arguments)
    return problem.exact(RADII * problem.domain[1], problem.t_end)


def first_step(kind, **arguments):
    solver = rf.Solver(kind(**arguments), cells=16)
    solver.step()
    return solver.get_state()


@pytest.mark.filterwarnings("ignore:domain = .*the shock leaves")
@pytest.mark.parametrize("kind", ARGUMENTS)
def test_arguments_alone_and_in_pairs(kind):
    random = np.random.default_rng(1)
    cases = [{name: value} for name in ARGUMENTS[kind] for value in EXTREMES]
    for _ in range(40):
        names = random.choice(ARGUMENTS[kind], 2, replace=False).tolist()
        cases.append({name: 10.0 ** random.uniform(-308, 308) for name in names})
    for case in cases:
        for name in case:
            case[name] = {"domain": (0, case[name]), "velocity": -case[name]}.get(name, case[name])
        for geometry in GEOMETRIES:
            assert_finite_or_refused(first_step, kind, geometry=geometry, **case)
            if kind is not Acoustics or geometry == "planar":  # the others take long to set up
                assert_finite_or_refused(exact_at_the_end, kind, geometry=geometry, **case)


@pytest.mark.parametrize("kind", [Noh, Guderley, Advection, Acoustics, Sedov])
def test_radii_and_times(kind):
    problem = kind(geometry="spherical")
    for value in EXTREMES:
        for r, t in ((value, 0.3), (RADII, value), (value, value), (-value, 0)):
            assert_finite_or_refused(problem.exact, r, t)


@pytest.mark.parametrize("name", ["energy", "gamma", "density", "t_end"])
def test_sedovs_solution(name):
    for value in EXTREMES:
        assert_finite_or_refused(exact_at_the_end, Sedov, ambient_pressure=1, **{name: value})


@pytest.mark.parametrize("name", BUBBLE)
def test_keller_miksis(name):
    for value in (5e-324, 1e-160, 1e160, 1e308, -1e308):
        assert_finite_or_refused(rf.exact.keller_miksis, **BUBBLE | {name: value})


def test_a_bubble_names_the_liquid_whose_sound_speed_overflows():
    with pytest.raises(rf.InputError, match=r"liquid_density = .* give a larger magnitude"):
        Bubble(radius=1e-3, gas_pressure=1e4, liquid_density=1e-305).keller_miksis(1e-5)


def test_keller_miksis_gives_up_only_on_a_time_out_of_reach():
    with pytest.raises(rf.SolverError, match=r"t = 1e\+30.*earlier time"):
        rf.exact.keller_miksis(**BUBBLE | {"t": [1e-5, 1e30]})
    radius, _ = rf.exact.keller_miksis(**BUBBLE | {"t": 0.1})  # 700 periods
    assert 1e4 * (1e-3 / radius) ** 4.2 == pytest.approx(1e5 + 0.14 / radius, rel=1e-4)


@pytest.mark.parametrize(
    ("kind", "name", "value", "cure"),
    [
        (Guderley, "focus_time", 1e-308, "larger"),
        (Guderley, "shock_radius", 1e308, "smaller"),
        (Noh, "gamma", 1e308, "smaller"),
        (Noh, "velocity", -1e-200, "larger"),
        (Sedov, "density", 5e-324, "larger"),
    ],
)
def test_the_refusal_names_the_argument(kind, name, value, cure):
    with pytest.raises(rf.InputError, match=f"{name} = .* give a {cure} magnitude"):
        exact_at_the_end(kind, **{name: value})


def test_large_units_that_fit_give_the_scaled_solution():
    scaled = Noh(density=1e100, velocity=-1e80, domain=(0, 1e80)).exact(1e80 * RADII, 0.6)
    units = np.array([[1e100], [1e80], [1e260]])
    np.testing.assert_allclose(scaled / units, Noh().exact(RADII, 0.6), rtol=1e-13)
