"""What a finished run prints."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from .._files._runs import zone_cells
from .._output._results import Result
from .._run._solver import Solver


def summary(solver: Solver, result: Result, seconds: float) -> str:
    problem, stats = solver.problem, result.stats
    rejected = f", {stats.rejected_steps} rejected" if stats.rejected_steps else ""
    rows = [
        ("problem", f"{type(problem).__name__}, {problem.geometry}"),
        ("method", f"{type(solver.discretization).__name__} ({solver.instruction_set})"),
        ("cells", " + ".join(map(str, zone_cells(result)))),
        ("t", f"{result.t:.9g}"),
        ("steps", f"{stats.steps}{rejected}"),
        ("wall time", f"{seconds:.2g} s" if seconds < 10 else f"{seconds:.0f} s"),
        *_drifts(result),
        *_wall(result),
    ]
    if (exact := problem._exact_to_compare(result.r, result.t)) is not None:
        errors = np.abs(list(result.fields.values()) - np.reshape(exact, (-1, result.r.size)))
        weights = result.r**problem._alpha * np.gradient(result.r)
        means = zip(result.fields, np.average(errors, axis=1, weights=weights), strict=True)
        rows.append(("L1 error", ", ".join(f"{name} {mean:.2e}" for name, mean in means)))
    return "\n".join(f"{label:<14}{text}" for label, text in rows)


def _drifts(result: Result) -> Iterator[tuple[str, str]]:
    """Relative changes that the boundaries do not account for."""
    for name in ("mass",) if "phi" in result.fields else ("mass", "energy"):
        total, entered = result.history[name][[0, -1]], result.history[f"{name}_in"][[0, -1]]
        drift = np.diff(total - entered)[0] / (np.abs(total).max() or 1.0)
        yield f"{name} drift", f"{drift:.1e}"


def _wall(result: Result) -> Iterator[tuple[str, str]]:
    history = result.history
    if "radius" in history:
        least = history.radius.argmin()
        smallest = f"smallest {history.radius[least]:.6g} at t = {history.t[least]:.6g}"
        yield "radius", f"{history.radius[-1]:.6g}; {smallest}"
