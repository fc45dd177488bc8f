"""What we claim for materials, layers, sharp shocks, diffusion, blasts and bubbles."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from .._model._geometry import GEOMETRIES
from ..problems import Sod
from . import _blast_cases as blasts
from . import _bubble_cases as bubbles
from . import _diffusion_cases as diffusion
from . import _material_cases as materials
from . import _references as references
from . import _smooth_cases as smooth
from ._claims import Claim, above, at_least, planar, spherical, under
from ._norms import density_l1, largest

FIT_BOUNDS = {
    ("air", "peak"): 0.12,
    ("air", "arrival"): 0.08,
    ("air", "impulse"): 0.32,
    ("water", "peak"): 0.12,
}
"""These differences are the model's; docs/validation.md gives the reasons."""


def _pulse_order(sound: smooth.Pulse, geometry: str) -> float:
    return smooth.pulse(geometry, sound).order()


def _tube_order(jump: materials.Jump) -> float:
    return materials.tube_convergence(jump).order()


def _layer_order(jump: materials.Jump) -> float:
    return materials.layer_convergence(jump).order()


def _material_claims() -> Iterator[Claim]:
    for name, sound in materials.PULSES.items():
        yield Claim(f"Pulse in {name}, order", at_least(4.7), partial(_pulse_order, sound))
    for name, jump in materials.TUBES.items():
        yield planar(f"Shock tube in {name}, order", above(0.8), partial(_tube_order, jump))
    yield planar("JWL tube, off ExactPack", under(1e-4), materials.shyue_error)
    yield Claim(
        "Sod in a table, difference",
        under(1e-12),
        lambda g: materials.table_difference(Sod(geometry=g)),
        GEOMETRIES,
    )
    for name, jump in materials.PAIRS.items():
        yield planar(f"{name}, order", above(0.8), partial(_layer_order, jump))
    yield planar(
        "Sound through three layers, order", at_least(4), lambda: materials.echoes().order()
    )
    yield Claim(
        "Cased charge, drift",
        under(1e-12),
        lambda g: materials.layer_drift(materials.cased_charge(g)),
        GEOMETRIES,
    )


def _sharp_claims() -> Iterator[Claim]:
    yield spherical("Front: Sedov, L1 at 25 cells", under(2e-3), lambda: blasts.sedov_front()[0])
    yield spherical("Front: Sedov, error in radius", under(2e-4), lambda: blasts.sedov_front()[1])
    yield Claim("Front: Guderley, error in exponent", under(1e-4), blasts.exponent_error)
    yield spherical("Front: wind, error in radius", under(1e-5), blasts.wind_error)
    yield spherical(
        "Adapted: Noh, L1 at 200 cells", under(0.02), lambda: density_l1(blasts.adapted("Noh"))
    )
    yield spherical(
        "Adapted: Sedov, L1 at 100 cells", under(0.03), lambda: density_l1(blasts.adapted("Sedov"))
    )
    yield spherical(
        "Adapted: pulse, order",
        at_least(4.5),
        lambda: smooth.pulse("spherical", grids=(100, 200), adapt=True).order(),
    )


def _diffusion_claims() -> Iterator[Claim]:
    yield Claim("Conduction, order", above(4), diffusion.conduction_order, GEOMETRIES)
    held = partial(diffusion.conduction_order, held=True)
    yield Claim("Conduction to a held wall, order", above(4), held, GEOMETRIES)
    yield Claim("Viscosity, order", above(4), diffusion.viscosity_order, GEOMETRIES)
    yield planar("Becker's shock, order", above(4), lambda: diffusion.becker().order())


def _off_the_table(reading: str) -> float:
    return largest(blasts.point_blast_errors(reading))


def _off_the_fit(medium: str, reading: str) -> float:
    return largest(blasts.off_the_fit(medium, reading, blasts.QUICK_CELLS))


def _blast_claims() -> Iterator[Claim]:
    for reading in references.POINT_BLAST:
        yield spherical(
            f"Point blast, {reading} off the table", under(2e-4), partial(_off_the_table, reading)
        )
    for (medium, reading), bound in FIT_BOUNDS.items():
        measure = partial(_off_the_fit, medium, reading)
        yield spherical(f"TNT in {medium}, {reading} off the fit", under(bound), measure)
    period = references.water_period_fit(blasts.DEPTH)
    yield spherical(
        "TNT in water, period off the fit",
        under(0.02),
        lambda: abs(blasts.pulsation(blasts.QUICK_CELLS)[1] / period - 1.0),
    )


def _bubble_claims() -> Iterator[Claim]:
    yield spherical("Collapse, off Keller-Miksis", under(3e-3), bubbles.off_keller_miksis)
    yield spherical(
        "Long steps, off explicit ones",
        under(1e-4),
        lambda: bubbles.gap(bubbles.collapse(), bubbles.collapse("explicit")),
    )
    yield spherical(
        "Long steps, times fewer",
        above(100),
        lambda: bubbles.collapse("explicit").stats.steps / bubbles.collapse().stats.steps,
    )
    yield spherical(
        "Long steps, drift", under(1e-11), lambda: materials.layer_drift(bubbles.collapse())
    )
    yield spherical(
        "Pulse's peak, off APECSS",
        under(0.02),
        lambda: abs(bubbles.pulse_peaks(1e3)[0] / references.APECSS_PULSE[1e3] - 1.0),
    )
    yield spherical(
        "Pulse's peak, off twice the cells",
        under(0.01),
        lambda: largest(bubbles.pulse_peaks(1e3) / bubbles.pulse_peaks(1e3, (64, 256)) - 1.0),
    )
    yield spherical("Weak shock, overshoot", under(0.03), bubbles.overshoot)
    yield spherical(
        "NASG, least radius off APECSS", under(0.02), lambda: abs(bubbles.minimum_off_apecss()[1])
    )
    for title, name in (("Coated", "coated_bubble"), ("In a soft solid", "elastic_medium")):
        yield spherical(f"{title}, off APECSS", under(5e-4), partial(bubbles.off_apecss, name))
    yield spherical(
        "Conducting, frequency off theory", under(2e-3), lambda: bubbles.off_linear_theory()[0]
    )
    yield spherical(
        "Conducting, decay off theory", under(0.02), lambda: bubbles.off_linear_theory()[1]
    )


CLAIMS = {
    "Materials and layers": list(_material_claims()),
    "Sharp shocks": list(_sharp_claims()),
    "Diffusion": list(_diffusion_claims()),
    "Blasts": list(_blast_claims()),
    "Bubbles": list(_bubble_claims()),
}
