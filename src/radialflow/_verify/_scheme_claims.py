"""What the paper claims for its methods, and what we claim for `Balanced` in an ideal gas."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from .._model._geometry import GEOMETRIES
from . import _paper_cases as paper
from . import _shock_cases as shocks
from . import _smooth_cases as smooth
from ._claims import SPHERE, Claim, about, above, at_least, under
from ._norms import density_l1, worst_drift


def _method_claims(name: str) -> Iterator[Claim]:
    method, cells = paper.METHODS[name], paper.SHOCK_CELLS
    high_order, conservative = name != "Two", name != "One"
    yield Claim(
        f"{name}: advection, order",
        at_least(4.4) if high_order else about(2.0, 0.05),
        lambda g: paper.advection(method, g).order(paper.FITTED_GRIDS),
    )
    yield Claim(
        f"{name}: acoustics, order",
        about(4.0 if high_order else 2.0, 0.25),
        lambda g: paper.fine_acoustics(method, g).order(),
    )
    drift = under(1e-11) if conservative else above(1e-5)
    yield Claim(f"{name}: Sod, drift", drift, lambda g: worst_drift(paper.sod(method, g, cells)))
    yield Claim(
        f"{name}: Sedov, drift", drift, lambda g: worst_drift(paper.sedov(method, g, cells))
    )
    yield Claim(
        f"{name}: Sedov, cells off the shock",
        under(1.5) if conservative else above(1.5),
        lambda g: paper.shock_offset(paper.sedov(method, g, cells)),
    )


def _smooth_claims() -> Iterator[Claim]:
    yield Claim("Pulse, order", at_least(4.7), lambda g: smooth.pulse(g).order())
    yield Claim(
        "Pulse, error at 400 cells", under(5e-6), lambda g: smooth.pulse(g).errors[-1], SPHERE
    )
    yield Claim("Expansion, order", at_least(3.8), lambda g: smooth.expansion(g).order())
    yield from _cold_claims("Mach 77", pressure=1e-4, cells=100, pressure_bound=1e-5)
    yield from _cold_claims("Mach 7,746", pressure=1e-8, cells=400, pressure_bound=1e-3)
    yield Claim(
        "Inner wall, order", at_least(4.0), lambda g: smooth.wall_reflection(g, "inner").order()
    )
    yield Claim(
        "Outer wall, order", at_least(4.0), lambda g: smooth.wall_reflection(g, "outer").order()
    )
    yield Claim("Rest from r = 0, |u| / c", under(1e-12), lambda g: smooth.rest_mach(g, 0.0))
    yield Claim("Rest in a shell, |u| / c", under(1e-12), lambda g: smooth.rest_mach(g, 0.3))


def _cold_claims(name: str, pressure: float, cells: int, pressure_bound: float) -> Iterator[Claim]:
    def errors(geometry: str) -> tuple[float, float]:
        return smooth.cold_errors(smooth.cold_expansion(geometry, pressure, cells), pressure)

    yield Claim(f"Cold gas, {name}, error in rho", under(1e-6), lambda g: errors(g)[0], SPHERE)
    yield Claim(
        f"Cold gas, {name}, error in p", under(pressure_bound), lambda g: errors(g)[1], SPHERE
    )


def _shock_claims() -> Iterator[Claim]:
    yield Claim(
        "Implosion to r = 0, drift", under(1e-12), lambda g: worst_drift(shocks.implosion(g, 0.0))
    )
    yield Claim(
        "Implosion in a shell, drift", under(1e-12), lambda g: worst_drift(shocks.implosion(g, 0.2))
    )
    yield Claim("Sedov, L1 at 100 cells", under(0.085), lambda g: density_l1(shocks.blast(g, 100)))
    yield Claim("Sedov, L1 at 200 cells", under(0.07), lambda g: density_l1(shocks.blast(g, 200)))
    yield Claim(
        "Sedov, ringing in the core",
        under(0.01),
        lambda g: shocks.core_ringing(shocks.blast(g, 100)),
    )
    yield Claim(
        "Sedov from one cell, energy error",
        under(1e-12),
        lambda g: shocks.deposit_error(shocks.point_blast(g)),
    )
    yield Claim("Noh, L1 at 200 cells", under(0.06), lambda g: density_l1(shocks.noh(g)))
    yield from map(_guderley_claim, shocks.GUDERLEY_TIMES)
    for name in shocks.NEAR_VACUA:
        yield from _vacuum_claims(name)
    yield Claim("Change of units, difference", under(1e-12), shocks.units_error)
    yield Claim("Weak jump, overshoot", under(0.01), shocks.weak_jump_overshoot, GEOMETRIES)


def _guderley_claim(phase: str) -> Claim:
    # A captured shock allows first order at best.
    return Claim(
        f"Guderley {phase}, order",
        at_least(0.7),
        lambda g: shocks.guderley_convergence(g, phase).order(),
    )


def _vacuum_claims(name: str) -> Iterator[Claim]:
    run = partial(shocks.near_vacuum, name)
    yield Claim(f"{name}, least rho or p", above(0.0), lambda g: run(g)[1], GEOMETRIES)
    yield Claim(f"{name}, drift", under(1e-12), lambda g: worst_drift(run(g)[0]), GEOMETRIES)


CLAIMS = {
    "Methods of Wang & Johnsen": [c for name in paper.METHODS for c in _method_claims(name)],
    "Balanced": [*_smooth_claims(), *_shock_claims()],
}
