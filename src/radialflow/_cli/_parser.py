"""The commands, their flags and their help."""

from __future__ import annotations

import argparse
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any, NoReturn

from .._base import _checks
from .._files._checkpoints import DEFAULT_SECONDS
from .._files._kinds import METHODS, PROBLEMS
from .._files._version import package_version
from .._model._geometry import GEOMETRIES
from . import _drawing, _running, _tools

EXAMPLES = """\
examples:
  radialflow run sedov --cells 400 --plot
  radialflow run blast --probes 2,5,10 --check
  radialflow init case.toml
  radialflow run case.toml --output out.h5
  radialflow plot out.h5 rt --output rt.png

exit codes: 0 done; 1 a run, a write or a claim failed; 2 bad input; 130 or 143 stopped"""


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # An abbreviation would break as soon as a flag is added.
        super().__init__(allow_abbrev=False, **options)

    def parse_known_args(self, args: Any = None, namespace: Any = None) -> Any:
        options, unknown = super().parse_known_args(args, namespace)
        if unknown:
            flags = [flag for action in self._actions for flag in action.option_strings]
            hint = _checks.suggestion(unknown[0].partition("=")[0], flags)
            self.error(f"{unknown[0]} is not a known argument: {hint}".rstrip(": "))
        return options, unknown

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: error: {message}\nSee '{self.prog} --help'.\n")


def _cells(text: str) -> int | list[int]:
    if not re.fullmatch(r"\d{1,12}(, ?\d{1,12})*", text):
        raise argparse.ArgumentTypeError(
            f"{text!r}: give a whole number, or one for each layer: 32,128"
        )
    counts = [int(part) for part in text.split(",")]
    return counts if len(counts) > 1 else counts[0]


def _numbers(text: str) -> list[float]:
    try:
        return [float(part) for part in text.split(",")] if text.strip() else []
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r}: give numbers with commas: 0.5,2") from None


def _stretch(text: str) -> float | str:
    try:
        return float(text)
    except ValueError:
        return text


def make_parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="radialflow",
        description="Solve the Euler equations in planar, cylindrical or spherical symmetry.",
        epilog=EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"radialflow {package_version()}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)

    def command(function: Callable[[argparse.Namespace], int | None], summary: str) -> Any:
        added = commands.add_parser(function.__name__, help=summary, description=function.__doc__)
        added.set_defaults(command=function)
        return added.add_argument

    add = command(_running.run, "solve a built-in problem or a case file")
    add("case", metavar="NAME|CASE.toml", help=f"{', '.join(PROBLEMS)}; or a case file")
    add("--geometry", metavar="NAME", help=", ".join(GEOMETRIES))
    add("--check", action="store_true", help="repeat on finer grids, and print the errors")
    _add_run_flags(add)

    add = command(_running.resume, "continue a saved run")
    add("file", type=Path, metavar="RUN.h5", help="a checkpoint, or the output of run")
    _add_run_flags(add)

    add = command(_drawing.plot, "draw a saved run")
    add("file", type=Path, metavar="RUN.h5", help="the output or a checkpoint")
    add("kind", nargs="?", choices=_drawing.KINDS, default="profiles", help="(default: profiles)")
    add("--output", type=Path, metavar="FILE", help=".png, .pdf, .svg or .jpg; an animation .gif")
    _add_force(add)

    add = command(_tools.init, "write a commented case file to start from")
    add("file", nargs="?", type=Path, default="case.toml", metavar="CASE.toml", help="(case.toml)")
    add("--bubble", action="store_true", help="a driven bubble, not a blast")
    _add_force(add)

    add = command(_tools.verify, "check the claims of accuracy, and draw their figures")
    add("--output", type=Path, metavar="DIR", help="for the figures (default: a new directory)")
    _add_force(add)

    add = command(_tools.config, "print what a C or Fortran host is built with")
    add("--cflags", action="store_true", help="the compiler's flags")
    add("--fortran", action="store_true", help="the path of the Fortran module's source")
    add("--libs", action="store_true", help="the linker's flags")
    return parser


def _add_run_flags(add: Callable[..., Any]) -> None:
    add("--cells", type=_cells, metavar="N", help="the number of cells; or N,N for each layer")
    add(
        "--stretch", type=_stretch, metavar="X", help="last cell's width over first's, or geometric"
    )
    add("--method", metavar="NAME", help=", ".join(METHODS))
    add("--cfl", type=float, metavar="X", help="the Courant number, at most 1")
    add("--stepping", metavar="KIND", help="auto, explicit or implicit")
    add("--tolerance", type=float, metavar="X", help="the relative error of an implicit step")
    add("--adapt", action=argparse.BooleanOptionalAction, help="let the cells follow the waves")
    add("--probes", type=_numbers, metavar="R,R", help="radii at which to record the pressure")
    add("--frames", type=int, metavar="N", help="the number of frames, evenly spread in time")
    add("--t-end", type=float, metavar="T", help="the time to stop at")
    add(
        "--output",
        type=Path,
        action="append",
        metavar="FILE",
        help="write the last profiles (.csv) or the whole run (.h5); may be repeated",
    )
    add("--history", type=Path, metavar="FILE.csv", help="write the history")
    add(
        "--plot",
        type=Path,
        nargs="?",
        const=True,
        metavar="FILE",
        help="draw the profiles to FILE; without one in a window, or with no screen to a new .png",
    )
    add("--checkpoint", type=Path, metavar="FILE.h5", help="save the run here as it goes")
    add(
        "--checkpoint-every",
        type=float,
        metavar="SECONDS",
        help=f"the wall-clock time between checkpoints (default: {DEFAULT_SECONDS:g})",
    )
    _add_force(add)


def _add_force(add: Callable[..., Any]) -> None:
    add("--force", action="store_true", help="overwrite files that exist")
