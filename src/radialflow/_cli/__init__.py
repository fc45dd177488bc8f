"""The `radialflow` command."""

from __future__ import annotations

import io
import os
import sys
import warnings
from collections.abc import Sequence
from contextlib import suppress

from .._base._errors import InputError, SolverError
from .._files._interrupts import stoppable
from ._parser import make_parser

FAILED, MISTAKE, INTERRUPTED, PIPE_CLOSED = 1, 2, 130, 141


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit code."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a file's name may be in any script
    with warnings.catch_warnings(), stoppable():
        warnings.showwarning = lambda message, *_, **__: _report(f"warning: {message}")
        try:
            try:
                options = make_parser().parse_args(arguments)
                return options.command(options) or 0
            finally:
                print(end="", flush=True)
        except BrokenPipeError:
            _drop_output()
            return PIPE_CLOSED
        except (SolverError, OSError) as error:
            _report(f"error: {error}", error)
            _drop_output()
            return FAILED
        except InputError as error:
            _report(f"error: {error}", error)
            return MISTAKE
        except MemoryError as error:
            _report("error: there is not enough memory: use fewer cells or frames", error)
            return FAILED
        except KeyboardInterrupt as stop:
            _report("interrupted", stop)
            return INTERRUPTED
        except SystemExit as stop:
            code = int(stop.code or 0)
            if code > 128:
                _report("terminated", stop)
            return code


def _report(message: str, error: BaseException | None = None) -> None:
    with suppress(OSError):  # the terminal may be gone
        notes = getattr(error, "__notes__", ())
        print(f"radialflow: {message}", *notes, sep="\n", file=sys.stderr)


def _drop_output() -> None:
    """Python would complain at exit of what it cannot flush."""
    try:
        print(end="", flush=True)
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
