"""What a finished run prints."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from .._base._types import Array
from .._output._measures import drifts, l1_error
from .._output._results import Result
from .._run._solver import Solver


def summary(solver: Solver, result: Result, seconds: float) -> str:
    problem, stats = solver.problem, result.stats
    rejected = f", {stats.rejected_steps} rejected" if stats.rejected_steps else ""
    rows = [
        ("problem", f"{type(problem).__name__}, {problem.geometry}"),
        ("method", f"{type(solver.discretization).__name__} ({solver.instruction_set})"),
        ("cells", " + ".join(map(str, result._cells))),
        ("t", f"{result.t:.9g}"),
        ("steps", f"{stats.steps}{rejected}"),
        ("wall time", f"{seconds:.2g} s" if seconds < 10 else f"{seconds:.0f} s"),
        *((f"{name} drift", f"{drift[-1]:.1e}") for name, drift in drifts(result).items()),
        *_surfaces(result),
        *_temperatures(result),
    ]
    if (exact := problem._exact_to_compare(result.r, result.t)) is not None:
        names = [name for name in result.fields if name != "T"]
        found = np.array([result.fields[name] for name in names])
        errors = l1_error(found, np.reshape(exact, found.shape), result, problem._alpha)
        means = zip(names, errors, strict=True)
        rows.append(("L1 error", ", ".join(f"{name} {mean:.2e}" for name, mean in means)))
    return "\n".join([*(f"{label:<14}{text}" for label, text in rows), *_gauges(result)])


def _gauges(result: Result) -> Iterator[str]:
    def line(*words: str) -> str:
        return "".join(f"{word:<13} " for word in words).rstrip()

    if result.gauges:
        yield "\n" + line("gauge at", "arrival", "overpressure", "duration", "impulse")
    for gauge in result.gauges:
        if gauge.peak == 0.0:
            yield line(f"{gauge.radius:g}", "no overpressure so far")
            continue
        numbers = gauge.arrival, gauge.peak, gauge.duration, gauge.impulse
        doubts = {"too few cells": gauge.resolved, "the phase has not ended": gauge.complete}
        remark = "; ".join(doubt for doubt, is_sure in doubts.items() if not is_sure)
        yield line(f"{gauge.radius:g}", *(f"{number:.6g}" for number in numbers), remark)


def _surfaces(result: Result) -> Iterator[tuple[str, str]]:
    history = result.history

    def path(radii: Array) -> str:
        least, most = (
            f"{radii[k]:.6g} at t = {history.t[k]:.6g}" for k in (radii.argmin(), radii.argmax())
        )
        return f"{radii[-1]:.6g}; smallest {least}; largest {most}"

    for name in ("radius", "outer_radius"):
        if name in history:
            yield name.replace("_", " "), path(history[name])
    for name in ("inner_front", "front"):
        if f"{name}_radius" in history:
            radius, speed = (history[f"{name}_{part}"][-1] for part in ("radius", "speed"))
            yield name.replace("_", " "), f"{radius:.6g}; speed {speed:.6g}"
    if "interfaces" in history:
        yield from ((f"interface {k}", path(r)) for k, r in enumerate(history.interfaces.T, 1))


def _temperatures(result: Result) -> Iterator[tuple[str, str]]:
    layers = result.layers
    ranges = [f"{x.T.min():.6g} to {x.T.max():.6g}" if "T" in x.fields else "none" for x in layers]
    if any("T" in layer.fields for layer in layers):
        yield "temperature", "; ".join(ranges)
