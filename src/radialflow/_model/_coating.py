"""The shell of a contrast agent."""

from __future__ import annotations

from dataclasses import dataclass, fields

from .._base import _checks


@dataclass(frozen=True)
class Coating:
    """A thin shell on a bubble, after Marmottant et al. (2005). The units below are SI.

    Its tension is `initial_tension` (N/m) at the first radius, and changes by `elasticity` (N/m)
    times the relative change of area, counted from the area where it is 0. Below that the shell
    buckles, and where it reaches the bubble's `surface_tension` the shell ruptures. `viscosity`
    (kg/s) is the surface's dilatational viscosity.
    """

    elasticity: float
    viscosity: float = 0.0
    initial_tension: float = 0.0

    def __post_init__(self) -> None:
        for name in (field.name for field in fields(self)):
            object.__setattr__(self, name, _checks.number(name, getattr(self, name), at_least=0.0))


def checked_coating(coating: object, surface_tension: float) -> Coating | None:
    if coating is None:
        return None
    shell = _checks.instance("coating", coating, Coating, "Coating(elasticity=1, viscosity=15e-9)")
    if surface_tension < shell.initial_tension or (shell.elasticity and not surface_tension):
        raise _checks.refusal(
            "surface_tension",
            surface_tension,
            "a coating ruptures at this tension; give that of the clean liquid, such as 0.073 "
            f"for water: positive, and at least initial_tension = {shell.initial_tension:g}",
        )
    return shell
