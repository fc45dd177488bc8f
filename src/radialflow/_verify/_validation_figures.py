"""Blasts beside fits to measurements, and bubbles beside models of them."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator

from .._plots._figure import panels
from . import _blast_cases as blasts
from . import _bubble_cases as bubbles
from . import _references as references

UNITS = {
    ("air", "peak"): ("kPa", 1e3),
    ("air", "arrival"): ("ms", 1e-3),
    ("air", "impulse"): ("Pa s", 1.0),
    ("water", "peak"): ("MPa", 1e6),
}
APECSS_TITLES = {
    "nasg_collapse": "NASG collapse from 0.01 bar",
    "coated_bubble": "Coated, at 2.9 MHz",
    "elastic_medium": "In a soft solid, at 1 MHz",
}


def charges(figure: Figure) -> None:
    r = np.geomspace(blasts.RADII[0], blasts.RADII[-1], 100)
    for axes, ((medium, reading), fit) in zip(
        panels(figure, 4, 2), blasts.FITS.items(), strict=True
    ):
        unit, size = UNITS[medium, reading]
        found = blasts.readings(blasts.charge(medium, blasts.QUICK_CELLS), reading)
        axes.loglog(r, [fit(x) / size for x in r], "k", lw=0.8, label="fit to measurements")
        axes.loglog(blasts.RADII, found / size, "o", mfc="none", label="radialflow")
        axes.set(title=f"In {medium}", xlabel="distance (m)", ylabel=f"{reading} ({unit})")
        axes.minorticks_off()
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
            axis.set_major_formatter("{x:g}")
    figure.axes[0].legend()
    figure.suptitle("1 kg of TNT")


def radii(figure: Figure) -> None:
    t = np.linspace(0.0, bubbles.collapse().t, 100)
    studies = [
        (
            "Collapse from 0.1 bar",
            bubbles.collapse(),
            "Keller-Miksis",
            (t, bubbles.COLLAPSE.keller_miksis(t)),
        ),
        *(
            (title, bubbles.as_in_apecss(name), "APECSS", references.apecss_radius(name))
            for name, title in APECSS_TITLES.items()
        ),
    ]
    for axes, (title, result, model, (times, radius)) in zip(
        panels(figure, 4, 2), studies, strict=True
    ):
        axes.plot(1e6 * result.history.t, result.history.radius / radius[0])
        axes.plot(1e6 * times, radius / radius[0], "k.", ms=2)
        axes.set(title=f"{title}: {model}", xlabel="t (µs)", ylabel="$R / R_0$")
    figure.suptitle("Bubbles: radialflow (lines) and models (dots)")


FIGURES: dict[str, Callable[[Figure], None]] = {
    f"validation_{draw.__name__}": draw for draw in (charges, radii)
}
