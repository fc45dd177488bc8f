"""The base of all materials."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..._base import _checks, _core
from ..._base._errors import InputError
from ..._base._types import Array
from . import _keywords, _numerics
from ._coefficients import CoefficientLike, Curve
from ._probing import is_probing, probing

_NO_COLD_CURVE = "cv does not fix its temperature; define temperature(self, rho, p)"


class Law(NamedTuple):
    """A material as the core takes it."""

    name: str
    parameters: tuple[float, ...]
    cv: float  # 0 for none
    table: tuple[Array, Array, Array, Array | None] | None = None  # rho, e, p and T


class Material:
    """An equation of state. Subclass it with `pressure`, and run it through `Tabulated`.

    The methods take arrays that broadcast, and raise `InputError` for a state out of range. The
    others follow from `pressure` by numerics; override any for which you have a formula. The
    keyword `cv`, a constant specific heat, gives the material a temperature. The keywords
    `conductivity`, `viscosity` and `bulk_viscosity` are each a number, a function of the
    temperature, which is sampled once, or a table `(T, values)`. A table's end value holds for 1%
    of T beyond it, and a run that goes further stops.
    """

    cv: float | None
    conductivity: CoefficientLike | None
    viscosity: CoefficientLike | None
    bulk_viscosity: CoefficientLike | None

    def __init__(self, **properties: Any) -> None:
        checked = _keywords.Keywords(**properties)
        for name in properties:
            setattr(self, name, getattr(checked, name))

    def __repr__(self) -> str:
        arguments = self._shown() | _keywords.given(self)
        listed = ", ".join(f"{name}={value!r}" for name, value in arguments.items())
        return f"{type(self).__qualname__}({listed})"

    def pressure(self, rho: ArrayLike, e: ArrayLike) -> Array:
        """The pressure at a density and an internal energy per mass."""
        raise InputError(f"{self!r} has no law: define pressure(self, rho, e) in a subclass")

    def energy(self, rho: ArrayLike, p: ArrayLike) -> Array:
        """The internal energy per mass."""
        return self._evaluate(self._energy, rho=rho, p=p)

    def sound_speed(self, rho: ArrayLike, p: ArrayLike) -> Array:
        return self._evaluate(lambda rho, p: np.sqrt(self._stiffness(rho, p) / rho), rho=rho, p=p)

    def temperature(self, rho: ArrayLike, p: ArrayLike) -> Array:
        self._require_temperature()
        return self._evaluate(self._temperature, rho=rho, p=p)

    def density(self, p: ArrayLike, T: ArrayLike) -> Array:
        self._require_temperature()
        return self._evaluate(self._density, p=p, T=T)

    def _isotherm(self, rho: ArrayLike, T: ArrayLike) -> Array:
        """The pressure, in a material that runs."""
        self._require_temperature()
        return self._evaluate(self._compiled().isotherm, rho=rho, T=T)

    def _law(self) -> Law:
        raise InputError(
            f"{self!r} is written in Python: sample it, with "
            "Tabulated(material, rho=(low, high), e=(low, high))"
        )

    def _compiled(self) -> _core.CompiledLaw:
        return _core.CompiledLaw(self._law())

    @property
    def _least_pressure(self) -> float:
        """A bound that holds at every density."""
        return -np.inf

    @property
    def _reference_density(self) -> float | None:
        """That of the solid, for a law that is built around one."""
        return None

    def _has_temperature(self) -> bool:
        return self.cv is not None or type(self).temperature is not Material.temperature

    def _require_temperature(self) -> None:
        if not self._has_temperature():
            raise InputError(f"{self!r} has no temperature: give it a specific heat, with cv=")

    def _coefficients(self) -> list[float | Array]:
        """The conductivity and the two viscosities, as the core takes them."""
        given = (getattr(self, name) for name in _keywords.COEFFICIENTS)
        return [c.rows() if isinstance(c, Curve) else c or 0.0 for c in given]

    def _require_coefficients_at(self, source: str, T: float) -> None:
        for name in _keywords.COEFFICIENTS:
            curve = getattr(self, name)
            if isinstance(curve, Curve) and not curve.T[0] <= T <= curve.T[-1]:
                cure = f"the {name} is known from {curve.T[0]:g} to {curve.T[-1]:g}; extend it"
                raise _checks.refusal(source, T, cure)

    def _needing_temperature(self) -> str | None:
        """The name of a coefficient that does."""
        for name in _keywords.COEFFICIENTS:
            value = getattr(self, name)
            if isinstance(value, Curve) or (value and name == "conductivity"):
                return name
        return None

    def _shown(self) -> dict[str, object]:
        """What the repr shows before the keywords."""
        return {}

    def _evaluate(self, function: Callable[[Array, Array], Array], **state: ArrayLike) -> Array:
        """Check and broadcast two arguments, apply a function of flat arrays, and refuse NaN."""
        strict = not is_probing()
        convert = _checks.finite_array if strict else _checks.real_array
        arrays = {name: convert(name, value) for name, value in state.items()}
        for name, what in (("rho", "density"), ("T", "temperature")):
            if strict and name in arrays and (arrays[name] <= 0.0).any():
                raise _checks.refusal(name, arrays[name].min(), f"give a positive {what}")
        try:
            first, second = np.broadcast_arrays(*arrays.values())
        except ValueError:
            shapes = " and ".join(f"{name} has shape {a.shape}" for name, a in arrays.items())
            raise InputError(f"{shapes}: give arrays that broadcast") from None
        with probing():
            values = function(first.flatten(), second.flatten()).reshape(first.shape)
        if strict and not np.isfinite(values).all():
            bad = np.argmin(np.where(np.isfinite(values), np.inf, second))
            point = dict(zip(state, (float(first.flat[bad]), float(second.flat[bad])), strict=True))
            raise self._out_of_range(point)
        return values[()]

    def _out_of_range(self, state: dict[str, float]) -> InputError:
        where = ", ".join(f"{name} = {value:.9g}" for name, value in state.items())
        with probing():
            return InputError(f"{self!r} has no state with {where}: {self._why(state)}")

    def _first_fault(self, rho: Array, p: Array) -> tuple[int, InputError] | None:
        """The first of these states that the solver cannot take, and why."""
        good = self._compiled().state(np.ascontiguousarray(rho), np.ascontiguousarray(p))[1] > 0.0
        if good.all():
            return None
        k = int(good.argmin())
        return k, self._out_of_range({"rho": float(rho[k]), "p": float(p[k])})

    def _why(self, state: dict[str, float]) -> str:
        if "T" in state:
            return "no density gives them; check the state and its units"
        if np.isnan(self.energy(state["rho"], state["p"])):
            return (
                "no energy gives that pressure while it rises with e; check the law and the state"
            )
        if not self.sound_speed(state["rho"], state["p"]) > 0.0:
            return "it has no real sound speed; keep to states where the material is stable"
        return _NO_COLD_CURVE

    # On flat arrays, with NaN out of range.

    def _pressure(self, rho: Array, e: Array) -> Array:
        p = _checks.real_array(f"the result of {self!r}.pressure", self.pressure(rho, e))
        if p.shape not in (rho.shape, ()):
            raise InputError(f"{self!r}.pressure gave shape {p.shape}: give one number a state")
        return np.where(np.isfinite(p) & (rho > 0.0), p, np.nan)

    def _energy(self, rho: Array, p: Array) -> Array:
        return _numerics.energy(self._pressure, rho, p)

    def _stiffness(self, rho: Array, p: Array) -> Array:
        return _numerics.stiffness(self._pressure, rho, self.energy(rho, p), p)

    def _temperature(self, rho: Array, p: Array) -> Array:
        return self._temperature_by_cv(rho, self.energy(rho, p))

    def _temperature_by_cv(self, rho: Array, e: Array) -> Array:
        assert self.cv is not None
        return (e - _numerics.cold_energy(self._pressure, rho, e)) / self.cv

    def _density(self, p: Array, T: Array) -> Array:
        guess = np.abs(p) / (self.cv * T) if self.cv else np.ones_like(p)
        return _numerics.density(self.temperature, p, T, np.where(guess > 0.0, guess, 1.0))

    def _sample(self, rho: Array, e: Array) -> list[Array]:
        """The pressure, and the temperature if there is one, for a table."""
        p = self._pressure(rho, e)
        # Beyond a pole, such as a covolume, a formula still gives numbers, but they fall with e.
        nudge = 1e-6 * (np.abs(e) + np.abs(p / rho)) + 1e-9 * np.ptp(e)
        falls = (self._pressure(rho, e + nudge) <= p) | (self._pressure(rho, e - nudge) >= p)
        p = np.where(falls, np.nan, p)
        if type(self).temperature is not Material.temperature:
            return [p, np.broadcast_to(self.temperature(rho, p), p.shape)]
        if self.cv is None:
            return [p]
        T = self._temperature_by_cv(rho, np.where(np.isnan(p), np.nan, e))
        if np.isnan(T).all() and not np.isnan(p).all():
            raise InputError(f"{self!r} cannot be sampled: {_NO_COLD_CURVE}")
        return [p, T]


def runnable(name: str, value: object, example: str = "IdealGas(gamma=1.4)") -> Material:
    """A material that the core can run."""
    material = _checks.instance(name, value, Material, example)
    try:
        material._law()
    except InputError as error:
        raise InputError(f"{name} = {error}") from None
    return material


# A subclass need not call __init__.
for _name, _default in _keywords.DEFAULTS.items():
    setattr(Material, _name, _default)
