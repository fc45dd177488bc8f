"""Series in time."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._base._errors import InputError, SolverError
from .._base._types import Array
from .._output._history import TEMPERATURES, History
from .._output._measures import drifts
from .._output._results import Result
from ._figure import PathLike, drawing, panels, surfaces, title
from ._scales import spans_decades

KELLER_MIKSIS_TIMES = 400
MOST_MARKED_ROWS = 50


def _draw_series(axes: Axes, t: Array, values: Array, label: str) -> None:
    axes.plot(t, values, marker="." if t.size <= MOST_MARKED_ROWS else "", lw=1, label="computed")
    axes.set(xlabel="$t$", ylabel=label)
    axes.ticklabel_format(scilimits=(-2, 4))
    if spans_decades(values) and label.endswith(("pressure", "temperature")):
        axes.set_yscale("log")


def _draw_surfaces(axes: Axes, t: Array, series: Sequence[Array], label: str) -> None:
    _draw_series(axes, t, np.column_stack(series), label)
    if len(series) > 1:
        axes.legend(
            axes.lines, [f"{label.split()[0]} {k + 1}" for k in range(len(series))], loc="best"
        )


def _draw_model(axes: Axes, result: Result) -> None:
    history, model = result.history, getattr(result.problem, "keller_miksis", None)
    if model is None or history.t.size < 2:
        return
    # The steps crowd where the wall is fast, so their times resolve a collapse.
    rows = np.unique(np.linspace(0, history.t.size - 1, KELLER_MIKSIS_TIMES).astype(int))
    # Long steps leave few rows where it is slow.
    t = np.union1d(history.t[rows], np.linspace(history.t[0], history.t[-1], KELLER_MIKSIS_TIMES))
    try:
        radius = model(t)
    except (InputError, SolverError):
        return
    conducts = getattr(getattr(result.problem, "gas", None), "conductivity", None)
    axes.plot(t, radius, "k--", lw=0.8, label="Keller-Miksis" + ", adiabatic" * bool(conducts))
    axes.legend(loc="best")


def _draw_probes(axes: Axes, history: History) -> None:
    _draw_series(axes, history.t, history.probes, "probe pressure")
    axes.legend(axes.lines, [f"$r$ = {radius:g}" for radius in history.probe_radii], loc="best")


def _temperatures(history: History) -> dict[str, Array]:
    found = {name.split("_")[0]: history[name] for name in TEMPERATURES if name in history}
    if "interface_temperatures" in history:
        columns = history.interface_temperatures.T
        found |= {f"interface {k}": column for k, column in enumerate(columns, 1)}
    return found


def _draw_temperatures(axes: Axes, t: Array, series: dict[str, Array]) -> None:
    _draw_series(axes, t, np.column_stack(list(series.values())), "temperature")
    axes.legend(axes.lines, list(series), loc="best")


def plot_history(result: Result, path: PathLike | None = None, overwrite: bool = True) -> Figure:
    """Draw walls, interfaces and fronts, the drifts of a single layer, temperatures and probes."""
    history = result.history

    def series(values: Array, label: str) -> Callable[[Axes], None]:
        return partial(_draw_series, t=history.t, values=values, label=label)

    painters: list[Callable[[Axes], None]] = []
    for kind, paths in surfaces(history).items():
        for name, columns in zip(
            ("radius $R$", "speed", "pressure"), zip(*paths, strict=True), strict=True
        ):
            painters.append(
                partial(_draw_surfaces, t=history.t, series=columns, label=f"{kind} {name}")
            )
    if not result._layer_cells:
        painters += [series(v, f"relative drift of {name}") for name, v in drifts(result).items()]
    if temperatures := _temperatures(history):
        painters.append(partial(_draw_temperatures, t=history.t, series=temperatures))
    if "probes" in history:
        painters.append(partial(_draw_probes, history=history))
    with drawing(path, overwrite) as figure:
        all_axes = panels(figure, len(painters), columns=2 if len(painters) == 4 else 3)
        for axes, paint in zip(all_axes, painters, strict=True):
            paint(axes)
        _draw_model(all_axes[0], result)
        figure.suptitle(title(result))
    return figure
