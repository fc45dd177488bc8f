"""The seven figures of Wang & Johnsen, numbered as there."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._output._results import Frame, Result
from .._plots._figure import LABELS, panels
from ..problems import Advection
from . import _paper_cases as paper
from ._curves import draw_against_exact, draw_comparison, draw_convergence
from ._norms import CURVED, residual
from ._paper_cases import METHODS, SHOCK_CELLS


def advection_solution(figure: Figure) -> None:
    for axes, geometry in zip(panels(figure, 2), CURVED, strict=True):
        problem = Advection(geometry=geometry)
        r = np.linspace(*problem.domain, 500)
        for t in (0.0, 1.0):
            axes.plot(r, problem.exact(r, t), label=f"t = {t:g}")
        axes.set(xlabel="$r$", ylabel=LABELS["phi"], title=geometry)
        axes.legend(loc="upper right")
    figure.suptitle("Advection: initial condition and exact solution")


def advection_error(figure: Figure) -> None:
    for axes, geometry in zip(panels(figure, 2), CURVED, strict=True):
        curves = {name: paper.advection(method, geometry) for name, method in METHODS.items()}
        draw_convergence(axes, curves, paper.FITTED_GRIDS)
        axes.set(ylabel="RMS error", title=geometry)
    figure.suptitle(f"Advection: orders over the {paper.FITTED_GRIDS} finest grids")


def acoustics_error(figure: Figure) -> None:
    studies = {
        f"against {paper.GRIDS[-1]} cells": paper.acoustics,
        "against three times the cells": paper.fine_acoustics,
    }
    for axes, (title, study) in zip(panels(figure, 2), studies.items(), strict=True):
        draw_convergence(axes, {name: study(m, "spherical") for name, m in METHODS.items()}, 2)
        axes.set(ylabel="RMS error in density", title=title)
    figure.suptitle("Acoustics, spherical: orders over the 2 finest grids")


def _with_internal_energy(result: Result) -> Frame:
    assert result.problem is not None
    energy = result.problem.eos.energy(result.rho, result.p)
    return Frame(result.t, result.r, {**result.fields, "specific internal energy": energy})


def sod_profiles(figure: Figure) -> None:
    runs = {
        name: _with_internal_energy(paper.sod(m, "cylindrical", SHOCK_CELLS))
        for name, m in METHODS.items()
    }
    cells = paper.SOD_REFERENCE_CELLS
    reference = _with_internal_energy(paper.sod(METHODS["Three"], "cylindrical", cells))
    for axes, field in zip(panels(figure, 4, columns=2), reference.fields, strict=True):
        draw_comparison(axes, field, runs, reference, f"Three, {cells} cells")
    figure.axes[0].legend(loc="upper right")
    figure.suptitle(f"Sod, cylindrical, {SHOCK_CELLS} cells, t = {reference.t:g}")


def _draw_drifts(axes: Axes, total: str, runs: dict[str, Result]) -> None:
    for name, result in runs.items():
        axes.plot(result.history.t, residual(result, total), lw=1, label=name)
    axes.set(xlabel="$t$", ylabel=f"relative drift of {total}")
    axes.ticklabel_format(scilimits=(-2, 4))


def sod_residuals(figure: Figure) -> None:
    cases = [
        (total, names) for total in ("mass", "energy") for names in (METHODS, ["Two", "Three"])
    ]
    for axes, (total, names) in zip(panels(figure, 4, columns=2), cases, strict=True):
        _draw_drifts(
            axes,
            total,
            {name: paper.sod(METHODS[name], "cylindrical", SHOCK_CELLS) for name in names},
        )
        for line, name in zip(axes.lines, names, strict=True):
            line.set_color(f"C{list(METHODS).index(name)}")
        axes.legend(loc="best")
    figure.suptitle(f"Sod, cylindrical, {SHOCK_CELLS} cells")


def sedov_profiles(figure: Figure) -> None:
    runs = {name: paper.sedov(method, "spherical", SHOCK_CELLS) for name, method in METHODS.items()}
    for axes, field in zip(panels(figure, 3), ("rho", "u", "p"), strict=True):
        draw_against_exact(axes, field, runs)
    figure.axes[0].legend(loc="upper left")
    figure.suptitle(f"Sedov, spherical, {SHOCK_CELLS} cells, t = 1")


def sedov_refinement(figure: Figure) -> None:
    all_axes = panels(figure, 6)
    for upper, lower, name in zip(all_axes[:3], all_axes[3:], METHODS, strict=True):
        runs = {f"{n} cells": paper.sedov(METHODS[name], "spherical", n) for n in paper.SEDOV_GRIDS}
        draw_against_exact(upper, "rho", runs)
        upper.set(title=f"Method {name}", xlim=(0.6, 1.0))
        _draw_drifts(lower, "mass", runs)
    all_axes[0].legend(loc="upper left")
    figure.suptitle("Sedov, spherical, with the same hot radius on each grid")


FIGURES: dict[str, Callable[[Figure], None]] = {
    f"paper_{number}_{draw.__name__}": draw
    for number, draw in enumerate(
        (
            *(advection_solution, advection_error, acoustics_error),
            *(sod_profiles, sod_residuals, sedov_profiles, sedov_refinement),
        ),
        start=1,
    )
}
