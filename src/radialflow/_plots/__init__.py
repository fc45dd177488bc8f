"""Plots of a result. Importing this package loads matplotlib."""

from ._screen import has_screen, load_matplotlib

load_matplotlib()

# ruff: noqa: E402
from ._animation import animate
from ._gauges import plot_gauges
from ._history import plot_history
from ._profiles import plot_profiles
from ._rt import plot_rt

__all__ = ["animate", "has_screen", "plot_gauges", "plot_history", "plot_profiles", "plot_rt"]
