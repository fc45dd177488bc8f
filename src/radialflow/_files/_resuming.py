"""A stored run goes on with the choices that it was started with, whatever the defaults are."""

from __future__ import annotations

import copy

from .._base._types import Array
from .._model._boundaries import NonReflecting, Outflow
from .._model._problem import Problem
from ..problems import Sedov
from ._entries import Description
from ._kinds import PROBLEMS
from ._restart import MEMORY


def with_stored_choices(problem: Problem, stored: Description) -> Problem:
    """A problem that is given again, with the file's values for what it left to the defaults."""
    problem = copy.copy(problem)
    if problem._left_to_default and isinstance(problem, PROBLEMS.get(str(stored.get("kind")), ())):
        for name in problem._left_to_default:
            setattr(problem, name, stored.get(name))
        problem._validate()
    # The file of a subclass spells out its ends.
    elif isinstance(problem, Sedov) and stored.get("outer") == {"kind": "outflow", "inflow": True}:
        problem.outer = Outflow() if problem._has_own_end() else problem.outer
    return problem


def supply_far_gas(snapshot: Array, problem: Problem) -> None:
    """Fill in the gas beyond a blast's open end. In format 1 that end is an outflow, with none."""
    rho, p = MEMORY.index("outer_far_rho"), MEMORY.index("outer_far_p")
    if (
        isinstance(problem, Sedov)
        and isinstance(problem.outer, NonReflecting)
        and not snapshot[rho]
    ):
        snapshot[rho], snapshot[p] = problem.density, problem.ambient_pressure
