"""A material given by a table."""

from __future__ import annotations

import copy
from dataclasses import InitVar, dataclass
from functools import cached_property
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike

from ..._base import _checks, _core
from ..._base._errors import InputError
from ..._base._types import Array
from . import _fluids, _keywords, _sampling
from ._base import Law, Material
from ._compiled import Compiled

_ARRAYS = ("rho", "e", "p", "T")


@dataclass(frozen=True, repr=False, eq=False)
class Tabulated(Compiled):
    """A table in density and energy per mass, which runs compiled.

    Either give a `material` and the ranges `rho` and `e`, each (low, high), to sample it; or give
    ascending knots as `rho` and `e`, with the pressure `p[i, j]` at `rho[i]` and `e[j]`, and
    perhaps the temperature `T[i, j]`. NaN is a hole. Either way the attributes are those arrays.
    `name` labels the table in messages.
    """

    _NAME = _sampling.LAW

    material: InitVar[Material | None] = None
    rho: ArrayLike = ()
    e: ArrayLike = ()
    p: ArrayLike | None = None
    T: ArrayLike | None = None
    name: str | None = None

    def __post_init__(self, material: Material | None) -> None:
        _keywords.Keywords.__post_init__(self)
        if self.name is not None:
            _checks.instance("name", self.name, str, "'steam'")
        rho, e = _knots("rho", self.rho), _knots("e", self.e)
        if material is None:
            fields = self._given_fields(e, (rho.size, e.size))
        else:
            rho, e, fields = self._sampled_fields(material, rho, e)
        for name, array in zip(_ARRAYS, (rho, e, *fields), strict=False):
            object.__setattr__(self, name, _frozen(array))
        super().__post_init__()

    @classmethod
    def from_coolprop(
        cls,
        fluid: str,
        *,
        T: tuple[float, float],
        p: tuple[float, float],
        phase: str | None = None,
        **properties: Any,
    ) -> Tabulated:
        """A real fluid, over ranges of temperature and pressure in SI units. Needs CoolProp.

        A table holds one phase, metastable states included. If the fluid boils within the ranges,
        choose "liquid" or "gas" as the `phase`.
        """
        source = _fluids.Fluid(fluid, T, p, phase)
        rho, e, (pressure, temperature) = _sampling.tabulate(
            source.sample, *source.knots(), fluid, source.weigh
        )
        table = cls(rho=rho, e=e, p=pressure, T=temperature, name=fluid, **properties)
        source.check_cover(table)
        return table

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Tabulated) or type(other) is not type(self):
            return NotImplemented
        return self._contents() == other._contents()

    def __hash__(self) -> int:
        return hash(self._contents())

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "_patches"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        arrays = {name: _frozen(state[name]) for name in _ARRAYS if state[name] is not None}
        vars(self).update(state | arrays)

    def _given_fields(self, e: Array, shape: tuple[int, int]) -> list[Array]:
        if self.p is None:
            raise InputError("Tabulated has no pressures: give a material to sample, or an array p")
        given = {"p": self.p} if self.T is None else {"p": self.p, "T": self.T}
        fields = [_checks.real_array(name, value) for name, value in given.items()]
        for name, field in zip(given, fields, strict=True):
            if field.shape != shape:
                raise InputError(
                    f"{name} has shape {field.shape}: give {shape}, a row for each rho"
                )
            whole = ~np.isnan(field)
            if not (whole[1:, 1:] & whole[1:, :-1] & whole[:-1, 1:] & whole[:-1, :-1]).any():
                raise InputError(f"{name} is all holes: give at least two by two adjacent numbers")
        if self.cv is not None and self.T is None:
            # Only where p is proportional to e does thermodynamics allow e = cv T.
            with np.errstate(invalid="ignore"):
                left, right = fields[0][:, :-1] * e[1:], fields[0][:, 1:] * e[:-1]
                spacing = np.diff(e) / np.maximum(np.abs(e[1:]), np.abs(e[:-1]))
                if (np.abs(left - right) > 1e-3 * spacing * np.abs(right)).any():
                    raise _checks.refusal("cv", self.cv, "it does not fix T here; give an array T")
            fields.append(np.broadcast_to(e / self.cv, shape))
        return fields

    def _sampled_fields(
        self, material: Material, rho: Array, e: Array
    ) -> tuple[Array, Array, list[Array]]:
        _checks.instance("material", material, Material, "a subclass of Material makes")
        if self.p is not None or self.T is not None:
            raise InputError("Tabulated has both a material and arrays p or T: give just one")
        object.__setattr__(self, "name", self.name or repr(material))
        if own := _keywords.given(self):
            material = copy.copy(material)
            vars(material).update(own)
        for name, value in _keywords.given(material).items():
            object.__setattr__(self, name, value)
        _keywords.Keywords.__post_init__(self)
        rho, e = (_sampling.first_knots(*k) if k.size == 2 else k for k in (rho, e))
        return _sampling.tabulate(material._sample, rho, e, str(self.name))

    def _contents(self) -> tuple[object, ...]:
        arrays = [array.tobytes() for array in self._arrays() if array is not None]
        return (*arrays, *_keywords.given(self).items())

    def _arrays(self) -> tuple[Array, Array, Array, Array | None]:
        return cast("tuple[Array, Array, Array, Array | None]", (self.rho, self.e, self.p, self.T))

    def _law(self) -> Law:
        return super()._law()._replace(table=self._arrays())

    @cached_property
    def _patches(self) -> _core.CompiledLaw:
        return super()._compiled()

    def _compiled(self) -> _core.CompiledLaw:
        return self._patches

    def _has_temperature(self) -> bool:
        return self.T is not None

    def _require_temperature(self) -> None:
        if self.T is None:
            raise InputError(f"{self!r} has no temperature: give an array T, or the keyword cv")

    def _shown(self) -> dict[str, object]:
        rho, e, _, _ = self._arrays()
        ranges = {"rho": rho, "e": e}
        shown = {
            name: tuple(float(f"{end:.6g}") for end in k[[0, -1]]) for name, k in ranges.items()
        }
        return {**({"name": self.name} if self.name else {}), **shown}


def _knots(name: str, value: ArrayLike) -> Array:
    knots = _checks.finite_array(name, value)
    if knots.ndim != 1 or knots.size < 2 or (np.diff(knots) <= 0.0).any():
        raise _checks.refusal(name, value, "give (low, high), or knots that ascend")
    if name == "rho" and knots[0] <= 0.0:
        raise _checks.refusal(name, value, "give positive densities")
    return knots


def _frozen(array: Array) -> Array:
    """A copy that cannot change, with one kind of NaN, so that equal tables have equal bytes."""
    result = np.ascontiguousarray(np.where(np.isnan(array), np.nan, array + 0.0))
    result.flags.writeable = False
    return result
