"""Real fluids from CoolProp, as something to sample."""

from __future__ import annotations

import math
from contextlib import suppress
from importlib import import_module
from itertools import groupby

import numpy as np

from ..._base import _checks
from ..._base._types import Array
from ..._base._warn import warn
from ._base import Material
from ._probing import probing
from ._sampling import FIRST_KNOTS, first_knots

_HOLE = (math.nan, math.nan)


class Fluid:
    """One phase of a fluid, read at a density and a temperature, so that it never splits in two."""

    def __init__(self, name: str, T: object, p: object, phase: str | None) -> None:
        try:
            self._library = import_module("CoolProp.CoolProp")
        except ImportError:
            raise ImportError(
                "a table of a real fluid needs CoolProp: pip install 'radialflow[coolprop]'"
            ) from None
        self._name = _checks.instance("fluid", name, str, "'Water'")
        try:
            self._state = self._library.AbstractState("HEOS", name)
            self._critical = self._state.rhomass_critical(), self._state.T_critical()
        except ValueError:
            known = self._library.get_global_param_string("FluidsList").lower().split(",")
            cure = f"{_checks.suggestion(name, known)}give a pure fluid of CoolProp, or 'Air'"
            raise _checks.refusal("fluid", name, cure) from None
        self._T, self._p = _range("T", T), _range("p", p)
        if self._T[0] < self._state.Tmin():
            raise _checks.refusal("T", T, f"give kelvins, from {self._state.Tmin():g} up")
        if self._T[1] > self._state.Tmax() or self._p[1] > self._state.pmax():
            warn(
                f"CoolProp's {name} holds up to {self._state.Tmax():g} K and "
                f"{self._state.pmax():g} Pa; the table extrapolates it beyond",
            )
        self._liquid = self._choose_phase(phase) == "liquid"
        if not self._liquid and self._p[0] <= 0.0:
            raise _checks.refusal("p", p, "give positive pressures for a gas")
        temperatures = np.linspace(self._state.Tmin(), self._critical[1], 50)
        self._dew_line = temperatures, [self._boiling_pressure(T) for T in temperatures]
        self._known: dict[tuple[float, float], tuple[float, float]] = {}
        self._states = self._requested_states()
        if not len(self._states):
            raise _checks.refusal("phase", phase, f"{name} has none there; change T and p")

    def knots(self) -> tuple[Array, Array]:
        """They span the requested states with a margin."""
        rho, e = self._states[:, 0], self._states[:, 1]
        margin = (rho.max() / rho.min()) ** 0.02
        # About even in the logarithm of temperature.
        ratios = np.geomspace(0.98 * self._T[0], 1.02 * self._T[1], FIRST_KNOTS)
        return (
            first_knots(rho.min() / margin, rho.max() * margin),
            e.min() + np.ptp(e) * (ratios - self._T[0]) / (self._T[1] - self._T[0]),
        )

    def sample(self, rho: Array, e: Array) -> list[Array]:
        """Each isochore is followed from hot to cold, and ends where the phase does."""
        self._state.specify_phase(self._library.iphase_gas)  # any one phase stops the splitting
        states = list(zip(rho.tolist(), e.tolist(), strict=True))
        hot_to_cold = sorted(states, reverse=True)
        for _, isochore in groupby(hot_to_cold, key=lambda state: state[0]):
            guess, stable_seen = 1.5 * self._T[1], False
            for state in isochore:
                if state not in self._known:
                    self._known[state] = self._cool_to(*state, guess)
                T = self._known[state][1]
                if not math.isnan(T):
                    guess, stable_seen = T, True
                elif stable_seen:
                    break
        return list(np.array([self._known.get(state, _HOLE) for state in states]).T)

    def weigh(self, p: Array, T: Array) -> Array:
        """Knots are dear, so spend few on the table's corners, which nobody asked for."""
        asked = (0.8 * self._T[0] <= T) & (1.2 * self._T[1] >= T) & (p <= 1.2 * abs(self._p[1]))
        if not self._liquid:
            asked &= p <= np.interp(T, *self._dew_line, right=np.inf)
        return np.where(asked, 0.1, 1e-4)

    def check_cover(self, table: Material) -> None:
        rho, _, p, T = self._states.T
        with probing():
            missing = ~(np.abs(table.temperature(rho, p) / T - 1.0) < 1e-2)
        if missing.any():
            warn(
                f"the table of {self._name} lacks some requested states, such as "
                f"T = {T[missing][0]:.6g}, p = {p[missing][0]:.6g}: the fluid is nearly unstable "
                "there, or contracts when heated; narrow the ranges",
            )

    def _cool_to(self, rho: float, e: float, T: float) -> tuple[float, float]:
        """The pressure and temperature, by Newton's method, or a hole outside the phase."""
        state, (critical_rho, critical_T) = self._state, self._critical
        other_side = (rho > critical_rho) != self._liquid
        floor = 0.9 * max(state.Tmin(), critical_T * other_side)
        T = max(T, floor)
        with suppress(ValueError):
            for _ in range(60):
                if not (self._isothermal_slope(rho, T) > 0.0 and state.cvmass() > 0.0):
                    break
                change = (e - state.umass()) / state.cvmass()
                if abs(change) < 1e-11 * T:
                    if other_side and critical_T > T and state.p() < state.p_critical():
                        break
                    return state.p(), T
                if floor == T and change < 0.0:
                    break
                T = max(T + change, 0.9 * T, floor)
        return _HOLE

    def _isothermal_slope(self, rho: float, T: float) -> float:
        """Go to a state, and return dp / drho."""
        library = self._library
        self._state.update(library.DmassT_INPUTS, rho, T)
        return float(self._state.first_partial_deriv(library.iP, library.iDmass, library.iT))

    def _boiling_pressure(self, T: float) -> float:
        self._state.unspecify_phase()
        self._state.update(self._library.QT_INPUTS, 0.0, min(T, 0.9999 * self._critical[1]))
        return float(self._state.p())

    def _choose_phase(self, phase: str | None) -> str:
        if phase is not None:
            return _checks.choice("phase", phase, ("liquid", "gas"))
        if self._T[0] >= self._critical[1] or self._p[1] <= self._boiling_pressure(self._T[0]):
            return "gas"
        # Only a liquid bears tension.
        if self._p[0] <= 0.0 or self._p[0] >= self._boiling_pressure(self._T[1]):
            return "liquid"
        cure = f"{self._name} boils within these ranges; choose 'liquid' or 'gas'"
        raise _checks.refusal("phase", phase, cure)

    def _requested_states(self) -> Array:
        """Rows of rho, e, p and T across the ranges, as far as the phase reaches."""
        states = []
        low, high = self._p
        for T in np.union1d(np.linspace(*self._T, 17), np.clip(self._critical[1], *self._T)):
            boiling = self._boiling_pressure(T)
            for p in (*first_knots(low, high)[::4], min(max(boiling, low), high)):
                condensed = not self._liquid and self._critical[1] > T and p > boiling
                if not condensed and not math.isnan(rho := self._density(p, T)):
                    states.append((rho, self._state.umass(), p, T))
        return np.array(states)

    def _density(self, p: float, T: float) -> float:
        """Walk along the isotherm, from the boiling liquid or from a thin gas. NaN if unstable."""
        library, state = self._library, self._state
        if self._liquid and self._critical[1] > T:
            self._boiling_pressure(T)
            rho, stride = state.rhomass(), 0.02
        else:
            rho = min(p * state.molar_mass() / (state.gas_constant() * T), self._critical[0]) / 2.0
            stride = 0.2
        state.specify_phase(library.iphase_gas)
        for _ in range(300 if rho > 0.0 else 0):
            slope = self._isothermal_slope(rho, T)
            if not slope > 0.0:
                break
            change = (p - state.p()) / (slope * rho)
            if abs(change) < 1e-11:
                return float(rho)
            rho *= 1.0 + min(max(change, -stride), stride)
        return math.nan


def _range(name: str, value: object) -> tuple[float, float]:
    ends = _checks.finite_array(name, value)
    if ends.shape != (2,) or not ends[0] < ends[1]:
        raise _checks.refusal(name, value, "give (low, high)")
    return float(ends[0]), float(ends[1])
