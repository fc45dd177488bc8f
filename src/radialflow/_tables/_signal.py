"""A pressure or the radius of a wall against time, from a table."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from numpy.typing import ArrayLike

from .._checks import choice
from .._pressures import Reference, marked
from .._types import Array
from ._names import PRESSURE, TIME, WALL_RADIUS
from ._series import Series
from ._table import Options, read_table
from ._text import FilePath

_QUANTITIES = {"pressure": PRESSURE, "radius": WALL_RADIUS}
_ROUNDING = 1e-9  # of the duration: times summed in floating point fall just short of the end


class Signal(Series):
    """Unpacks as `(t, values)`, with `t` ascending. A repeated time is a jump in pressure."""

    _reference = Reference()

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
        self.quantity = choice("quantity", quantity, _QUANTITIES)
        columns = {"t": t, _QUANTITIES[quantity].symbol: values}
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

    def require_cover(self, start: float, end: float) -> None:
        """Raise `InputError` unless the table covers the times from `start` to `end`."""
        margin = _ROUNDING * float(self.t[-1] - self.t[0])
        self._require_within({"start": start, "end": end}, (margin, margin))


def read_signal(
    path: FilePath,
    *,
    quantity: str = "pressure",
    encoding: str | None = None,
    decimal: str | None = None,
    columns: Sequence[str] | None = None,
    skip: int = 0,
    skip_footer: int = 0,
    scale: Mapping[str, float] | None = None,
    pressure: str | None = None,
    ambient: float | None = None,
) -> Signal:
    """Read a table of (t, p), or of (t, R) if `quantity` is "radius". Units are converted to SI.

    The other options are those of `read_profile`. The values stay gauge or absolute, as in the
    file; `ambient` converts them where the signal is used.
    """
    wanted = _QUANTITIES[choice("quantity", quantity, _QUANTITIES)]
    options = Options(encoding, decimal, columns, skip, skip_footer, scale, pressure, ambient)
    table = read_table(path, (TIME, wanted), options)
    t, values = table.columns
    return Signal(
        t, values, table.source, quantity=quantity, lines=table.lines, _reference=table.reference
    )
