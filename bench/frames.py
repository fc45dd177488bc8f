"""Shows what frames cost to keep, save and load, against whole arrays: python bench/frames.py"""

from __future__ import annotations

import tempfile
from pathlib import Path

import h5py
import numpy as np
from reader import seconds

import radialflow as rf


def measure(count: int, cells: int, folder: Path) -> tuple[float, ...]:
    """Processor time to run, save and load; then to write and read whole arrays with h5py."""
    times = np.linspace(0.0, 20.0 / cells, count)
    ours, plain = folder / "run.h5", folder / "plain.h5"
    solver: rf.Solver

    def run() -> None:
        nonlocal solver
        solver = rf.Solver(rf.problems.Sod(), cells=cells, frames=times)
        solver.run(progress=False)

    def write_whole() -> None:
        frames = solver.result().frames
        with h5py.File(plain, "w") as file:
            for name in ("r", "rho", "u", "p"):
                file[name] = np.array([getattr(frame, name) for frame in frames])

    def read_whole() -> object:
        with h5py.File(plain) as file:
            return [dataset[...] for dataset in file.values()]

    return (
        seconds(run),
        seconds(lambda: solver.save(ours, overwrite=True)),
        seconds(lambda: rf.Solver.load(ours)),
        seconds(write_whole),
        seconds(read_whole),
    )


def main() -> None:
    print("   frames  cells  run s  save s  / whole  load s  / whole")
    each = []
    with tempfile.TemporaryDirectory() as folder:
        for count, cells in ((5_000, 100), (100_000, 100), (1_000, 4_000)):
            run, save, load, write, read = measure(count, cells, Path(folder))
            each.append(np.array([run, save, load]) / count)
            print(
                f"{count:9,} {cells:6,} {run:6.2f} {save:7.2f} {save / write:8.1f} {load:7.2f} "
                f"{load / read:8.1f}"
            )
    ratios = each[1] / each[0]
    print(
        "20 times the frames, time for each: run {:.2f}, save {:.2f}, load {:.2f}".format(*ratios)
    )


if __name__ == "__main__":
    main()
