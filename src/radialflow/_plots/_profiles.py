"""The flow against the radius."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from .._base._types import Array
from .._model._fields import NAMES
from .._model._problem import Problem
from .._output._results import Frame, Result
from ._figure import LABELS, PathLike, drawing, panels, title
from ._scales import WIDE_RATIO, spans_radii
from ._ticks import make_logarithmic

EXACT_POINTS = 1000
MOST_MARKED_CELLS = 200
MOST_ROWS = 3


class Curve(NamedTuple):
    """One field in one layer."""

    layer: int
    name: str
    r: Array
    values: Array


def curves(frame: Frame) -> dict[tuple[int, str], Curve]:
    return {
        (z, name): Curve(z, name, layer.r, values)
        for z, layer in enumerate(frame.layers)
        for name, values in layer.fields.items()
    }


def exact_frame(problem: Problem | None, frame: Frame) -> Frame | None:
    """The exact solution over the span and at the time of `frame`, if one is known."""
    if problem is None or _row_names(frame):
        return None
    r = np.linspace(frame.r[0], frame.r[-1], EXACT_POINTS)
    exact = problem._exact_to_compare(r, frame.t)
    if exact is None:
        return None
    columns = {"phi": exact} if "phi" in frame.fields else dict(zip(NAMES, exact, strict=True))
    return Frame(frame.t, r, {name: np.broadcast_to(v, r.shape) for name, v in columns.items()})


def _row_names(frame: Frame) -> list[str]:
    """Of the layers, if they differ too much in size to share axes."""
    if frame.gas_cells is not None:
        return ["gas", "liquid"]
    sizes = np.array([np.ptp(layer.r) for layer in frame.layers])
    is_split = sizes.size <= MOST_ROWS and sizes.max() > WIDE_RATIO * sizes.min()
    return [f"layer {z}:" for z in range(sizes.size)] if is_split else []


def draw_profiles(figure: Figure, frame: Frame) -> dict[tuple[int, str], Line2D]:
    """A line for each curve, with a column for each field and perhaps a row for each layer."""
    shown, rows = curves(frame), _row_names(frame)
    names = list(dict.fromkeys(name for _, name in shown))
    columns = 2 if len(names) == 4 and not rows else len(names)
    grid = panels(figure, len(names) * max(len(rows), 1), columns)
    lines = {}
    for key, (z, name, r, values) in shown.items():
        axes = grid[(z * len(names) if rows else 0) + names.index(name)]
        marker = "." if (r if rows else frame.r).size <= MOST_MARKED_CELLS else ""
        label = f"layer {z}" if frame._layer_cells and not rows else "computed"
        colour = "C0" if rows else f"C{z}"
        (lines[key],) = axes.plot(r, values, c=colour, marker=marker, ms=4, lw=1, label=label)
        axes.set(xlabel="$r$", ylabel=f"{rows[z]} {LABELS[name]}" if rows else LABELS[name])
    for axes in grid:
        axes.ticklabel_format(scilimits=(-2, 4))
        if not axes.lines:
            axes.remove()
    for (z, _), line in lines.items():
        r = frame.layers[z].r
        if z > 0 and (0.0 < WIDE_RATIO * r[0] < r[-1] if rows else spans_radii(frame)):
            make_logarithmic(axes_of(line))
    if frame._layer_cells and not rows:
        grid[0].legend(loc="best")
    return lines


def axes_of(line: Line2D) -> Axes:
    assert isinstance(line.axes, Axes)
    return line.axes


def draw_exact(computed: Mapping[tuple[int, str], Line2D], exact: Frame) -> list[Line2D]:
    lines = []
    for key, curve in curves(exact).items():
        lines += axes_of(computed[key]).plot(
            curve.r, curve.values, "k", lw=0.8, label="exact", zorder=1
        )
    axes_of(lines[0]).legend(loc="best")
    return lines


def plot_profiles(result: Result, path: PathLike | None = None, overwrite: bool = True) -> Figure:
    """Draw the fields, beside the exact solution where one is known."""
    exact = exact_frame(result.problem, result)
    with drawing(path, overwrite) as figure:
        lines = draw_profiles(figure, result)
        if exact is not None:
            draw_exact(lines, exact)
        figure.suptitle(f"{title(result)}, t = {result.t:.6g}")
    return figure
