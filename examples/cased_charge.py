"""A kilogram of detonated TNT throws out a copper case, 5 mm thick, which drives a shock in air."""

import radialflow as rf
from radialflow.materials import AIR, COPPER, TNT

charge = rf.Layered(
    geometry="spherical",
    layers=[
        rf.Layer(outer_radius=0.0527, eos=TNT, initial=(1630, 0, 8.38e9)),
        rf.Layer(outer_radius=0.0577, eos=COPPER, initial=(8930, 0, 101325)),
        rf.Layer(outer_radius=0.15, eos=AIR, initial={"T": 288.15, "p": 101325, "u": 0}),
    ],
    t_end=4e-5,
)
result = rf.Solver(charge, cells=(48, 8, 64)).run()
history = result.history

inside, outside = history.interfaces[-1]
speed = result.layers[1].u.mean()
print(f"the case flies at {speed:.0f} m/s, and has thinned to {1e3 * (outside - inside):.2f} mm")
print(f"the air ahead of it is at {result.layers[2].p.max() / 1e5:.0f} bar")

result.plot("cased_charge.png")
