"""The example's curve agrees with Keller-Miksis, and peaks near the linear resonance."""

import runpy
from pathlib import Path

import numpy as np


def test_resonance_curve(tmp_path, monkeypatch, below):
    monkeypatch.chdir(tmp_path)
    found = runpy.run_path(str(Path(__file__).parents[2] / "examples/resonance_curve.py"))
    assert (tmp_path / "resonance_curve.png").read_bytes().startswith(b"\x89PNG")
    below("against Keller-Miksis", found["departure"], 0.01)
    radius, laplace = found["radius"], 2 * found["surface_tension"] / found["radius"]
    linear = np.sqrt((3 * 1.4 * (found["ambient"] + laplace) - laplace) / 1000) / (
        2 * np.pi * radius
    )
    # A bubble is a softening spring, so a finite drive lowers its resonance.
    assert 0.85 * linear < found["resonance"] < linear
