"""A pressure or the radius of a wall against time, from a table."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from numpy.typing import ArrayLike

from .._base._checks import choice
from .._base._types import Array
from ._pressures import Reference, marked
from ._series import Series

_SYMBOLS = {"pressure": "p", "radius": "R"}
_ROUNDING = 1e-9  # of the duration: times summed in floating point fall just short of the end


class Signal(Series):
    """Unpacks as `(t, values)`, with `t` ascending. A repeated time is a jump in pressure."""

    _reference = Reference()
    _OTHER_CURES = ("", ", or end the run earlier")

    def __init__(
        self,
        t: ArrayLike,
        values: ArrayLike,
        source: str = "signal",
        *,
        quantity: str = "pressure",
        lines: Sequence[int] | None = None,
        _reference: Reference | None = None,
    ) -> None:
        if _reference is not None:
            self._reference = _reference
        self.quantity = choice("quantity", quantity, _SYMBOLS)
        columns = {"t": t, _SYMBOLS[quantity]: values}
        super().__init__(columns, source, lines, jumps=quantity == "pressure")

    def _freeze(self) -> None:
        self._columns = (self.t, marked(self.values, self._reference))
        super()._freeze()

    @property
    def t(self) -> Array:
        return self._columns[0]

    @property
    def values(self) -> Array:
        return self._columns[1]

    def __iter__(self) -> Iterator[Array]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)

    def __getitem__(self, index: int) -> Array:
        return self._columns[index]

    @property
    def _margins(self) -> tuple[float, float]:
        margin = _ROUNDING * float(self.t[-1] - self.t[0])
        return margin, margin

    def require_cover(self, start: float, end: float) -> None:
        """Raise `InputError` unless the table covers the times from `start` to `end`."""
        self._require_within({"start": start, "end": end})
