"""Initial data as constant states, from the inside out."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from .._base import _checks
from .._base._errors import InputError
from .._base._types import Primitives
from ._fields import NAMES

KEYS = ("r_max", *NAMES)


class Regions:
    """Constant states for `initial=`, each a dict of `r_max`, `rho`, `u` and `p`.

    They are listed from the inside out, and the last needs no `r_max`. Any grid gets the mass,
    momentum and energy that they describe. `regions(r)` gives `(rho, u, p)`.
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
        self._states = np.array([[region[name] for region in self._regions] for name in NAMES])
        self._jumps = np.array([region["r_max"] for region in self._regions[:-1]])
        self._require_order(-math.inf, math.inf)

    def __call__(self, r: ArrayLike) -> Primitives:
        index = np.searchsorted(self._jumps, _checks.finite_array("r", r), side="right")
        rho, u, p = (row[index] for row in self._states)
        return rho, u, p

    def __repr__(self) -> str:
        return f"Regions({self._regions!r})"

    def _require_order(self, inner: float, outer: float) -> None:
        """Each region must have a part of the domain, and the last must reach its end."""
        for index, r_max in enumerate(self._jumps):
            if not inner < r_max < outer:
                span = (
                    f"between {inner:g} and {outer:g}" if outer < math.inf else f"above {inner:g}"
                )
                raise _checks.refusal(f"initial[{index}].r_max", r_max, f"give a radius {span}")
            inner = r_max
        reach = self._regions[-1].get("r_max", outer)
        if reach < outer < math.inf:
            raise _checks.refusal(
                f"initial[{self._jumps.size}].r_max",
                reach,
                f"the last region must reach {outer:g}; leave r_max out",
            )


def _checked(name: str, region: object, is_last: bool) -> dict[str, float]:
    if not isinstance(region, Mapping):
        raise _checks.refusal(name, region, f"give a table with the keys {', '.join(KEYS)}")
    for key in region:
        if key not in KEYS:
            hint = _checks.suggestion(key, KEYS)
            raise InputError(
                f"{name}.{key} is not a known key: {hint}the keys here are {', '.join(KEYS)}"
            )
    for key in NAMES if is_last else KEYS:
        if key not in region:
            raise InputError(f"{name}.{key} is missing: add it")
    return {
        key: _checks.number(f"{name}.{key}", region[key], above=0.0 if key == "rho" else None)
        for key in KEYS
        if key in region
    }
