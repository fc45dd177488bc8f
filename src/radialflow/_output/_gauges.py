"""What a pressure gauge at each probe makes of the wave."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

import numpy as np

from .._base import _core
from ._history import History


@dataclass(frozen=True)
class Gauge:
    """The positive phase with the highest peak at one probe, from every step.

    `peak` is the overpressure above `ambient`, and `arrival` the time at which half of it was
    reached. `duration` and `impulse` run to the end of the phase if it is `complete`, and else to
    the present. Before any wave, `arrival` and `peak_time` are infinite and the rest 0. A peak
    that passed in too few cells to be trusted is not `resolved`.
    """

    radius: float
    ambient: float
    arrival: float = math.inf
    peak: float = 0.0
    peak_time: float = math.inf
    duration: float = 0.0
    impulse: float = 0.0
    complete: bool = False
    resolved: bool = True
    _cell_time: float = field(default=0.0, repr=False)
    _drop: float = field(default=0.0, repr=False)


def gauges_of(
    radii: Iterable[float], phases: Iterable[tuple[float, Mapping[str, float]]], adapts: bool
) -> tuple[Gauge, ...]:
    """From the core's ambient pressures and `Phase`s, in engine/gauges.pxd."""
    return tuple(
        Gauge(
            radius,
            ambient,
            phase["arrival"],
            phase["peak"],
            phase["peak_time"],
            phase["end"] - phase["arrival"],
            phase["impulse"],
            bool(phase["complete"]),
            _core.peak_is_resolved(phase, ambient, adapts),
            phase["cell_time"],
            phase["drop"],
        )
        if phase["peak"] > 0.0
        else Gauge(radius, ambient)
        for radius, (ambient, phase) in zip(radii, phases, strict=True)
    )


def gauges_from_history(history: History) -> tuple[Gauge, ...]:
    """For a run that was stored without them."""
    series = history.probes.T if history.probe_radii.size else ()
    phases = (_core.read_gauge(history.t, np.ascontiguousarray(p)) for p in series)
    return gauges_of(history.probe_radii.tolist(), phases, False)


def resume_gauges(engine: _core.Engine, radii: Iterable[float], gauges: Iterable[Gauge]) -> None:
    """Let the engine's gauges at the same radii go on from these."""
    known = {gauge.radius: gauge for gauge in gauges}
    for k, radius in enumerate(radii):
        if (gauge := known.get(radius)) is not None and gauge.peak > 0.0:
            phase = {name.lstrip("_"): float(value) for name, value in vars(gauge).items()}
            engine.resume_gauge(k, gauge.ambient, phase | {"end": gauge.arrival + gauge.duration})


def doubt_about(gauges: Iterable[Gauge], adapts: bool) -> str | None:
    if not (radii := ", ".join(f"{gauge.radius:g}" for gauge in gauges if not gauge.resolved)):
        return None
    cure = "more cells" if adapts else "adapt=True, more cells or a small domain with outer=Front()"
    return (
        f"the pulse crossed the probe at r = {radii} in too few cells, so its peak is too low: "
        f"give {cure}, and check it with convergence"
    )
