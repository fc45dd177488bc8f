"""The core's wave curves, against the jump conditions, closed forms and the exact solver."""

import numpy as np
import pytest
from materials_cases import CASES, TNT, random_states
from numpy.testing import assert_allclose

import radialflow as rf
from radialflow.exact import riemann
from radialflow.materials import AIR, AIR_NASG, COPPER

WIDE_AIR = rf.Tabulated(AIR, rho=(1e-9, 1e3), e=(1, 1e16))
NARROW_AIR = rf.Tabulated(AIR, rho=(0.5, 3), e=(1e5, 1e7))
FIELDS = ("rho", "p", "energy", "stiffness", "head", "tail")
each_law = pytest.mark.parametrize("name", CASES)


def random_sides(name, count):
    material = CASES[name][0]
    for rho, e in zip(*random_states(name, count, seed=4), strict=True):
        p = material.pressure(rho, e)
        yield (rho, 0.0, p), material.sound_speed(rho, p)


@pytest.mark.parametrize(
    "material", [WIDE_AIR, rf.JWL(0, 0, 1, 1, 0.4, 1)], ids=["table", "jwl without its cold curve"]
)
def test_numerical_waves_are_the_closed_forms_at_every_strength(material):
    state, c = (1.2, 0.0, 1e5), AIR.sound_speed(1.2, 1e5)
    for mach in [0, *np.geomspace(1e-14, 1e4, 145), *-np.geomspace(1e-14, 4, 117)]:
        wave, expected = (m._compiled().piston_wave(state, -1, mach * c) for m in (material, AIR))
        assert wave["in_range"]
        for field in FIELDS:
            tolerance = (
                2e-9 if field in ("stiffness", "head", "tail") else 3e-15 + 2e-13 * -min(mach, 0)
            )
            assert wave[field] == pytest.approx(expected[field], rel=tolerance, abs=0), (
                mach,
                field,
            )


@each_law
def test_shocks_of_any_strength_land_on_the_law(name):
    material = CASES[name][0]
    law = material._compiled()
    for (rho, _, p), c in random_sides(name, 20):
        for w in c * np.geomspace(1e-9, 1e3, 25):
            wave = law.piston_wave((rho, 0, p), 1, -w)
            front, e = -wave["head"], wave["energy"] / wave["rho"]
            assert wave["in_range"]
            assert wave["rho"] * (front - w) == pytest.approx(rho * front, rel=1e-12)
            assert wave["p"] == pytest.approx(p + rho * front * w, abs=1e-13 * rho * front**2)
            work = 0.5 * (p + wave["p"]) * w / (rho * front)
            assert e == pytest.approx(material.energy(rho, p) + work, rel=1e-12)
            on_law, stiffness = law.thermo(np.array([wave["rho"]]), np.array([e]))[:2, 0]
            assert abs(on_law - wave["p"]) < 1e-13 * stiffness


@each_law
def test_stiffness_is_the_slope_and_compression_speed_the_inverse(name):
    law = CASES[name][0]._compiled()
    for state, c in random_sides(name, 10):
        for w in c * np.array([0, 1e-12, 1e-5, -1e-5, 3e-4, -1e-3, -0.02, -0.1, 0.05, 2, 50]):
            step = 1e-6 * max(c, w)
            low, wave, high = (law.piston_wave(state, -1, w + k * step) for k in (-1, 0, 1))
            assert (high["p"] - low["p"]) / (2 * step) == pytest.approx(wave["stiffness"], rel=2e-8)
            assert law.compression_speed(state, wave["p"]) == pytest.approx(w, abs=1e-6 * step)


@each_law
def test_waves_agree_with_the_exact_solver(name):
    material = CASES[name][0]
    law = material._compiled()
    for (rho, _, p), c in random_sides(name, 2):
        for u in c * np.array([-0.1, 0.7]):
            exact = riemann((rho, u, p), (rho, -u, p), material)
            wave = law.piston_wave((rho, u, p), 1, 0.0)
            assert wave["p"] == pytest.approx(exact.p_star, abs=1e-9 * rho * c * c)
            rays = [wave["head"] - 1e-7 * c, wave["head"] + 1e-7 * c, wave["tail"] + 1e-7 * c]
            ahead, inside, behind = exact.sample(rays, 1.0)[0]
            assert ahead == rho != inside
            assert behind == pytest.approx(wave["rho"], rel=1e-9)


@pytest.mark.parametrize(
    ("material", "left", "right"),
    [
        (AIR, (1, 100, 1e5), (0.01, 0, 1e2)),
        (AIR_NASG, (400, 500, 1e8), (1, 0, 1e5)),
        (TNT, (1630, 0, 8.4e9), (0.01, 0, 1e2)),
        (COPPER, (12000, 5000, 1.5e11), (8930, 5500, 0)),
        (WIDE_AIR, (1, 100, 1e5), (0.01, 0, 1e2)),
    ],
)
def test_the_state_on_a_fixed_face(material, left, right):
    exact = riemann(left, right, material)
    c = material.sound_speed(left[0], left[2])
    sonic = 0
    for frame in np.linspace(left[1] - 1.1 * c, exact.u_star - 0.01 * c, 12):
        for toward in (1, -1):
            state = (left[0], toward * (left[1] - frame), left[2])
            contact = toward * (exact.u_star - frame)
            rho, u, p = material._compiled().state_at_rest_frame(state, toward, contact)
            assert_allclose((rho, toward * u + frame, p), exact.sample(frame, 1.0), rtol=1e-8)
            sonic += abs(abs(u) / material.sound_speed(rho, p) - 1) < 1e-10
    assert sonic


def test_products_expand_to_a_vacuum():
    state, law = (1630, 0, 8.4e9), TNT._compiled()
    escape = -law.compression_speed(state, 0.0)
    rho = riemann(state, (1630, 1e5, 8.4e9), TNT).sample(escape * np.array([0.99, 1.01]), 1.0)[0]
    assert rho[0] > 0 == rho[1]
    wave = law.piston_wave(state, 1, 2 * escape)
    assert [wave[field] for field in ("rho", "p", "stiffness", "in_range")] == [0, 0, 0, True]


@pytest.mark.parametrize(
    ("material", "state", "farthest", "why"),
    [
        (COPPER, (8930, 0, 0), -3000, "tension"),
        (NARROW_AIR, (1.2, 0, 1e5), -1000, "lower densities"),
        (NARROW_AIR, (1.2, 0, 1e5), 3000, "higher densities"),
        (NARROW_AIR, (0.6, 0, 2e6), 9000, "higher energies"),
        (TNT, (1630, 0, 5e9), -9000, "cold"),
    ],
)
def test_a_wave_that_leaves_the_range_says_so_and_goes_on_rising(material, state, farthest, why):
    law = material._compiled()
    speeds = np.linspace(0, farthest, 60)
    waves = [law.piston_wave(state, -1, speed) for speed in speeds]
    p, slope, inside = (np.array([w[key] for w in waves]) for key in ("p", "stiffness", "in_range"))
    assert inside[1] and not inside[-1] and (np.diff(inside.astype(int)) <= 0).all()
    secant = np.diff(p) / np.diff(speeds)
    assert ((secant >= 0) & (secant <= 1.001 * np.maximum(slope[1:], slope[:-1]))).all()
    assert why in law.why_out_of_range(waves[-1]["rho"], waves[-1]["energy"] / waves[-1]["rho"])
    assert np.isnan(law.compression_speed(state, p[-1]))


def test_a_face_out_of_range_is_nan():
    law = NARROW_AIR._compiled()
    assert np.isnan(law.state_at_rest_frame((1.2, 0, 1e5), 1, -3000)).all()
    assert np.isnan(law.state_at_rest_frame((1.2, 0, 1e5), 1, 1000)).all()


@pytest.mark.parametrize("material", [AIR, AIR_NASG, TNT, COPPER, NARROW_AIR])
@pytest.mark.parametrize("state", [(np.nan, 0, 1), (-1, 0, -1), (1, 0, -1e12), (1e5, 0, -1e30)])
def test_a_side_out_of_range_makes_no_wave_in_range(material, state):
    for speed in (-1, 0, 1, np.nan):
        assert not material._compiled().piston_wave(state, 1, speed)["in_range"]


@pytest.mark.parametrize("seed", range(30))
def test_random_laws_give_rising_curves_that_end_at_most_once(seed):
    rng = np.random.default_rng(seed)
    if seed % 2:
        material = rf.MieGruneisen(1, 1, rng.uniform(0, 2.5), rng.uniform(0.1, 2.5))
    else:
        amplitudes, rates = 10 ** rng.uniform(-1, 1, 2), rng.uniform(0.8, 6, 2)
        material = rf.JWL(*amplitudes, *rates, rng.uniform(0.1, 0.8), 1)
    rho = rng.uniform(0.95, 1.1)
    p = material.pressure(rho, 10 ** rng.uniform(0.5, 1) if seed % 2 == 0 else rng.uniform(0, 1))
    machs = np.concatenate([-np.geomspace(100, 1e-8, 40), np.geomspace(1e-8, 100, 40)])
    c, law = material.sound_speed(rho, p), material._compiled()
    waves = [law.piston_wave((rho, 0, p), -1, mach * c) for mach in machs]
    assert np.isfinite([[wave[field] for field in FIELDS] for wave in waves]).all()
    assert (np.diff([wave["p"] for wave in waves]) >= 0).all()
    inside = np.array([wave["in_range"] for wave in waves])
    assert inside[np.abs(machs) < 0.02].all()
    assert (np.diff(np.flatnonzero(inside)) == 1).all()
