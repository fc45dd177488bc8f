"""Gauge and absolute pressures reach each use as the kind that it wants, or are refused."""

import copy
import pickle

import numpy as np
import pytest

import radialflow as rf

pytestmark = pytest.mark.filterwarnings("error")

AIR = 101325.0
GAUGE = [
    "Overpressure (kPa)",
    "Acoustic pressure (kPa)",
    "Side-on over-pressure [kPa]",
    "Gauge pressure/kPa",
    "Pressure (kPa, gauge)",
    "Pressure (gauge) [kPa]",
    "p_gauge_kPa",
    "p_rel [kPa]",
    "p [kPa(g)]",
    "p_kPag",
    "\u0394p [kPa]",
    "p\nms,kPa g",
]
ABSOLUTE = ["Absolute pressure (kPa)", "p_abs [kPa]", "p [kPa(a)]", "p (kPa abs)", "p\nms,kPaa"]
UNSTATED = ["Pressure (kPa)", "Incident pressure (kPa)", "Pressure (A) [kPa]"]


@pytest.fixture
def step(write):
    """Reads a step of 20 kPa from a given level."""

    def read(heading, level=0.0, **options):
        rows = zip((0, 1, 1, 9), level / 1e3 + np.array([0, 0, 20, 20]), strict=True)
        text = f"Time (ms),{heading}\n" + "".join(f"{t},{p}\n" for t, p in rows)
        return rf.read_signal(write(text), **options)

    return read


def tube(incoming):
    end = rf.NonReflecting(incoming=incoming)
    return rf.Problem(
        geometry="planar", domain=(0, 1), initial=(1.225, 0, AIR), outer=end, t_end=5e-3
    )


def bubble(far_pressure):
    return rf.problems.Bubble(radius=1.0, gas_pressure=AIR, far_pressure=far_pressure, t_end=2e-3)


def as_incoming(signal):
    return tube(signal).outer.incoming.values[[0, -1]]


def as_far_pressure(signal):
    return bubble(signal).far_pressure.values[[0, -1]]


def assert_reflects_20_kpa(problem):
    """Against the Rankine-Hugoniot overpressure on a wall, 43.29 kPa."""
    exact = 2 * 20e3 * (7 * AIR + 4 * 20e3) / (7 * AIR + 20e3)
    assert rf.Solver(problem).run().p[0] - AIR == pytest.approx(exact, rel=1e-3)


def test_an_overpressure_file_gives_the_reflected_shock(step):
    assert_reflects_20_kpa(tube(step("Overpressure (kPa)")))


@pytest.mark.parametrize("heading", GAUGE)
def test_gauge(step, heading):
    assert as_incoming(step(heading)).tolist() == [0, 20e3]
    with pytest.raises(rf.InputError, match=r"far_pressure wants an absolute .*\.csv.* ambient="):
        bubble(step(heading))
    signal = step(heading, ambient=AIR)
    assert as_far_pressure(signal).tolist() == [AIR, AIR + 20e3]
    assert as_incoming(signal).tolist() == [0, 20e3]


@pytest.mark.parametrize("heading", ABSOLUTE)
def test_absolute(step, heading):
    assert as_far_pressure(step(heading, AIR)) == pytest.approx([AIR, AIR + 20e3])
    with pytest.raises(rf.InputError, match=r"incoming wants a gauge .* ambient="):
        tube(step(heading, AIR))
    assert as_incoming(step(heading, AIR, ambient=AIR)) == pytest.approx([0, 20e3], abs=1e-9)


@pytest.mark.parametrize("heading", UNSTATED)
def test_unstated_is_taken_as_it_stands(step, heading):
    rf.Solver(tube(step(heading)))
    assert as_incoming(step(heading)).tolist() == [0, 20e3]
    assert as_far_pressure(step(heading, AIR)) == pytest.approx([AIR, AIR + 20e3])
    with pytest.raises(rf.InputError, match="say which with the option pressure="):
        step(heading, ambient=AIR)


def test_incoming_that_starts_at_the_ambient_pressure(step):
    with pytest.warns(UserWarning, match="pressure='absolute' and ambient=") as caught:
        rf.Solver(tube(step("Pressure (kPa)", 1e5)))
    assert caught[0].filename == __file__
    with pytest.warns(UserWarning, match="subtract the ambient"):
        rf.Solver(tube(([0, 1], [AIR, 2 * AIR])))
    assert_reflects_20_kpa(tube(step("Pressure (kPa)", 1e5, pressure="absolute", ambient=1e5)))
    stated = rf.Solver(tube(step("Pressure (kPa)", 1e5, pressure="gauge")))
    pickle.loads(pickle.dumps(stated))


def test_the_ambient_pressure_is_the_problems_own():
    def deep(start):
        end = rf.NonReflecting(([0, 1], [start, 2 * start]))
        return rf.Problem(geometry="planar", domain=(0, 1), initial=(1, 0, 2e6), outer=end)

    rf.Solver(deep(AIR))
    with pytest.warns(UserWarning, match="near the ambient pressure"):
        rf.Solver(deep(2e6))


def test_far_pressure_that_starts_at_zero(step):
    with pytest.warns(UserWarning, match="pressure='gauge' and ambient="):
        bubble(step("Pressure (kPa)"))
    assert as_far_pressure(step("p [kPa]", pressure="gauge", ambient=AIR))[0] == AIR
    assert as_far_pressure(step("p [kPa]", pressure="absolute"))[0] == 0
    bubble(([0, 1, 2], [1e5, -3e7, 1e8]))  # focused ultrasound, absolute


ROUTES = {
    "unpacked": tuple,
    "sliced": lambda signal: (signal.t[::3], signal.values[::3]),
    "time shifted": lambda signal: [signal[0] - 1e-4, signal[1]],
    "pickled": lambda signal: pickle.loads(pickle.dumps(signal)),
    "copied and unpacked": lambda signal: tuple(copy.deepcopy(signal)),
    "from a boundary": lambda signal: rf.NonReflecting(signal).incoming,
    "from a pickled boundary": lambda signal: (
        pickle.loads(pickle.dumps(tube(signal))).outer.incoming
    ),
}


@pytest.mark.parametrize("route", ROUTES)
def test_the_kind_survives(step, route):
    with pytest.raises(rf.InputError, match="holds a gauge pressure"):
        bubble(ROUTES[route](step(GAUGE[0])))
    signal = ROUTES[route](step(GAUGE[0], -20e3, ambient=AIR))
    assert as_far_pressure(signal).tolist() == [AIR - 20e3, AIR]
    assert as_incoming(signal).tolist() == [-20e3, 0]


def test_a_conversion_is_never_made_twice(step):
    t, p = signal = step(GAUGE[0], ambient=AIR)
    assert type(p) is np.ndarray
    in_place = p.copy()
    in_place += AIR
    for converted in ((t, p + AIR), (t, in_place), bubble(signal).far_pressure):
        assert as_far_pressure(converted).tolist() == [AIR, AIR + 20e3]
    assert as_far_pressure(tuple(bubble(signal).far_pressure))[0] == AIR


@pytest.mark.parametrize(
    ("use", "heading", "level"), [(tube, "p_abs", AIR), (bubble, "p_gauge", 0)]
)
def test_a_saved_run_goes_on_with_the_converted_values(step, tmp_path, use, heading, level):
    solver = rf.Solver(use(step(f"{heading} [kPa]", level, ambient=AIR)))
    solver.run(5e-4)
    solver.save(tmp_path / "run.h5")
    expected = solver.run().p
    assert expected.max() > AIR + 15e3
    np.testing.assert_array_equal(rf.Solver.load(tmp_path / "run.h5").run().p, expected)


def test_naming_the_columns_keeps_the_kind(step):
    for columns in (["t", "p"], ["t", "p [kPa]"]):
        with pytest.raises(rf.InputError, match="holds a gauge pressure"):
            bubble(step("Peak overpressure (kPa)", columns=columns))
    sensor = step("Gauge 2 (kPa)", AIR, columns=["t", "p"])
    assert as_far_pressure(sensor)[0] == pytest.approx(AIR)


def test_a_profile_is_absolute(write):
    path = write("r [m],rho [kg/m3],u,p [barg]\n0,1,0,2\n1,1,0,0.5\n")
    with pytest.raises(rf.InputError, match=r"a profile wants an absolute .* ambient="):
        rf.read_profile(path)
    assert rf.read_profile(path, ambient=AIR).p.tolist() == [AIR + 2e5, AIR + 5e4]
    assert rf.read_profile(path, ambient=AIR, pressure="absolute").p.tolist() == [2e5, 5e4]
