"""The r-t diagram."""

from __future__ import annotations

import numpy as np
from matplotlib.colors import Normalize
from matplotlib.figure import Figure

from .._base._errors import InputError
from .._base._types import Array
from .._output._results import Frame, Result
from ._figure import LABELS, PathLike, drawing, surfaces, title
from ._scales import pressure_colours, spans_radii
from ._ticks import RoomyLocator, make_logarithmic

MOST_SAMPLES = 600
"""Per zone and direction: about one a pixel."""
INNERMOST = 0.25
"""Where a logarithmic axis starts, as a share of the first layer's least radius."""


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
    """Draw the pressure (or phi) of the frames against r and t, with walls and interfaces."""
    frames = require_frames(result, "an r-t diagram")
    name = "phi" if "phi" in result.fields else "p"
    parts = [frames[k].layers for k in _samples(len(frames))]
    meshes = [_mesh(list(layer), name) for layer in zip(*parts, strict=True)]
    history, innermost = result.history, None
    if meshes[0][0].min() > 0.0 and any(map(spans_radii, (frames[0], frames[-1]))):
        innermost = INNERMOST * history.interfaces[:, 0].min()
        # A logarithmic axis would open a wide gap inside the first centre.
        if result.problem is None or result.problem.domain[0] == 0.0:
            meshes[0][0][:, 0] = np.minimum(meshes[0][0][:, 0], innermost)
    values = np.hstack([field for _, _, field in meshes])
    norm, colours = (
        pressure_colours(values) if name == "p" else (Normalize(values.min(), values.max()), None)
    )
    with drawing(path, overwrite) as figure:
        figure.set_size_inches(7.5, 5.5)
        axes = figure.add_subplot()
        axes.xaxis.set_major_locator(RoomyLocator())
        for mesh in meshes:
            image = axes.pcolormesh(
                *mesh, shading="gouraud", norm=norm, cmap=colours, rasterized=True
            )
        figure.colorbar(image, label=LABELS[name])
        axes.set(xlabel="$r$", ylabel="$t$", title=title(result), ylim=(frames[0].t, frames[-1].t))
        axes.ticklabel_format(scilimits=(-2, 4))
        for kind, paths in surfaces(history).items():
            radii = np.column_stack([radius for radius, _, _ in paths])
            style = {"wall": "k", "interface": "k--", "front": "k:"}[kind]
            axes.plot(radii, history.t, style, lw=1.5)[0].set_label(kind)
            axes.legend(loc="upper right")
        if innermost is not None:
            axes.set_xlim(innermost, meshes[-1][0].max())
            make_logarithmic(axes)
    return figure
