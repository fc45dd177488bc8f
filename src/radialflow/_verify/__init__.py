"""`radialflow verify`: measure the claims of accuracy, and draw the figures."""

from __future__ import annotations

import tempfile
from pathlib import Path

from .._base._errors import SolverError
from .._plots._figure import PathLike, drawing, writing
from .._run._progress import progress_bar
from . import (
    _balanced_figures,
    _paper_figures,
    _physics_claims,
    _scheme_claims,
    _validation_figures,
)
from ._table import heading, judge

__all__ = ["verify"]

CLAIMS = _scheme_claims.CLAIMS | _physics_claims.CLAIMS
FIGURES = _paper_figures.FIGURES | _balanced_figures.FIGURES | _validation_figures.FIGURES


def verify(directory: PathLike, *, progress: bool | None = None) -> bool:
    """Print each claim beside its measurement, and draw the figures into `directory`.

    Returns whether every claim holds and every figure was drawn. A progress bar shows on a
    terminal, unless `progress` says otherwise.
    """
    folder = Path(directory)
    with writing(folder):
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    verdicts = []
    for title, claims in CLAIMS.items():
        print(heading(title))
        for claim in claims:
            verdict = judge(claim)
            verdicts.append(verdict.passed)
            print(verdict.text, flush=True)
        print()
    failures = _draw_figures(folder, progress)
    for failure in failures:
        print(failure)
    print(f"{sum(verdicts)} of {len(verdicts)} claims hold.")
    print(f"{len(FIGURES) - len(failures)} of {len(FIGURES)} figures are in {folder}")
    return all(verdicts) and not failures


def _draw_figures(folder: Path, progress: bool | None) -> list[str]:
    """Returns a line for each figure whose runs broke down."""
    failures = []
    with progress_bar("Figures", progress) as report:
        for done, (name, draw) in enumerate(FIGURES.items(), start=1):
            path = folder / f"{name}.png"
            try:
                with drawing(path) as figure:
                    draw(figure)
            except SolverError as error:
                # A picture from an earlier run would pass for this one's.
                with writing(path):
                    path.unlink(missing_ok=True)
                failures.append(f"FAIL {path.name}: {error}")
            report(done / len(FIGURES))
    return failures
