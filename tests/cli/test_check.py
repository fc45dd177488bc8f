"""The gauges that a run prints and draws, and `run --check`."""

import re
from pathlib import Path

import numpy as np
import pytest

import radialflow as rf

POINT = '[problem]\nkind = "blast"\nenergy = 1\ndensity = 1\nambient_pressure = 1\nt_end = 1.3\n'


def limit(text, name):
    return map(float, re.search(rf"^{name} +\S+ +(\S+) \+- ([^\s,]+)", text, re.M).groups())


def test_gauges_are_printed_and_drawn(command):
    Path("point.toml").write_text(POINT)
    text = command("run point.toml --probes 0.25,1,2,4 --output point.h5")
    assert re.search(r"^1 +0\.4\d* +0\.4980\d* +\S+ +\S+$", text, re.M)
    assert re.search(r"^2 .* the phase has not ended$", text, re.M)
    assert re.search(r"^4 +no overpressure so far$", text, re.M)
    assert re.search(r"^front +2\.\d+; speed 1\.2", text, re.M)
    assert "point-gauges.png" in command("plot point.h5 gauges")
    peaks, _ = rf.read_result("point.h5").plot_gauges("peaks.png").axes
    assert list(peaks.lines[0].get_xdata()) == [0.25, 1, 2]
    assert peaks.lines[0].get_ydata() == pytest.approx([10.9938, 0.498090, 0.167057], rel=1e-3)


def test_a_plot_needs_a_wave(command):
    command("run sod --output sod.h5")
    assert "run it with probes" in command("plot sod.h5 gauges", 2)


def test_a_blast_is_checked(command):
    Path("point.toml").write_text(POINT)
    text = command("run point.toml --probes 1 --cells 16 --check")
    assert "check on 16, 24, 32, 48, 64 cells" in text
    value, error = limit(text, "peak at 1")
    assert abs(value - 0.498090) <= error < 1e-3
    assert "impulse at 1" in text
    assert "front radius" in text


def test_a_bubble_is_checked(command):
    text = command("run bubble --t-end 1.1e-4 --cells 12,40 --check")
    value, error = limit(text, "smallest radius")
    assert abs(value - 0.272257e-3) < 1e-3 * value
    assert error < 5e-3 * value


def test_any_other_flow_is_checked(command):
    text = command("run sod --geometry planar --check")
    r = (0.5 + np.arange(10**5)) / 10**5
    value, error = limit(text, "mean pressure")
    assert abs(value - rf.problems.Sod(geometry="planar").exact(r, 0.2)[2].mean()) <= error < 0.01
    assert "rms phi" in command("run advection --check")


def test_a_peak_with_no_limit_is_told(command):
    text = command("run sedov --cells 16 --check")
    assert re.search("^largest density .* not converged", text, re.M)
    assert "warning: not converged: " in text


@pytest.mark.parametrize(
    ("medium", "material"),
    [
        ('"Water"', rf.StiffenedGas(7.15, 3.046e8)),
        ('"water_nasg"\ndensity = 997', rf.materials.WATER_NASG),
        ('{ kind = "ideal", gamma = 1.3 }\ndensity = 2', rf.IdealGas(1.3)),
    ],
)
def test_media_in_a_case_file(command, medium, material):
    Path("a.toml").write_text(f'[problem]\nkind = "blast"\ntnt = 1\nmedium = {medium}')
    command("run a.toml --t-end 1e-5 --output a.h5")
    assert rf.read_result("a.h5").problem.layers[1].eos == material


def test_the_ready_made_blast(command):
    assert re.search(
        r"^1 +0\.00051\d* +97\d{4} ", command("run blast --t-end 1e-3 --probes 1"), re.M
    )
