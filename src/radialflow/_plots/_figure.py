"""Making a figure, and then saving or showing it."""

from __future__ import annotations

import io
import os
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import Any, TypeAlias

from matplotlib.axes import Axes
from matplotlib.backend_bases import FigureCanvasBase
from matplotlib.figure import Figure

from .._base import _checks
from .._base._errors import InputError
from .._base._types import Array
from .._base._warn import warn
from .._files._atomic import replacing, require_writable
from .._files._interrupts import uninterrupted
from .._output._history import FRONT, INNER_FRONT, INTERFACES, OUTER_WALL, WALL, History
from .._output._results import Result
from ._screen import NoScreenError, screen_figure, show
from ._ticks import RoomyLocator

PathLike: TypeAlias = str | os.PathLike[str]

LABELS = {
    "rho": r"density $\rho$",
    "u": "velocity $u$",
    "p": "pressure $p$",
    "T": "temperature $T$",
    "phi": r"$\phi$",
}
PANEL_INCHES = (4.2, 3.2)
DOTS_PER_INCH = 120


class WriteError(InputError, OSError):
    """A picture was drawn, and the system did not take it."""


def checked_path(path: PathLike, suffixes: Iterable[str], overwrite: bool) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise _checks.refusal("path", path, "give the name of a file")
    known = sorted(f".{suffix}" for suffix in suffixes)
    if Path(path).suffix.lower() not in known:
        raise _checks.refusal("path", os.fspath(path), f"end the name with {', '.join(known)}")
    require_writable(path, overwrite)
    return Path(path)


@contextmanager
def writing(path: PathLike) -> Iterator[None]:
    """Blame `path` if the system refuses it."""
    try:
        yield
    except OSError as error:
        raise InputError(
            f"cannot write {os.fspath(path)!r} ({error.strerror or error}): give a path in a "
            "directory that exists and is writable"
        ) from None


@contextmanager
def picture_draft(path: Path, overwrite: bool) -> Iterator[Path]:
    """Yield a draft that becomes `path` once it is whole."""
    try:
        with replacing(path, overwrite) as draft:
            yield draft
    except OSError as error:
        raise WriteError(str(error)) from None


def drawing(path: PathLike | None, overwrite: bool = True) -> AbstractContextManager[Figure]:
    """Yield an empty figure; then save it to `path`, or show it."""
    return _showing() if path is None else _saving(path, overwrite)


@contextmanager
def _saving(path: PathLike, overwrite: bool) -> Iterator[Figure]:
    # PGF needs a TeX installation.
    file = checked_path(path, set(FigureCanvasBase.get_supported_filetypes()) - {"pgf"}, overwrite)
    figure = Figure(layout="constrained")
    yield figure
    picture = io.BytesIO()  # some formats would record the draft's name
    with uninterrupted():  # matplotlib loses an interrupt, or turns it into another error
        figure.savefig(picture, format=file.suffix[1:].lower(), dpi=DOTS_PER_INCH)
    with picture_draft(file, overwrite) as draft:
        draft.write_bytes(picture.getbuffer())


@contextmanager
def _showing() -> Iterator[Figure]:
    from matplotlib import pyplot

    try:
        figure = screen_figure()
    except NoScreenError as reason:
        warn(
            f"there is no screen to show the plot on ({reason}): to save it, give a path such as "
            "'plot.png'"
        )
        figure = None
    if figure is None:
        yield Figure(layout="constrained")
        return
    try:
        yield figure
    except BaseException:
        pyplot.close(figure)  # or the next plot would show it too
        raise
    show(figure)


def panels(figure: Figure, count: int, columns: int = 3) -> list[Axes]:
    """Size the figure for `count` panels, and add them row by row."""
    columns = min(columns, count)
    rows = -(-count // columns)
    width, height = PANEL_INCHES
    figure.set_size_inches(width * max(columns, 1.5), height * max(rows, 1.2))
    grid = [figure.add_subplot(rows, columns, k + 1) for k in range(count)]
    for axes in grid:
        axes.xaxis.set_major_locator(RoomyLocator())
    return grid


def surfaces(history: History) -> dict[str, list[tuple[Array, Array, Array]]]:
    """The radius, speed and pressure of each "wall", "interface" and "front"."""
    walls, fronts = (
        [[history[name] for name in names] for names in ends if names[0] in history]
        for ends in ((WALL, OUTER_WALL), (INNER_FRONT, FRONT))
    )
    # A bubble's interface is its wall.
    interfaces = zip(*(history[name].T for name in INTERFACES if name in history), strict=True)
    found: dict[str, list[Any]] = {"wall": walls, "interface": list(interfaces), "front": fronts}
    return {kind: [(r, u, p) for r, u, p in each] for kind, each in found.items() if each}


def title(result: Result) -> str:
    cells = f"{result.r.size} cells"
    if result.problem is None:
        return cells
    return f"{type(result.problem).__name__}, {result.problem.geometry}, {cells}"
