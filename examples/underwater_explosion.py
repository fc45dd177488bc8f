"""Dense gas at 1e8 Pa, 10 cm in radius and 100 m deep, sends a shock into the water."""

import radialflow as rf

gauges = [0.5, 1.0]
bubble = rf.problems.Bubble(
    radius=0.1,
    gas_pressure=1e8,
    gas_density=200.0,
    far_pressure=1.1e6,
    far_radius=1.5,
    t_end=1e-3,
)
result = rf.Solver(bubble, probes=gauges).run()
history = result.history

for gauge in result.gauges:
    peak, arrival = gauge.peak / 1e6, gauge.arrival * 1e6
    print(f"at {gauge.radius} m: a shock of {peak:.1f} MPa after {arrival:.0f} us")
print(f"the bubble has grown to {history.radius[-1]:.3f} m")

result.plot_history("underwater_explosion_history.png")
result.plot_rt("underwater_explosion_rt.png")
