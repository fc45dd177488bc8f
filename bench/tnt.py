"""Print what 1 kg of TNT does in air and in water, on finer grids and beside fits to measurements.

It takes a few minutes.
"""

import radialflow as rf

RADII = (1, 2, 5, 10, 20)
# Kingery and Bulmash in Swisdak's form (1994), for a surface burst of 1 / 1.8 kg.
AIR_FITS = {
    "peak": (886e3, 182e3, 31.1e3, 11.5e3, 4.78e3),
    "impulse": (175, 90.3, 40.7, 21.1, 10.8),
    "arrival": (0.550e-3, 2.00e-3, 9.08e-3, 22.7e-3, 51.4e-3),
}
WATER_FITS = {"peak": [52.4e6 * r**-1.13 for r in RADII]}
DEPTH = 100.0


def gauges(medium, t_end, fits):
    quantities = {
        (name, k): lambda result, name=name, k=k: getattr(result.gauges[k], name)
        for name in ("peak", "impulse", "arrival")
        for k in range(len(RADII))
    }
    blast = rf.problems.Blast(tnt=1.0, medium=medium, t_end=t_end)
    print(f"\n| In {medium} | r | Default cells | Off the finest | Limit | Error | Over the fit |")
    print("|---" * 7 + "|")
    for (name, k), found in rf.convergence(blast, quantities, probes=RADII).items():
        first, finest = found.values[0], found.values[-1]
        ratio = f"{first / fits[name][k]:.2f}" if name in fits else ""
        print(
            f"| {name} | {RADII[k]} | {first:.4g} | {first / finest - 1:.2%} | {found.value:.4g} "
            f"| {found.error / found.value:.2%} | {ratio} |"
        )


def period():
    fit = 2.11 / (DEPTH + 10.1) ** (5 / 6)
    pressure = 101325 + 997 * 9.81 * DEPTH
    blast = rf.problems.Blast(tnt=1.0, medium="water", ambient_pressure=pressure, t_end=1.4 * fit)
    for cells in ((32, 96), (48, 144)):
        history = rf.Solver(blast, cells=cells).run().history
        radius = history.interfaces[:, 0]
        largest = radius.argmax()
        least = largest + radius[largest:].argmin()
        print(
            f"At {DEPTH:g} m on {cells} cells the bubble grows to {radius[largest]:.4g} m, and its "
            f"period is {history.t[least]:.4g} s; the fit has {fit:.4g} s"
        )


if __name__ == "__main__":
    gauges("air", 0.057, AIR_FITS)
    gauges("water", 0.0145, WATER_FITS)
    period()
