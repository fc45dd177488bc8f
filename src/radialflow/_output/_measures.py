"""Single numbers and series that sum a run up."""

from __future__ import annotations

import numpy as np

from .._base._types import Array
from ._results import Frame, Result


def volume_mean(values: Array, frame: Frame, alpha: int) -> Array:
    """Of each row of values at the frame's centres, whatever the cells' widths."""
    volumes = np.concatenate([x.r**alpha * np.gradient(x.r) for x in frame.layers])
    return np.asarray(np.average(values, axis=-1, weights=volumes))


def l1_error(values: Array, expected: Array, frame: Frame, alpha: int) -> Array:
    return volume_mean(np.abs(values - expected), frame, alpha)


def drifts(result: Result) -> dict[str, Array]:
    """Each conserved total's change in time, less what came in, over its largest value."""
    history, found = result.history, {}
    for name in ("mass",) if "phi" in result.fields else ("mass", "energy"):
        kept = history[name] - history[f"{name}_in"]
        found[name] = (kept - kept[0]) / (np.abs(history[name]).max() or 1.0)
    return found
