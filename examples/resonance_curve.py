"""The resonance curve of a 5 um air bubble in water, from 100 frequencies of 20 kPa ultrasound."""

import math

import matplotlib.pyplot as plt
import numpy as np
from scipy.signal import argrelmax

import radialflow as rf

radius, surface_tension = 5e-6, 0.072
ambient, amplitude, cycles = 1e5, 2e4, 6
frequencies = np.linspace(0.25e6, 1.25e6, 100)


def burst(frequency):
    return rf.problems.Bubble(
        radius=radius,
        gas_pressure=ambient + 2 * surface_tension / radius,  # at equilibrium
        far_pressure=lambda t: ambient - amplitude * math.sin(2 * math.pi * frequency * t),
        surface_tension=surface_tension,
        viscosity=1e-3,
        t_end=cycles / frequency,
    )


growth, model = np.empty((2, frequencies.size))
for i, frequency in enumerate(frequencies):
    bubble = burst(frequency)
    history = rf.Solver(bubble, cells=(8, 32), frames=0).run().history
    crests = argrelmax(history.radius)  # the history holds every turning point
    growth[i] = history.radius[crests].max() / radius - 1
    model[i] = bubble.keller_miksis(history.t[crests]).max() / radius - 1

resonance = frequencies[growth.argmax()]
departure = np.abs(growth / model - 1).max()
print(f"it grows most, by {growth.max():.1%}, at {resonance / 1e3:.0f} kHz")
print(f"the curve is within {departure:.2%} of Keller-Miksis")

figure, axes = plt.subplots(layout="constrained")
axes.plot(frequencies / 1e3, model, color="0.5", label="Keller-Miksis")
axes.plot(frequencies / 1e3, growth, ".", label="radialflow")
axes.set(xlabel="frequency (kHz)", ylabel=f"largest R / R0 - 1 in {cycles} cycles")
axes.legend()
figure.savefig("resonance_curve.png")
