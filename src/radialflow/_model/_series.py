"""What profiles and signals share: checked columns along an ascending coordinate."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._base._checks import instance, number, real_array
from .._base._errors import InputError

_LARGEST = 1e300  # so that differences stay finite


class Series:
    """Read-only columns, of which the first is the coordinate.

    `lines` gives the line of each row in the file `source`; without it, messages count rows.
    """

    _OTHER_CURES = (", or ask for a smaller range",) * 2
    """For a table that starts too late, and for one that ends too soon."""

    def __init__(
        self,
        columns: Mapping[str, ArrayLike],
        source: str,
        lines: Sequence[int] | None,
        *,
        positive: str | None = None,
        jumps: bool = True,
    ) -> None:
        self.source = instance("source", source, str, "'table.csv'")
        self._name = next(iter(columns))
        arrays = {name: real_array(name, column) for name, column in columns.items()}
        x = arrays[self._name]
        if x.ndim != 1 or not x.size or any(array.shape != x.shape for array in arrays.values()):
            shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items())
            raise InputError(f"{source} has the shapes {shapes}: give flat arrays of one length")

        def place(row: int) -> str:
            return f"{source}, " + (f"row {row + 1}" if lines is None else f"line {lines[row]}")

        def refuse_first(bad: NDArray[np.bool_], name: str, cause: str, offset: int = 0) -> None:
            if bad.any():
                row = int(bad.argmax()) + offset
                raise InputError(f"{place(row)}: {name} = {arrays[name][row]:.12g} {cause}")

        for name, array in arrays.items():
            refuse_first(~np.isfinite(array), name, "is not finite: correct or remove the row")
            refuse_first(np.abs(array) > _LARGEST, name, f"is too large: stay below {_LARGEST:g}")
        if positive is not None:
            refuse_first(arrays[positive] <= 0, positive, "is not positive: give a value above 0")

        steps = np.sign(np.diff(x))
        repeated = steps == 0
        if repeated.all():
            raise InputError(
                f"{place(0)}: {self._name} = {x[0]:.12g} is the only point: give at least two"
            )
        direction = -1 if steps.sum() < 0 else 1
        order = "descending" if direction < 0 else "ascending"
        refuse_first(
            steps == -direction,
            self._name,
            f"breaks the {order} order: if another block or run starts here, keep only one; if "
            "not, correct the value or sort the rows",
            1,
        )
        if not jumps:
            cure = "print more digits, or give the move the time that it takes"
            refuse_first(repeated, self._name, f"is repeated, but a wall cannot jump: {cure}", 1)
        refuse_first(
            repeated[:-1] & repeated[1:],
            self._name,
            "comes a third time: give two rows for a jump, or print more digits",
            2,
        )

        self._columns = tuple(array[::direction].copy() for array in arrays.values())
        self._end_places = (place(0), place(x.size - 1))[::direction]
        self._freeze()

    def _freeze(self) -> None:
        for column in self._columns:
            column.flags.writeable = False

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        self._freeze()  # pickle and deepcopy drop the flag

    def __repr__(self) -> str:
        x = self._columns[0]
        span = f"{self._name} from {x[0]:g} to {x[-1]:g}"
        return f"<{type(self).__name__} of {self.source!r}: {x.size} rows, {span}>"

    @property
    def _margins(self) -> tuple[float, float]:
        """How far the table reaches beyond its first and its last row."""
        raise NotImplementedError

    def _covers(self, x: float) -> bool:
        coordinate, (before, after) = self._columns[0], self._margins
        return bool(coordinate[0] - before <= x <= coordinate[-1] + after)

    def _require_within(self, ends: Mapping[str, float]) -> None:
        for label, end in ends.items():
            if not self._covers(end := number(label, end)):
                side = int(end > self._columns[0][0])
                raise InputError(
                    f"{self._end_places[side]}: the table {('starts', 'ends')[side]} at "
                    f"{self._name} = {self._columns[0][-side]:.12g} and does not cover "
                    f"{self._name} = {end:.12g}: check its units, or add rows with the true values "
                    f"(those between rows are interpolated){self._OTHER_CURES[side]}"
                )
