"""Keeps the frames of a run as they fall due, within the memory that there is."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable

import numpy as np

from .._base import _checks, _core
from .._base._types import Array
from .._model._fields import NAMES
from .._model._spec import Spec, zone_slices
from .._output._results import Frame
from . import _memory
from ._memory import MB

OBJECT_BYTES = 1200
"""What Python adds to the numbers of a frame."""
BYTES_BETWEEN_LOOKS = 8 * MB
"""The growth between looks at the spare memory."""


def bytes_to_save(cells: int) -> int:
    """What a save needs, whatever the frames: the HDF5 library, and some copies of the state."""
    return 32 * MB + 160 * cells


def frame_bytes(cells: int, fields: int) -> int:
    return 8 * cells * (1 + fields) + OBJECT_BYTES


def take_frame(engine: _core.Engine, spec: Spec, t: float | None = None) -> Frame:
    """Of the present, or of a time within the latest implicit step."""
    if spec.is_scalar:
        r, phi = np.empty((2, spec.cells[0]))
        engine.centres(r)
        engine.get_vector(phi)
        return Frame(engine.t, r, {"phi": phi})
    count = 4 + spec.has_temperature
    if t is None:
        t, rows = engine.t, np.empty((count, sum(spec.cells)))
        engine.centres(rows[0])
        engine.get_primitives(*rows[1:4])
        if spec.has_temperature:
            engine.get_temperatures(rows[4])
    else:
        rows = engine.flow_at(t)[:count].copy()
    fields, by_layer = dict(zip(NAMES, rows[1:4], strict=True)), {}
    if spec.has_temperature:
        # The core gives NaN for a material that has none, and in the holes of a table.
        T, zones = rows[4], enumerate(zone_slices(spec.cells))
        by_layer = {z: T[cells] for z, cells in zones if np.isfinite(T[cells]).all()}
        if len(by_layer) == len(spec.zones):
            fields["T"], by_layer = T, {}
    layer_cells = spec.cells if spec.interfaces else ()
    return Frame(t, rows[0], fields, spec.gas_cells, layer_cells, by_layer)


class FrameKeeper:
    def __init__(self, times: Array, lands: bool, spec: Spec) -> None:
        self._times = times
        self.lands = lands
        """Whether steps are cut to land on the times."""
        self._cells = sum(spec.cells)
        self._frame_bytes = frame_bytes(
            self._cells, 1 if spec.is_scalar else 3 + spec.has_temperature
        )
        self._frames_between_looks = max(1, BYTES_BETWEEN_LOOKS // self._frame_bytes)
        self.kept: list[Frame] = []
        self.lost = 0
        """The number of earlier frames that there was no memory for."""
        self._schedule_after(-math.inf)

    def _schedule_after(self, t: float) -> None:
        self._next = int(self._times.searchsorted(t, "right"))
        self.due = float(self._times[self._next]) if self.to_come else math.inf

    @property
    def to_come(self) -> int:
        return self._times.size - self._next

    @property
    def many_to_come(self) -> bool:
        """Enough to matter to the memory."""
        return self.to_come >= self._frames_between_looks

    def keep(self, frames: Iterable[Frame]) -> None:
        for frame in frames:
            # Results share their frames. Those from a file come locked.
            if frame.r.flags.writeable:
                for array in (frame.r, *frame.fields.values(), *frame._layer_temperatures.values()):
                    array.setflags(write=False)
            # Ctrl-C may have come between a frame and the scheduling of the next.
            if not self.kept or self.kept[-1].t < frame.t:
                self.kept.append(frame)
        if self.kept:
            self._schedule_after(self.kept[-1].t)

    def resume(self, frames: Iterable[Frame], t: float) -> None:
        """Go on from time `t`. With no frames, those that were due before it are gone."""
        self._schedule_after(math.nextafter(t, -math.inf))
        self.keep(frames)

    def forget_after(self, t: float) -> None:
        while self.kept and self.kept[-1].t > t:
            self.kept.pop()
        if self._next and self._times[self._next - 1] > t:
            self._schedule_after(t)

    def crowd_out_a_save(self) -> bool:
        """Whether there are many, and so little memory left that HDF5 might crash."""
        many = len(self.kept) >= self._frames_between_looks
        return many and _memory.spare_bytes() < bytes_to_save(self._cells) / 2

    def give_up(self) -> None:
        self.lost += len(self.kept)
        self.kept.clear()

    def require_room_for_next(self) -> None:
        """Stop while the run can still be saved: past some limits a process is simply killed."""
        if (len(self.kept) + 1) % self._frames_between_looks == 0 and self._room(1) == 0:
            raise MemoryError(
                f"{len(self.kept):,} frames of {self._cells:,} cells have filled the memory: ask "
                "for fewer frames. The solver keeps its last good state."
            )

    def require_room(self, given: object, likely_steps: Callable[[], float]) -> None:
        """Refuse frames that cannot fit. `given` is the argument that asked for them."""
        count, most = self.to_come, self._most_that_fit()
        if count > most and not self.lands:
            # At most one is kept a step, and steps may yet shorten.
            count = int(min(count, 2.0 * likely_steps() + 2.0))
        if count > most:
            raise _checks.refusal(
                "frames",
                given,
                f"{count:,} frames of {self._cells:,} cells take "
                f"{count * self._frame_bytes / MB:,.0f} MB, and this process has "
                f"{most * self._frame_bytes / MB:,.0f} MB to spare; give at most "
                f"{int(0.9 * most):,} frames, or fewer cells",
            )

    def thin_to_fit(self) -> None:
        """Give up, evenly, those of the frames to come that cannot fit."""
        most = self._most_that_fit()
        if most < self.to_come:
            past, coming = np.split(self._times, [self._next])
            chosen = np.linspace(coming.size - 1, -1, most, endpoint=False)[::-1].astype(int)
            self._times = np.concatenate([past, coming[chosen]])
            self._schedule_after(past[-1] if past.size else -math.inf)

    def _most_that_fit(self) -> int:
        """Of those to come. The margin is wider than the run's own, so that it is not stopped."""
        return self._room(2) if self.many_to_come else self.to_come

    def _room(self, margins: int) -> int:
        margin = bytes_to_save(self._cells) + BYTES_BETWEEN_LOOKS
        room = (_memory.spare_bytes() - margins * margin) / self._frame_bytes
        return int(min(max(room, 0), self.to_come))
