"""The keywords that every material takes. A field here is a keyword of them all."""

from __future__ import annotations

from dataclasses import dataclass, fields

from ..._base import _checks
from ._coefficients import CoefficientLike, checked_coefficient

COEFFICIENTS = ("conductivity", "viscosity", "bulk_viscosity")


@dataclass(frozen=True, kw_only=True, repr=False)
class Keywords:
    cv: float | None = None
    conductivity: CoefficientLike | None = None
    viscosity: CoefficientLike | None = None
    bulk_viscosity: CoefficientLike | None = None

    def __post_init__(self) -> None:
        if self.cv is not None:
            object.__setattr__(self, "cv", _checks.positive("cv", self.cv))
        for name in COEFFICIENTS:
            object.__setattr__(self, name, checked_coefficient(name, getattr(self, name)))


DEFAULTS = {keyword.name: keyword.default for keyword in fields(Keywords)}


def given(material: object) -> dict[str, object]:
    """The keywords of a material that are not at their defaults."""
    values = {name: getattr(material, name) for name in DEFAULTS}
    return {name: value for name, value in values.items() if value is not DEFAULTS[name]}
