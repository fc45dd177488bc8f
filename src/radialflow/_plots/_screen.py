"""Where a figure with no file goes: a window, a notebook, or nowhere."""

from __future__ import annotations

import os
import sys
from functools import partial
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FILE_BACKENDS = ("agg", "cairo", "pdf", "pgf", "ps", "svg", "template")
NOTEBOOK_BACKENDS = ("inline", "ipympl", "nbagg", "notebook", "widget")
"""Parts of names. A notebook's child processes inherit its backend, and cannot use it."""


class NoScreenError(Exception):
    """Says why."""


def load_matplotlib() -> None:
    """Its import fails if MPLBACKEND names a backend that is not installed. Files need none."""
    backend = os.environ.get("MPLBACKEND")
    if not backend or "matplotlib" in sys.modules:
        return
    del os.environ["MPLBACKEND"]
    try:
        import matplotlib
    finally:
        os.environ["MPLBACKEND"] = backend
    settings: Any = matplotlib.rcParams
    try:
        settings["backend"] = backend
    except ValueError:
        settings["backend"] = "agg"


def _ipython() -> Any:
    """The shell that runs us, or None."""
    module = sys.modules.get("IPython")
    return module and module.get_ipython()


def screen_figure() -> Figure:
    """An empty figure that `show` can show."""
    from matplotlib import pyplot

    backend = pyplot.get_backend()
    if backend.lower() in FILE_BACKENDS:
        raise NoScreenError(f"matplotlib's backend is {backend}")
    if _ipython() is None and any(part in backend.lower() for part in NOTEBOOK_BACKENDS):
        raise NoScreenError(f"matplotlib's backend, {backend}, works only inside a notebook")
    try:
        return pyplot.figure(layout="constrained")
    except Exception as error:  # each toolkit has errors of its own
        raise NoScreenError(f"matplotlib's backend, {backend}, does not start: {error}") from None


def has_screen() -> bool:
    from matplotlib import pyplot

    try:
        pyplot.close(screen_figure())
    except NoScreenError:
        return False
    return True


def show(figure: Figure) -> None:
    from matplotlib import pyplot

    pyplot.show()
    if (shell := _ipython()) is not None:
        # A notebook would draw the figure again as the value of the cell.
        figure.stale = False
        vars(figure)["_ipython_display_"] = partial(_display_if_new, figure, shell.execution_count)


def _display_if_new(figure: Figure, shown_in_cell: int) -> None:
    del vars(figure)["_ipython_display_"]
    if figure.stale or _ipython().execution_count != shown_in_cell:
        sys.modules["IPython"].display.display(figure)
