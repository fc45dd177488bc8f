"""Plots, in a file or in a window."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Callable
from pathlib import Path
from typing import Any

from .._base._errors import InputError
from .._files._atomic import free_name, require_suffix, require_writable
from .._output._results import Result, read_result
from ._words import FORCE

KINDS = ("profiles", "history", "gauges", "rt", "animation")
PICTURE_SUFFIXES = (".png", ".pdf", ".svg", ".eps", ".jpg", ".jpeg")


def plot(options: Namespace) -> None:
    """Draw the last profiles, history, gauges, r-t diagram or animation of a saved run.

    Without --output the plot opens in a window or, with no screen, goes to a new file.
    """
    kind, path = options.kind, options.output
    suffixes = (".gif",) if kind == "animation" else PICTURE_SUFFIXES
    result = read_result(options.file)
    if kind in ("rt", "animation") and len(result.frames) < 2:
        raise InputError(
            f"{options.file} has too few frames for {kind}: run it again with, say, "
            "frames = 100 under [solver]"
        )
    if path is None and (kind == "animation" or not has_screen()):
        path = free_name(f"{options.file.stem}-{kind}", suffixes[0])
    if path is not None:
        require_suffix(path, suffixes)
        require_writable(path, options.force, FORCE)
    draw(result, kind, path, options.force)
    if path is not None:
        print(f"wrote {path}")


def has_screen() -> bool:
    from .. import _plots

    return _plots.has_screen()


def draw(result: Result, kind: str, path: Path | None, overwrite: bool) -> None:
    from .. import _plots

    plots = (
        _plots.plot_profiles,
        _plots.plot_history,
        _plots.plot_gauges,
        _plots.plot_rt,
        _plots.animate,
    )
    function: Callable[..., Any] = plots[KINDS.index(kind)]
    function(result, path, overwrite)
