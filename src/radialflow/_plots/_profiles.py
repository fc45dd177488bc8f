"""The flow against the radius."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from .._base._types import Array
from .._model._problem import Problem
from .._output._results import Frame, Result
from ._figure import LABELS, PathLike, drawing, panels, title

EXACT_POINTS = 1000
MOST_MARKED_CELLS = 200


class Curve(NamedTuple):
    """One field in one zone: "gas" or "liquid" for a bubble, otherwise ""."""

    zone: str
    name: str
    r: Array
    values: Array


def zones(frame: Frame) -> dict[str, Frame]:
    return {"": frame} if frame.gas_cells is None else {"gas": frame.gas, "liquid": frame.liquid}


def curves(frame: Frame) -> Iterator[Curve]:
    for zone, part in zones(frame).items():
        for name, values in part.fields.items():
            yield Curve(zone, name, part.r, values)


def exact_frame(problem: Problem | None, frame: Frame) -> Frame | None:
    """The exact solution over the span and at the time of `frame`, if one is known."""
    if problem is None or frame.gas_cells is not None:
        return None
    r = np.linspace(frame.r[0], frame.r[-1], EXACT_POINTS)
    exact = problem._exact_to_compare(r, frame.t)
    if exact is None:
        return None
    columns = [exact] if len(frame.fields) == 1 else exact
    fields = {k: np.broadcast_to(v, r.shape) for k, v in zip(frame.fields, columns, strict=True)}
    return Frame(frame.t, r, fields)


def draw_profiles(figure: Figure, frame: Frame) -> tuple[list[Axes], list[Line2D]]:
    """A panel and a line for each curve. A bubble's zones differ too much to share axes."""
    shown = list(curves(frame))
    all_axes, lines = panels(figure, len(shown)), []
    for axes, curve in zip(all_axes, shown, strict=True):
        marker = "." if curve.r.size <= MOST_MARKED_CELLS else ""
        lines += axes.plot(curve.r, curve.values, marker=marker, ms=4, lw=1, label="computed")
        axes.set(xlabel="$r$", ylabel=f"{curve.zone} {LABELS[curve.name]}".strip())
        axes.ticklabel_format(scilimits=(-2, 4))
        if curve.zone == "liquid":
            axes.set_xscale("log")
    return all_axes, lines


def draw_exact(all_axes: list[Axes], exact: Frame) -> list[Line2D]:
    lines = []
    for axes, curve in zip(all_axes, curves(exact), strict=True):
        lines += axes.plot(curve.r, curve.values, "k", lw=0.8, label="exact", zorder=1)
    all_axes[0].legend(loc="best")
    return lines


def plot_profiles(result: Result, path: PathLike | None = None, overwrite: bool = True) -> Figure:
    """Draw rho, u and p (or phi), beside the exact solution where one is known."""
    exact = exact_frame(result.problem, result)
    with drawing(path, overwrite) as figure:
        all_axes, _ = draw_profiles(figure, result)
        if exact is not None:
            draw_exact(all_axes, exact)
        figure.suptitle(f"{title(result)}, t = {result.t:.6g}")
    return figure
