"""Grids whose widths change too fast from cell to cell, and the cells that cure them."""

from __future__ import annotations

import warnings
from contextlib import suppress
from dataclasses import replace

import numpy as np

from .._base import _core
from .._base._errors import InputError
from .._model._problem import Problem
from .._model._spec import Spec
from ._discretizations import Discretization
from ._settings import Settings, cells_argument

STEEPEST = 1.4
"""The ratio of neighbouring widths that is always safe. The core takes up to 1.7."""
MOST_DOUBLINGS = 8


def steepness(spec: Spec, z: int) -> float:
    """The largest ratio of neighbouring widths, which is at an end. NaN if rounding hides them."""
    radii = np.array([_core.radii(spec, z, first, 3) for first in (0, spec.cells[z] - 3)])
    with np.errstate(all="ignore"):
        gaps = np.diff(radii)
        gaps[~(gaps > 1e-13 * np.abs(radii[:, 1:]))] = np.nan
        return float((gaps.max(axis=1) / gaps.min(axis=1)).max())


def more_cells(
    settings: Settings, problem: Problem, method: Discretization, spec: Spec
) -> str | None:
    """The cure, if the grid is steep and more cells make it gentle."""
    given = spec.cells
    with warnings.catch_warnings(action="ignore"), suppress(InputError):
        for _ in range(MOST_DOUBLINGS):
            factors = (2 if steepness(spec, z) > STEEPEST else 1 for z in range(len(given)))
            cells = tuple(k * count for k, count in zip(factors, spec.cells, strict=True))
            if cells == spec.cells:
                advice = f"use more cells, such as cells = {cells_argument(cells)}"
                return None if cells == given else advice
            spec = replace(settings, cells=cells_argument(cells)).spec(problem, method)
    return None
