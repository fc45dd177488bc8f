import pickle
import sys
from dataclasses import replace

import numpy as np
import pytest
from materials_cases import CASES, Formula, random_states
from numpy.testing import assert_allclose

import radialflow as rf
from radialflow.materials import AIR, AIR_NASG

KNOTS = np.array([1.0, 2, 3, 4, 5, 6, 7])


def ideal(holes=(), **changes):
    p = 0.4 * np.outer(KNOTS, KNOTS)
    for hole in holes:
        p[hole] = np.nan
    return rf.Tabulated(**{"rho": KNOTS, "e": KNOTS, "p": p} | changes)


@pytest.mark.parametrize("count", [2, 3, 13, 200])
def test_an_ideal_gas_is_exact_over_twelve_decades(count):
    knots = np.geomspace(1e-6, 1e6, count)
    table = rf.Tabulated(rho=knots, e=knots, p=0.4 * np.outer(knots, knots), cv=AIR.cv)
    rho, e = 10 ** np.random.default_rng(1).uniform(-6, 6, (2, 2000))
    rho[:4], e[:4] = knots[[0, 0, -1, -1]], knots[[0, -1, 0, -1]]
    p = AIR.pressure(rho, e)
    assert_allclose(table._compiled().thermo(rho, e), AIR._compiled().thermo(rho, e), rtol=1e-13)
    assert_allclose(table.energy(rho, p), e, rtol=1e-13)
    assert_allclose(table.temperature(rho, p), e / AIR.cv, rtol=1e-13)


@pytest.mark.parametrize("name", CASES)
def test_a_sampled_law_is_the_law(name):
    material, _, rho_range, e_range = CASES[name]
    table = rf.Tabulated(material, rho=rho_range, e=e_range)
    rho, e = random_states(name)
    p = material.pressure(rho, e)
    c, T = material.sound_speed(rho, p), material.temperature(rho, p)
    assert np.abs((table.pressure(rho, e) - p) / (rho * c * c)).max() < 3e-7
    assert_allclose(table.sound_speed(rho, p), c, rtol=3e-5)
    assert_allclose(table.temperature(rho, p), T, rtol=1e-5)
    assert_allclose(table.density(p, T), rho, rtol=1e-6)
    assert_allclose(table.energy(rho, table.pressure(rho, e)), e, rtol=1e-13)
    assert table.cv == material.cv


def test_patches_are_of_fourth_order_and_have_no_kinks():
    def law(rho, e):
        return rho**1.5 * np.exp(e) + rho**3

    rho, e = np.random.default_rng(2).uniform([[1], [-1]], [[2], [1]], (2, 5000))
    errors = []
    for count in (21, 41):
        x = np.linspace(0, 1, count)
        knots = 1 + (x + x * x) / 2, 2 * x - 1
        table = rf.Tabulated(rho=knots[0], e=knots[1], p=law(knots[0][:, None], knots[1]))
        errors.append(np.abs(table.pressure(rho, e) - law(rho, e)).max())
    assert np.log2(errors[0] / errors[1]) > 3.7
    nodes = np.array([knots[0][1:-1], knots[1][1:-1]])
    assert_allclose(*(table._compiled().thermo(*(nodes + d)) for d in (-1e-13, 1e-13)), rtol=1e-10)


def test_a_python_law_with_keywords():
    for table in (
        rf.Tabulated(Formula("hard core", cv=AIR.cv), rho=(0.1, 300), e=(1e4, 1e7)),
        rf.Tabulated(Formula("hard core"), rho=(0.1, 300), e=(1e4, 1e7), cv=AIR.cv),
    ):
        assert table.cv == AIR.cv
        assert table.density(1e7, 300) == pytest.approx(AIR_NASG.density(1e7, 300), rel=1e-6)


def test_what_lies_beyond_a_pole_becomes_a_hole():
    table = rf.Tabulated(Formula("hard core"), rho=(1, 1000), e=(1e4, 1e7))
    assert table.pressure(500, 1e6) == pytest.approx(AIR_NASG.pressure(500, 1e6), rel=1e-5)
    with pytest.raises(rf.InputError, match=r"Formula.*rho = 800.*hole"):
        table.pressure(800, 1e6)


def test_holes_spoil_only_their_own_patches():
    table = ideal(holes=[(3, 3), (0, 6), (5, 0)])
    rho, e = np.repeat(KNOTS[:-1] + 0.3, 6), np.tile(KNOTS[:-1] + 0.6, 6)
    p = table._compiled().thermo(rho, e)[0]
    whole = ~np.isnan(p)
    assert whole.sum() == 36 - 4 - 1 - 2
    assert_allclose(p[whole], (0.4 * rho * e)[whole], rtol=1e-14)
    assert_allclose(table.energy(rho[whole], p[whole]), e[whole], rtol=1e-14)


def test_energy_is_found_right_down_to_where_the_pressure_turns():
    table = ideal(p=KNOTS[:, None] * (9 + (KNOTS - 2.7) ** 2))
    e = np.array([2.701, 2.8, 3.5])
    assert_allclose(table.energy(2.5, table.pressure(2.5, e)), e, rtol=1e-10)


def test_any_state_is_safe_to_look_up_in_any_order():
    values = [np.nan, np.inf, -np.inf, 0, -1, 1e300, 1e-320, 0.999, 1, 1.5, 4, 6.5, 7, 7.001]
    rho, e = np.random.default_rng(3).choice(values, (2, 3000))
    stiffness = ideal()._compiled().thermo(rho, e)[1]
    inside = (rho >= 1) & (rho <= 7) & (e >= 1) & (e <= 7)
    assert np.isnan(stiffness[~inside]).all()
    assert_allclose(stiffness[inside], 0.56 * rho[inside] * e[inside], rtol=1e-14)


def test_a_table_is_a_value_made_of_arrays():
    table = ideal(holes=[(0, 0)], cv=2, name="mine")
    table.sound_speed(3, 3)
    rebuilt = rf.Tabulated(rho=table.rho.tolist(), e=table.e, p=table.p, T=table.T, cv=2)
    for copy in (pickle.loads(pickle.dumps(table)), replace(table), rebuilt):
        assert (copy, hash(copy)) == (table, hash(table))
        assert copy.temperature(3, 3) == pytest.approx(1.25)
        assert not copy.p.flags.writeable
    assert table != ideal(cv=2)
    assert repr(table) == "Tabulated(name='mine', rho=(1.0, 7.0), e=(1.0, 7.0), cv=2.0)"


class Rough(rf.Material):
    def __init__(self, roughness):
        self.roughness = roughness

    def pressure(self, rho, e):
        return 0.4 * rho * e * (1 + self.roughness(rho))


def test_a_law_that_cannot_be_followed_is_reported():
    with pytest.warns(UserWarning, match=r"Rough\(\) misses the law near rho = 1\.[23]"):
        rf.Tabulated(Rough(lambda rho: 0.5 * (rho > 1.3)), rho=(1, 2), e=(1, 2))
    with pytest.raises(rf.InputError, match="misses the law"):
        rf.Tabulated(Rough(lambda rho: 0.01 * np.sin(1e9 * rho)), rho=(1, 2), e=(1, 2))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: rf.Tabulated(AIR), r"rho = \(\): give \(low, high\)"),
        (lambda: rf.Tabulated(AIR, rho=(0, 1), e=(1, 2)), "positive densities"),
        (lambda: rf.Tabulated(AIR, rho=(1, 2), e=(2, 1)), "e = .*ascend"),
        (lambda: rf.Tabulated(AIR, rho=(1, 2), e=(-2, -1)), "no state in the ranges"),
        (lambda: rf.Tabulated("air", rho=(1, 2), e=(1, 2)), "material = 'air'"),
        (lambda: rf.Tabulated(Formula("nasg", cv=1), (900, 1000), (1e6, 2e6)), "define temper"),
        (lambda: ideal(material=AIR), "just one"),
        (lambda: ideal(p=None), "no pressures"),
        (lambda: ideal(p=np.ones((7, 6))), r"p has shape \(7, 6\)"),
        (lambda: ideal(T=np.full((7, 7), np.inf)), "T = inf"),
        (lambda: ideal(holes=[slice(1, None, 2)]), "all holes"),
        (lambda: ideal(p=np.outer(KNOTS, KNOTS) - 0.5, cv=1), "give an array T"),
        (lambda: ideal().temperature(2, 2), "no temperature"),
        (lambda: ideal().pressure(0.5, 2), "Tabulated.*rho = 0.5, e = 2.*lower densities"),
        (lambda: ideal().sound_speed(8, 2), "higher densities"),
        (lambda: ideal().pressure(2, 8), "higher energies"),
        (lambda: ideal().sound_speed(2, 100), "wider range of energies"),
        (lambda: ideal(p=np.outer(KNOTS, 9 - KNOTS)).pressure(2, 2), "does not rise with energy"),
        (lambda: ideal(cv=1).density(100, 2), "p = 100, T = 2"),
    ],
)
def test_errors(call, message):
    with pytest.raises(rf.InputError, match=message):
        call()


def test_without_coolprop_the_error_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "CoolProp.CoolProp", None)
    with pytest.raises(ImportError, match=r"radialflow\[coolprop\]"):
        rf.Tabulated.from_coolprop("Water", T=(290, 300), p=(1e5, 1e6))
