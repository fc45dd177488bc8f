"""The number of a zone's cells, and how they are spread."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from .._base import _checks, _core
from ._initial import Filling

DEFAULT_CELLS = 100
WIDE_SPAN = 2.0
"""The ratio of its radii above which a curved layer is geometric."""
STRONG_JUMP = 10.0
"""The ratio of pressures above which a layer crowds towards its neighbour."""
CROWDING = 50.0
"""The widest cell over the narrowest, if there are enough cells for that."""
FRONT_CROWDING = 20.0
GEOMETRIC_FRONT_CROWDING = 10.0 / 3.0
"""Less, as the cells at the other end must still hold a cavity's 1/r flow."""
CROWDING_PER_CELL = 1.2
THERMAL_CROWDING = 20.0
"""The same, towards a surface that heat passes."""
GEOMETRIC_THERMAL_CROWDING = 100.0
"""In log r. Such a layer is many radii deep, and often a liquid, in which heat spreads slowly."""


class Spacing(NamedTuple):
    """As in `Zone`."""

    geometric: bool = False
    stretch: float = 1.0


def cell_count(name: str, cells: object) -> int:
    return _checks.whole(name, cells, _core.MIN_CELLS, _core.MAX_CELLS)


def given_spacing(name: str, stretch: object, inner: float) -> Spacing:
    """From a ratio of widths or "geometric", for a zone that starts at `inner`."""
    if not isinstance(stretch, str):
        return Spacing(False, _checks.positive(name, stretch))
    _checks.choice(name, stretch, ("geometric",))
    if inner <= 0.0:
        raise _checks.refusal(
            name, stretch, "this needs a domain that starts at r > 0; give a ratio"
        )
    return Spacing(True)


def layer_spacing(
    alpha: int, fillings: Sequence[Filling], z: int, cells: int, held: Sequence[bool]
) -> Spacing:
    """What suits a layer that asks for nothing. `held` says which ends have a set temperature."""
    inner, outer = fillings[z].span
    is_outermost = 0 < z == len(fillings) - 1
    geometric = alpha > 0 and inner > 0.0 and (is_outermost or outer > WIDE_SPAN * inner)
    # A layer that bursts at both ends would gain at one what it loses at the other.
    towards = int(_bursts(fillings, z, 0)) - int(_bursts(fillings, z, 1))
    heated = (z > 0 or held[0], z < len(fillings) - 1 or held[1])
    if fillings[z].material.conductivity and any(heated):
        return thermal_spacing(geometric, int(heated[0]) - int(heated[1]), cells)
    return Spacing(geometric, _crowding(CROWDING, cells) ** towards)


def thermal_spacing(geometric: bool, towards: int, cells: int) -> Spacing:
    """Crowded at the inner end if `towards` is 1, at the outer if it is -1, and at both if 0."""
    if towards == 0:
        return Spacing(geometric, -1.0 / _crowding(THERMAL_CROWDING, cells // 2))
    crowding = GEOMETRIC_THERMAL_CROWDING if geometric and towards > 0 else THERMAL_CROWDING
    return Spacing(geometric, _crowding(crowding, cells) ** towards)


def front_spacing(alpha: int, inner: float, fronts: tuple[bool, bool], cells: int) -> Spacing:
    """What suits a zone with a front at its inner end, its outer end or both."""
    geometric = alpha > 0 and inner > 0.0
    ratio = _crowding(GEOMETRIC_FRONT_CROWDING if geometric else FRONT_CROWDING, cells)
    return Spacing(geometric, ratio ** (fronts[0] - fronts[1]))


def _crowding(most: float, cells: int) -> float:
    return min(CROWDING_PER_CELL ** min(cells, 100), most)


def _bursts(fillings: Sequence[Filling], z: int, side: int) -> bool:
    """Whether a strong fan starts at this end. Its first moments decide the wave that it drives."""
    beyond = z + 2 * side - 1
    if not 0 <= beyond < len(fillings):
        return False
    own, other = fillings[z].state_at_end(side), fillings[beyond].state_at_end(1 - side)
    if own is None or other is None:
        return False
    # To a liquid or a solid, a drop that is small beside its stiffness is a mere sound wave.
    offset = fillings[z].material._compiled().offset
    return own[2] + offset > STRONG_JUMP * (other[2] + offset)
