"""Many runs at once."""

from __future__ import annotations

import copy
import inspect
import os
import uuid
from collections.abc import Callable, Iterable
from concurrent.futures import Executor, Future, ThreadPoolExecutor, as_completed
from contextlib import ExitStack
from threading import Event
from typing import Any, TypeAlias

from .._base import _checks
from .._model._problem import Problem
from .._output._results import Result
from ._progress import progress_bar
from ._seeds import Seeds, draw_seeds, plant_seeds
from ._solver import Solver

Case: TypeAlias = Problem | Solver | Callable[[], Problem | Solver]


def _run_case(
    case: Case, options: dict[str, Any], stop: Event | None, seeds: Seeds, ticket: str
) -> Result | Exception:
    """`ticket` makes each call unlike any other: Dask runs calls that look alike only once."""
    try:
        plant_seeds(case, seeds)
        made = case if isinstance(case, Problem | Solver) else case()
        # A worker process gets a copy of a solver, so a thread takes one too.
        solver = copy.copy(made) if isinstance(made, Solver) else Solver(made, **options)
        look = None if stop is None else lambda _: stop.is_set()
        return solver.run(callback=look, every=solver._steps_per_call, progress=False)
    except Exception as error:
        return error


def _outcome(future: Future[Result | Exception]) -> Result | Exception:
    try:
        return future.result()
    except Exception as error:
        # The case did not pickle, or its worker died.
        return error


def _usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def sweep(
    cases: Iterable[Case],
    *,
    executor: Executor | None = None,
    progress: bool | None = None,
    **options: Any,
) -> list[Result | Exception]:
    """Run each case to its `t_end`, and return the results in order.

    A case is a `Problem`, solved with `Solver(problem, **options)`; a `Solver`, which is copied;
    or a function that returns either. A case that fails has its exception in its place.
    `executor` is any `concurrent.futures.Executor`; by default a thread for each core.
    """
    if not isinstance(cases, Iterable):
        raise _checks.refusal("cases", cases, "give a list of problems or solvers")
    cases = list(cases)
    for index, case in enumerate(cases):
        if not (isinstance(case, Problem | Solver) or callable(case)):
            raise _checks.refusal(f"cases[{index}]", case, "give a Problem, a Solver or a function")
    for name in options:
        _checks.choice("option", name, list(inspect.signature(Solver).parameters)[1:])
    with ExitStack() as stack:
        if executor is None:
            executor = stack.enter_context(ThreadPoolExecutor(_usable_cores()))
        _checks.instance("executor", executor, Executor, "Dask's client.get_executor()")
        # After Ctrl-C, threads must be told to drop their runs.
        stop = Event() if isinstance(executor, ThreadPoolExecutor) else None
        if stop is not None:
            stack.callback(stop.set)
        futures: list[Future[Result | Exception]] = []
        # Threads share our generators; other workers have copies.
        seeds = draw_seeds(cases) if stop is None else [{} for _ in cases]
        for case, own_seeds in zip(cases, seeds, strict=True):
            future: Future[Result | Exception] = Future()
            try:
                future = executor.submit(
                    _run_case, case, options, stop, own_seeds, uuid.uuid4().hex
                )
            except Exception as error:
                future.set_result(error)
            futures.append(future)
            stack.callback(future.cancel)
        report = stack.enter_context(progress_bar("sweep", progress))
        for done, _ in enumerate(as_completed(futures), start=1):
            report(done / len(futures))
        return [_outcome(future) for future in futures]
