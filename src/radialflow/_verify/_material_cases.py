"""Measurements on real materials, alone and in layers. Runs are cached: do not change them."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

import numpy as np

from .._base._types import Array
from .._model._boundaries import Boundary, NonReflecting, Outflow, Wall
from .._model._layered import Layer, Layered
from .._model._materials import JWL, IdealGas, Material, Tabulated
from .._model._problem import Problem
from .._output._results import Result
from .._run._solver import Solver
from ..exact import RiemannSolution, riemann
from ..materials import AIR_NASG, ALUMINIUM, COPPER, TNT, WATER_NASG, WATER_THERMAL
from ._norms import Convergence, largest, run
from ._references import SHYUE
from ._shock_cases import State, Tube
from ._smooth_cases import Pulse

TUBE_GRIDS, LAYER_GRIDS = (100, 200, 400, 800), (25, 50, 100)
PRODUCTS = (1630.0, 0.0, 8.38e9)


class Jump(NamedTuple):
    """Two planar states that meet at r = 0, and a time at which their waves are within 1."""

    left_eos: Material
    right_eos: Material
    left: State
    right: State
    t_end: float

    def captured(self) -> Problem:
        problem = Tube(self.left, self.right, self.t_end, 0.0, (-1.0, 1.0)).problem("planar")
        problem.eos = self.left_eos
        return problem

    def layered(self) -> Layered:
        return Layered(
            geometry="planar",
            inner_radius=-1.0,
            layers=[Layer(0.0, self.left_eos, self.left), Layer(1.0, self.right_eos, self.right)],
            inner=Outflow(),
            t_end=self.t_end,
        )

    def error(self, result: Result) -> float:
        """The mean error as a share of the field's range, in the worst of rho, u and p."""
        exact = solution(self)
        fields = zip(
            (result.rho, result.u, result.p), exact.sample(result.r, result.t), strict=True
        )
        widths = np.gradient(result.r)
        return max(float(np.average(abs(a - b), weights=widths) / np.ptp(b)) for a, b in fields)


_SHYUE_GAS = JWL(8.545, 0.205, 4.6, 1.35, 0.25, 1.84)
TUBES = {
    "JWL": Jump(_SHYUE_GAS, _SHYUE_GAS, (1.7, 0, 10), (1, 0, 0.5), 0.24),
    "NASG water": Jump(WATER_NASG, WATER_NASG, (1200, 0, 2e9), (997, 0, 1e5), 2e-4),
    "NASG air": Jump(AIR_NASG, AIR_NASG, (400, 0, 1e9), (50, 0, 1e7), 2e-4),
    "copper": Jump(COPPER, COPPER, (12000, 0, 1e11), (8930, 0, 1e5), 1e-4),
}
PAIRS = {
    "TNT on water": Jump(TNT, WATER_NASG, PRODUCTS, (997, 0, 1e5), 1.5e-4),
    "TNT on copper": Jump(TNT, COPPER, PRODUCTS, (8930, 0, 1e5), 1.5e-4),
    "Copper on aluminium": Jump(COPPER, ALUMINIUM, (8930, 2000, 1e5), (2703, 0, 1e5), 1e-4),
}
FAINT = 1e-8
PULSES = {
    "NASG water": Pulse(WATER_NASG, 997, 1e5, FAINT),
    "NASG air": Pulse(AIR_NASG, 300, 1e8, FAINT),
    "JWL": Pulse(TNT, 1630, 8.38e9, FAINT),
    "copper": Pulse(COPPER, 8930, 1e5, FAINT),
    "a table": Pulse(Tabulated(TNT, rho=(1200, 2100), e=(3e6, 6e6)), 1630, 8.38e9, FAINT),
}


@cache
def solution(jump: Jump) -> RiemannSolution:
    return riemann(jump.left, jump.right, jump.left_eos, jump.right_eos)


@cache
def captured(jump: Jump, cells: int) -> Result:
    return run(jump.captured(), cells=cells)


@cache
def layered(jump: Jump, cells: int) -> Result:
    return run(jump.layered(), cells=cells)


def tube_convergence(jump: Jump) -> Convergence:
    return Convergence(TUBE_GRIDS, [jump.error(captured(jump, n)) for n in TUBE_GRIDS])


def layer_convergence(jump: Jump) -> Convergence:
    return Convergence(LAYER_GRIDS, [jump.error(layered(jump, n)) for n in LAYER_GRIDS])


def shyue_error() -> float:
    """The largest relative error of the star state, on either side of the contact."""
    result = captured(TUBES["JWL"], TUBE_GRIDS[-1])
    sides = np.array([1.0, 2.0]) * result.t
    return max(
        largest(np.interp(sides, result.r, result.fields[name]) / star - 1.0)
        for name, star in SHYUE.items()
    )


@cache
def _ideal_table() -> Tabulated:
    return Tabulated(IdealGas(), rho=(1e-6, 1e2), e=(1e-9, 1e7))


def table_difference(ideal: Problem, cells: int = 100) -> float:
    """The largest change in rho, u or p, over its peak, when a table stands for the ideal gas."""
    table = Problem(
        geometry=ideal.geometry,
        domain=ideal.domain,
        eos=_ideal_table(),
        initial=tuple(Solver(ideal, cells=cells).get_primitives()),
        outer=ideal.outer,
        t_end=ideal.t_end,
    )
    expected, found = (run(problem, cells=cells).fields for problem in (ideal, table))
    return max(largest(found[name] - values) / largest(values) for name, values in expected.items())


@cache
def echoes() -> Convergence:
    """The largest error, over its height, of a pulse that crosses water, copper and products."""
    # Sound takes a unit of time to cross the copper, so every echo is the same pulse in time.
    ambient, height, t_end = PRODUCTS[2], 100.0, 2.9
    materials, densities = (WATER_NASG, COPPER, TNT), np.array([1250.0, 9400.0, 1630.0])
    c = np.array([m.sound_speed(rho, ambient) for m, rho in zip(materials, densities, strict=True)])
    z, edges = c * densities, np.cumsum([0.0, *(c * [2, 1, 2])])
    first, second = (z[1:] - z[:-1]) / (z[1:] + z[:-1])

    def shape(delay: Array) -> Array:
        return np.exp(-((delay / 0.2) ** 2))

    def incident(r: Array) -> tuple[Array, Array, Array]:
        p = height * shape(r / c[0] - 1)
        return densities[0] + p / c[0] ** 2, p / z[0], ambient + p

    def train(t: Array) -> Array:
        """The wave that leaves the first interface into the copper."""
        return np.asarray((1 + first) * (shape(t - 1) - first * second * shape(t - 3)))

    exact = (
        lambda x: first * shape(t_end + x - 3) + (1 - first) * second * train(t_end + x - 4),
        lambda x: train(t_end - x) + second * train(t_end + x - 2),
        lambda x: (1 + second) * train(t_end - x - 1),
    )
    layers = [Layer(edges[1], materials[0], incident)]
    layers += [Layer(edges[k + 1], materials[k], (densities[k], 0.0, ambient)) for k in (1, 2)]
    problem = Layered(geometry="planar", layers=layers, inner=NonReflecting(), t_end=t_end)

    def error(cells: int) -> float:
        found = run(problem, cells=(2 * cells, cells, 2 * cells)).layers
        return max(
            largest((layer.p - ambient) / height - exact[k]((layer.r - edges[k]) / c[k]))
            for k, layer in enumerate(found)
        )

    return Convergence(LAYER_GRIDS, [error(cells) for cells in LAYER_GRIDS])


@cache
def cased_charge(geometry: str, outer: Boundary = Wall()) -> Result:  # noqa: B008 (immutable)
    layers = [
        Layer(0.05, TNT, PRODUCTS),
        Layer(0.06, COPPER, (8930, 0, 1e5)),
        Layer(0.1, WATER_THERMAL, (1015, 0, 1e5)),
        Layer(0.2, AIR_NASG, (1.2, 0, 1e5)),
    ]
    problem = Layered(geometry=geometry, layers=layers, outer=outer, t_end=6e-5)
    return run(problem, cells=(24, 8, 24, 24))


def layer_drift(result: Result) -> float:
    """The largest relative change of any layer's mass, or of the energy less the work done."""
    history = result.history
    energy = history.energy - history.energy_in
    return max(largest(series / series[0] - 1.0) for series in (history.layer_masses, energy))
