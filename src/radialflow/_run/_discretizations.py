"""How space is discretized: the built-in methods, and the base for your own."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field

from .._base import _checks
from .._base._types import Array, Primitives
from .._model._materials import Material
from .._model._spec import GHOSTS, Method, Scheme
from .._remap import Euler


@dataclass(frozen=True, eq=False)
class Stage:
    """What a residual is computed from. Arrays include `ghosts` filled cells at each end."""

    t: float
    dt: float
    """The forward-Euler step over which a limiter should keep the state positive."""
    r: Array
    dr: float
    alpha: int
    """The power of r in the area: 0, 1 or 2."""
    state: Array
    """Rows rho, rho u and E; or the one row phi."""
    eos: Material
    advection_speed: float
    """Zero for the Euler equations."""
    _compiled: Callable[[Method, Stage], Array] = field(repr=False)

    ghosts = GHOSTS
    interior = slice(GHOSTS, -GHOSTS)

    def primitives(self) -> Primitives:
        rho, u, p = Euler(self.eos).primitives(self.state)
        return rho, u, p


class Discretization:
    """Subclass this, or a built-in method, and define `residual`."""

    def residual(self, stage: Stage) -> Array:
        """The rate of change of `stage.state[:, stage.interior]`."""
        raise _checks.refusal(
            "discretization", self, "define residual(self, stage), or use Balanced()"
        )

    def volumes(self, r: Array, dr: float, alpha: int) -> Array | None:
        """The weights of a plug-in's totals, without 2 pi or 4 pi.

        None keeps those of the built-in method that it derives from, or else exact cell volumes.
        """
        return None

    def _method(self) -> Method:
        # Mirrored walls and exact volumes suit a plug-in that says nothing else.
        return Method(Scheme.METHOD_TWO)

    @property
    def _is_compiled(self) -> bool:
        return getattr(self.residual, "__func__", None) is Compiled.residual


class Compiled(Discretization):
    def residual(self, stage: Stage) -> Array:
        return stage._compiled(self._method(), stage)


@dataclass(frozen=True, kw_only=True)
class Balanced(Compiled):
    """Fifth order through the origin, conservative and positive, with nothing to tune."""

    def _method(self) -> Method:
        return Method(Scheme.BALANCED)


@dataclass(frozen=True, kw_only=True)
class PaperMethod(Compiled):
    """The options of the methods of Wang & Johnsen.

    `epsilon` and `weight_power` give the weights gamma_k / (epsilon + beta_k)^power; the paper
    prints power 1. `splitting` takes the Lax-Friedrichs speed as the largest over the "stencil",
    or "pointwise" as printed. `limiter` keeps density and pressure positive.
    """

    epsilon: float = 1e-6
    weight_power: int = 2
    splitting: str = "stencil"
    limiter: bool = True

    _scheme = Scheme.METHOD_THREE

    def __post_init__(self) -> None:
        self._method()

    def _method(self) -> Method:
        epsilon = _checks.number("epsilon", self.epsilon, at_least=1e-40)
        if epsilon > 1e40:
            raise _checks.refusal("epsilon", epsilon, "give at most 1e40")
        return Method(
            self._scheme,
            epsilon,
            _checks.whole("weight_power", self.weight_power, 1, 2),
            _checks.choice("splitting", self.splitting, ("stencil", "pointwise")) == "pointwise",
            _checks.instance("limiter", self.limiter, bool, "True or False"),
        )


class MethodOne(PaperMethod):
    """Planar fluxes and a geometric source: high order, not conservative."""

    _scheme = Scheme.METHOD_ONE


class MethodTwo(PaperMethod):
    """Planar fluxes times face areas, over exact volumes: conservative, second order."""

    _scheme = Scheme.METHOD_TWO


class MethodThree(PaperMethod):
    """WENO on r^alpha F and r^alpha U: conservative, and high order away from the origin."""

    _scheme = Scheme.METHOD_THREE
