import numpy as np
import pytest
from numpy.testing import assert_allclose

import radialflow as rf

PropsSI = pytest.importorskip("CoolProp.CoolProp").PropsSI
from_coolprop = rf.Tabulated.from_coolprop


@pytest.mark.parametrize(
    ("fluid", "T", "p"),
    [
        ("Water", (278, 360), (1e5, 4e8)),
        ("Water", (400, 1500), (1e3, 2e5)),
        ("Air", (200, 2000), (1e3, 1e9)),
        ("Argon", (250, 1000), (1e4, 1e8)),
    ],
)
def test_a_table_agrees_with_the_library_up_to_its_corners(fluid, T, p):
    table = from_coolprop(fluid, T=T, p=p)
    T, p = np.repeat(np.linspace(*T, 12), 11), np.tile(np.geomspace(*p, 11), 12)
    rho, c = (PropsSI(quantity, "T", T, "P", p, fluid) for quantity in "DA")
    assert_allclose(table.density(p, T), rho, rtol=5e-6)
    assert_allclose(table.temperature(rho, p), T, rtol=5e-6)
    assert_allclose(table.sound_speed(rho, p), c, rtol=5e-5)


def test_water_bears_tension():
    water = from_coolprop("Water", T=(285, 320), p=(-2e7, 1e8))
    rho = water.density(-2e7, 293.15)
    assert PropsSI("P", "D|liquid", rho, "T", 293.15, "Water") == pytest.approx(-2e7, rel=1e-5)
    # Two such columns that part pull by the acoustic impedance.
    rho = water.density(1e5, 293.15)
    pull = rf.exact.riemann((rho, -1, 1e5), (rho, 1, 1e5), water).p_star - 1e5
    assert pull == pytest.approx(-998.2 * 1482.3, rel=2e-3)


def test_the_phase_decides_where_the_fluid_boils():
    ranges = {"T": (360, 390), "p": (5e4, 2e5)}
    with pytest.raises(rf.InputError, match=r"phase = None.*boils"):
        from_coolprop("Water", **ranges)
    liquid, gas = (from_coolprop("Water", **ranges, phase=phase) for phase in ("liquid", "gas"))
    assert liquid.density(1e5, 380) == pytest.approx(953.3, rel=1e-4)
    assert gas.density(1e5, 380) == pytest.approx(PropsSI("D", "T", 380, "P", 1e5, "Water"), 1e-5)


def test_warnings():
    with pytest.warns(UserWarning, match="lacks some requested states, such as T = 274"):
        from_coolprop("Water", T=(274, 300), p=(1e5, 1e7))
    with pytest.warns(UserWarning, match="extrapolates"):
        from_coolprop("Argon", T=(300, 5000), p=(1e5, 1e6))


@pytest.mark.parametrize(
    ("fluid", "changes", "message"),
    [
        ("Watter", {}, "did you mean 'water'"),
        ("Water", {"T": (20, 80)}, "kelvins"),
        ("Water", {"p": (1e6, 1e5)}, r"p = .*\(low, high\)"),
        ("Water", {"phase": "gas"}, "Water has none there"),
        ("Water", {"phase": "ice"}, "phase = 'ice'"),
        ("Air", {"p": (0, 1e6)}, "positive pressures"),
    ],
)
def test_errors(fluid, changes, message):
    with pytest.raises(rf.InputError, match=message):
        from_coolprop(fluid, **{"T": (290, 300), "p": (1e5, 1e6)} | changes)
