"""The r-t diagram."""

from __future__ import annotations

import numpy as np
from matplotlib.colors import Normalize
from matplotlib.figure import Figure

from .._base._errors import InputError
from .._base._types import Array
from .._output._results import Frame, Result
from ._figure import LABELS, PathLike, drawing, title
from ._profiles import zones
from ._scales import pressure_colours

MOST_SAMPLES = 600
"""Per zone and direction: about one a pixel."""
INNERMOST = 0.25
"""Where a bubble's logarithmic axis starts, as a share of the least radius."""


def require_frames(result: Result, purpose: str) -> tuple[Frame, ...]:
    if len(result.frames) < 2:
        raise InputError(
            f"{purpose} needs at least 2 frames, and this result has {len(result.frames)}: "
            "run with Solver(..., frames=100)"
        )
    return result.frames


def _samples(count: int) -> list[int]:
    return sorted({round(k) for k in np.linspace(0, count - 1, MOST_SAMPLES)})


def _mesh(frames: list[Frame], name: str) -> tuple[Array, Array, Array]:
    """r, t and the field, with a row for each frame of one zone."""
    cells = _samples(frames[0].r.size)
    r = np.array([frame.r[cells] for frame in frames])
    t = np.broadcast_to([[frame.t] for frame in frames], r.shape)
    return r, t, np.array([frame.fields[name][cells] for frame in frames])


def plot_rt(result: Result, path: PathLike | None = None, overwrite: bool = True) -> Figure:
    """Draw the pressure (or phi) of the frames against r and t, with the path of a moving wall."""
    frames = require_frames(result, "an r-t diagram")
    name = "phi" if "phi" in result.fields else "p"
    parts = [zones(frames[k]) for k in _samples(len(frames))]
    meshes = [_mesh([part[zone] for part in parts], name) for zone in parts[0]]
    if result.gas_cells is not None:
        # A logarithmic axis would open a wide gap inside the first centre.
        meshes[0][0][:, 0] = np.minimum(meshes[0][0][:, 0], INNERMOST * result.history.radius.min())
    values = np.hstack([field for _, _, field in meshes])
    norm, colours = (
        pressure_colours(values) if name == "p" else (Normalize(values.min(), values.max()), None)
    )
    with drawing(path, overwrite) as figure:
        figure.set_size_inches(7.5, 5.5)
        axes = figure.add_subplot()
        for mesh in meshes:
            image = axes.pcolormesh(
                *mesh, shading="gouraud", norm=norm, cmap=colours, rasterized=True
            )
        figure.colorbar(image, label=LABELS[name])
        axes.set(xlabel="$r$", ylabel="$t$", title=title(result), ylim=(frames[0].t, frames[-1].t))
        axes.ticklabel_format(scilimits=(-2, 4))
        history = result.history
        if "radius" in history:
            axes.plot(history.radius, history.t, "k", lw=1.5, label="wall")
            axes.legend(loc="upper right")
        if result.gas_cells is not None:
            axes.set(xscale="log", xlim=(INNERMOST * history.radius.min(), meshes[-1][0].max()))
    return figure
