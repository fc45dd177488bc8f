import pickle
from dataclasses import FrozenInstanceError, dataclass

import numpy as np
import pytest
from materials_cases import CASES, TNT, Formula, random_states
from numpy.testing import assert_allclose

import radialflow as rf
from radialflow import materials
from radialflow.materials import AIR, AIR_NASG, COPPER

each_law = pytest.mark.parametrize("name", CASES)


@each_law
def test_pressure_is_the_published_formula_and_energy_its_inverse(name):
    material, formula = CASES[name][:2]
    rho, e = random_states(name)
    p = formula(material, rho, e)
    stiffness = rho * material.sound_speed(rho, p) ** 2
    assert np.abs((material.pressure(rho, e) - p) / stiffness).max() < 5e-15
    assert_allclose(material.energy(rho, p), e, rtol=1e-13)


@each_law
def test_derivatives_are_those_of_the_formula(name):
    material, formula = CASES[name][:2]
    rho, e = random_states(name)
    p, stiffness, gruneisen, heat = material._compiled().thermo(rho, e)
    step = 1e-30j
    along_isentrope = formula(material, rho * (1 + step), e + step * p / rho)
    assert_allclose(stiffness, along_isentrope.imag / step.imag, rtol=1e-13)
    assert_allclose(gruneisen, formula(material, rho, e + step / rho).imag / step.imag, rtol=1e-13)
    assert_allclose(material.sound_speed(rho, p), np.sqrt(stiffness / rho), rtol=1e-13)
    without_heat = material._compiled().thermo(rho, e - heat / rho)[1]
    assert np.abs(without_heat / stiffness).max() < 1e-13


@each_law
def test_temperature_obeys_thermodynamics_and_density_inverts_it(name):
    material = CASES[name][0]
    rho, e = random_states(name)
    p = material.pressure(rho, e)
    T = material.temperature(rho, p)

    def warming(strain, de):
        ends = [(rho * (1 + sign * strain), e + sign * de) for sign in (1, -1)]
        high, low = (material.temperature(r, material.pressure(r, e)) for r, e in ends)
        return 0.5 * (high - low)

    assert_allclose(warming(0, 1e-3 * e), 1e-3 * e / material.cv, rtol=1e-9)
    gruneisen = material._compiled().thermo(rho, e)[2]
    assert_allclose(warming(1e-5, 1e-5 * p / rho), 1e-5 * gruneisen * T, rtol=1e-6)
    assert_allclose(material.density(p, T), rho, rtol=1e-12)


def test_a_solid_at_rest_is_at_room_temperature():
    assert COPPER.temperature(8930, 0) == pytest.approx(293.15, rel=1e-13)
    assert COPPER.density(0, 293.15) == pytest.approx(8930, rel=1e-14)


def test_nasg_without_a_covolume_is_the_stiffened_gas():
    rho, e = random_states("stiffened")
    laws = [m._compiled() for m in (rf.StiffenedGas(4.4, 6e8), rf.NASG(4.4, 6e8, 0))]
    assert np.array_equal(*(law.thermo(rho, e) for law in laws))


def test_the_exponential_is_good_to_round_off():
    # With these constants and e = 0, p is exp(-1 / rho), and 1 / rho is exact to an ulp.
    rho = 1 / np.concatenate([np.geomspace(1e-9, 600, 5000), [701, 1e5, 1e300]])
    p = rf.JWL(1, 0, 1, 1, 1e-300, 1)._compiled().thermo(rho, 0 * rho)[0]
    assert_allclose(p[:-3], np.exp(-1 / rho[:-3]), rtol=4e-16)
    assert not p[-3:].any()


@each_law
def test_a_python_law_gets_the_rest_by_numerics(name):
    material, mine = CASES[name][0], Formula(name)
    rho, e = random_states(name)
    p = material.pressure(rho, e)
    assert_allclose(mine.energy(rho, p), e, rtol=1e-12)
    assert_allclose(mine.sound_speed(rho, p), material.sound_speed(rho, p), rtol=1e-10)


@dataclass(frozen=True)
class VanDerWaals(rf.Material):
    a: float
    b: float
    cv: float = 717.5

    def pressure(self, rho, e):
        return 0.4 * rho * (e + self.a * rho) / (1 - self.b * rho) - self.a * rho**2


def test_a_python_gas_gets_its_temperature_from_cv():
    gas, rho = VanDerWaals(160, 1.3e-3), np.array([1e-3, 1, 100, 600])
    p = 0.4 * 717.5 * 300 / (1 / rho - 1.3e-3) - 160 * rho**2
    assert_allclose(gas.temperature(rho, p), 300, rtol=1e-8)
    assert_allclose(gas.density(p, 300), rho, rtol=1e-8)
    assert Formula("jwl", cv=1000).temperature(1630, 8e9) == pytest.approx(
        TNT.temperature(1630, 8e9), rel=1e-8
    )


def test_a_python_law_may_bring_its_own_temperature():
    class Warm(rf.Material):
        def __init__(self):
            pass

        def pressure(self, rho, e):
            return AIR_NASG.pressure(rho, e)

        def temperature(self, rho, p):
            return np.sqrt(self.energy(rho, p))

    assert Warm().cv is None
    assert Warm().density(1e5, 500) == pytest.approx(1 / (1 + 1.5e-3), rel=1e-12)


def test_shapes():
    for material in (AIR, COPPER, Formula("ideal")):
        assert isinstance(material.sound_speed(9000, 1e5), float)
        assert material.energy([[9000], [9001]], [1e5, 2e5, 3e5]).shape == (2, 3)
        assert material.sound_speed([], []).shape == (0,)


@each_law
def test_built_in_materials_are_values(name):
    material = CASES[name][0]
    copy = pickle.loads(pickle.dumps(material))
    assert (copy, hash(copy)) == (material, hash(material))
    assert eval(repr(material), vars(rf).copy()) == material
    with pytest.raises(FrozenInstanceError):
        material.cv = 1


def test_the_released_gases_look_as_they_did():
    assert repr(rf.IdealGas()) == "IdealGas(gamma=1.4)"
    assert repr(rf.StiffenedGas(2, 3)) == "StiffenedGas(gamma=2.0, p_inf=3.0)"
    assert rf.StiffenedGas(2, 3).sound_speed(1, -3) == 0
    assert rf.IdealGas(1.4) != AIR


@pytest.mark.parametrize(
    ("name", "rho", "T", "c"),
    [
        ("WATER_NASG", 997, None, 1497),
        ("WATER_THERMAL", 1015, 298, 1609),
        ("AIR", 1.189, 293.15, 343),
        ("AIR_NASG", 1.187, 293.15, 344),
        ("ARGON", 1.639, 293.15, 319),
        ("ARGON_NASG", 1.637, 293.15, 319),
        ("COPPER", 8930, 293.15, 3900),
        ("ALUMINIUM", 2703, 293.15, 5240),
    ],
)
def test_presets_have_their_documented_states(name, rho, T, c):
    material = getattr(materials, name)
    if T:
        assert material.density(1e5, T) == pytest.approx(rho, rel=5e-4)
        rho = material.density(1e5, T)
    assert material.sound_speed(rho, 1e5) == pytest.approx(c, abs=0.5)


def test_tnt_detonates_as_published():
    # Its Chapman-Jouguet state, at 6930 m/s and 21 GPa, is sonic and on the Hugoniot.
    u = 21e9 / (1630 * 6930)
    rho = 1630 * 6930 / (6930 - u)
    assert materials.TNT.pressure(rho, 7e9 / 1630 + u * u / 2) == pytest.approx(21e9, rel=2e-3)
    assert u + materials.TNT.sound_speed(rho, 21e9) == pytest.approx(6930, rel=2e-3)


@each_law
def test_the_core_never_passes_a_state_out_of_range(name):
    law = CASES[name][0]._compiled()
    rho, e = (float(v[0]) for v in random_states(name))
    states = [(r, e) for r in (0, -rho, np.nan, np.inf)]
    states += [(rho, x) for x in (np.nan, np.inf, -np.inf, -1e12)]
    if name in ("hard core", "nasg", "copper"):
        states += [(r, x) for r in (3e4, 1e9) for x in (e, -e, 1e12)]
    stiffness = law.thermo(*np.array(states).T.copy())[1]
    assert not ((stiffness > 0) & (stiffness < np.inf)).any()
    assert all("; " in law.why_out_of_range(*state) for state in states)
    assert law.why_out_of_range(rho, e) == ""


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: rf.IdealGas(1), "^gamma = 1: give a number above 1$"),
        (lambda: rf.StiffenedGas(2, -1.0), "^p_inf = -1.0: give a number of at least 0$"),
        (lambda: rf.NASG(1.4, 0, -1), "covolume = -1"),
        (lambda: rf.NASG(1.4, 0, "1"), "covolume = '1': give a number"),
        (lambda: rf.JWL(1, 1, 1, 0, 1, 1), "R2 = 0"),
        (lambda: rf.JWL(1, 1, 1, 1, np.nan, 1), "omega = nan"),
        (lambda: rf.MieGruneisen(1, 1, 1, 0), "gamma0 = 0"),
        (lambda: rf.IdealGas(cv=0), "cv = 0"),
        (lambda: Formula("ideal", cv=-1), "cv = -1"),
        (lambda: AIR.sound_speed([1, -2], 1), "^rho = -2.0: give a positive density$"),
        (lambda: AIR.sound_speed(1, [-1, -3]), "^p = -3.0: give at least 0$"),
        (lambda: AIR.sound_speed(1, np.inf), "p holds inf"),
        (lambda: AIR.energy([1, 2], [1, 2, 3]), "broadcast"),
        (lambda: AIR.density(1e5, -20), "T = -20"),
        (lambda: rf.IdealGas().temperature(1, 1), r"IdealGas\(gamma=1.4\) has no temp.*cv="),
        (lambda: AIR_NASG.sound_speed([1, 700], 1e5), "NASG.*rho = 700, p = 100000.*1 / covolume"),
        (lambda: AIR_NASG.density(-1e12, 300), "NASG.*T = 300"),
        (lambda: TNT.pressure(1630, -1e8), "JWL.*rho = 1630, e = -100000000.*cold"),
        (lambda: COPPER.sound_speed(5000, -3e10), "MieGruneisen.*tension"),
        (lambda: COPPER.density(-1e11, 300), "MieGruneisen.*p = -1e\\+11"),
        (lambda: COPPER.energy(3e4, 1e12), "limit of a shock"),
        (lambda: Formula("hard core").sound_speed(700, 1e5), r"Formula\(\).*rho = 700"),
        (lambda: Formula("stiffened").sound_speed(1000, -7e8), "no real sound speed"),
        (lambda: Formula("stiffened", cv=590).temperature(1000, 1e5), "define temperature"),
        (lambda: rf.Material().energy(1, 1), "define pressure"),
        (lambda: Formula("ideal")._law(), "Tabulated"),
    ],
)
def test_errors(call, message):
    with pytest.raises(rf.InputError, match=message):
        call()
