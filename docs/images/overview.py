"""Draws the README's picture and those of the validation page, beside this file."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

import radialflow as rf
from radialflow._plots._figure import drawing
from radialflow._verify import _blast_cases as blasts
from radialflow._verify._validation_figures import FIGURES

HERE = Path(__file__).parent


def draw_gauges(axes, result, seconds, metres, unit):
    history = result.history
    for gauge, p in zip(result.gauges, history.probes.T, strict=True):
        (line,) = axes.plot(history.t / seconds, (p - gauge.ambient) / 1e3)
        top = gauge.peak_time / seconds, gauge.peak / 1e3
        label = f"at {gauge.radius / metres:g} {unit}"
        axes.annotate(label, top, (5, -1), textcoords="offset points", color=line.get_color())
    axes.margins(y=0.1)


figure, (left, middle, right) = plt.subplots(1, 3, figsize=(10.5, 3.1), layout="constrained")

result = rf.Solver(rf.problems.Blast(tnt=1.0, t_end=0.015), probes=[2, 3, 5]).run()
draw_gauges(left, result, 1e-3, 1, "m")
left.set(title="1 kg of TNT in air", xlabel="time (ms)", ylabel="overpressure (kPa)", xlim=(0, 15))

r = np.geomspace(1, 20)
for medium, label in (("water", None), ("air", "fits to measurements")):
    peaks = blasts.readings(blasts.charge(medium, None), "peak")
    middle.loglog(blasts.RADII, peaks / 1e3, "o", label=f"in {medium}")
    fit = [blasts.FITS[medium, "peak"](x) / 1e3 for x in r]
    middle.loglog(r, fit, "k", linewidth=0.8, label=label)
middle.set(
    title="Peaks of 1 kg of TNT",
    xlabel="distance (m)",
    ylabel="overpressure (kPa)",
    ylim=(0.5, None),
)
middle.legend(frameon=False, loc="lower left", fontsize="small")
middle.minorticks_off()
middle.set_xticks(blasts.RADII, [f"{x:g}" for x in blasts.RADII])

bubble = rf.problems.Bubble(radius=1e-3, gas=rf.materials.AIR, gas_pressure=2e3, t_end=2e-4)
result = rf.Solver(bubble, probes=[0.01, 0.02, 0.04]).run()
draw_gauges(right, result, 1e-6, 1e-3, "mm")
right.set(title="A bubble's pulse in water", xlabel="time (µs)", ylabel="overpressure (kPa)")
right.set(xlim=(92, 142))
inset = right.inset_axes((0.63, 0.6, 0.31, 0.36), xlim=(0, 200), ylim=(0, 1.05))
inset.plot(1e6 * result.history.t, 1e3 * result.history.radius, "k", linewidth=1)
inset.set_ylabel("radius (mm)", fontsize="small")
inset.tick_params(labelsize="small")

figure.savefig(HERE / "overview.png", dpi=100)

for name, draw in FIGURES.items():
    with drawing(HERE / f"{name}.png") as picture:
        draw(picture)
