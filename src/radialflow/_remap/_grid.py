"""A zone's points and weights, and the faces that make its weights true volumes.

A scheme conserves sum(V_i q_i). Between its effective faces the volume is V_i, so means over
those intervals keep every total.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.polynomial import polynomial

from .._base._types import Array

END_CELLS = 4
"""The cells at an end whose weights a closure changes."""
FACE_STENCIL = np.array([1.0, -8.0, 37.0, 37.0, -8.0, 1.0]) / 60.0
"""`central6` of arithmetic.pxd."""

_TO_POWERS = np.linalg.inv(polynomial.polyvander(np.arange(-3.0, 4.0), 6))
_SLOPES = polynomial.polyval(np.arange(-3.0, 4.0), polynomial.polyder(_TO_POWERS)).T
_TO_END = polynomial.polyval(-3.5, _TO_POWERS)


class End(NamedTuple):
    radius: float
    is_mirror: bool = False
    is_open: bool = True
    """No condition holds on the face, so the weights are of second order there."""
    closure: Sequence[float] = (1.0,) * END_CELLS
    is_periodic: bool = False


class Grid(NamedTuple):
    alpha: int
    ends: tuple[End, End]
    centres: Array
    volumes: Array
    faces: Array

    def part(self, start: int, stop: int) -> Grid:
        """Some cells. A cut is an open end."""
        inner = self.ends[0] if start == 0 else End(self.faces[start])
        outer = self.ends[1] if stop == self.centres.size else End(self.faces[stop])
        cells, faces = slice(start, stop), self.faces[start : stop + 1]
        return Grid(self.alpha, (inner, outer), self.centres[cells], self.volumes[cells], faces)

    @property
    def period(self) -> float | None:
        inner, outer = self.ends
        return outer.radius - inner.radius if inner.is_periodic and outer.is_periodic else None

    def unrolled(self, extra: int) -> Grid:
        """A periodic grid, continued by `extra` cells to an open end on each side."""
        count, length = self.centres.size, self.ends[1].radius - self.ends[0].radius
        laps, cells = np.divmod(np.arange(-extra, count + extra + 1), count)
        faces, centres = (places[cells] + laps * length for places in (self.faces, self.centres))
        ends = End(faces[0]), End(faces[-1])
        return Grid(self.alpha, ends, centres[:-1], self.volumes[cells[:-1]], faces)

    def half_cells(self) -> Array:
        """The faces and the centres, in turn."""
        return np.insert(self.faces, np.arange(1, self.faces.size), self.centres)

    def snapped_to(self, radii: Array) -> Grid:
        """Faces that miss one of `radii` by rounding are put on it, so that a jump stays sharp."""
        faces = self.faces.copy()
        nearest = np.searchsorted(self.centres, radii)
        size = np.abs(radii) + abs(faces[0])
        close = np.abs(faces[nearest] - radii) <= 8.0 * np.finfo(float).eps * size
        faces[nearest[close]] = radii[close]
        return self._replace(faces=faces)


def shell_volumes(alpha: int, radii: Array) -> Array:
    """Between each radius and the next, without the solid angle."""
    a, b = radii[:-1], radii[1:]
    mean_area = 1.0 if alpha == 0 else (a + b) / 2.0 if alpha == 1 else (a * (a + b) + b * b) / 3.0
    volumes: Array = (b - a) * np.abs(mean_area)
    return volumes


def make_grid(alpha: int, ends: tuple[End, End], centres: Array, volumes: Array) -> Grid:
    power, inner, outer = alpha + 1, ends[0].radius, ends[1].radius
    start = inner**power / power
    if ends[0].is_open:
        # The weights are differences of this face value, which an open end does not replace.
        stencil = np.concatenate([[inner], centres[END_CELLS - 3 : END_CELLS + 3]])
        within = FACE_STENCIL @ np.cumsum(shell_volumes(alpha, stencil))
        start += within - volumes[:END_CELLS].sum()
    sums = np.concatenate([[start], volumes], dtype=np.longdouble)
    faces = power * np.cumsum(sums, out=sums).astype(np.float64)
    del sums
    if alpha:
        faces = np.cbrt(faces) if alpha == 2 else np.copysign(np.sqrt(np.abs(faces)), faces)
    if not ((faces[:-1] < centres) & (centres < faces[1:])).all():
        # A plug-in's weights need not be volumes at all.
        faces = np.concatenate([[inner], (centres[:-1] + centres[1:]) / 2.0, [outer]])
        volumes = shell_volumes(alpha, faces)
    return Grid(alpha, ends, centres, volumes, faces).snapped_to(np.array([inner, outer]))


def cell_ends(centres: Array) -> Array:
    """Where a smooth grid with these centres begins and ends."""
    return np.array([r[0] + _TO_END @ (r[:7] - r[0]) for r in (centres, centres[::-1])])


def grid_through(centres: Array, like: Grid) -> Grid | None:
    """The smooth grid that has these centres and shares an end with `like`, if there is one."""
    gaps = np.diff(centres)
    if centres.size < 2 * END_CELLS or (np.abs(np.diff(gaps, 4)) >= 0.05 * gaps[2:-2]).any():
        return None
    inner, outer = (
        end if abs(radius - end.radius) < 0.01 * gap else End(radius)
        for radius, end, gap in zip(cell_ends(centres), like.ends, gaps[[0, -1]], strict=True)
    )
    if (inner is not like.ends[0] and outer is not like.ends[1]) or (
        like.alpha and inner.radius < 0.0
    ):
        return None
    widths = np.concatenate(
        [
            _SLOPES[:3] @ (centres[:7] - centres[0]),
            np.convolve(gaps, FACE_STENCIL, "valid"),
            _SLOPES[4:] @ (centres[-7:] - centres[-1]),
        ]
    )
    widths[:END_CELLS] *= inner.closure
    widths[: -END_CELLS - 1 : -1] *= outer.closure
    return make_grid(like.alpha, (inner, outer), centres, widths * centres**like.alpha)
