"""The core's tables of signals against SciPy's interpolants, and its forecast of growth."""

from itertools import pairwise

import numpy as np
import pytest
from scipy.interpolate import CubicHermiteSpline, CubicSpline, PchipInterpolator

from radialflow import _core


def uneven_times(random, rows):
    return np.cumsum(10.0 ** random.uniform(-2.0, 0.0, rows))


@pytest.mark.parametrize("rows", [2, 3, 4, 5, 9, 200])
def test_a_monotone_table_is_pchip_between_its_jumps(rows):
    random = np.random.default_rng(rows)
    for _ in range(30):
        pieces = [uneven_times(random, count) for count in (1, rows, 2, 3, rows, 1)]
        for before, after in pairwise(pieces):
            after[:] = after - after[0] + before[-1]
        # Rounding makes plateaus.
        values = [random.normal(size=(t.size, 3)).round(1) for t in pieces]
        expected = [
            PchipInterpolator(t, y)(t, 1) if t.size > 1 else np.zeros_like(y)
            for t, y in zip(pieces, values, strict=True)
        ]
        times, values = np.concatenate(pieces), np.vstack(values)
        table = _core.monotone_table(times, values)
        np.testing.assert_array_equal(table[:, :4], np.column_stack([times, values]))
        np.testing.assert_allclose(table[:, 4:], np.vstack(expected), rtol=1e-12, atol=1e-11)


def test_denormal_values_have_finite_slopes():
    table = _core.monotone_table(np.arange(4.0), 5e-324 * np.arange(4.0)[:, None] ** 2)
    assert np.abs(table[:, 2]).max() < 1e-320


@pytest.mark.parametrize("rows", [2, 3, 4, 5, 6, 200])
def test_a_smooth_path_is_the_not_a_knot_spline(rows):
    random = np.random.default_rng(rows)
    for _ in range(30):
        t = uneven_times(random, rows)
        x = t / t[-1]
        # With five rows it may turn.
        radii = np.exp(x) if rows < 5 else np.cosh(x - random.uniform())
        table = _core.path_table(t, radii)
        np.testing.assert_array_equal(table[:, :2], np.column_stack([t, radii]))
        np.testing.assert_allclose(table[:, 2], CubicSpline(t, radii)(t, 1), rtol=0, atol=1e-10)


@pytest.mark.parametrize("rows", [3, 4, 5, 12])
@pytest.mark.parametrize("direction", [-1.0, 1.0])
def test_a_path_that_ramps_and_holds_never_turns_back(rows, direction):
    t = uneven_times(np.random.default_rng(rows), rows)
    table = _core.path_table(t, direction * np.minimum(t, t[rows // 2]))
    speeds = CubicHermiteSpline(*table.T)(np.linspace(t[0], t[-1], 2001), 1)
    assert (direction * speeds).min() >= -1e-12
    assert not table[rows // 2 :, 2].any()


@pytest.mark.parametrize(("t_end", "spell"), [(np.inf, 3.0), (5.5, 1.5), (4.5, 1.0), (0.0, 0.0)])
def test_the_forecast_takes_the_longest_spell_of_tension(t_end, spell):
    times = np.array([-1.0, 1, 1, 2, 2, 4, 4, 7, 7, 9])
    pressures = np.array([5.0, 5, -6, -6, 5, 5, -6, -6, 5, 5])
    # The wall moves at sqrt(2 * 6 / 3) = 2.
    assert _core.driven_growth(times, pressures, t_end, 0.5, 1.0, 0.0) == pytest.approx(
        1 + 4 * spell
    )


def test_the_forecast_samples_between_rows():
    growth = _core.driven_growth(np.array([0.0, 2]), np.array([6.0, -6]), np.inf, 1.0, 1.0, 0.0)
    assert growth == pytest.approx(1 + 4 / 3, rel=2e-3)
