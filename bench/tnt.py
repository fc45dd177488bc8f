"""Print what 1 kg of TNT does in air and in water, on finer grids and beside fits to measurements.

It takes several minutes for each medium.
"""

import radialflow as rf
from radialflow._verify import _blast_cases as cases
from radialflow._verify._references import water_period_fit


def gauges(medium):
    quantities = {
        (name, r): lambda result, name=name, k=k: getattr(result.gauges[k], name)
        for name in ("peak", "impulse", "arrival")
        for k, r in enumerate(cases.RADII)
    }
    limits = rf.convergence(cases.CHARGES[medium], quantities, probes=cases.RADII)
    print(f"\n| In {medium} | r | Default cells | Off the finest | Limit | Error | The fit |")
    print("|---" * 7 + "|")
    for (name, r), found in limits.items():
        first, finest = found.values[0], found.values[-1]
        fit = f"{cases.FITS[medium, name](r):.4g}" if (medium, name) in cases.FITS else ""
        print(
            f"| {name} | {r:g} | {first:.4g} | {first / finest - 1:.2%} | {found.value:.4g} "
            f"| {found.error / found.value:.2%} | {fit} |"
        )


def period():
    for cells in ((32, 96), (48, 144)):
        radius, seconds = cases.pulsation(cells)
        print(
            f"At {cases.DEPTH:g} m on {cells} cells the bubble grows to {radius:.4g} m, and its "
            f"period is {seconds:.4g} s; the fit has {water_period_fit(cases.DEPTH):.4g} s"
        )


if __name__ == "__main__":
    gauges("air")
    gauges("water")
    period()
