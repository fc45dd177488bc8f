"""CPU time of long steps against explicit ones, with the default cells, history and frames."""

import math
import time

import numpy as np
from cases import machine

import radialflow as rf
from radialflow.problems import Bubble

WATER = {"surface_tension": 0.072, "viscosity": 1e-3}


def sine(amplitude, frequency):
    return lambda t: 1e5 - amplitude * math.sin(2 * math.pi * frequency * t)


# Each with the part of its time that is run with explicit steps. Their length hardly changes in
# Ringing and Slow. In Driven it follows the radius, so that all of it is run.
BUBBLES = {
    "Collapse": (Bubble(radius=1e-3, gas_pressure=1e4, t_end=2.2e-4), 1),
    "Ringing": (Bubble(radius=1e-3, gas_pressure=1.001e5, t_end=3e-3), 0.1),
    "Slow": (
        Bubble(radius=1e-6, gas_pressure=2.44e5, far_pressure=sine(5e4, 2e4), t_end=5e-4, **WATER),
        5e-4,
    ),
    "Violent": (Bubble(radius=0.25e-3, gas_pressure=5e3, far_pressure=1e6, t_end=14e-6), 1),
    "Driven": (
        Bubble(
            radius=4.5e-6,
            gas=rf.IdealGas(5 / 3),
            gas_density=2.1,
            gas_pressure=1.32e5,
            liquid=rf.materials.WATER_ACOUSTIC,
            far_pressure=sine(1.3e5, 26_500),
            t_end=1 / 26_500,
            **WATER,
        ),
        1,
    ),
}
HOT_RADIUS = 0.003
POINT_BLAST = rf.Problem(
    geometry="spherical",
    domain=(0, HOT_RADIUS),
    initial=(1, 0, 1 + 0.4 / (4 / 3 * math.pi * HOT_RADIUS**3)),
    outer=rf.Front(ambient=(1, 0, 1)),
    t_end=1.0,
)


def timed(problem, part=1, **settings):
    """Seconds, scaled to the whole run, and the result."""
    solver = rf.Solver(problem, **settings)
    start = time.thread_time()
    result = solver.run(part * problem.t_end, progress=False)
    return (time.thread_time() - start) / part, result


def work(seconds, stats):
    return f"{seconds:.3f} s, {stats.implicit_steps} implicit, {stats.explicit_steps} explicit"


def compare_blast():
    base, explicit = timed(POINT_BLAST, cells=50, stepping="explicit")
    print(f"Point blast, explicit: {work(base, explicit.stats)}")
    for stepping in ("auto", "implicit"):
        seconds, result = timed(POINT_BLAST, cells=50, stepping=stepping)
        change = result.history.front_pressure[-1] / explicit.history.front_pressure[-1] - 1
        print(
            f"Point blast, {stepping}: {work(seconds, result.stats)}; {base / seconds:.2f}x; "
            f"the front's pressure differs by {change:.1e}",
            flush=True,
        )


def compare_bubble(name, bubble, part):
    seconds, result = timed(bubble)
    base, explicit = timed(bubble, part, stepping="explicit")
    found, wanted = result.history, explicit.history
    shared = found.t <= explicit.t
    gap = np.abs(np.interp(found.t[shared], wanted.t, wanted.radius) - found.radius[shared]).max()
    scaled = "" if part == 1 else f" (scaled from {part:g} of the run)"
    print(
        f"{name}: {work(seconds, result.stats)}; against {base:.2f} s in "
        f"{explicit.stats.steps / part:,.0f} steps{scaled}; {base / seconds:,.1f}x; "
        f"R within {gap / bubble.radius:.1e} R0, least {found.radius.min() / bubble.radius:.5f} R0",
        flush=True,
    )


if __name__ == "__main__":
    print(machine())
    compare_blast()
    for name, (bubble, part) in BUBBLES.items():
        compare_bubble(name, bubble, part)
