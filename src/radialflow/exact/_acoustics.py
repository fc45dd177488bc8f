"""Linear acoustics from a pressure pulse at rest, with unit density and sound speed.

A symmetric wave is the mean of one plane wave over all directions: with h(t) = p'(0, t), which is
even, p' = <h(t + r cos(angle))> and u = -<cos(angle) h(t + r cos(angle))>. Nothing is divided by r,
so the origin is an ordinary point. In a sphere h = (x f)'; in a cylinder it is the Abel integral
h = f(0) + x int_0^x f'(s) / sqrt(x^2 - s^2) ds, which has a tail beyond the support of f.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Chebyshev
from numpy.typing import ArrayLike

from .._base import _checks
from .._base._errors import InputError
from .._base._types import Array
from ._quadrature import gauss
from ._range import range_checked
from ._symmetry import fold

_MAX_DEGREE = 512
_NEGLIGIBLE = 1e-12
"""Chebyshev terms below this share of the amplitude are dropped."""
_BLOCK = 256
"""Radii treated at once, so that the work arrays stay in cache."""


@range_checked
def linear_wave(
    f: Callable[[Array], ArrayLike],
    r: ArrayLike,
    t: float,
    *,
    alpha: int,
    support: tuple[float, float],
) -> tuple[Array, Array]:
    """(p', u) from p' = f(r) and u = 0 at t = 0.

    `f` is called inside `support` only. It must be smooth there and fall to zero at both ends,
    except at an end that is r = 0.
    """
    radius, sign = fold(r)
    t = _checks.number("t", t, at_least=0.0)
    start = _checks.number("support[0]", support[0], at_least=0.0)
    end = _checks.number("support[1]", support[1], above=start)
    pulse = _fit_pulse(f, start, end)
    radii = radius.ravel()
    if alpha == 0:
        outgoing, incoming = (
            0.5 * np.where((x >= start) & (x <= end), pulse(np.clip(x, start, end)), 0.0)
            for x in (np.abs(radii - t), radii + t)
        )
        p, u = outgoing + incoming, outgoing - incoming
    else:
        p, u = np.zeros_like(radii), np.zeros_like(radii)
        for piece in _centre_signal(pulse, alpha, t + radii.max(initial=0.0)):
            for mirror in (1.0, -1.0):  # the pieces cover x > 0, and h is even
                mean, moment = piece.average(radii, mirror * t, alpha)
                p += mean
                u -= mirror * moment
        u[radii == 0.0] = 0.0
    return p.reshape(radius.shape), (sign.ravel() * u).reshape(radius.shape)


def _fit_pulse(f: Callable[[Array], ArrayLike], start: float, end: float) -> Chebyshev:
    """A series for `f`, which unlike `f` can be differentiated."""
    series = Chebyshev.interpolate(
        lambda x: np.broadcast_to(_checks.finite_array("f(r)", f(x)), x.shape),
        _MAX_DEGREE,
        domain=(start, end),
    )
    size = np.abs(series.coef)
    if size[-_MAX_DEGREE // 8 :].max() > 1e-9 * size.max():
        raise InputError("f is too rough: give a pulse that is smooth inside its support")
    for edge in (start, end):
        if edge > 0.0 and abs(series(edge)) > 1e-7 * size.max():
            raise InputError(
                f"f({edge:g}) = {series(edge):g}: give a pulse that falls to zero at the ends of "
                "its support"
            )
    return series.trim(_NEGLIGIBLE * size.max())


@dataclass(frozen=True)
class _Piece:
    """h on [start, end], as a series in the root of the offset: it branches like that at start."""

    start: float
    end: float
    series: Chebyshev

    def average(self, radii: Array, t: float, alpha: int) -> tuple[Array, Array]:
        """This piece's share of <h> and of <cos(angle) h>."""
        radii = np.maximum(radii, np.finfo(np.float64).tiny)
        start_angle, end_angle = (
            np.arccos(np.clip(edge - t, -radii, radii) / radii) for edge in (self.start, self.end)
        )
        root, root_weights = gauss(0.0, 1.0, self.series.degree() + 24)
        mean, moment = np.zeros_like(radii), np.zeros_like(radii)
        reached = np.flatnonzero(start_angle > end_angle)
        for first in range(0, reached.size, _BLOCK):
            block = reached[first : first + _BLOCK]
            span = (start_angle - end_angle)[block, None]
            angle = start_angle[block, None] - span * root**2
            cosine = np.cos(angle)
            offset = (t - self.start + radii[block, None] * cosine) / (self.end - self.start)
            measure = 1.0 / np.pi if alpha == 1 else 0.5 * np.sin(angle)
            weights = 2.0 * root * root_weights * span * measure
            terms = weights * self.series(np.sqrt(np.abs(offset)))
            mean[block], moment[block] = terms.sum(axis=1), (terms * cosine).sum(axis=1)
        return mean, moment


def _centre_signal(pulse: Chebyshev, alpha: int, reach: float) -> Iterator[_Piece]:
    """The pressure h at the origin, for times from 0 to at least `reach`."""
    start, end = map(float, pulse.domain)
    slope = pulse.deriv()
    degree = 2 * pulse.degree() + 32

    def signal(x: Array) -> Array:
        if alpha == 2:
            return np.asarray(pulse(x) + x * slope(x))
        angle, weights = gauss(np.arcsin(start / x), np.arcsin(np.minimum(end / x, 1.0)), degree)
        integral = np.sum(weights * slope(x[:, None] * np.sin(angle)), axis=1)
        return np.asarray(x * integral + (pulse(0.0) if start == 0.0 else 0.0))

    def piece(low: float, high: float) -> _Piece:
        series = Chebyshev.interpolate(
            lambda root: signal(low + (high - low) * root**2), degree, domain=(0.0, 1.0)
        )
        return _Piece(low, high, series.trim(_NEGLIGIBLE * np.abs(pulse.coef).max()))

    yield piece(start, end)
    low, width = end, end - start
    while alpha == 1 and low <= reach:
        yield piece(low, low + width)
        low, width = low + width, 4.0 * width
