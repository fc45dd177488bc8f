"""One side of a Riemann problem in any material, from its public methods alone.

This shares nothing with the solver's own waves, so that each checks the other.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from .._base._errors import InputError
from .._base._types import Array, Primitives
from .._model._materials import Material
from ._riemann_gas import GasSide

# How far an isentrope is followed, in the logarithm of density. Most fans need only the first.
DEPTHS = (-2.0, -23.0)


def root_in_range(f: Callable[[float], float], low: float, high: float, tolerance: float) -> float:
    """The root of a rising function that is NaN beyond some point, or NaN if it ends too soon."""
    from scipy.optimize import brentq

    value = f(high)
    while math.isnan(value):
        middle = 0.5 * (low + high)
        if high - low <= 1e-12 * abs(middle) + tolerance:
            return math.nan
        if (trial := f(middle)) < 0.0:
            low = middle
        else:
            high, value = middle, trial
    return brentq(f, low, high, xtol=tolerance, maxiter=500) if f(low) < 0.0 else low


class GeneralSide:
    """As `GasSide`. Its isentrope ends at `floor`: a vacuum, the range's edge, or `depth`.

    The isentrope is a function of x = log(rho / the initial rho), to the pressure and the gain in
    velocity. If it thins to a power law, a stiffened gas continues it to the vacuum.
    """

    def __init__(
        self, name: str, rho: float, u: float, p: float, eos: Material, depth: float
    ) -> None:
        self.name, self.rho, self.u, self.p, self.eos = name, rho, u, p, eos
        self.sound_speed = float(eos.sound_speed(rho, p))
        if self.sound_speed == 0.0:
            raise InputError(f"{self} has no sound speed at p = {p:g}: give a higher pressure")
        self._e, self._stiffness = float(eos.energy(rho, p)), rho * self.sound_speed**2
        self._integrate_isentrope(depth)
        self.goes_deeper = self._last == depth != DEPTHS[-1]
        self._thin_gas = None if self.goes_deeper else self._find_thin_gas()
        end = self._thin_gas.floor if self._thin_gas else self._end[2]
        self.floor = min(end, p - 1e-15 * max(self._stiffness, abs(p)))
        self.floor_error = 1e-9 * abs(self.floor)
        self.shifted_pressure = p - self.floor

    def __str__(self) -> str:
        return f"the {self.name} material, {self.eos!r},"

    def velocity_behind(self, strength: float) -> float:
        """NaN behind a shock that leaves the range."""
        if strength > 0.0:
            rise = self._rise(strength)
            return self.u + math.sqrt(rise * self._compression(rise) / self.rho)
        if self._thin_gas and (rest := self._thin_strength(strength)) < 0.0:
            return self._thin_gas.velocity_behind(rest)
        return self.u + float(self._isentrope(self._fan_end(strength))[1])

    def check_wave(self, strength: float) -> None:
        """Refuse a fan that leaves the range, and a wave that is not one shock or one fan."""
        if strength == -math.inf and not self._thin_gas:
            rho, _, p = self._end
            raise InputError(
                f"a rarefaction takes {self} out of its range at rho = {rho:.6g}, p = {p:.6g}: "
                "give a milder jump, or a material that reaches further"
            )
        slack = 1e-5 * self.sound_speed
        if strength > 0.0:
            speed, rho, u = self._shock(strength)
            c = float(self.eos.sound_speed(rho, self.p + self._rise(strength)))
            simple = self.u + self.sound_speed - slack <= speed <= u + c + slack
        else:
            rays = self._ray(np.linspace(self._fan_end(strength), 0.0, 200))
            simple = bool((np.maximum.accumulate(rays) - rays <= slack).all())
        if not simple:
            raise InputError(
                f"{self} has an isentrope that is not convex here, so its wave is compound and "
                "has no exact solution: give a milder jump"
            )

    def sample(self, speed: Array, strength: float, p_star: float) -> Primitives:
        """The state on the rays x / t = `speed`, as if the star state went on to the left."""
        if strength > 0.0:
            front, density, velocity = self._shock(strength)
            ahead = speed > front
            return (
                np.where(ahead, self.rho, density),
                np.where(ahead, self.u, velocity),
                np.where(ahead, self.p, p_star),
            )
        end = self._fan_end(strength)
        tail = self._ray(np.array([end]))[0]
        behind: tuple[Array | float, ...]
        if self._thin_gas and (rest := self._thin_strength(strength)) < 0.0:
            behind = self._thin_gas.sample(speed, rest, p_star)
        else:
            behind = self.rho * math.exp(end), self.velocity_behind(strength), p_star
        ahead = speed >= self.u + self.sound_speed
        initial = self.rho, self.u, self.p
        rho, u, p = (np.where(ahead, initial[k], behind[k]) for k in range(3))
        if (inside := ~ahead & (speed > tail)).any():
            rays = speed[inside]
            x, step = np.full(rays.size, 0.5 * end), -0.25 * end
            for _ in range(50):
                x += np.where(self._ray(x) < rays, step, -step)
                step *= 0.5
            p[inside], gain = self._isentrope(x)
            rho[inside], u[inside] = self.rho * np.exp(x), self.u + gain
        return rho, u, p

    # Shocks.

    def _rise(self, strength: float) -> float:
        return self.shifted_pressure * math.expm1(strength)

    def _compression(self, rise: float) -> float:
        """1 - rho ahead / rho behind, on the Hugoniot."""
        if rise <= 1e-8 * self._stiffness:
            return rise / self._stiffness

        def excess(compression: float) -> float:
            e = self._e + (self.p + 0.5 * rise) * compression / self.rho
            try:
                with np.errstate(all="ignore"):
                    p = float(
                        self.eos.pressure(np.array(self.rho / (1 - compression)), np.array(e))
                    )
            except InputError:
                return math.nan
            # A pressure that has fallen is that of a formula beyond its pole.
            return p - self.p - rise if self.p - 1e-9 * self._stiffness < p < math.inf else math.nan

        low, high = 0.0, min(rise / self._stiffness, 0.01)
        while excess(high) < 0.0:
            low, high = high, high + min(high, 0.125 * (1.0 - high))
            if high > 1.0 - 1e-12:
                return math.nan
        return root_in_range(excess, low, high, 1e-17)

    def _shock(self, strength: float) -> tuple[float, float, float]:
        """Its speed, and the density and velocity behind it."""
        rise = self._rise(strength)
        compression = self._compression(rise)
        front = math.sqrt(rise / (self.rho * compression)) if compression else self.sound_speed
        return self.u + front, self.rho / (1.0 - compression), self.u + front * compression

    # Fans.

    def _integrate_isentrope(self, depth: float) -> None:
        from scipy.integrate import solve_ivp

        def slopes(x: float, state: Array) -> Array:
            rho = self.rho * math.exp(x)
            try:
                c = float(self.eos.sound_speed(rho, state[0]))
            except InputError:
                c = math.nan  # the integrator shortens its step, and so finds the edge
            return np.array([rho * c * c, c])

        def fades(x: float, state: Array) -> float:
            """Beyond this, the rounding of a large tension would swamp the sound speed."""
            return float(np.nan_to_num(slopes(x, state)[0]) + 1e-6 * state[0])

        fades.terminal = True  # type: ignore[attr-defined]
        path = solve_ivp(
            slopes,
            (0.0, depth),
            [self.p, 0.0],
            "DOP853",
            dense_output=True,
            events=fades,
            first_step=1e-3,
            rtol=1e-12,
            atol=[1e-300, 1e-13 * self.sound_speed],
        )
        self._path, self._last, self._blocked = path.sol, float(path.t[-1]), path.status < 0
        p, gain = path.y[:, -1]
        self._end = self.rho * math.exp(self._last), self.u + float(gain), float(p)

    def _isentrope(self, x: Array | float) -> Array:
        if self._path is None or self._last == 0.0:
            return np.array([np.full_like(x, self.p), np.zeros_like(x)])
        return np.asarray(self._path(x))

    def _ray(self, x: Array) -> Array:
        p, gain = self._isentrope(x)
        return np.asarray(self.u + gain + self.eos.sound_speed(self.rho * np.exp(x), p))

    def _find_thin_gas(self) -> GasSide | None:
        if self._blocked or self._last > -0.1:
            return None
        x = self._last + np.array([0.0, 0.01])
        rho = self.rho * np.exp(x)
        stiffness = rho * self.eos.sound_speed(rho, self._isentrope(x)[0]) ** 2
        gamma = math.log(stiffness[1] / stiffness[0]) / 0.01
        if not 1.0 < gamma < 50.0:
            return None
        p = self._end[2]
        floor = p - float(stiffness[0]) / gamma
        return GasSide(*self._end, gamma, floor if abs(floor) > 1e-3 * abs(p) else 0.0)

    def _thin_strength(self, strength: float) -> float:
        assert self._thin_gas is not None
        return strength + math.log(self.shifted_pressure / self._thin_gas.shifted_pressure)

    def _fan_end(self, strength: float) -> float:
        p = self.floor + self.shifted_pressure * math.exp(strength)
        if p >= self.p:
            return 0.0
        return root_in_range(lambda x: float(self._isentrope(x)[0]) - p, self._last, 0.0, 1e-17)
