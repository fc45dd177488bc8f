"""The problems that the benchmarks time, and how they time them."""

import os
import platform
import statistics
import time
from contextlib import contextmanager
from pathlib import Path

import numpy as np

import radialflow as rf

METHODS = [rf.MethodOne(), rf.MethodTwo(), rf.MethodThree(), rf.Balanced()]
AMPLITUDE = 1e-7
STRONG = 0.01
"""An amplitude at which the pulse steepens, and the limiter's check is not skipped."""


def name_of(method):
    return type(method).__name__


def shape(r):
    return np.exp(-(((r - 0.5) / 0.1) ** 2)) + np.exp(-(((r + 0.5) / 0.1) ** 2))


def pulse(amplitude=AMPLITUDE):
    """A sound pulse in a sphere, which passes through the origin by its end."""
    return rf.Problem(
        geometry="spherical",
        domain=(0.0, 2.0),
        initial=lambda r: (1 + amplitude * shape(r), 0.0, 1 / 1.4 + amplitude * shape(r)),
        t_end=0.8,
    )


def slabs(cells, width, eos=rf.materials.AIR, rho=1.2, p=1e5):
    """Slabs of `width` cells, which collide and part at up to a fifth of the sound speed."""
    jumps = np.random.default_rng(0).uniform(-1, 1, (3, cells // width)).repeat(width, axis=1)
    speed = 0.1 * eos.sound_speed(rho, p)
    initial = (rho * (1 + 0.05 * jumps[0]), speed * jumps[1], p * (1 + 0.3 * jumps[2]))
    return rf.Problem(geometry="spherical", domain=(1, 2), eos=eos, initial=initial)


def pulse_error(r, p, t=0.8):
    exact = AMPLITUDE * ((r - t) * shape(r - t) + (r + t) * shape(r + t)) / (2 * r)
    return np.linalg.norm(r * (p - 1 / 1.4 - exact)) / np.linalg.norm(r * exact)


@contextmanager
def instruction_set(name):
    before = os.environ.get("RADIALFLOW_ISA", "")
    os.environ["RADIALFLOW_ISA"] = name
    try:
        yield
    finally:
        os.environ["RADIALFLOW_ISA"] = before


def evaluations(solver):
    return solver.stats.rhs_evaluations if isinstance(solver, rf.Solver) else solver.evaluations


def cost(solver, cells, cell_steps=100_000):
    """Nanoseconds of CPU time per cell and right-hand side, over whole steps."""
    until = solver.t + solver.stable_step() * (max(2, cell_steps // cells) - 0.5)
    before, start = evaluations(solver), time.thread_time()
    solver.advance(until)
    return 1e9 * (time.thread_time() - start) / (cells * (evaluations(solver) - before))


def interleaved(measures, rounds):
    """The median of each measure, taken in turn so that a noisy machine slows all alike."""
    samples = [[measure() for measure in measures.values()] for _ in range(rounds)]
    return dict(zip(measures, map(statistics.median, zip(*samples, strict=True)), strict=True))


def machine():
    cpuinfo = Path("/proc/cpuinfo")
    lines = cpuinfo.read_text().splitlines() if cpuinfo.exists() else []
    models = [line.split(":")[1].strip() for line in lines if line.startswith("model name")]
    kernels = rf.Solver(pulse()).instruction_set
    return f"{models[0] if models else platform.processor()}, {kernels} kernels"
