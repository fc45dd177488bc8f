"""Materials: the base class, the built-in laws, and tables."""

from ._base import Law, Material, runnable
from ._laws import JWL, NASG, IdealGas, MieGruneisen, StiffenedGas
from ._tabulated import Tabulated

__all__ = [
    "JWL",
    "NASG",
    "IdealGas",
    "Law",
    "Material",
    "MieGruneisen",
    "StiffenedGas",
    "Tabulated",
    "runnable",
]
