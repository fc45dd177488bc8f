"""Finds whether a function's values at the cell centres miss its mass or energy."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from .._base._types import Array, Primitives
from .._model import _fields
from ._grid import shell_volumes
from ._variables import Euler

LARGEST_ERROR = 0.02
"""As a share of the mass or energy by which the flow differs from a uniform one."""

_EVEN = (np.arange(512) + 0.5) / 512
_TOWARDS_END = 0.5 ** np.arange(10, 40, 2)
_PROBES = np.concatenate([_EVEN, _TOWARDS_END, 1.0 - _TOWARDS_END])
_SPLITS = np.arange(1, 16) / 16
_ROUNDS, _MOST_SPLIT = 6, 32


class _NotPointwise(Exception):
    """The function has no values but those of the cells."""


def sampling_fault(
    function: Callable[..., Any],
    sampled: Primitives,
    alpha: int,
    ends: Sequence[float],
    centres: Array,
    volumes: Array,
    variables: Euler,
) -> str | None:
    """A warning, if the cells hold too much or too little."""

    def densities(r: Array) -> Array:
        try:
            values = _fields.evaluate("initial", function, variables.eos, r)
        except Exception as error:  # whatever it is, the centres did not raise it
            raise _NotPointwise from error
        return variables.conserved(values)[::2]

    def held(cells: slice | list[int]) -> Array:
        return variables.conserved(np.array([row[cells] for row in sampled]))[::2]

    # Either end may hold the ambient state; the flow differs less from the one that does.
    ambients = held([0, -1]).T[:, :, None]
    ours, theirs, size = np.zeros((3, 2, 2))
    steepest, place = np.zeros(2), np.zeros(2)
    try:
        with np.errstate(all="ignore"):
            for cells in _fields.blocks(centres.size):
                span = [
                    ends[side] if k in (0, centres.size) else centres[k - 1 : k + 1].mean()
                    for side, k in enumerate((cells.start, cells.stop))
                ]
                q = held(cells)
                r, found = _resolved(densities, alpha, span, centres[cells], q, ambients)
                weights = shell_volumes(alpha, np.r_[span[0], (r[:-1] + r[1:]) / 2.0, span[1]])
                ours += (q - ambients) @ volumes[cells]
                theirs += (found - ambients) @ weights
                size += np.abs(found - ambients) @ weights + 1e-12 * np.abs(found) @ weights
                steps = np.abs(np.diff(found))
                place = np.where(steps.max(axis=1) > steepest, r[steps.argmax(axis=1)], place)
                steepest = np.maximum(steepest, steps.max(axis=1))
            ambient = size.argmin(axis=0), [0, 1]
            errors = (ours - theirs)[ambient] / size[ambient]
    except _NotPointwise:
        return None
    for k, name in ((1, "energy"), (0, "mass")):
        if abs(errors[k]) > LARGEST_ERROR:
            return (
                f"initial: a function is sampled at the cell centres, and this one changes too "
                f"fast near r = {place[k]:.4g}, so the {name} by which the flow differs from the "
                f"ambient is {abs(errors[k]):.0%} too {'large' if errors[k] > 0 else 'small'}: "
                "give it as Regions or as a table, which are exact on any grid, or use more cells"
            )
    return None


def _resolved(
    densities: Callable[[Array], Array],
    alpha: int,
    span: Sequence[float],
    centres: Array,
    held: Array,
    ambients: Array,
) -> tuple[Array, Array]:
    """Radii that crowd at the function's jumps, and its mass and energy per volume there."""
    r = np.sort(np.concatenate([centres, span[0] + (span[1] - span[0]) * _PROBES]))
    q = densities(r)
    if not np.allclose(q[:, np.searchsorted(r, centres)], held, rtol=1e-12, atol=0.0):
        raise _NotPointwise
    for _ in range(_ROUNDS):
        volumes = shell_volumes(alpha, r)
        size = (np.abs(q[:, 1:] - ambients) @ volumes).min(axis=0) + 1e-12 * q[:, 1:] @ volumes
        doubt = (np.abs(np.diff(q)) * volumes / np.abs(size[:, None])).max(axis=0)
        (split,) = np.nonzero(doubt > 0.1 * LARGEST_ERROR)
        if not split.size:
            break
        split = split[np.argsort(doubt[split])[-_MOST_SPLIT:]]
        added = (r[split, None] + np.diff(r)[split, None] * _SPLITS).ravel()
        r, kept = np.unique(np.concatenate([r, added]), return_index=True)
        q = np.concatenate([q, densities(added)], axis=1)[:, kept]
    return r, q
