"""The number of a zone's cells, and how they are spread."""

from __future__ import annotations

from typing import NamedTuple

from .._base import _checks, _core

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
