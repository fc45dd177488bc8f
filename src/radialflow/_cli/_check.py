"""`run --check`: the numbers that a run is for, on finer grids."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from .._base._types import Array
from .._base._warn import warn
from .._output._measures import volume_mean
from .._output._results import Result
from .._run._convergence import Quantity, refine
from .._run._solver import Solver


def check(solver: Solver, result: Result) -> str:
    """Repeat the run that gave `result`, and return the report."""
    quantities = dict(_purposes(result)) or dict(_flow_measures(result, solver.problem._alpha))
    found = refine(solver, result, quantities)
    grids = next(iter(found.values())).cells
    width = max(map(len, found)) + 2
    rows = [f"{'quantity':<{width}}{'this run':<14}limit"]
    rows += [f"{name:<{width}}{c.values[0]:<14.6g}{c._verdict()}" for name, c in found.items()]
    if doubtful := [name for name, each in found.items() if not each.converged]:
        warn(f"not converged: {'; '.join(doubtful)}. Check again with more --cells")
    cells = ", ".join("+".join(map(str, np.atleast_1d(grid))) for grid in grids)
    return "\n".join([f"\ncheck on {cells} cells", *rows])


def _purposes(result: Result) -> Iterator[tuple[str, Quantity]]:
    for k, gauge in enumerate(result.gauges):
        if gauge.peak > 0.0:
            impulse = "impulse" if gauge.complete else "impulse so far"
            yield f"peak at {gauge.radius:g}", partial(_reading, k, "peak")
            yield f"{impulse} at {gauge.radius:g}", partial(_reading, k, "impulse")
    if result.gas_cells is not None:
        yield "smallest radius", partial(_extreme_radius, -1.0)
        yield "largest radius", partial(_extreme_radius, 1.0)
    for name in result.history:
        if name.endswith("front_radius"):
            yield name.replace("_", " "), partial(_last, name)


def _reading(k: int, name: str, result: Result) -> float:
    return float(getattr(result.gauges[k], name))


def _last(name: str, result: Result) -> float:
    return float(result.history[name][-1])


def _extreme_radius(sign: float, result: Result) -> float:
    """Between the steps, where the wall's speed passes through zero."""
    history = result.history
    radius, speed = sign * history.radius, sign * history.wall_speed
    k = np.flatnonzero((speed[:-1] > 0.0) & (speed[1:] < 0.0))
    coasting = (history.t[k + 1] - history.t[k]) * speed[k] / (speed[k] - speed[k + 1])
    return sign * float(np.append(radius, radius[k] + 0.5 * speed[k] * coasting).max())


def _flow_measures(result: Result, alpha: int) -> Iterator[tuple[str, Quantity]]:
    def mean(values: Array, result: Result) -> float:
        return float(volume_mean(values, result, alpha))

    def rms_speed(result: Result) -> float:
        speed = np.sqrt(mean(result.u**2, result))
        # What is left in a gas at rest is rounding, which has no limit.
        return speed if speed > 1e-10 * np.sqrt(np.abs(result.p / result.rho).max()) else 0.0

    if "phi" in result.fields:
        yield "largest phi", lambda result: result.phi.max()
        yield "rms phi", lambda result: np.sqrt(mean(result.phi**2, result))
        return
    yield "largest pressure", lambda result: result.p.max()
    yield "largest density", lambda result: result.rho.max()
    yield "mean pressure", lambda result: mean(result.p, result)
    yield "rms speed", rms_speed
    for name in ("radius", "outer_radius"):
        if name in result.history:
            yield name.replace("_", " "), partial(_last, name)
    for k in range(len(result.layers) - 1):
        yield f"interface {k + 1}", partial(_interface, k)


def _interface(k: int, result: Result) -> float:
    return float(result.history.interfaces[-1, k])
