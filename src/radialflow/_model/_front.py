"""An end that rides on the leading wave."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from .._base._types import Array
from . import _fields
from ._boundaries import Boundary, Site
from ._initial import Values, as_function
from ._profile import Profile
from ._regions import Regions
from ._spec import End, EndKind, Source

_NO_SLOPES = (0.0, 0.0, 0.0)
_ENDLESS = 1e300


def _corners(ambient: Profile | Regions, name: str, site: Site) -> tuple[Array, Array]:
    """Radii, and rows rho, u and p that are linear between them. A repeated radius is a jump."""
    if isinstance(ambient, Regions):
        reach = ambient._regions[-1].get("r_max", _ENDLESS)
        r = np.array([-_ENDLESS, *np.repeat(ambient._jumps, 2), reach])
        return r, np.repeat(ambient._of(name, site.material)._states, 2, axis=1)
    ambient.require_cover(site.position, site.position)
    r = np.array([min(site.position, ambient.r[0]), *ambient.r, max(site.position, ambient.r[-1])])
    return r, np.pad([ambient.rho, ambient.u, ambient.p], ((0, 0), (1, 1)), "edge")


def _straight_pieces(r: Array, states: Array) -> Array:
    """The core's table, with two rows for each piece."""
    starts = np.flatnonzero(np.diff(r) > 0.0)
    slopes = np.diff(states)[:, starts] / np.diff(r)[starts]
    ends = np.column_stack([starts, starts + 1]).ravel()
    return np.ascontiguousarray(np.vstack([r[ends], states[:, ends], slopes.repeat(2, axis=1)]).T)


@dataclass(frozen=True, eq=False)
class Front(Boundary):
    """An end that moves with the leading shock or sound wave, so that the wave stays sharp.

    `ambient` is the undisturbed (rho, u, p) ahead of it, in the material of that end: three
    values, or a function of r, in any form of `initial`. By default it is the initial state there.
    """

    ambient: Any = None

    _kind = EndKind.FRONT

    def __post_init__(self) -> None:
        if self.ambient is not None:
            object.__setattr__(self, "ambient", as_function(self.ambient, "ambient"))

    def _end(self, site: Site) -> End:
        name = f"{site.name}.ambient"
        ambient = Values(site.state()) if self.ambient is None else self.ambient
        if isinstance(ambient, Profile | Regions):
            radii, states = _corners(ambient, name, site)
            _fields.require_physical(name, (states[0], states[1], states[2]), radii, site.material)
            return End(self._kind, Source(channels=3, table=_straight_pieces(radii, states)))

        def channels(radius: float) -> list[float]:
            r = np.array([radius])
            state = _fields.evaluate(name, ambient, site.material, r)
            _fields.require_physical(name, state, r, site.material)
            return [*(float(part[0]) for part in state), *_NO_SLOPES]

        row: Array = np.array([[site.position, *channels(site.position)]])
        if isinstance(ambient, Values):
            return End(self._kind, Source(channels=3, table=row))
        return End(self._kind, Source(channels=3, function=channels))
