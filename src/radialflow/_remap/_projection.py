"""From a flow that is known everywhere to a grid's point values.

A cell's value is the mean between its effective faces, plus the difference of two face
corrections. These turn means into point values, to sixth order, and cancel in every total. They
are dropped beside cells where the flow is rough or would not stay positive.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._base._types import Array, Primitives
from .._model._fields import blocks
from ._grid import END_CELLS, FACE_STENCIL, Grid, shell_volumes
from ._variables import Euler, Variables

Mask: TypeAlias = NDArray[np.bool_]

KEPT_MARGIN = 0.5
"""The share of the density and of rho c^2 that a high-order term must leave."""

HALO = 32
"""The cells beyond which a cut in a grid has no effect."""

_SMOOTH_MISS = 0.02
_ROUNDING = 1e-12
_GAUSS = np.polynomial.legendre.leggauss(4)
# A correction is the stencil's value of the running integral, less that at the effective face.
_BEYOND = np.repeat(np.cumsum(FACE_STENCIL[:3])[::-1], 2)[1:]
_HALF_CELL_WEIGHTS = np.concatenate([-_BEYOND[::-1], _BEYOND])


class Pieces(NamedTuple):
    """The volume and the mean conserved variables between each cut and the next."""

    cuts: Array
    volumes: Array
    means: Array

    def joined(self, cuts: Array) -> Pieces:
        """Between some of the cuts. Equal means stay equal to the last bit."""
        places = np.searchsorted(self.cuts, cuts)
        used, starts = slice(places[0], places[-1]), places[:-1] - places[0]
        volumes, means = self.volumes[used], self.means[:, used]
        first = means[:, starts]
        excess = (means - np.repeat(first, np.diff(places), axis=1)) * volumes
        total = np.add.reduceat(volumes, starts)
        return Pieces(cuts, total, first + np.add.reduceat(excess, starts, axis=1) / total)


def integrate(alpha: int, cuts: Array, flow: Callable[[Array], Array]) -> Pieces:
    """`flow` gives the conserved variables at one radius in each piece, where it is smooth."""
    widths = np.diff(cuts)
    last = np.nextafter(cuts[1:], -np.inf)
    first = excess = np.empty(0)
    total = np.zeros_like(widths)
    for node, weight in zip(*_GAUSS, strict=True):
        r = np.minimum(cuts[:-1] + 0.5 * (1.0 + node) * widths, last)
        share, q = weight * np.abs(r) ** alpha + np.finfo(float).tiny, flow(r)
        if not first.size:
            first, excess = q, np.zeros_like(q)
        excess += share * (q - first)
        total += share
    return Pieces(cuts, shell_volumes(alpha, cuts), first + excess / total)


def around(values: Array, pick: np.ufunc) -> Array:
    """The least or largest of each column and its two neighbours."""
    padded = np.concatenate([values[..., :1], values, values[..., -1:]], axis=-1)
    picked: Array = pick(pick(padded[..., :-2], values), padded[..., 2:])
    return picked


def exceeds_variation(error: Array, share: float, q: Array, variables: Variables) -> Mask:
    """Where `error` is more than a share of the change from a cell to its neighbours."""
    scales = around(variables.scales(q), np.maximum)
    change = np.maximum(around(q, np.maximum) - q, q - around(q, np.minimum))
    limit = share * (change / scales).max(axis=0) + _ROUNDING
    within: Mask = (np.abs(error) / scales).max(axis=0) <= limit
    return ~within


def face_corrections(
    grid: Grid, halves: Pieces, means: Array, points: Array, variables: Variables
) -> tuple[Array, Mask]:
    """The corrections, and the cells in which they fail to give the point values."""
    count, k = grid.centres.size, END_CELLS
    corrections = np.zeros((len(points), count + 1))
    inside = corrections[:, k : count + 1 - k]
    level = 0.5 * (points[:, k - 1 : count - k] + points[:, k : count + 1 - k])
    for shift, weight in enumerate(_HALF_CELL_WEIGHTS, -5):
        half = slice(2 * k + shift, 2 * (count - k) + shift + 1, 2)
        inside += weight * halves.volumes[half] * (halves.means[:, half] - level)
    needed = grid.volumes * (points - means)
    miss = (np.diff(corrections) - needed) / grid.volumes
    # The stencil does not reach an end's cells, so they are given their point values. What is then
    # left at the end face is the error of the weights, which those cells share.
    for end, outward in zip(grid.ends, (-1, 1), strict=True):
        cells = np.arange(k)[::-1] if outward < 0 else np.arange(count - k, count)
        faces = cells + (outward > 0)
        volumes = grid.volumes[cells]
        passed = corrections[:, faces[:1] - outward] + outward * np.cumsum(needed[:, cells], axis=1)
        left = passed[:, -1]
        miss[:, cells] = left[:, None] / volumes.sum()
        if end.is_mirror:
            # Momentum is odd about a mirror, and not conserved at one.
            left = variables.without_slip(left, points[:, cells[-1]])
        if not end.is_open:
            passed = passed - np.outer(left, np.cumsum(volumes) / volumes.sum())
        corrections[:, faces] = passed
    return corrections, exceeds_variation(miss, _SMOOTH_MISS, points, variables)


def corrected(
    base: Array, corrections: Array, rough: Mask, floor: Array, grid: Grid, variables: Variables
) -> Array:
    """`base` plus the differences of those corrections that keep the margins above `floor`."""
    rough, rounds = rough.copy(), 0
    while True:
        for end in (rough[:END_CELLS], rough[-END_CELLS:]):
            end |= end.any()
        dropped = np.append(rough, False) | np.append(False, rough)
        q: Array = base + np.diff(np.where(dropped, 0.0, corrections)) / grid.volumes
        failed = ~(variables.margins(q) > floor).all(axis=0) & ~rough
        if not failed.any():
            return q
        # A failure may pass from cell to cell, so each round reaches further.
        reach = 2 ** max(rounds - 3, 0) - 1
        before = np.concatenate([[0], np.cumsum(failed)])
        cells = np.arange(failed.size)
        rough |= (
            before[np.minimum(cells + reach + 1, failed.size)] > before[(cells - reach).clip(0)]
        )
        rounds += 1


def project(grid: Grid, pieces: Pieces, points: Array, variables: Variables) -> Array:
    """`pieces` are cut at the grid's faces and centres, and `points` is the flow at the centres."""
    halves = pieces.joined(grid.half_cells())
    means = halves.joined(grid.faces).means
    corrections, rough = face_corrections(grid, halves, means, points, variables)
    of_means, of_points = variables.margins(means), variables.margins(points)
    floor = KEPT_MARGIN * np.where(of_points > 0.0, np.minimum(of_points, of_means), of_means)
    return corrected(means, corrections, rough, floor, grid, variables)


def fit_function(
    grid: Grid, function: Callable[[Array], Primitives], breaks: Array, variables: Euler
) -> Array:
    """Rows rho, u and p for a function that is smooth between the ascending radii `breaks`."""
    inner, outer = grid.ends[0].radius, np.nextafter(grid.ends[1].radius, -np.inf)
    if period := grid.period:
        laps = -(-HALO // grid.centres.size)
        repeated = np.add.outer(period * np.arange(-laps, laps + 1), breaks).ravel()

        def wrapped(r: Array) -> Primitives:
            return function((r - (r - inner) // period * period).clip(inner, outer))

        return fit_function(grid.unrolled(HALO), wrapped, repeated, variables)[:, HALO:-HALO].copy()
    grid = grid.snapped_to(breaks)
    count = grid.centres.size

    def flow(r: Array) -> Array:
        return variables.conserved(function(r.clip(inner, outer)))

    fitted = np.empty((3, count))
    for cells in blocks(count):
        first = max(cells.start - HALO, 0)
        part = grid.part(first, min(cells.stop + HALO, count))
        inside = breaks[slice(*np.searchsorted(breaks, part.faces[[0, -1]]))]
        values = np.array(function(part.centres))
        if inside.size or (values != values[:, :1]).any():
            pieces = integrate(grid.alpha, np.union1d(part.half_cells(), inside), flow)
            points = variables.conserved(values)
            q = project(part, pieces, points, variables)
            values = np.where((q == points).all(axis=0), values, variables.primitives(q))
        fitted[:, cells] = values[:, cells.start - first : cells.stop - first]
    return fitted
