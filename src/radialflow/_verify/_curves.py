"""The kinds of curve that the figures share."""

from __future__ import annotations

from collections.abc import Mapping

from matplotlib.axes import Axes

from .._output._results import Frame, Result
from .._plots._figure import LABELS
from .._plots._profiles import exact_frame
from ._norms import Convergence

MARKERS = "osx+"


def draw_convergence(axes: Axes, curves: Mapping[str, Convergence], finest: int = 0) -> None:
    """The legend gives each curve's order over its `finest` grids."""
    for marker, (name, curve) in zip(MARKERS, curves.items(), strict=False):
        label = f"{name}, order {curve.order(finest):.2f}"
        axes.loglog(curve.cells, curve.errors, marker=marker, mfc="none", lw=1, label=label)
    axes.minorticks_off()
    axes.set_xticks(curve.cells, map(str, curve.cells))
    # The lower limit leaves room for the legend.
    axes.set(xlabel="cells", ylim=(axes.get_ylim()[0] / 3.0, None))
    axes.legend(loc="lower left", fontsize="small")


def draw_comparison(
    axes: Axes,
    field: str,
    runs: Mapping[str, Frame],
    reference: Frame | None = None,
    label: str = "exact",
) -> None:
    for marker, (name, frame) in zip(MARKERS, runs.items(), strict=False):
        values = frame.fields[field]
        axes.plot(frame.r, values, marker=marker, ms=3, mew=0.6, mfc="none", lw=0.5, label=name)
    if reference is not None:
        axes.plot(reference.r, reference.fields[field], "k", lw=0.8, label=label)
    axes.set(xlabel="$r$", ylabel=LABELS.get(field, field))


def draw_against_exact(axes: Axes, field: str, runs: Mapping[str, Result]) -> None:
    """`runs` are of one problem, at one time."""
    *_, last = runs.values()
    draw_comparison(axes, field, runs, exact_frame(last.problem, last))
