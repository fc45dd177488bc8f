"""What the gauges read, against their distance."""

from __future__ import annotations

import numpy as np
from matplotlib.figure import Figure

from .._base._errors import InputError
from .._output._results import Result
from ._figure import PathLike, drawing, panels, title
from ._scales import WIDE_RATIO
from ._ticks import make_logarithmic


def plot_gauges(result: Result, path: PathLike | None = None, overwrite: bool = True) -> Figure:
    """Draw each gauge's peak and impulse. Open marks are lower bounds."""
    gauges = sorted((g for g in result.gauges if g.peak > 0.0), key=lambda gauge: gauge.radius)
    if not gauges:
        cure = "run for longer" if result.gauges else "run it with probes"
        raise InputError(f"no gauge of this result has seen a wave: {cure}")
    r = np.array([gauge.radius for gauge in gauges])
    readings = (
        ("peak overpressure", [(g.peak, g.resolved) for g in gauges], "too few cells"),
        ("positive impulse", [(g.impulse, g.complete) for g in gauges], "so far"),
    )
    with drawing(path, overwrite) as figure:
        for axes, (label, rows, doubt) in zip(panels(figure, 2), readings, strict=True):
            values, is_sure = map(np.array, zip(*rows, strict=True))
            axes.plot(r, values, "o-", lw=1, color="C0")
            if not is_sure.all():
                axes.plot(r[~is_sure], values[~is_sure], "o", color="C0", mfc="white", label=doubt)
                axes.legend(loc="best")
            axes.set(xlabel="distance $r$", ylabel=label)
            # A blast decays as a power of the distance.
            if 0.0 < WIDE_RATIO * r[0] <= 2.0 * r[-1] and (values > 0.0).all():
                make_logarithmic(axes)
                axes.set_yscale("log")
            axes.grid(which="both", lw=0.3)
        figure.suptitle(title(result))
    return figure
