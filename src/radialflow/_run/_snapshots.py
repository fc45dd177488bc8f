"""The core's snapshots, which end in named blocks, and those that a host is given."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .._base import _core
from .._base._errors import InputError
from .._base._types import Array
from .._model._spec import Spec, zone_slices
from ._fingerprint import fingerprint

GAUGES = "gauges"


class Snapshot(NamedTuple):
    state: Array
    """The core's `Memory`, and its state vector."""
    extras: Mapping[str, Array]


def marks_of(engine: _core.Engine, spec: Spec) -> tuple[float, float]:
    """They end a host's snapshot: the fingerprints of the probes, and of all the rest."""
    blocks = [block for block in engine.extras if block[0] != GAUGES]
    return fingerprint(spec.probes), fingerprint(
        (replace(spec, probes=(), signal_spacing=0.0), blocks)
    )


def take_snapshot(engine: _core.Engine) -> Snapshot:
    whole = np.empty(engine.snapshot_size)
    engine.snapshot(whole)
    return _split(whole, dict(engine.extras))


def without_gauges(engine: _core.Engine, whole: Array) -> Snapshot:
    """From the snapshot of an engine that differs from this one in its probes alone."""
    sizes = dict(engine.extras)
    sizes[GAUGES] = max(sizes[GAUGES] + whole.size - engine.snapshot_size, 0)
    state, extras = _split(whole, sizes)
    return Snapshot(state, {name: block for name, block in extras.items() if name != GAUGES})


def restore_snapshot(engine: _core.Engine, snapshot: Snapshot) -> None:
    """A block that is lacking stays the engine's own. May raise the core's `Failure`."""
    own = take_snapshot(engine)
    parts = [snapshot.state, *(snapshot.extras.get(name, x) for name, x in own.extras.items())]
    if [part.shape for part in parts] != [part.shape for part in (own.state, *own.extras.values())]:
        raise InputError(
            "the snapshot's size is not that of this set-up: give the one it came from"
        )
    engine.restore(np.concatenate(parts))
    if GAUGES not in snapshot.extras:
        engine.take_gauges(None)


def _split(whole: Array, sizes: Mapping[str, int]) -> Snapshot:
    state, rest = np.split(whole, [whole.size - sum(sizes.values())])
    places = zone_slices(list(sizes.values()))
    return Snapshot(state, {name: rest[place] for name, place in zip(sizes, places, strict=True)})
