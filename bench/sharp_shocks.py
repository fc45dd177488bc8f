"""Print error against CPU time for a blast's peaks and a bubble's pulse, sharp and captured."""

import time
import warnings

import numpy as np
from cases import machine

import radialflow as rf

# Interpolated from Steven Hancock's Blast::IPS tables.
BLAST_PEAKS = {1: 0.498090, 2: 0.167057, 4: 0.0644433}
BLAST = {"energy": 1.0, "density": 1.0, "ambient_pressure": 1.0, "t_end": 3.0}
BUBBLE = rf.problems.Bubble(
    radius=1e-3,
    gas_pressure=1e3,
    gas_density=1.2 * 0.01 ** (1 / 1.4),
    liquid=rf.StiffenedGas(7.15, 3.046e8),
    liquid_density=997.0,
    t_end=1.15e-4,
)
PULSE_PROBES = (5e-3, 20e-3)


def peaks(problem, probes, **settings):
    """With the least CPU time of up to three runs."""
    times = []
    while len(times) < 3 and sum(times) < 1.0:
        start = time.thread_time()
        result = rf.Solver(problem, probes=probes, frames=0, **settings).run(progress=False)
        times.append(time.thread_time() - start)
    return np.array([gauge.peak for gauge in result.gauges]), min(times)


def curve(name, runs, probes, reference):
    """Rows of the largest relative error and the time."""
    rows = []
    for problem, settings in runs:
        found, seconds = peaks(problem, probes, **settings)
        rows.append((np.abs(found / reference - 1).max(), seconds))
        print(f"| {name} | {settings['cells']} | {rows[-1][0]:.1e} | {seconds:.3f} |", flush=True)
    return np.array(rows)


def compare(sharp, captured):
    error, seconds = captured[-1]
    if (better := sharp[sharp[:, 0] <= error]).size:
        gain = seconds / better[:, 1].min()
        print(f"Measured: {gain:.0f} times less time for an error of at most {error:.1e}")
    slope = np.diff(np.log(captured[-2:, 1]))[0] / np.diff(np.log(captured[-2:, 0]))[0]
    target, cost = min(sharp[sharp[:, 0] < min(error, 0.01)], key=lambda row: row[1])
    gain = seconds * (target / error) ** slope / cost
    print(f"Extrapolated, with time ~ error^{slope:.1f}: {gain:.2g} times at {target:.1e}\n")


def captured_blast(cells):
    # The nearest probe is at 20 radii of the hot sphere. A smaller one only shortens the steps.
    return rf.problems.Sedov(**BLAST, domain=(0.0, 4.5), hot_cells=max(3, cells // 90))


def blast():
    probes, reference = list(BLAST_PEAKS), list(BLAST_PEAKS.values())
    fronts = [(rf.problems.Blast(**BLAST), {"cells": n}) for n in (12, 16, 25, 50)]
    grids = [(captured_blast(n), {"cells": n}) for n in (270, 540, 1080, 2160)]
    compare(curve("front", fronts, probes, reference), curve("captured", grids, probes, reference))


def pulse():
    reference, _ = peaks(BUBBLE, PULSE_PROBES, cells=(32, 512))
    print(f"The pulse's peaks on (32, 512) adapted cells are {reference} Pa")
    adapted = [(BUBBLE, {"cells": (32, n)}) for n in (48, 64, 96, 128)]
    fixed = [(BUBBLE, {"cells": (32, n), "adapt": False}) for n in (128, 512, 1024, 2048, 4096)]
    compare(
        curve("adapt=None", adapted, PULSE_PROBES, reference),
        curve("adapt=False", fixed, PULSE_PROBES, reference),
    )


if __name__ == "__main__":
    warnings.filterwarnings("ignore", "the pulse crossed")
    print(machine(), "\n\n| Run | Cells | Error | Seconds |\n|---|---|---|---|")
    blast()
    pulse()
