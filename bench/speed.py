"""Print the speed and memory table, and draw error against CPU time.

    python bench/speed.py [figure.png]

The rows that need PyClaw (`pip install clawpack`, which needs gfortran) are left out without it.
"""

import importlib.util
import subprocess
import sys
import time
from functools import partial

import matplotlib.pyplot as plt
import numpy as np
from cases import METHODS, STRONG, cost, interleaved, machine, name_of, pulse, pulse_error, slabs

import radialflow as rf

HAS_PEER = importlib.util.find_spec("clawpack") is not None
if HAS_PEER:
    from sharpclaw import SharpClaw

TARGET_ERROR = 1e-5
PEER_CFLS = (1.5, 1.75, 2.0, 2.2, 2.45, 2.7, 2.9)
OUR_CFLS = (0.8, 0.9, 1.0)


def peer_cost(problem, cells):
    peer = SharpClaw(problem, cells)
    cost(peer, cells, 0)
    spent = cost(peer, cells, 5000)
    peer.close()
    return spent


def cost_against_peer(flow, problem, cells, method=METHODS[-1]):
    measures = {"ours": partial(cost, rf.Solver(problem, method, cells=cells), cells)}
    if HAS_PEER:
        measures["peer"] = partial(peer_cost, problem, cells)
    costs = interleaved(measures, 15)
    ours, peer = costs["ours"], costs.get("peer")
    ratio, against = (f"{peer / ours:.1f}x", f", against {peer:.0f}") if peer else ("-", "")
    row(f"`{name_of(method)}`, {cells:,} cells, {flow}", ratio, f"{ours:.0f} ns{against}")


def bubble_over_fixed_grid(pair):
    cells = sum(pair)
    bubble = rf.problems.Bubble(radius=1e-3, gas_pressure=1e4, t_end=2.2e-4)
    solvers = {
        "bubble": rf.Solver(bubble, cells=pair, stepping="explicit"),
        "fixed": rf.Solver(pulse(STRONG), cells=cells),
    }
    costs = interleaved({name: partial(cost, s, cells) for name, s in solvers.items()}, 21)
    ours, fixed = costs.values()
    label = "A bubble of {}/{} cells over a fixed grid".format(*pair)
    row(label, f"{ours / fixed:.2f}", f"{ours:.0f} ns over {fixed:.0f}")


def our_run(method, cfl, cells):
    """The error on the pulse and the CPU seconds, set-up included."""
    start = time.thread_time()
    result = rf.Solver(pulse(), method, cells=cells, cfl=cfl).run(progress=False)
    spent = time.thread_time() - start
    return pulse_error(result.r, result.p), spent


def peer_run(cfl, cells):
    start = time.thread_time()
    peer = SharpClaw(pulse(), cells, cfl)
    peer.advance(0.8)
    spent = time.thread_time() - start
    peer.close()
    return pulse_error(peer.r, peer.pressure()), spent


def fewest_cells(run, low=100, high=1200):
    while high - low > 0.01 * low:
        middle = (low + high) // 2
        low, high = (low, middle) if run(middle)[0] <= TARGET_ERROR else (middle, high)
    return high


def best_settings(run, cfls):
    """The Courant number and cells that reach the target in the fewest cell updates."""
    needs = [(cfl, fewest_cells(partial(run, cfl))) for cfl in cfls]
    return min(needs, key=lambda need: need[1] ** 2 / need[0])


def times_to_target():
    balanced = partial(our_run, rf.Balanced())
    runs = {
        "default": (balanced, None, fewest_cells(partial(balanced, None))),
        "best": (balanced, *best_settings(balanced, OUR_CFLS)),
        "peer": (peer_run, *best_settings(peer_run, PEER_CFLS)),
    }
    measures = {
        name: lambda run=run, cfl=cfl, cells=cells: run(cfl, cells)[1]
        for name, (run, cfl, cells) in runs.items()
    }
    return interleaved(measures, 31), runs


def peak_memory(cells, steps):
    """The peak resident bytes of a new process that sets up, steps and takes the result."""
    code = (
        "import resource, radialflow as rf\n"
        f"solver = rf.Solver(rf.problems.Acoustics(), cells={cells})\n"
        f"solver.run(until={steps} * solver.stable_step(), progress=False)\n"
        "print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)"
    )
    # A shell in between, because a child inherits the peak of the process that forks it.
    command = ["sh", "-c", '"$0" -c "$1"; true', sys.executable, code]
    return int(subprocess.check_output(command)) * (1 if sys.platform == "darwin" else 1024)


def row(label, value, detail):
    print(f"| {label} | {value} | {detail} |", flush=True)


def print_table():
    print(f"{machine()}\n\n| | Measured | From |\n|---|---|---|")
    cost_against_peer("smooth", pulse(STRONG), 10_000)
    cost_against_peer("a jump in each 500", slabs(10_000, 500), 10_000)
    cost_against_peer("a jump in each 100", slabs(10_000, 100), 10_000)
    cost_against_peer("a jump in each 20", slabs(10_000, 20), 10_000)
    cost_against_peer("smooth", pulse(STRONG), 100)
    cost_against_peer("smooth", pulse(STRONG), 10_000, rf.MethodThree())
    if HAS_PEER:
        seconds, runs = times_to_target()
        told = {
            name: f"{1e3 * seconds[name]:.1f} ms on {cells} cells at cfl {cfl or 0.8}"
            for name, (_, cfl, cells) in runs.items()
        }
        for name, label in (("best", "each at its best cfl"), ("default", "ours at its default")):
            ratio = f"{seconds['peer'] / seconds[name]:.0f}x"
            detail = f"{told[name]}, against {told['peer']}"
            row(f"Time to an error of 1e-5, {label}", ratio, detail)
    bubble_over_fixed_grid((32, 128))
    bubble_over_fixed_grid((512, 2048))
    sizes = interleaved(
        {n: partial(cost, rf.Solver(pulse(STRONG), cells=n), n, 3_000_000) for n in (10**4, 10**6)},
        7,
    )
    ratio, detail = sizes[10**6] / sizes[10**4], f"{sizes[10**6]:.0f} ns over {sizes[10**4]:.0f}"
    row("Cost per cell at 1,000,000 cells over 10,000", f"{ratio:.2f}", detail)
    per_cell = (peak_memory(3_000_000, 2) - peak_memory(1_000_000, 2)) / 2_000_000
    row("Peak memory per cell", f"{per_cell:.0f} bytes", "set-up and result included")
    growth = peak_memory(100, 300_000) - peak_memory(100, 1000)
    row("Memory after 300,000 steps, less 1,000", f"{growth / 1e6:.1f} MB", "100 cells")


def draw(path):
    runs = {name_of(method): partial(our_run, method, None) for method in METHODS}
    if HAS_PEER:
        runs["PyClaw SharpClaw"] = partial(peer_run, 2.2)
    figure, axes = plt.subplots(figsize=(6.4, 4.2), layout="constrained")
    grids = (70, 100, 140, 200, 280, 400, 560, 800)
    for name, run in runs.items():
        points = np.median([[run(cells) for cells in grids] for _ in range(3)], axis=0)
        axes.loglog(points[:, 1], points[:, 0], "o-", markersize=4, label=name)
    axes.axhline(TARGET_ERROR, color="0.7", linewidth=0.8, zorder=0)
    axes.set(xlabel="CPU time (s)", ylabel="relative error")
    axes.set_title(f"A pulse through the centre of a sphere, {grids[0]} to {grids[-1]} cells")
    axes.legend(frameon=False)
    figure.savefig(path, dpi=110)


if __name__ == "__main__":
    print_table()
    draw(sys.argv[1] if len(sys.argv) > 1 else "work-precision.png")
