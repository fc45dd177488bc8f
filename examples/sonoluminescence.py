"""A 4.5 um argon bubble in water, over three cycles of 1.3 bar at 26.5 kHz. The gas conducts."""

from dataclasses import replace

import numpy as np

import radialflow as rf

radius, surface_tension = 4.5e-6, 0.072
ambient, amplitude, frequency, cycles = 1e5, 1.3e5, 26_500, 3

bubble = rf.problems.Bubble(
    radius=radius,
    gas=replace(rf.materials.ARGON_NASG, conductivity=lambda T: 0.018 * (T / 300) ** 0.7),
    gas_pressure=ambient + 2 * surface_tension / radius,  # at equilibrium
    gas_temperature=293.15,  # the water conducts nothing here, so the wall stays at this
    liquid=rf.materials.WATER_ACOUSTIC,
    far_pressure=lambda t: ambient - amplitude * np.sin(2 * np.pi * frequency * t),
    surface_tension=surface_tension,
    viscosity=1e-3,
    t_end=cycles / frequency,
)
result = rf.Solver(bubble).run()
history = result.history

in_cycle = [np.floor(history.t * frequency) == cycle for cycle in range(cycles)]
largest = np.array([history.radius[rows].max() for rows in in_cycle])
least = np.array([history.radius[rows].min() for rows in in_cycle])
hottest = np.array([history.centre_temperature[rows].max() for rows in in_cycle])
for row in zip(1e6 * largest, 1e6 * least, hottest, strict=True):
    print("out to {:.2f} um, in to {:.3f} um, {:.0f} K at the centre".format(*row))

result.plot_history("sonoluminescence_history.png")
result.plot_rt("sonoluminescence_rt.png")
