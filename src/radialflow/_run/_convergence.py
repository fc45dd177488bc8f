"""The same run on finer grids, to find how much of a number is the grid's."""

from __future__ import annotations

import inspect
import math
import numbers
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeAlias, overload

import numpy as np

from .._base import _checks
from .._base._errors import InputError, SolverError
from .._base._warn import warn
from .._model._problem import Problem
from .._output._results import Result
from ._discretizations import Discretization
from ._extrapolation import REFINEMENTS, Limit, limit_of
from ._settings import cells_argument
from ._solver import Solver

Quantity: TypeAlias = Callable[[Result], float]

TOLERANCE_ORDER = 4
TIGHTEST_TOLERANCE = 1e-11


@dataclass(frozen=True)
class Convergence:
    """A quantity's limit on ever finer grids, which lies within `error` of `value`.

    `order` is the rate at which the changes shrink, and NaN if there are none to measure. Unless
    it has `converged`, `value` is that of the finest grid that ran, and `error` is infinite.
    `values` has an entry for each of `cells`.
    """

    value: float
    error: float
    order: float
    remark: str
    cells: tuple[int | tuple[int, ...], ...]
    values: tuple[float, ...]

    @property
    def converged(self) -> bool:
        return math.isfinite(self.error)

    def _verdict(self) -> str:
        if not self.converged:
            return f"not converged: {self.remark}; the last value is {self.value:.6g}"
        digits = 2
        if self.value and self.error:
            digits += max(0, math.floor(math.log10(abs(self.value) / self.error)))
        order = "" if math.isnan(self.order) else f", order {self.order:.1f}"
        remark = f" ({self.remark})" if self.remark else ""
        return f"{self.value:.{max(digits, 6)}g} +- {self.error:.2g}{order}{remark}"

    def __str__(self) -> str:
        rows = (
            f"  {n!s:>12} cells: {q:.10g}" for n, q in zip(self.cells, self.values, strict=True)
        )
        return "\n".join([self._verdict(), *rows])


@overload
def convergence(
    problem: Problem,
    quantity: Quantity,
    discretization: Discretization | None = None,
    **settings: Any,
) -> Convergence: ...
@overload
def convergence(
    problem: Problem,
    quantity: Mapping[str, Quantity],
    discretization: Discretization | None = None,
    **settings: Any,
) -> dict[str, Convergence]: ...
def convergence(
    problem: Problem,
    quantity: Quantity | Mapping[str, Quantity],
    discretization: Discretization | None = None,
    **settings: Any,
) -> Convergence | dict[str, Convergence]:
    """Find the limit of `quantity(result)`, its error and its order, or warn that it has none.

    The problem runs to its `t_end` as `Solver(problem, discretization, **settings)`, and again
    with 1.5, 2, 3 and 4 times the cells in every layer: some 30 times the work of one run. `dt`
    and `tolerance` shrink with the cells. A dict of quantities shares the runs, and gives a dict.
    """
    named = dict(quantity) if isinstance(quantity, Mapping) else {"the quantity": quantity}
    if not named or not all(map(callable, named.values())):
        raise _checks.refusal(
            "quantity", quantity, "give a function of the result, such as lambda r: r.p.max()"
        )
    for name in settings:
        _checks.choice("setting", name, list(inspect.signature(Solver).parameters)[2:])
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)  # the finest grid repeats those that stand
        solver = Solver(problem, discretization, **settings)
        if solver.problem.t_end is None:
            raise _checks.refusal("t_end", None, "give the problem a time to run to")
        result = solver.run()
    found = refine(solver, result, named)
    for name, each in found.items():
        if not each.converged:
            warn(
                f"{name} has not converged, as {each.remark}: on cells = {each.cells[0]} to "
                f"{each.cells[-1]} it is {', '.join(f'{q:.6g}' for q in each.values)}. Start from "
                "more cells, or ask for a number that has a limit"
            )
    return found if isinstance(quantity, Mapping) else found["the quantity"]


def refine(
    first: Solver, result: Result, quantities: Mapping[str, Quantity]
) -> dict[str, Convergence]:
    """Repeat the run of `first`, which gave `result`."""
    grids, rows, failure = [first._spec.cells], [_measure(quantities, result)], None
    for factor in REFINEMENTS[1:]:
        cells = tuple(round(factor * count) for count in grids[0])
        try:
            with warnings.catch_warnings():
                if factor < REFINEMENTS[-1]:
                    warnings.simplefilter("ignore", UserWarning)
                result = _finer(first, cells, factor).run()
        except SolverError as error:
            reason = str(error).removesuffix(". The solver keeps its last good state.")
            failure = f"on cells = {cells_argument(cells)} {reason}"
            break
        except InputError as error:
            error.add_note(f"This is the check's finer grid, of cells = {cells_argument(cells)}.")
            raise
        grids.append(cells)
        rows.append(_measure(quantities, result))

    def judged(values: tuple[float, ...]) -> Convergence:
        if failure is not None or not np.isfinite(values).all():
            limit = Limit(values[-1], math.inf, math.nan, failure or "it is not always finite")
        else:
            limit = limit_of(values, [sum(cells) / sum(grids[0]) for cells in grids])
        return Convergence(*limit, tuple(map(cells_argument, grids)), values)

    return dict(zip(quantities, map(judged, zip(*rows, strict=True)), strict=True))


def _finer(first: Solver, cells: tuple[int, ...], factor: float) -> Solver:
    settings, tolerance = first._settings, first._spec.tolerance
    settings = replace(
        settings,
        cells=cells_argument(cells),
        dt=None if settings.dt is None else settings.dt / factor,
        tolerance=max(tolerance / factor**TOLERANCE_ORDER, min(tolerance, TIGHTEST_TOLERANCE)),
    )
    return Solver(first.problem, first.discretization, **vars(settings))


def _measure(quantities: Mapping[str, Quantity], result: Result) -> list[float]:
    values = []
    for name, quantity in quantities.items():
        value: Any = quantity(result)
        if isinstance(value, np.ndarray) and value.size == 1:
            value = value.item()
        if not isinstance(value, numbers.Real):
            cure = "return one number; for several, give a dict of functions"
            raise _checks.refusal(name, value, cure)
        values.append(float(value))
    return values
