"""A 1 mm air bubble at a tenth of the ambient pressure collapses in water and rebounds."""

import numpy as np

import radialflow as rf

bubble = rf.problems.Bubble(radius=1e-3, gas_pressure=1e4, far_pressure=1e5, t_end=2.2e-4)
result = rf.Solver(bubble).run()
history = result.history

smallest = history.radius.argmin()
collapse_time, least_radius = history.t[smallest], history.radius[smallest]
rayleigh_time = 0.915 * bubble.radius * np.sqrt(bubble.liquid_density / bubble.far_pressure)
print(f"collapse at {collapse_time * 1e6:.1f} us (an empty cavity: {rayleigh_time * 1e6:.1f} us)")
print(f"least radius {least_radius * 1e3:.4f} mm")
print(f"peak wall pressure {history.wall_pressure.max() / 1e6:.2f} MPa")

result.plot_history("rayleigh_collapse_history.png")
result.plot_rt("rayleigh_collapse_rt.png")
