"""Print what diffusion costs: the steps of a driven bubble's cycle, and time per cell."""

from dataclasses import replace
from functools import partial

import numpy as np
from cases import STRONG, cost, interleaved, machine, pulse

import radialflow as rf


def driven_argon():
    radius, frequency = 4.5e-6, 26_500
    for gas in (rf.materials.ARGON, rf.materials.ARGON_NASG):
        bubble = rf.problems.Bubble(
            radius=radius,
            gas_pressure=1e5 + 2 * 0.072 / radius,
            far_pressure=lambda t: 1e5 - 1.2e5 * np.sin(2 * np.pi * frequency * t),
            gas=replace(gas, conductivity=0.018),
            liquid=rf.materials.WATER_ACOUSTIC,
            surface_tension=0.072,
            viscosity=1e-3,
            t_end=1 / frequency,
        )
        result = rf.Solver(bubble).run(progress=False)
        growth = result.history.radius / radius
        print(
            f"A cycle of argon as {type(gas).__name__}: {result.stats.steps:,} steps, out to "
            f"{growth.max():.4f} R0 and in to {growth.min():.4f} R0 at "
            f"{1e6 * result.history.t[growth.argmin()]:.4f} us"
        )


def cost_per_cell():
    small = 1e-6
    cases = {
        "Conduction": {"conductivity": small},
        "Viscosity": {"viscosity": small},
        "Both": {"conductivity": small, "viscosity": small},
        "Both, as functions of T": dict.fromkeys(
            ("conductivity", "viscosity"), lambda T: small * T**0.7
        ),
    }
    sizes = (200, 10_000)
    print(
        "| Over the inviscid cost |", " | ".join(f"{n:,} cells" for n in sizes), "|\n|---|---|---|"
    )
    costs = []
    for cells in sizes:
        measures = {}
        for name, coefficients in ({"Inviscid": {}} | cases).items():
            problem = pulse(STRONG)
            problem.eos = rf.IdealGas(1.4, cv=2.5, **coefficients)
            measures[name] = partial(
                cost, rf.Solver(problem, cells=cells, stepping="explicit"), cells
            )
        costs.append(interleaved(measures, 15))
    for name in cases:
        print(f"| {name} |", " | ".join(f"{c[name] / c['Inviscid']:.2f}" for c in costs), "|")
    print("| Inviscid (ns) |", " | ".join(f"{c['Inviscid']:.1f}" for c in costs), "|")


if __name__ == "__main__":
    print(machine())
    for part in (driven_argon, cost_per_cell):
        print()
        part()
