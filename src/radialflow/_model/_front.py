"""An end that rides on the leading wave."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from .._base._types import Array
from . import _fields
from ._boundaries import Boundary, Site
from ._initial import Values, as_function
from ._spec import End, EndKind, Source

_NO_SLOPES = (0.0, 0.0, 0.0)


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

        def channels(radius: float) -> list[float]:
            r = np.array([radius])
            state = _fields.evaluate(name, ambient, site.material, r)
            _fields.require_physical(name, state, r, site.material)
            return [*(float(part[0]) for part in state), *_NO_SLOPES]

        row: Array = np.array([[site.position, *channels(site.position)]])
        if isinstance(ambient, Values):
            return End(self._kind, Source(channels=3, table=row))
        return End(self._kind, Source(channels=3, function=channels))
