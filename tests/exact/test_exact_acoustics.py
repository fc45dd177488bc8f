import numpy as np
import pytest
from scipy.integrate import simpson
from scipy.special import j0, j1

from radialflow import InputError, Solver
from radialflow.exact._acoustics import linear_wave
from radialflow.problems import Acoustics

GEOMETRIES = pytest.mark.parametrize("alpha", [0, 1, 2])


def pulse(r):
    return np.where((r > 0.4) & (r < 0.6), np.sin(5 * np.pi * r) ** 4 / np.maximum(r, 0.4), 0.0)


def wave(r, t, alpha):
    return np.array(linear_wave(pulse, r, t, alpha=alpha, support=(0.4, 0.6)))


@GEOMETRIES
def test_starts_from_the_pulse_at_rest(alpha):
    r = np.linspace(0, 1, 201)
    np.testing.assert_allclose(wave(r, 0.0, alpha), [pulse(r), 0 * r], rtol=0, atol=1e-9)


@GEOMETRIES
@pytest.mark.parametrize("t", [0.2, 0.47, 1.3])
def test_solves_the_acoustic_equations(alpha, t):
    r, h = np.linspace(0.003, 2, 150), 1e-6
    p_t, u_t = (wave(r, t + h, alpha) - wave(r, t - h, alpha)) / (2 * h)
    p_r, u_r = (wave(r + h, t, alpha) - wave(r - h, t, alpha)) / (2 * h)
    residuals = [p_t + u_r + alpha * wave(r, t, alpha)[1] / r, u_t + p_r]
    assert np.abs(residuals).max() < 1e-6 * np.abs(p_t).max()


@GEOMETRIES
@pytest.mark.parametrize("t", [0.2, 0.5, 1.0])
def test_energy_is_conserved(alpha, t):
    r = np.linspace(0, 1.6, 3201)
    energy = simpson((wave(r, t, alpha) ** 2).sum(axis=0) * r**alpha, x=r)
    assert energy == pytest.approx(simpson(pulse(r) ** 2 * r**alpha, x=r), rel=1e-8)


@pytest.mark.parametrize("t", [0.0, 0.7, 9.0])
@pytest.mark.parametrize("length", [1e-9, 1.0, 1e18])
def test_gaussian_on_the_axis_matches_its_hankel_transform(t, length):
    r, k = np.array([[0.0], [1e-9], [0.5], [3.0], [9.5]]), np.linspace(0, 13, 20001)
    spectrum = 0.5 * k * np.exp(-(k**2) / 4)
    p = simpson(spectrum * np.cos(k * t) * j0(k * r), x=k)
    u = simpson(spectrum * np.sin(k * t) * j1(k * r), x=k)
    result = linear_wave(
        lambda x: np.exp(-((x / length) ** 2)),
        r[:, 0] * length,
        t * length,
        alpha=1,
        support=(0.0, 6 * length),
    )
    np.testing.assert_allclose(result, [p, u], rtol=0, atol=1e-9)


def test_sphere_matches_the_closed_form():
    r, t = np.linspace(0.001, 1.2, 300), 0.53
    p = ((r - t) * pulse(abs(r - t)) + (r + t) * pulse(r + t)) / (2 * r)
    np.testing.assert_allclose(wave(r, t, 2)[0], p, rtol=0, atol=1e-8)


@GEOMETRIES
def test_origin_shapes_and_mirror(alpha):
    assert wave(0.0, 0.45, alpha) == pytest.approx(wave(1e-12, 0.45, alpha), abs=1e-8)
    assert wave(np.zeros((2, 0)), 0.45, alpha).shape == (2, 2, 0)
    assert list(wave(-0.3, 0.2, alpha)) == list(wave(0.3, 0.2, alpha) * [1, -1])


@pytest.mark.parametrize(
    ("f", "message"), [(np.cos, "falls to zero"), (lambda r: 0.1 - abs(r - 0.5), "rough")]
)
def test_unresolvable_pulses_are_refused(f, message):
    with pytest.raises(InputError, match=message):
        linear_wave(f, 0.5, 0.1, alpha=1, support=(0.4, 0.6))


@pytest.mark.parametrize(
    ("arguments", "is_linear"),
    [
        ({}, True),
        ({"amplitude": 2e-3}, True),
        ({"amplitude": -1e-2}, False),
        ({"amplitude": 2e-3, "gamma": 7}, False),
        ({"amplitude": 2e-3, "t_end": 0.39}, False),
    ],
)
def test_the_linear_wave_is_offered_only_where_it_is_right(arguments, is_linear):
    problem = Acoustics(**arguments)
    result = Solver(problem, cells=600).run()
    rho, _, _ = problem.exact(result.r, result.t)
    assert (abs(result.rho - rho).max() < 0.01 * abs(rho - 1).max()) == is_linear
    assert (problem._exact_to_compare(result.r, result.t) is not None) == is_linear
