"""Print the ratios that need no peer: vectorisation, sweeps and Sedov's step count."""

import multiprocessing
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
from cases import METHODS, STRONG, cost, instruction_set, interleaved, machine, name_of, pulse

import radialflow as rf
from radialflow import _core


def vectorisation(cells=10_000):
    builds = _core.instruction_sets()
    if "scalar" not in builds:
        print("For vectorisation, build with -Csetup-args=-Dkernels=auto,baseline,scalar")
        return
    print("| ns (speed-up) |", " | ".join(builds), "|\n|---" + "|---" * len(builds) + "|")
    for method in METHODS:
        measures = {}
        for build in builds:
            with instruction_set(build):
                measures[build] = partial(
                    cost, rf.Solver(pulse(STRONG), method, cells=cells), cells
                )
        costs = interleaved(measures, 9)
        entries = (f"{costs[b]:.0f} ({costs['scalar'] / costs[b]:.1f}x)" for b in builds)
        print(f"| `{name_of(method)}` |", " | ".join(entries), "|")


def run_alone(problems):
    for problem in problems:
        rf.Solver(problem).run(progress=False)


def sweeps():
    problems = [
        rf.problems.Bubble(radius=1e-3, gas_pressure=1e4 * k, t_end=1e-3) for k in range(1, 9)
    ]

    def seconds(work):
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    with multiprocessing.get_context("spawn").Pool(2) as pool, ThreadPoolExecutor(2) as threads:
        # The processes are already up and send back nothing, so they are the best case.
        pool.map(run_alone, [problems[:1]] * 2)
        works = {
            "threads": lambda: rf.sweep(problems, executor=threads, progress=False),
            "processes": lambda: pool.map(run_alone, [problems[::2], problems[1::2]]),
            "serial": lambda: run_alone(problems),
        }
        spent = interleaved({name: partial(seconds, work) for name, work in works.items()}, 7)
    print(
        f"A sweep on 2 threads has {spent['processes'] / spent['threads']:.2f} of the throughput "
        f"of 2 processes, and {spent['serial'] / spent['threads']:.2f} of one"
    )


def sedov_steps():
    print("| Steps (L1 error) | 100 cells | 200 | 400 |\n|---|---|---|---|")
    for label, hot_cells, stretch in (
        ("3 hot cells", lambda cells: 3, None),
        ("A hot radius of 0.03", lambda cells: 3 * cells // 100, None),
        ("3 hot cells, `stretch=0.25`", lambda cells: 3, 0.25),
    ):
        entries = []
        for cells in (100, 200, 400):
            blast = rf.problems.Sedov(hot_cells=hot_cells(cells))
            result = rf.Solver(blast, cells=cells, stretch=stretch).run(progress=False)
            weights = result.r**2 * np.gradient(result.r)
            error = np.average(abs(result.rho - blast.exact(result.r, 1.0)[0]), weights=weights)
            entries.append(f"{result.stats.steps:,} ({error:.3f})")
        print(f"| {label} |", " | ".join(entries), "|")


if __name__ == "__main__":
    print(machine())
    for part in (vectorisation, sweeps, sedov_steps):
        print()
        part()
