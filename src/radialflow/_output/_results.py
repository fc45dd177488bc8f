"""What a run returns. Everything here is a copy: later steps do not change it."""

from __future__ import annotations

import os
import pickle
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from .._base._types import Array
from .._model._problem import Problem
from .._model._spec import zone_slices
from ._gauges import Gauge
from ._history import History, Stats, Totals

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False, repr=False)
class Frame:
    """The flow at one time, at cell centres. The arrays run through all the layers."""

    t: float
    r: Array
    fields: dict[str, Array]
    """`rho`, `u`, `p` and, if every layer has one, `T`; or `phi`."""
    gas_cells: int | None = None
    _layer_cells: tuple[int, ...] = ()
    """Empty for one layer."""
    _layer_temperatures: Mapping[int, Array] = field(default_factory=dict)
    """If only some layers have one."""

    def __repr__(self) -> str:
        name = type(self).__name__
        return f"<{name} at t = {self.t:g}: {', '.join(self.fields)} in {self.r.size} cells>"

    def _field(self, name: str) -> Array:
        if name not in self.fields:
            raise AttributeError(f"this problem has no {name}; it has {', '.join(self.fields)}")
        return self.fields[name]

    @property
    def rho(self) -> Array:
        return self._field("rho")

    @property
    def u(self) -> Array:
        return self._field("u")

    @property
    def p(self) -> Array:
        return self._field("p")

    @property
    def phi(self) -> Array:
        return self._field("phi")

    @property
    def T(self) -> Array:
        if "T" in self.fields:
            return self.fields["T"]
        cure = "give each material a cv, or a table a T that covers the flow"
        if known := ", ".join(f"layers[{z}].T" for z in self._layer_temperatures):
            raise AttributeError(f"not every layer has a temperature: use {known}, or {cure}")
        raise AttributeError(f"this flow has no temperature T: {cure}")

    @property
    def _cells(self) -> tuple[int, ...]:
        return self._layer_cells or (self.r.size,)

    @property
    def layers(self) -> tuple[Frame, ...]:
        """Views of each layer's cells, from the inside out."""
        layers = []
        for z, cells in enumerate(zone_slices(self._cells)):
            fields = {name: values[cells] for name, values in self.fields.items()}
            if z in self._layer_temperatures:
                fields["T"] = self._layer_temperatures[z]
            layers.append(Frame(self.t, self.r[cells], fields))
        return tuple(layers)

    def _named_layer(self, z: int) -> Frame:
        if self.gas_cells is None:
            raise AttributeError("only a bubble has gas and liquid zones: use layers")
        return self.layers[z]

    @property
    def gas(self) -> Frame:
        return self._named_layer(0)

    @property
    def liquid(self) -> Frame:
        return self._named_layer(1)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Result(Frame):
    """The last frame of a run, with its totals, counters, history and earlier frames."""

    totals: Totals
    stats: Stats
    history: History
    frames: tuple[Frame, ...] = ()
    gauges: tuple[Gauge, ...] = ()
    """One for each probe."""
    problem: Problem | None = None
    """For the exact solution in plots. Pickling drops a problem that cannot be pickled."""
    _numerics: object = None
    """The solver's method and settings, which `numerics_of` reads."""

    def __getstate__(self) -> dict[str, Any]:
        state = dict(self.__dict__)
        for name in ("problem", "_numerics"):
            try:
                pickle.dumps(state[name])
            except (pickle.PicklingError, AttributeError, TypeError):
                state[name] = None
        return state

    def save(self, path: str | os.PathLike[str], *, overwrite: bool = False) -> None:
        """Write the profiles as `.csv`, or all as `.h5`. For a restart, use `Solver.save`."""
        from .._files import save_result

        save_result(self, path, overwrite)

    def save_history(self, path: str | os.PathLike[str], *, overwrite: bool = False) -> None:
        """Write the history as `.csv`."""
        from .._files import save_history

        save_history(self, path, overwrite)

    def plot(self, path: str | os.PathLike[str] | None = None) -> Figure:
        """Draw the profiles, beside the exact ones if known. Saves to `path`, or else shows."""
        from .._plots import plot_profiles

        return plot_profiles(self, path)

    def plot_history(self, path: str | os.PathLike[str] | None = None) -> Figure:
        """Draw the history; for a bubble, R(t) beside Keller-Miksis."""
        from .._plots import plot_history

        return plot_history(self, path)

    def plot_gauges(self, path: str | os.PathLike[str] | None = None) -> Figure:
        """Draw the gauges' peaks and impulses against their distance."""
        from .._plots import plot_gauges

        return plot_gauges(self, path)

    def plot_rt(self, path: str | os.PathLike[str] | None = None) -> Figure:
        """Draw the r-t diagram of the pressure (or phi) from the frames."""
        from .._plots import plot_rt

        return plot_rt(self, path)


def read_result(path: str | os.PathLike[str]) -> Result:
    """Read an HDF5 file of `Solver.save`, `Result.save` or the command line.

    The result's `problem` is None if it held Python functions or classes.
    """
    from .._files import load_result

    return load_result(path)
