"""The similarity solution of Guderley's problem, after Lazarus (SIAM J. Numer. Anal. 18, 1981).

The shock runs into gas of unit density, passes r = 1 at t = -1 and focuses at t = 0. With
x = t / r^lambda the flow is u = r^(1 - lambda) U(x), rho = R(x), p = r^(2 - 2 lambda) P(x). A
"state" is (U, log R, log P), which is smooth through t = 0. Lazarus's V = -lambda x U and
C^2 = (lambda x)^2 gamma P / R do not change when x or the density is rescaled, so each stretch of
the solution is integrated at any convenient scale and rescaled to fit its shock afterwards.
"""

from __future__ import annotations

import functools
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._base import _checks
from .._base._errors import SolverError
from .._base._types import Array

if TYPE_CHECKING:
    from scipy.integrate import OdeSolution

GAMMA_RANGE = (1.01, 100.0)
_SONIC_OFFSET = 1e-6
"""How far from the sonic point integration starts. The error is of the order of its square."""


@dataclass(frozen=True)
class Similarity:
    """The tabulated solution. Both tables return their three quantities along the first axis."""

    exponent: float
    reflection: float
    """x on the reflected shock."""
    outer: Callable[[Array], Array]
    """The state from x = -1 to `reflection`."""
    core: Callable[[Array], Array]
    """V, log R and log(p t^(2 - 2 / lambda)) behind the reflected shock, by log x."""
    core_end: float
    """The log x beyond which the core has reached its limit at the centre."""
    density_power: float
    """In that limit the density is proportional to this power of x."""


@dataclass(frozen=True)
class _Equations:
    alpha: int
    gamma: float
    exponent: float

    @classmethod
    def with_sonic_point(cls, alpha: int, gamma: float, v: float) -> _Equations:
        """The equations whose regular sonic point is at V = `v`.

        Each exponent has two such points, and which one the flow takes depends on gamma. Each
        point has one exponent, so searching over `v` needs no cases (Chisnell, JFM 354, 1998).
        """
        return cls(alpha, gamma, 1.0 - alpha * v * (1.0 + v) / (2.0 * (1.0 + v) / gamma - v))

    def field(self, x: Any, u: Any, log_rho: Any, log_p: Any) -> NDArray[Any]:
        """The direction of (x, state), regular at the sonic point. Arguments may be complex."""
        gamma, decay, y = self.gamma, self.exponent - 1.0, self.exponent * x
        w, temperature = 1.0 - y * u, np.exp(log_p - log_rho)
        determinant = w * w - gamma * temperature * y * y
        spreading = (self.alpha - decay) * u
        heating = 2.0 * decay * u - gamma * spreading
        du = w * decay * (u * u + 2.0 * temperature) + temperature * y * heating
        d_log_rho = (y * du - spreading * determinant) / w
        d_log_p = (gamma * y * du + heating * determinant) / w
        return np.array([determinant, du, d_log_rho, d_log_p])

    def v(self, x: ArrayLike, state: Array) -> Array:
        return np.asarray(-self.exponent * np.multiply(x, state[0]))

    def c_squared(self, x: ArrayLike, state: Array) -> Array:
        return np.asarray(
            self.gamma * self.exponent**2 * np.square(x) * np.exp(state[2] - state[1])
        )

    def mach(self, x: ArrayLike, state: Array) -> Array:
        """The Mach number of the flow through a surface of constant x."""
        return (1.0 + self.v(x, state)) / np.sqrt(self.c_squared(x, state))

    def state(self, x: float, v: float, c_squared: float) -> Array:
        """A state of unit density."""
        y = self.exponent * x
        return np.array([-v / y, 0.0, math.log(c_squared / (self.gamma * y * y))])

    def shocked(self, x: float, state: Array) -> Array:
        """The state behind a shock at constant x."""
        gamma, mach_squared = self.gamma, self.mach(x, state) ** 2
        compression = (gamma + 1.0) / (gamma - 1.0 + 2.0 / mach_squared)
        pressure_ratio = (2.0 * gamma * mach_squared - gamma + 1.0) / (gamma + 1.0)
        speed = 1.0 / (self.exponent * x)
        u = speed + (state[0] - speed) / compression
        return np.array([u, state[1] + np.log(compression), state[2] + np.log(pressure_ratio)])

    def integrate(
        self, x: float, state: Array, limit: float, stop: Callable[[float, Array], Any]
    ) -> OdeSolution:
        """Follow the solution from `x` toward `limit`, or until `stop` changes sign."""
        from scipy.integrate import solve_ivp

        def slope(x: float, state: Array) -> Array:
            direction = self.field(x, *state.tolist())
            return np.asarray(direction[1:] / direction[0])

        def event(x: float, state: Array) -> float:
            return float(stop(x, state))

        event.terminal = True  # type: ignore[attr-defined]
        solution = solve_ivp(
            slope,
            (x, limit),
            state,
            method="DOP853",
            events=event,
            dense_output=True,
            first_step=0.1 * _SONIC_OFFSET,
            rtol=1e-11,
            atol=1e-13,
        )
        if not solution.success or solution.sol is None:
            raise SolverError(f"Guderley's equations could not be solved for gamma = {self.gamma}")
        return solution.sol

    def leave_sonic_point(self, v: float, side: float) -> tuple[float, Array]:
        """A point next to the sonic one at x = -1, on the analytic solution through it."""
        point = np.array([-1.0, *self.state(-1.0, v, (1.0 + v) ** 2)])
        # A complex step differentiates without cancellation.
        jacobian = np.array([self.field(*(point + 1e-30j * e)).imag * 1e30 for e in np.eye(4)]).T
        rates, directions = np.linalg.eig(jacobian)
        # Paths that leave along the fastest direction close in on each other, saddle or node.
        direction = directions[:, rates.real.argmax()].real
        point += side * _SONIC_OFFSET * direction / direction[0]
        return point[0], point[1:]

    def back_to_shock(self, v: float) -> OdeSolution:
        """From the sonic point to where C is that behind a strong shock."""
        target = _c_squared_at_shock(self.gamma)
        # A bad guess heads for the singular line V = -1: give up halfway there from the shock's V.
        hopeless = -0.5 - 1.0 / (self.gamma + 1.0)
        return self.integrate(
            *self.leave_sonic_point(v, -1.0),
            -10.0,
            lambda x, s: np.maximum(self.c_squared(x, s) - target, hopeless - self.v(x, s)),
        )


def _c_squared_at_shock(gamma: float) -> float:
    return 2.0 * gamma * (gamma - 1.0) / (gamma + 1.0) ** 2


def _sonic_velocity(alpha: int, gamma: float) -> float:
    """The V at the sonic point from which the solution leads back to the strong shock."""
    from scipy.optimize import brentq

    v_shock = -2.0 / (gamma + 1.0)

    def miss(v: float) -> float:
        equations = _Equations.with_sonic_point(alpha, gamma, v)
        path = equations.back_to_shock(v)
        return float(equations.v(path.t_min, path(path.t_min))) - v_shock

    # V is negative at the sonic point, and C = 1 + V there is less than at the shock.
    room = min(math.sqrt(_c_squared_at_shock(gamma)) - 1.0, 0.0) - v_shock
    return float(brentq(miss, v_shock + 0.3 * room, v_shock + 0.95 * room, xtol=1e-12))


def _samples(path: OdeSolution) -> tuple[Array, Array]:
    """Rising x and its states, dense enough for a cubic spline."""
    steps = np.sort(path.ts)
    x = np.interp(np.arange(0.0, steps.size - 0.99, 1 / 32), np.arange(steps.size), steps)
    return x, path(x)


def _rescale(x: Array, states: Array, stretch: float, log_density: float) -> tuple[Array, Array]:
    """The same solution with x multiplied by `stretch` and `log_density` added to log R."""
    u, log_rho, log_p = states
    log_p = log_p + log_density - 2.0 * math.log(stretch)
    return stretch * x, np.array([u / stretch, log_rho + log_density, log_p])


def _outer_flow(equations: _Equations, v_sonic: float) -> tuple[Array, Array]:
    """From the converging shock, through t = 0, to where a shock would have no strength."""
    onward = equations.integrate(
        *equations.leave_sonic_point(v_sonic, 1.0),
        1e6,
        lambda x, state: equations.mach(x, state) - 1.02 if x > 0.0 else 1.0,
    )
    before, after = _samples(equations.back_to_shock(v_sonic)), _samples(onward)
    x, states = np.hstack([before[0], after[0]]), np.hstack([before[1], after[1]])
    compression = (equations.gamma + 1.0) / (equations.gamma - 1.0)
    return _rescale(x, states, -1.0 / x[0], math.log(compression) - states[1, 0])


def _core_flow(equations: _Equations, v_centre: float) -> tuple[Array, Array]:
    """From next to the centre, where C is unbounded, outward until the flow is nearly sonic."""
    start = equations.state(1.0, v_centre, 1e12)
    return _samples(
        equations.integrate(1.0, start, 1e-12, lambda x, state: equations.mach(x, state) - 0.99)
    )


def _curved(alpha: int, gamma: float) -> Similarity:
    from scipy.interpolate import CubicSpline
    from scipy.optimize import brentq

    v_sonic = _sonic_velocity(alpha, gamma)
    equations = _Equations.with_sonic_point(alpha, gamma, v_sonic)
    pressure_power = 2.0 - 2.0 / equations.exponent
    v_centre = -2.0 * (equations.exponent - 1.0) / (gamma * (alpha + 1))
    outer_x, outer_states = _outer_flow(equations, v_sonic)
    outer = CubicSpline(outer_x, outer_states, axis=1)
    x, states = _core_flow(equations, v_centre)
    core_by_mach = CubicSpline(
        equations.mach(x, states)[::-1],
        np.array([equations.v(x, states), states[1], np.log(x)])[:, ::-1],
        axis=1,
    )

    def miss(x: float) -> float:
        behind = equations.shocked(x, outer(x))
        return float(equations.v(x, behind) - core_by_mach(equations.mach(x, behind))[0])

    reflection = float(brentq(miss, 1e-6, outer_x[-1], xtol=1e-14))
    behind = equations.shocked(reflection, outer(reflection))
    _, log_rho, log_x = core_by_mach(equations.mach(reflection, behind))
    x, states = _rescale(x, states, reflection / math.exp(log_x), behind[1] - log_rho)
    table = np.array([equations.v(x, states), states[1], states[2] + pressure_power * np.log(x)])
    return Similarity(
        equations.exponent,
        reflection,
        outer,
        CubicSpline(np.log(x), table, axis=1),
        math.log(x[-1]),
        (alpha + 1) * v_centre / (equations.exponent * (1.0 + v_centre)),
    )


def _planar(gamma: float) -> Similarity:
    """A steady shock and its reflection from a wall."""
    speed = 2.0 / (gamma + 1.0)
    incident = np.array([-speed, math.log((gamma + 1.0) / (gamma - 1.0)), math.log(speed)])
    reflection = 1.0 / ((gamma - 1.0) * speed)
    at_rest = _Equations(0, gamma, 1.0).shocked(reflection, incident) * [0.0, 1.0, 1.0]
    return Similarity(
        1.0,
        reflection,
        lambda x: np.multiply.outer(incident, np.ones_like(x)),
        lambda log_x: np.multiply.outer(at_rest, np.ones_like(log_x)),
        0.0,
        0.0,
    )


@functools.lru_cache(maxsize=32)
def similarity(alpha: int, gamma: float) -> Similarity:
    least, most = GAMMA_RANGE
    if not least <= _checks.number("gamma", gamma) <= most:
        raise _checks.refusal("gamma", gamma, f"give a number from {least:g} to {most:g}")
    return _curved(alpha, gamma) if alpha else _planar(gamma)
