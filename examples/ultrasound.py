"""A 5 um air bubble in water, driven by two cycles of 1 MHz ultrasound."""

import numpy as np

import radialflow as rf

radius, surface_tension = 5e-6, 0.072
ambient, amplitude, frequency = 1e5, 5e4, 1e6
times = np.linspace(0, 2 / frequency, 201)

bubble = rf.problems.Bubble(
    radius=radius,
    gas_pressure=ambient + 2 * surface_tension / radius,  # at equilibrium
    far_pressure=(times, ambient - amplitude * np.sin(2 * np.pi * frequency * times)),
    surface_tension=surface_tension,
    viscosity=1e-3,
    t_end=times[-1],
)
result = rf.Solver(bubble).run()
history = result.history

departure = np.abs(history.radius / bubble.keller_miksis(history.t) - 1).max()
print(f"radius from {history.radius.min() * 1e6:.2f} to {history.radius.max() * 1e6:.2f} um")
print(f"within {departure:.3%} of Keller-Miksis")

result.plot_history("ultrasound_history.png")
result.plot_rt("ultrasound_rt.png")
