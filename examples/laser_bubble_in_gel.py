"""A laser's hot gas opens a cavity, in water and in a gel, whose stiffness holds it back."""

import numpy as np

import radialflow as rf


def run(shear_modulus, viscosity):
    bubble = rf.problems.Bubble(
        radius=20e-6,
        gas_pressure=5e7,
        gas_density=50.0,
        vapour_pressure=2340,
        surface_tension=0.056,
        shear_modulus=shear_modulus,
        viscosity=viscosity,
        t_end=30e-6,
    )
    return rf.Solver(bubble).run()


largest = {}
for medium, shear_modulus, viscosity in (("water", 0.0, 1e-3), ("gel", 5e4, 0.05)):
    result = run(shear_modulus, viscosity)
    history = result.history
    largest[medium] = history.radius.max()
    when = history.t[np.argmax(history.radius)]
    print(f"in {medium}: {largest[medium] * 1e6:.1f} um after {when * 1e6:.2f} us")

result.plot_history("laser_bubble_in_gel_history.png")
result.plot_rt("laser_bubble_in_gel_rt.png")
