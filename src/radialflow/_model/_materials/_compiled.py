"""The base of the materials whose formulas are in the core."""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike

from ..._base import _checks
from ..._base._errors import InputError
from ..._base._types import Array
from ._base import Law, Material
from ._keywords import DEFAULTS, Keywords


@dataclass(frozen=True, repr=False)
class Compiled(Keywords, Material):
    _NAME: ClassVar[str]
    _PARAMETERS: ClassVar[tuple[str, ...]] = ()  # in the core's order

    def __post_init__(self) -> None:
        super().__post_init__()
        as_given = {name: getattr(self, name) for name in self._PARAMETERS}
        for name, value in as_given.items():
            object.__setattr__(self, name, _checks.number(name, value))
        try:
            self._compiled()
        except ValueError as fault:
            name, value, cure = fault.args
            raise _checks.refusal(name, as_given.get(name, value), cure) from None
        if needy := self._needing_temperature():
            try:
                self._require_temperature()
            except InputError as error:
                raise InputError(f"{needy} needs a temperature, and {error}") from None

    def pressure(self, rho: ArrayLike, e: ArrayLike) -> Array:
        def in_range(rho: Array, e: Array) -> Array:
            p, stiffness, _, _ = self._compiled().thermo(rho, e)
            return np.where(stiffness >= 0.0, p, np.nan)

        return self._evaluate(in_range, rho=rho, e=e)

    def _law(self) -> Law:
        parameters = tuple(getattr(self, name) for name in self._PARAMETERS)
        return Law(self._NAME, parameters, self.cv or 0.0)

    def _shown(self) -> dict[str, object]:
        names = [field.name for field in fields(self) if field.repr and field.name not in DEFAULTS]
        return {name: getattr(self, name) for name in names}

    def _why(self, state: dict[str, float]) -> str:
        if "T" in state:
            unknown = "density" if "p" in state else "pressure"
            return f"no {unknown} in its range gives them; check the state and its units"
        law, rho = self._compiled(), state["rho"]
        e = state["e"] if "e" in state else law.state(np.array([rho]), np.array([state["p"]]))[0, 0]
        return law.why_out_of_range(rho, e) or "its temperature has a hole there; fill it"

    def _state(self, rho: Array, p: Array) -> Array:
        rows = self._compiled().state(rho, p)
        return np.where(rows[1] >= 0.0, rows, np.nan)

    def _energy(self, rho: Array, p: Array) -> Array:
        return np.asarray(self._state(rho, p)[0])

    def _stiffness(self, rho: Array, p: Array) -> Array:
        return np.asarray(self._state(rho, p)[1])

    def _temperature(self, rho: Array, p: Array) -> Array:
        return np.asarray(self._state(rho, p)[2])

    def _density(self, p: Array, T: Array) -> Array:
        return self._compiled().density(p, T)

    def _sample(self, rho: Array, e: Array) -> list[Array]:
        # A law stays smooth where its sound speed ends, so a table needs no hole there.
        law = self._compiled()
        p = law.thermo(rho, e)[0]
        return [p, law.temperature(rho, e)] if self._has_temperature() else [p]
