"""The two errors that radialflow raises."""

from __future__ import annotations

from typing import Any


class InputError(ValueError):
    """An argument or a file is not valid. The message names it, its value and the cure."""


class SolverError(RuntimeError):
    """A run broke down. The solver keeps its last good state.

    `t` is the time of that state, `radius` is where the next step failed, and `result` is a
    `Result` with the state and the history so far.
    """

    t: float | None = None
    radius: float | None = None
    result: Any = None
