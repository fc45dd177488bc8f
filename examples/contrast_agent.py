"""A lipid-coated bubble under 2.9 MHz ultrasound. Its shell buckles, so it mostly shrinks."""

import numpy as np

import radialflow as rf

radius, ambient, amplitude, frequency = 0.975e-6, 1e5, 1.3e5, 2.9e6
times = np.linspace(0, 4 / frequency, 401)

bubble = rf.problems.Bubble(
    radius=radius,
    gas=rf.IdealGas(1.095),
    gas_pressure=ambient,  # at equilibrium, as the shell starts with no tension
    far_pressure=(times, ambient - amplitude * np.sin(2 * np.pi * frequency * times)),
    coating=rf.Coating(elasticity=1.0, viscosity=15e-9, initial_tension=0.0),
    surface_tension=0.073,  # at which the shell ruptures
    viscosity=1e-3,
    t_end=times[-1],
)
result = rf.Solver(bubble).run()
history = result.history

growth, shrinkage = history.radius.max() / radius - 1, 1 - history.radius.min() / radius
departure = np.abs(np.interp(times, history.t, history.radius) - bubble.keller_miksis(times)).max()
print(f"the radius grows by {growth:.1%} and shrinks by {shrinkage:.1%}")
print(f"within {departure / radius:.3%} of Keller-Miksis")

result.plot_history("contrast_agent_history.png")
result.plot_rt("contrast_agent_rt.png")
