"""Warnings that point at the user's own line."""

from __future__ import annotations

import inspect
import warnings

# contextlib stands between a `with` in the package and its generator.
_OURS = ("radialflow", "contextlib")


def warn(message: str) -> None:
    """Warn at the first caller outside the package, however deep the call is."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in _OURS:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)
