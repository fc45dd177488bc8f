"""The names that files give to built-in classes. A file can choose among these and no others."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import materials, problems
from .._base._types import Array
from .._model._boundaries import (
    FreeSurface,
    MovingWall,
    NonReflecting,
    Outflow,
    Periodic,
    Prescribed,
    Wall,
)
from .._model._front import Front
from .._model._materials import JWL, NASG, IdealGas, Material, MieGruneisen, StiffenedGas, Tabulated
from .._run._discretizations import Balanced, MethodOne, MethodThree, MethodTwo

PROBLEMS: dict[str, type] = {name.lower(): getattr(problems, name) for name in problems.__all__}
METHODS: dict[str, type] = {
    "balanced": Balanced,
    "one": MethodOne,
    "two": MethodTwo,
    "three": MethodThree,
}
BOUNDARIES: dict[str, type] = {
    "wall": Wall,
    "outflow": Outflow,
    "periodic": Periodic,
    "non-reflecting": NonReflecting,
    "moving-wall": MovingWall,
    "free-surface": FreeSurface,
    "front": Front,
    "prescribed": Prescribed,
}
EQUATIONS_OF_STATE: dict[str, type] = {
    "ideal": IdealGas,
    "stiffened": StiffenedGas,
    "nasg": NASG,
    "jwl": JWL,
    "mie-gruneisen": MieGruneisen,
    "table": Tabulated,
}


def presets() -> dict[str, Material]:
    return {name.lower(): getattr(materials, name) for name in materials.__all__}


def parameters(kind: Callable[..., Any]) -> Mapping[str, inspect.Parameter]:
    """A table's keys are the arguments of its class."""
    return inspect.signature(kind).parameters


@dataclass(frozen=True)
class ConstantState:
    """The function of a prescribed boundary that a file can hold."""

    rho: float
    u: float
    p: float

    def __call__(self, r: Array, t: Any) -> tuple[Array, ...]:
        shape = np.broadcast(r, t).shape
        return tuple(np.full(shape, value) for value in (self.rho, self.u, self.p))
