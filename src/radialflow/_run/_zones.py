"""An engine's zones, as the remap sees them."""

from __future__ import annotations

from .._base import _core
from .._model._spec import EndKind, Spec
from .._remap import End, Euler, Grid, Scalar, Variables, make_grid


def zone_grid(engine: _core.Engine, spec: Spec, zone: int) -> Grid:
    is_periodic = spec.ends[0].kind == EndKind.PERIODIC
    inner, outer = (End(*end, is_periodic) for end in engine.zone_ends(zone))
    centres, volumes = engine.zone_grid(zone)
    return make_grid(spec.alpha, (inner, outer), centres, volumes)


def zone_variables(spec: Spec, zone: int) -> Variables:
    return Scalar() if spec.is_scalar else Euler(spec.zones[zone].material)
