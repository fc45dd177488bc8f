"""Materials: the base class, the built-in laws, and tables."""

from ._base import Law, Material, runnable
from ._coefficients import Curve
from ._keywords import COEFFICIENTS
from ._laws import JWL, NASG, IdealGas, MieGruneisen, StiffenedGas
from ._tabulated import Tabulated

__all__ = [
    "COEFFICIENTS",
    "JWL",
    "NASG",
    "Curve",
    "IdealGas",
    "Law",
    "Material",
    "MieGruneisen",
    "StiffenedGas",
    "Tabulated",
    "runnable",
]
