"""The figures of `Balanced`."""

from __future__ import annotations

from collections.abc import Callable

from matplotlib.figure import Figure

from .._model._geometry import GEOMETRIES
from .._plots._figure import panels
from . import _shock_cases as shocks
from . import _smooth_cases as smooth
from ._curves import draw_against_exact, draw_comparison, draw_convergence
from ._norms import CURVED


def convergence(figure: Figure) -> None:
    studies = {
        ("Pulse through the origin", "relative L2 error"): {g: smooth.pulse(g) for g in CURVED},
        ("Homologous expansion", "largest error"): {g: smooth.expansion(g) for g in CURVED},
        ("Reflection from a curved wall", "RMS change on tripling"): {
            f"{g}, {wall}": smooth.wall_reflection(g, wall)
            for g in CURVED
            for wall in ("inner", "outer")
        },
        ("Guderley", "L1 error"): {
            f"{g}, {phase}": shocks.guderley_convergence(g, phase)
            for g in CURVED
            for phase in shocks.GUDERLEY_TIMES
        },
    }
    for axes, ((title, norm), curves) in zip(panels(figure, 4, 2), studies.items(), strict=True):
        draw_convergence(axes, curves)
        axes.set(title=title, ylabel=norm)
    figure.suptitle("Balanced: convergence")


def strong_shocks(figure: Figure) -> None:
    cells = shocks.CELLS
    results = [
        result
        for g in CURVED
        for result in (
            shocks.blast(g, cells),
            shocks.noh(g),
            shocks.guderley(g, cells)["rebounding"],
        )
    ]
    for axes, result in zip(panels(figure, len(results)), results, strict=True):
        assert result.problem is not None
        draw_against_exact(axes, "rho", {"Balanced": result})
        name = type(result.problem).__name__
        axes.set_title(f"{name}, {result.problem.geometry}, t = {result.t:g}")
    figure.axes[0].legend(loc="upper left")
    figure.suptitle(f"Balanced: strong shocks, {cells} cells")


def extremes(figure: Figure) -> None:
    *vacuum_axes, jump_axes = panels(figure, 4, columns=2)
    for axes, name in zip(vacuum_axes, shocks.NEAR_VACUA, strict=True):
        runs = {g: shocks.near_vacuum(name, g)[0] for g in GEOMETRIES}
        draw_comparison(axes, "rho", runs)
        axes.set(title=name, yscale="log")
        axes.minorticks_off()
    for geometry in GEOMETRIES:
        jump_axes.plot(*shocks.weak_jump(geometry), ".-", ms=3, lw=0.5, label=geometry)
    jump_axes.set(title="Weak jump", xlabel="cells ahead of the front", ylabel="share of the jump")
    jump_axes.legend(loc="upper right")
    figure.suptitle(f"Balanced: near-vacua and a weak jump, {shocks.CELLS} cells")


FIGURES: dict[str, Callable[[Figure], None]] = {
    f"balanced_{draw.__name__}": draw for draw in (convergence, strong_shocks, extremes)
}
