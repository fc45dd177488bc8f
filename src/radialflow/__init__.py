"""Fifth-order WENO for the Euler equations in planar, cylindrical and spherical symmetry."""

from . import blocks, exact, materials, problems
from ._base._errors import InputError, SolverError
from ._model._boundaries import (
    FreeSurface,
    MovingWall,
    NonReflecting,
    Outflow,
    Periodic,
    Prescribed,
    Wall,
)
from ._model._coating import Coating
from ._model._front import Front
from ._model._layered import Layer, Layered
from ._model._materials import JWL, NASG, IdealGas, Material, MieGruneisen, StiffenedGas, Tabulated
from ._model._problem import Problem
from ._model._regions import Regions
from ._output._gauges import Gauge
from ._output._results import Result, read_result
from ._run._convergence import convergence
from ._run._discretizations import Balanced, Discretization, MethodOne, MethodThree, MethodTwo
from ._run._solver import Solver
from ._run._sweep import sweep
from ._tables import read_profile, read_signal

__all__ = [
    "JWL",
    "NASG",
    "Balanced",
    "Coating",
    "Discretization",
    "FreeSurface",
    "Front",
    "Gauge",
    "IdealGas",
    "InputError",
    "Layer",
    "Layered",
    "Material",
    "MethodOne",
    "MethodThree",
    "MethodTwo",
    "MieGruneisen",
    "MovingWall",
    "NonReflecting",
    "Outflow",
    "Periodic",
    "Prescribed",
    "Problem",
    "Regions",
    "Result",
    "Solver",
    "SolverError",
    "StiffenedGas",
    "Tabulated",
    "Wall",
    "blocks",
    "convergence",
    "exact",
    "materials",
    "problems",
    "read_profile",
    "read_result",
    "read_signal",
    "sweep",
]
