"""Print what each law costs over an ideal gas, in smooth flow, among shocks and at an interface."""

from functools import partial

import numpy as np
from cases import STRONG, cost, machine, shape, slabs

import radialflow as rf
from radialflow import materials

# A material, and a density and a pressure at which it is in use.
LAWS = {
    "`IdealGas`": (materials.AIR, 1.2, 1e5),
    "`StiffenedGas`": (materials.WATER, 1000, 1e9),
    "`NASG`": (materials.WATER_NASG, 1100, 1e9),
    "`JWL`": (materials.TNT, 1630, 2e10),
    "`MieGruneisen`": (materials.COPPER, 11000, 8e10),
    "`Tabulated`": (rf.Tabulated(materials.TNT, rho=(300, 3000), e=(2e6, 2e8)), 1630, 2e10),
}
CELLS = 10_000
LAYER_CELLS = 100


def smooth(eos, rho, p):
    def initial(r):
        return rho * (1 + STRONG * shape(r)), 0.0, p * (1 + STRONG * shape(r))

    problem = rf.Problem(geometry="spherical", domain=(0, 2), eos=eos, initial=initial)
    return rf.Solver(problem, cells=CELLS)


def shocks(eos, rho, p):
    return rf.Solver(slabs(CELLS, 20, eos, rho, p), cells=CELLS)


def interface(eos, rho, p):
    """Two layers, after a burst at a pressure ratio of 2."""
    layers = [rf.Layer(1, eos, (rho, 0, 2 * p)), rf.Layer(2, eos, (rho, 0, p))]
    problem = rf.Layered(geometry="spherical", layers=layers)
    return rf.Solver(problem, cells=LAYER_CELLS, history=False, frames=0)


def least_costs(flow, rounds=15):
    """Each law's best time on the same steps, in turn so that a noisy machine slows all alike."""

    def measure(solver, start):
        solver.restore(start)
        cells = solver.centres().size
        return cost(solver, cells, min(100 * cells, 100_000))

    solvers = [flow(*law) for law in LAWS.values()]
    measures = [partial(measure, solver, solver.snapshot()) for solver in solvers]
    return np.min([[one() for one in measures] for _ in range(rounds)], axis=0)


if __name__ == "__main__":
    print(machine())
    print("\n| ns (ratio) | Smooth | Shocks | Two layers |\n|---|---|---|---|")
    costs = np.transpose([least_costs(flow) for flow in (smooth, shocks, interface)])
    for name, row in zip(LAWS, costs, strict=True):
        entries = (f"{ns:.0f} ({ns / ideal:.2f})" for ns, ideal in zip(row, costs[0], strict=True))
        print(f"| {name} |", " | ".join(entries), "|")
