"""Initial data as constant states, from the inside out."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from .._base import _checks
from .._base._errors import InputError
from .._base._types import Array, Primitives
from ._fields import NAMES, as_primitives, state_keys
from ._materials import Material


class Regions:
    """Constant states for `initial=`, each a dict of `r_max`, `rho`, `u` and `p`.

    They are listed from the inside out, and the last needs no `r_max`. `T` may take the place of
    `rho` or of `p`. Any grid gets the mass, momentum and energy that they describe. `regions(r)`
    gives `(rho, u, p)`.
    """

    def __init__(self, regions: Sequence[Mapping[str, float]]) -> None:
        if not isinstance(regions, list | tuple) or not regions:
            raise _checks.refusal(
                "regions", regions, "give a list of dicts with the keys r_max, rho, u and p"
            )
        self._regions = [
            _checked(f"initial[{index}]", region, index == len(regions) - 1)
            for index, region in enumerate(regions)
        ]
        self._jumps = np.array([region["r_max"] for region in self._regions[:-1]])
        self._require_order(-math.inf, math.inf)

    def __call__(self, r: ArrayLike) -> Primitives:
        index = np.searchsorted(self._jumps, _checks.finite_array("r", r), side="right")
        rho, u, p = (row[index] for row in self._states)
        return rho, u, p

    def __repr__(self) -> str:
        return f"Regions({self._regions!r})"

    @property
    def _states(self) -> Array:
        if any("T" in region for region in self._regions):
            raise InputError("regions with a T need a material: give them as a problem's initial")
        return np.array([[region[name] for region in self._regions] for name in NAMES])

    def _of(self, name: str, material: Material) -> Regions:
        """With each temperature turned into a density or a pressure."""
        regions = []
        for index, region in enumerate(self._regions):
            state = {key: value for key, value in region.items() if key != "r_max"}
            values = np.ravel(as_primitives(f"{name}[{index}]", state, 1, material)).tolist()
            reach = {key: value for key, value in region.items() if key == "r_max"}
            regions.append(reach | dict(zip(NAMES, values, strict=True)))
        return Regions(regions)

    def _require_order(self, inner: float, outer: float, name: str = "initial") -> None:
        """Each region must have a part of the domain, and the last must reach its end."""
        for index, r_max in enumerate(self._jumps):
            if not inner < r_max < outer:
                span = (
                    f"between {inner:g} and {outer:g}" if outer < math.inf else f"above {inner:g}"
                )
                raise _checks.refusal(f"{name}[{index}].r_max", r_max, f"give a radius {span}")
            inner = r_max
        reach = self._regions[-1].get("r_max", outer)
        if reach < outer < math.inf:
            raise _checks.refusal(
                f"{name}[{self._jumps.size}].r_max",
                reach,
                f"the last region must reach {outer:g}; leave r_max out",
            )


def _checked(name: str, region: object, is_last: bool) -> dict[str, float]:
    if not isinstance(region, Mapping):
        raise _checks.refusal(name, region, "give a table with the keys r_max, rho, u, p")
    keys = state_keys(name, region, ["r_max"])
    if not is_last and "r_max" not in region:
        raise InputError(f"{name}.r_max is missing: add it")
    return {
        key: _checks.number(
            f"{name}.{key}", region[key], above=0.0 if key in ("rho", "T") else None
        )
        for key in ("r_max", *keys)
        if key in region
    }
