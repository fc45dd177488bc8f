"""The built-in laws. Their formulas and the checks of their parameters are in the core."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..._base import _checks
from ..._base._errors import InputError
from ..._base._types import Array
from ._compiled import Compiled


@dataclass(frozen=True, repr=False)
class StiffenedGas(Compiled):
    """p = (gamma - 1) rho e - gamma p_inf. Tension is valid as long as p + p_inf > 0."""

    _NAME = "stiffened gas"
    _PARAMETERS = ("gamma", "p_inf")

    gamma: float
    p_inf: float

    @property
    def _least_pressure(self) -> float:
        return 0.0 - self.p_inf

    def _first_fault(self, rho: Array, p: Array) -> tuple[int, InputError] | None:
        return None if p.min() > self._least_pressure else super()._first_fault(rho, p)

    def _out_of_range(self, state: dict[str, float]) -> InputError:
        if state.get("p", 0.0) < -self.p_inf:
            return _checks.refusal("p", state["p"], f"give at least {0.0 - self.p_inf:g}")
        return super()._out_of_range(state)


@dataclass(frozen=True, repr=False)
class IdealGas(StiffenedGas):
    """p = (gamma - 1) rho e."""

    gamma: float = 1.4
    p_inf: float = field(default=0.0, init=False, repr=False)


@dataclass(frozen=True, repr=False)
class NASG(Compiled):
    """The Noble-Abel stiffened gas, p = (gamma - 1) rho e / (1 - covolume rho) - gamma p_inf.

    The density stays below 1 / covolume. With p_inf = 0 it is a gas of hard molecules.
    """

    _NAME = "NASG"
    _PARAMETERS = ("gamma", "p_inf", "covolume")

    gamma: float
    p_inf: float
    covolume: float

    @property
    def _least_pressure(self) -> float:
        return 0.0 - self.p_inf


@dataclass(frozen=True, repr=False)
class JWL(Compiled):
    """The Jones-Wilkins-Lee law for detonation products. With V = rho0 / rho,

    p = A (1 - omega / (R1 V)) exp(-R1 V) + B (1 - omega / (R2 V)) exp(-R2 V) + omega rho e.
    """

    _NAME = "JWL"
    _PARAMETERS = ("A", "B", "R1", "R2", "omega", "rho0")

    A: float
    B: float
    R1: float
    R2: float
    omega: float
    rho0: float

    @property
    def _reference_density(self) -> float:
        return self.rho0


@dataclass(frozen=True, repr=False)
class MieGruneisen(Compiled):
    """A solid or liquid whose shocks from rest run at c0 + s u. With eta = 1 - rho0 / rho,

    p = rho0 c0^2 eta (1 - gamma0 eta / 2) / (1 - s eta)^2 + gamma0 rho0 e.

    With a `cv`, the temperature at rho0 and e = 0 is 293.15.
    """

    _NAME = "Mie-Gruneisen"
    _PARAMETERS = ("rho0", "c0", "s", "gamma0")

    rho0: float
    c0: float
    s: float
    gamma0: float

    @property
    def _reference_density(self) -> float:
        return self.rho0
