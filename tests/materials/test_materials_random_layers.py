"""Any layers, materials and ends finish with their budgets closed, or name what stopped them."""

import re

import numpy as np
import pytest

import radialflow as rf
from radialflow import materials

# A material, with the ranges of its density and pressure.
MATERIALS = [
    (materials.AIR, (1e-2, 1e2), (1e3, 1e8)),
    (materials.ARGON_NASG, (1e-1, 1e3), (1e4, 1e9)),
    (materials.WATER, (990, 1100), (1e4, 1e9)),
    (materials.WATER_NASG, (990, 1200), (1e4, 2e9)),
    (materials.TNT, (1e3, 1630), (4e9, 2e10)),
    (materials.COPPER, (8900, 9500), (1e5, 3e10)),
    (materials.ALUMINIUM, (2700, 2900), (1e5, 2e10)),
    (rf.Tabulated(materials.AIR, rho=(1e-4, 1e4), e=(1e2, 1e10)), (1e-1, 1e2), (1e4, 1e7)),
]
CAUSES = "has no state with|about to leave through an end|about to reach the origin"


def random_problem(rng):
    def spread(low, high):
        return float(np.exp(rng.uniform(np.log(low), np.log(high))))

    def pick(choices):
        return choices[rng.integers(len(choices))]

    def end(state):
        return pick([
            rf.Wall(),
            rf.Outflow(),
            rf.NonReflecting(),
            rf.FreeSurface(pick([0, 1e5, state[2]])),
            rf.Prescribed(lambda r, t: state),
        ])  # fmt: skip

    geometry = pick(["planar", "cylindrical", "spherical"])
    radius = start = pick([0, spread(0.1, 2)])
    layers, states, crossings = [], [], []
    for _ in range(rng.integers(1, 5)):
        eos, densities, pressures = pick(MATERIALS)
        rho, p, width = spread(*densities), spread(*pressures), spread(0.1, 1)
        radius += width
        state = (rho, pick([0, rng.normal(0, 30), rng.normal(0, 500)]), p)
        states.append(state)
        layers.append(rf.Layer(radius, eos, state))
        crossings.append(width / (eos.sound_speed(rho, p) + abs(state[1])))
    inner = end(states[0])
    if geometry != "planar" and (start == 0 or isinstance(inner, rf.NonReflecting)):
        inner = rf.Wall()
    return rf.Layered(
        geometry=geometry,
        layers=layers,
        inner_radius=start,
        inner=inner,
        outer=end(states[-1]),
        t_end=min(crossings) * spread(0.5, 5),
    )


@pytest.mark.parametrize("seed", [*range(28), 56, 68, 135])
def test_a_run_finishes_or_names_its_cause(seed):
    rng = np.random.default_rng(seed)
    problem = random_problem(rng)
    cells = tuple(int(n) for n in rng.integers(8, 33, len(problem.layers)))
    try:
        result = rf.Solver(problem, cells=cells, history=True).run()
        assert result.t == problem.t_end
    except (rf.InputError, rf.SolverError) as error:
        assert re.search(CAUSES, str(error)), error
        if isinstance(error, rf.InputError):
            return
        result = error.result
    for layer, found in zip(problem.layers, result.layers, strict=True):
        assert (layer.eos.sound_speed(found.rho, found.p) > 0).all()
    history = result.history
    for name in ("mass", "energy"):
        assert np.ptp(history[name] - history[f"{name}_in"]) < 1e-12 * abs(history[name]).max()
    enclosed = history.layer_masses[:, 1:-1]
    assert np.allclose(enclosed, enclosed[0], rtol=1e-12, atol=0)
