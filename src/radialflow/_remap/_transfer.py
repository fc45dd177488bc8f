"""From one grid's point values to another's, through a flow that has the first one's totals."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from .._base._types import Array
from ._grid import Grid
from ._projection import (
    HALO,
    KEPT_MARGIN,
    Mask,
    around,
    corrected,
    exceeds_variation,
    face_corrections,
    integrate,
    project,
)
from ._variables import Variables

_POINTS = 7
_SMOOTH_FIFTH_DIFFERENCE = 0.5


class _Interpolant:
    """In each cell, a polynomial through seven points or, where `rough`, a minmod slope."""

    def __init__(self, centres: Array, values: Array, rough: Mask) -> None:
        count = centres.size
        self._origin, self._span = centres[0], centres[-1] - centres[0]
        self._x = x = (centres - self._origin) / self._span
        self._first = np.where(rough, np.arange(count), _stencil_starts(count))
        self._terms = np.zeros((_POINTS, *values.shape))
        self._terms[0] = values[:, self._first]
        divided = values
        for order in range(1, _POINTS):
            divided = np.diff(divided) / (x[order:] - x[:-order])
            self._terms[order][:, ~rough] = divided[:, self._first[~rough]]
        slopes = np.pad(np.diff(values) / np.diff(x), ((0, 0), (1, 1)))
        before, after = slopes[:, :-1][:, rough], slopes[:, 1:][:, rough]
        self._terms[1][:, rough] = np.median([before, after, np.zeros_like(after)], axis=0)

    def __call__(self, r: Array, cells: NDArray[np.intp]) -> Array:
        x, first = (r - self._origin) / self._span, self._first[cells]
        value: Array = self._terms[-1].take(cells, axis=1)
        for order in range(_POINTS - 2, -1, -1):
            value *= x - self._x.take(first + order, mode="clip")
            value += self._terms[order].take(cells, axis=1)
        return value


def _stencil_starts(count: int) -> NDArray[np.intp]:
    return (np.arange(count) - _POINTS // 2).clip(0, count - _POINTS)


def _rough_cells(q: Array, variables: Variables) -> Mask:
    fifth, starts = np.abs(np.diff(q, 5)), _stencil_starts(q.shape[1])
    largest = np.maximum(fifth[:, starts], fifth[:, starts + 1])
    return exceeds_variation(largest, _SMOOTH_FIFTH_DIFFERENCE, q, variables)


def transfer(source: Grid, q: Array, target: Grid, variables: Variables) -> Array:
    """The conserved variables on `target` of the flow that has `q` on `source`."""
    if source.period and target.period:
        extra = HALO + HALO * source.centres.size // target.centres.size
        wide = np.pad(q, ((0, 0), (extra, extra)), mode="wrap")
        moved = transfer(source.unrolled(extra), wide, target.unrolled(HALO), variables)
        return moved[:, HALO:-HALO].copy()
    # Where open ends make the target reach further, the source's end cells go on.
    target = target.snapped_to(source.faces[[0, -1]])
    cuts = np.union1d(source.half_cells(), target.half_cells())
    owners = np.searchsorted(source.faces[1:-1], cuts[:-1], side="right")
    rough = _rough_cells(q, variables)
    shape = _Interpolant(source.centres, variables.primitives(q), rough)
    with np.errstate(divide="ignore", invalid="ignore"):
        pieces = integrate(source.alpha, cuts, lambda r: variables.conserved(shape(r, owners)))

    # The source's corrections, taken back, give the mean that the flow must have in each cell.
    halves = pieces.joined(source.half_cells())
    shape_means = halves.joined(source.faces).means
    corrections, missed = face_corrections(source, halves, shape_means, q, variables)
    floor = KEPT_MARGIN * around(variables.margins(q), np.minimum)
    means = corrected(q, -corrections, rough | missed, floor, source, variables)
    shifts = means - shape_means

    unsafe = ~(variables.margins(pieces.means + shifts[:, owners]) > floor[:, owners]).all(axis=0)
    is_flat = np.bincount(owners[unsafe], minlength=rough.size) > 0

    def flow(shaped: Array, cells: NDArray[np.intp]) -> Array:
        return np.where(is_flat[cells], means[:, cells], shaped + shifts[:, cells])

    holders = np.searchsorted(source.faces[1:-1], target.centres, side="right")
    points = flow(variables.conserved(shape(target.centres, holders)), holders)
    return project(target, pieces._replace(means=flow(pieces.means, owners)), points, variables)
