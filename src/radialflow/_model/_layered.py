"""Layers of materials, with sharp interfaces between them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from .._base import _checks, _core
from .._base._types import Array, Primitives
from . import _fields
from ._boundaries import Boundary, Periodic
from ._initial import Filling, as_function
from ._materials import IdealGas, Material, runnable
from ._problem import Problem
from ._sources import SourceTerm, checked_source, summed
from ._spacing import DEFAULT_CELLS, Spacing, cell_count, given_spacing, layer_spacing
from ._spec import Interface, Spec, Zone


@dataclass(frozen=True, eq=False)
class Layer:
    """One material, from the layer inside it out to `outer_radius`.

    `initial` and `source` are as in `Problem`, and `stretch` as in `Solver`; by default the grid
    suits the layer. `surface_tension` is that of the interface outside it.
    """

    outer_radius: float
    eos: Material = IdealGas()  # noqa: RUF009 (immutable)
    initial: Any = None
    _: KW_ONLY
    stretch: float | str | None = None
    surface_tension: float = 0.0
    source: SourceTerm | None = None

    def __post_init__(self) -> None:
        checked = {
            "outer_radius": _checks.number("outer_radius", self.outer_radius),
            "eos": runnable("eos", self.eos),
            "initial": as_function(self.initial),
            "surface_tension": _checks.number(
                "surface_tension", self.surface_tension, at_least=0.0
            ),
            "source": checked_source(self.source),
        }
        for name, value in checked.items():
            object.__setattr__(self, name, value)
        if self.stretch is not None:
            given_spacing("stretch", self.stretch, 1.0)


class Layered(Problem):
    """`layers` from `inner_radius` outward. Each has its own grid, and keeps its own material.

    The other arguments are as in `Problem`; `source` acts in every layer. With several layers a
    `NonReflecting` end moves with the material.
    """

    layers: Sequence[Layer]
    inner_radius: float = 0.0

    def __init__(
        self,
        *,
        geometry: str | None = None,
        layers: Sequence[Layer] | None = None,
        inner_radius: float | None = None,
        inner: Boundary | None = None,
        outer: Boundary | None = None,
        t_end: float | None = None,
        source: SourceTerm | None = None,
    ) -> None:
        for name, value in {"layers": layers, "inner_radius": inner_radius}.items():
            if value is not None:
                self._settle(name, value)
        super().__init__(geometry=geometry, inner=inner, outer=outer, t_end=t_end, source=source)

    def initial(self, r: Array) -> Primitives:
        """(rho, u, p) at t = 0. On an interface the outer layer holds."""
        radii = _checks.finite_array("r", r)
        places = np.searchsorted(self._radii()[1:-1], radii, side="right")
        values = np.empty((3, *radii.shape))
        for z, (name, initial, material, _) in enumerate(self._fillings()):
            if (inside := places == z).any():
                values[:, inside] = _fields.evaluate(name, initial, material, radii[inside])
        return values[0], values[1], values[2]

    def _radii(self) -> list[float]:
        return [self.inner_radius, *(layer.outer_radius for layer in self.layers)]

    def _validate(self) -> None:
        layers = getattr(self, "layers", None)
        if not isinstance(layers, list | tuple) or not layers:
            raise _checks.refusal("layers", layers, "give a list of Layer, from the inside out")
        least = 0.0 if self._alpha else None
        radius = _checks.number("inner_radius", self.inner_radius, at_least=least)
        self._settle("inner_radius", radius)
        for z, layer in enumerate(layers):
            _checks.instance(f"layers[{z}]", layer, Layer, "Layer(outer_radius, eos, initial)")
            radius = _checks.number(f"layers[{z}].outer_radius", layer.outer_radius, above=radius)
        if layers[-1].surface_tension:
            raise _checks.refusal(
                f"layers[{len(layers) - 1}].surface_tension",
                layers[-1].surface_tension,
                "the last layer has no interface outside it; give it to the layer inside",
            )
        self._settle("layers", tuple(layers))
        self._settle("domain", (self.inner_radius, radius))
        self._settle("eos", layers[-1].eos)
        super()._validate()

    def _validate_contents(self) -> None:
        if len(self.layers) > 1 and isinstance(self.inner, Periodic):
            raise _checks.refusal("inner", self.inner, "it needs one layer; choose another end")

    def _fillings(self) -> list[Filling]:
        return [
            Filling.of(f"layers[{z}].initial", layer.initial, layer.eos, span)
            for z, (layer, span) in enumerate(
                zip(self.layers, pairwise(self._radii()), strict=True)
            )
        ]

    def _cell_counts(self, cells: Any) -> list[int]:
        layers = len(self.layers)
        if not (isinstance(cells, list | tuple) or getattr(cells, "ndim", 0) > 0):
            counts = [cell_count("cells", DEFAULT_CELLS if cells is None else cells)] * layers
        elif len(cells) == layers:
            counts = [cell_count(f"cells[{z}]", count) for z, count in enumerate(cells)]
        else:
            cure = f"give a number for each of the {layers} layers, or one for them all"
            raise _checks.refusal("cells", cells, cure)
        _checks.whole("the sum of cells", sum(counts), 0, _core.MAX_CELLS)
        return counts

    def _lower(self, cells: Any, stretch: Any) -> Spec:
        if stretch is not None and len(self.layers) > 1:
            raise _checks.refusal(
                "stretch", stretch, "give it to a Layer, as each has its own grid"
            )
        inner, outer = self._end_positions()
        positions, fillings = (inner, *self._radii()[1:-1], outer), self._fillings()

        def spacing(z: int, count: int) -> Spacing:
            if stretch is not None:
                return self._spacing(stretch, inner)
            if self.layers[z].stretch is not None:
                return self._spacing(self.layers[z].stretch, positions[z], f"layers[{z}].stretch")
            towards_fronts = self._towards_fronts(z, positions[z], count)
            held = [end._held_temperature() > 0.0 for end in (self.inner, self.outer)]
            return towards_fronts or layer_spacing(self._alpha, fillings, z, count, held)

        zones = []
        for z, (layer, count) in enumerate(zip(self.layers, self._cell_counts(cells), strict=True)):
            source = summed({"source": self.source, f"layers[{z}].source": layer.source})
            zones.append(Zone(count, layer.eos, *spacing(z, count), source))
        interfaces = tuple(Interface(layer.surface_tension) for layer in self.layers[:-1])
        spec = Spec(self._alpha, tuple(zones), interfaces, positions, self._bare_ends())
        return self._with_ends(spec)
