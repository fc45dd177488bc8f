"""Ticks along x whose labels do not run into each other."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import AutoLocator, LogFormatterSciNotation, LogLocator, NullFormatter

DIGIT_WIDTH = 0.64
"""Over the font's size."""
GAP_DIGITS = 1.5


class RoomyLocator(AutoLocator):
    """matplotlib's own leaves room for four digits, and a thin layer's radii need more."""

    def __call__(self) -> Any:
        axis: Any = self.axis
        low, high = sorted(axis.get_view_interval())
        points = axis.axes.bbox.width * 72.0 / axis.figure.dpi
        digit = DIGIT_WIDTH * axis.get_major_ticks(1)[0].label1.get_size()
        for bins in range(int(np.clip(axis.get_tick_space(), 1, 9)), 0, -1):
            self.set_params(nbins=bins)
            ticks = self.tick_values(low, high)
            longest = max(map(len, axis.get_major_formatter().format_ticks(ticks)))
            if (ticks[1] - ticks[0]) / (high - low) * points >= (longest + GAP_DIGITS) * digit:
                break
        return ticks


def make_logarithmic(axes: Axes) -> None:
    """Call it once the data are drawn. They should span a factor of five or more."""
    axes.set_xscale("log")
    low, high = axes.get_xlim()
    axes.xaxis.set_minor_formatter(NullFormatter())
    if high < 100.0 * low:  # the powers of ten alone may give a single label, or none
        axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 20.0 * low else (1, 3)))
        axes.xaxis.set_major_formatter(LogFormatterSciNotation(minor_thresholds=(np.inf, np.inf)))
