"""The bubble equation of Keller & Miksis (J. Acoust. Soc. Am. 68, 1980).

With U = dR/dt and H = (liquid pressure at the wall - far pressure) / rho it reads

    R d/dt (U - U^2 / 2c - H / c) = (1 + U / c) H - 3/2 (1 - U / 3c) U^2.

The bracket on the left, called the impulse here, is the unknown in place of U. It stays continuous
when the far pressure jumps, and no pressure has to be differentiated.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .._base import _checks
from .._base._errors import SolverError
from .._base._types import Array
from .._model._coating import Coating, checked_coating
from ._range import out_of_range

_TOLERANCE = 1e-11
_PACE_CALLS = 20_000
"""How many evaluations the pace of the integration is judged over."""
_HOPELESS_CALLS = 1e10
"""About a day's work."""


def keller_miksis(
    t: ArrayLike,
    *,
    radius: float,
    gas_pressure: float,
    far_pressure: float | Callable[[float], float],
    gamma: float,
    liquid_density: float,
    sound_speed: float,
    surface_tension: float = 0.0,
    viscosity: float = 0.0,
    vapour_pressure: float = 0.0,
    coating: Coating | None = None,
    shear_modulus: float = 0.0,
    covolume: float = 0.0,
    gas_density: float | None = None,
) -> tuple[Array, Array]:
    """(R, dR/dt) at the times `t` of a spherical bubble that is at rest at t = 0.

    The gas starts at `radius` and `gas_pressure` and is polytropic with exponent `gamma`.
    `far_pressure`, a number or a function of time, is the pressure at the bubble's place in its
    absence. It may jump, and a pulse in it is seen if it lasts as long as the local spacing of `t`.
    `viscosity` is the liquid's dynamic viscosity. `vapour_pressure`, `coating` and `shear_modulus`
    are as in `Bubble`. A `covolume`, per mass as in `NASG`, needs the initial `gas_density`.
    """
    from scipy.integrate import solve_ivp

    requested = _checks.finite_array("t", t)
    _checks.number("t", requested.min(initial=0.0), at_least=0.0)
    surface_tension = _checks.number("surface_tension", surface_tension, at_least=0.0)
    bubble = _Bubble(
        _checks.positive("radius", radius),
        _checks.positive("gas_pressure", gas_pressure),
        _checked_pressure(far_pressure),
        _checks.number("gamma", gamma, at_least=1.0),
        _checks.positive("liquid_density", liquid_density),
        _checks.positive("sound_speed", sound_speed),
        surface_tension,
        _checks.number("viscosity", viscosity, at_least=0.0),
        _checks.number("vapour_pressure", vapour_pressure, at_least=0.0),
        checked_coating(coating, surface_tension),
        _checks.number("shear_modulus", shear_modulus, at_least=0.0),
        _core_share(covolume, gas_density),
    )
    times = np.union1d(0.0, requested)
    drive = bubble.static_drive(0.0, bubble.radius)
    speed_scale = math.sqrt(abs(drive) + bubble.gas_pressure / bubble.liquid_density)
    states = [np.array([bubble.radius, -drive / bubble.sound_speed])]
    first_step = 0.01 * bubble.radius / speed_scale if speed_scale else math.inf
    if not (0.0 < first_step < math.inf and np.isfinite(bubble.rates(0.0, states[0])).all()):
        given = {name: value for name, value in vars(bubble).items() if value}
        raise out_of_range(given | {"far_pressure": bubble.far_pressure(0.0)})
    rates = _paced(bubble.rates, times)
    for span, max_step in _spans(times, callable(far_pressure)):
        with np.errstate(all="ignore"):  # a trial step that overflows is rejected
            solution = solve_ivp(
                rates,
                (span[0], span[-1]),
                states[-1],
                method="DOP853",
                t_eval=span[1:],
                first_step=min(span[1] - span[0], first_step),
                max_step=max_step,
                rtol=_TOLERANCE,
                atol=0.01 * _TOLERANCE * np.array([bubble.radius, speed_scale]),
            )
        if not solution.success:
            raise _breakdown(span[1 + len(solution.t)])
        states.extend(solution.y.T)
    walls = (bubble.wall(t, *state.tolist()) for t, state in zip(times, states, strict=True))
    speeds = np.array([speed for speed, _ in walls])
    if not np.isfinite(speeds).all():
        raise _breakdown(times[~np.isfinite(speeds)][0])
    index = np.searchsorted(times, requested)
    return np.asarray(np.array(states)[index, 0]), np.asarray(speeds[index])


@dataclass(frozen=True)
class _Bubble:
    radius: float
    gas_pressure: float
    far_pressure: Callable[[float], float]
    gamma: float
    liquid_density: float
    sound_speed: float
    surface_tension: float
    viscosity: float
    vapour_pressure: float
    coating: Coating | None
    shear_modulus: float
    core_share: float
    """Of the first volume, which the molecules fill."""

    def tension(self, growth: float) -> float:
        if self.coating is None:
            return self.surface_tension
        elasticity = self.coating.elasticity
        if not elasticity:
            return self.coating.initial_tension
        elastic = (elasticity + self.coating.initial_tension) * growth * growth - elasticity
        return min(max(elastic, 0.0), self.surface_tension)

    def static_drive(self, t: float, radius: float) -> float:
        """H without the viscous stress."""
        try:
            compression = math.pow(self.radius / radius, 3.0)
            room = 1.0 - self.core_share * compression
            if not room > 0.0:
                return math.inf
            gas = self.gas_pressure * math.pow(
                compression * (1.0 - self.core_share) / room, self.gamma
            )
        except OverflowError:
            return math.inf
        wall = gas + self.vapour_pressure - 2.0 * self.tension(radius / self.radius) / radius
        wall -= 4.0 / 3.0 * self.shear_modulus * (1.0 - compression)
        return (wall - self.far_pressure(t)) / self.liquid_density

    def wall(self, t: float, radius: float, impulse: float) -> tuple[float, float]:
        """U and H. They are NaN outside the equation's range, which makes a trial step fail."""
        if not radius > 0.0:
            return math.nan, math.nan
        c = self.sound_speed
        drive = self.static_drive(t, radius)
        viscosity = self.viscosity + (self.coating.viscosity / radius if self.coating else 0.0)
        drag = 4.0 * viscosity / self.liquid_density / radius
        linear, constant = 1.0 + drag / c, impulse + drive / c
        discriminant = linear * linear - 2.0 * constant / c
        if not 0.0 < discriminant < math.inf:
            return math.nan, math.nan
        speed = 2.0 * constant / (linear + math.sqrt(discriminant))
        return speed, drive - drag * speed

    def rates(self, t: float, state: Array) -> Array:
        radius, impulse = state.tolist()
        speed, drive = self.wall(t, radius, impulse)
        mach = speed / self.sound_speed
        force = (1.0 + mach) * drive - 0.5 * (3.0 - mach) * speed * speed
        return np.array([speed, force / radius if radius else math.nan])


def _core_share(covolume: float, gas_density: float | None) -> float:
    covolume = _checks.number("covolume", covolume, at_least=0.0)
    if gas_density is None:
        if covolume:
            raise _checks.refusal("gas_density", None, "a covolume needs the gas's first density")
        return 0.0
    share = covolume * _checks.positive("gas_density", gas_density)
    if not share < 1.0:
        cure = f"give less than 1 / covolume = {1.0 / covolume:g}"
        raise _checks.refusal("gas_density", gas_density, cure)
    return share


def _checked_pressure(far_pressure: float | Callable[[float], float]) -> Callable[[float], float]:
    if callable(far_pressure):
        return lambda t: _checks.number("far_pressure(t)", far_pressure(t))
    constant = _checks.number("far_pressure", far_pressure)
    return lambda t: constant


def _paced(rates: Callable[[float, Array], Array], times: Array) -> Callable[[float, Array], Array]:
    """`rates`, which gives up if at the present pace the next of `times` is out of reach."""
    calls, earlier = 0, 0.0

    def paced(t: float, state: Array) -> Array:
        nonlocal calls, earlier
        calls += 1
        if calls % _PACE_CALLS == 0:
            goal = times[np.searchsorted(times[:-1], t)]
            if not goal - t <= abs(t - earlier) * _HOPELESS_CALLS / _PACE_CALLS:
                raise SolverError(
                    f"the Keller-Miksis equation cannot be integrated to t = {goal:g}: its steps "
                    f"are far too short, and have reached t = {t:g}; give an earlier time, and "
                    "check the units of the arguments"
                )
            earlier = t
        return rates(t, state)

    return paced


def _spans(times: Array, forced: bool) -> Iterator[tuple[Array, float]]:
    """Runs of `times` to integrate in one go, each with its longest step.

    Under forcing each run has about one spacing, so that a few close times do not slow the rest.
    """
    if times.size < 2:
        return
    if not forced:
        yield times, math.inf
        return
    spacing = np.diff(times)
    octave = np.rint(np.log2(spacing) - np.log2(spacing.max()))
    for run in np.split(np.arange(spacing.size), np.flatnonzero(np.diff(octave)) + 1):
        # The stages of DOP853 lie at most 0.27 steps apart, so they cannot miss a whole spacing.
        yield times[run[0] : run[-1] + 2], 3.0 * spacing[run].min()


def _breakdown(t: float) -> SolverError:
    return SolverError(
        f"the Keller-Miksis equation cannot be integrated to t = {t:g}: the bubble collapses to a "
        "point or its wall reaches the sound speed; give milder pressures or an earlier time"
    )
