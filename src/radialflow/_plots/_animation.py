"""The frames of a run as a GIF."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from matplotlib import rc_context
from matplotlib.animation import PillowWriter
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from .._files._interrupts import uninterrupted
from .._output._results import Frame, Result
from ._figure import PathLike, checked_path, picture_draft, title
from ._profiles import Curve, axes_of, curves, draw_exact, draw_profiles, exact_frame
from ._rt import require_frames
from ._scales import spans_decades

FRAMES_PER_SECOND = 15
DOTS_PER_INCH = 80


def _freeze_background(figure: Figure, moving: list[Artist]) -> None:
    """Replace the axes' ticks and labels by a picture of them: they cost most of a drawing."""
    for artist in moving:
        artist.set_alpha(0.0)
    canvas: Any = FigureCanvasAgg(figure)
    canvas.draw()
    figure.figimage(np.array(canvas.buffer_rgba()), origin="upper", zorder=-1)
    figure.set_layout_engine("none")
    for axes in figure.axes:
        axes.set_axis_off()
        axes.xaxis.set_visible(False)
        axes.yaxis.set_visible(False)
    for artist in moving:
        artist.set_alpha(1.0)


def _scene(result: Result, frames: Sequence[Frame]) -> tuple[Figure, Callable[[Frame], None]]:
    """A figure with axes that hold all the frames, and a function that puts one in it."""
    figure = Figure(layout="constrained", dpi=DOTS_PER_INCH)
    lines = draw_profiles(figure, frames[-1])
    by_axes: dict[Axes, list[Curve]] = {axes: [] for axes in figure.axes}
    for frame in frames:
        for key, curve in curves(frame).items():
            if key in lines:
                by_axes[axes_of(lines[key])].append(curve)
    for axes, in_time in by_axes.items():
        r = np.array([curve.r[[0, -1]] for curve in in_time])
        values = np.array([(curve.values.min(), curve.values.max()) for curve in in_time])
        axes.update_datalim(np.column_stack([r.ravel(), values.ravel()]))
        # On a linear axis a blast's or a collapse's peak would flatten every other frame.
        if spans_decades(values[:, 1]) and values.min() > 0.0:
            axes.set_yscale("log")
        axes.autoscale_view()
        axes.set_autoscale_on(False)
    exact = exact_frame(result.problem, frames[-1])
    exact_lines = [] if exact is None else draw_exact(lines, exact)
    if exact_lines:
        figure.axes[0].legend(loc="upper left")
    heading = figure.suptitle(title(result))
    _freeze_background(figure, [heading, *lines.values(), *exact_lines])

    def put(frame: Frame) -> None:
        shown = curves(frame)
        for key, line in lines.items():
            line.set_visible(key in shown)
            if key in shown:
                line.set_data(shown[key].r, shown[key].values)
        if exact_lines and (exact := exact_frame(result.problem, frame)) is not None:
            for line, curve in zip(exact_lines, curves(exact).values(), strict=True):
                line.set_data(curve.r, curve.values)
        else:
            for line in exact_lines:
                line.set_data([], [])
        heading.set_text(f"{title(result)}, t = {frame.t:.4g}")

    return figure, put


def animate(result: Result, path: PathLike, overwrite: bool = True) -> None:
    """Write the profiles of `result.frames` to a GIF."""
    file = checked_path(path, ["gif"], overwrite)
    frames = require_frames(result, "an animation")
    # Signals wait for the end of each drawing, as matplotlib may lose them.
    with uninterrupted():
        figure, put = _scene(result, frames)
    writer = PillowWriter(fps=FRAMES_PER_SECOND)
    # Not `writer.saving`, which encodes all the frames so far even after an error or Ctrl-C.
    with picture_draft(file, overwrite) as draft, rc_context({"savefig.bbox": None}):
        writer.setup(figure, draft, DOTS_PER_INCH)
        for frame in frames:
            with uninterrupted():
                put(frame)
                writer.grab_frame()
        writer.finish()
