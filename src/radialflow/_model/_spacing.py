"""The number of a zone's cells, and how they are spread."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from .._base import _checks, _core
from ._initial import Filling

DEFAULT_CELLS = 100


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
    surrounds_all = 0 < z == len(fillings) - 1
    bursts = _bursts(fillings, z, 0), _bursts(fillings, z, 1)
    conducts = bool(fillings[z].material.conductivity)
    heated = conducts and (z > 0 or held[0]), conducts and (z < len(fillings) - 1 or held[1])
    return Spacing(
        *_core.layer_spacing(alpha, *fillings[z].span, surrounds_all, cells, *bursts, *heated)
    )


def front_spacing(alpha: int, inner: float, fronts: tuple[bool, bool], cells: int) -> Spacing:
    """What suits a zone with a front at its inner end, its outer end or both."""
    return Spacing(*_core.front_spacing(alpha, inner, *fronts, cells))


def _bursts(fillings: Sequence[Filling], z: int, side: int) -> bool:
    """Whether a strong fan starts at this end. Its first moments decide the wave that it drives."""
    beyond = z + 2 * side - 1
    if not 0 <= beyond < len(fillings):
        return False
    own, other = fillings[z].state_at_end(side), fillings[beyond].state_at_end(1 - side)
    if own is None or other is None:
        return False
    return _core.bursts(fillings[z].material._compiled(), own[2], other[2])
