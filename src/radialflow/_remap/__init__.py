"""Puts a flow on one zone's cells, with its mass, momentum and energy. All is pure functions."""

from ._grid import End, Grid, cell_ends, grid_through, make_grid
from ._projection import fit_function
from ._sampling import sampling_fault
from ._transfer import transfer
from ._variables import Euler, Scalar, Variables

__all__ = [
    "End",
    "Euler",
    "Grid",
    "Scalar",
    "Variables",
    "cell_ends",
    "fit_function",
    "grid_through",
    "make_grid",
    "sampling_fault",
    "transfer",
]
