"""What the ready-made problems share."""

from __future__ import annotations

import numpy as np

from .._base import _checks
from .._model._materials import StiffenedGas
from .._model._problem import Problem


class ReadyMade(Problem):
    def _validate(self) -> None:
        super()._validate()
        # The constructor's defaults would hide a subclass's class attributes in silence.
        for kind in type(self).__mro__[: type(self).__mro__.index(ReadyMade)]:
            for name, value in vars(kind).items():
                used = (
                    getattr(self.eos, name, value)
                    if name == "gamma"
                    else vars(self).get(name, value)
                )
                if not hasattr(value, "__get__") and not np.array_equal(used, value):
                    raise _checks.refusal(
                        f"{kind.__name__}.{name}",
                        value,
                        "a ready-made problem takes its settings as arguments; pass it to the "
                        "constructor, or subclass Problem",
                    )


class IdealGasProblem(ReadyMade):
    @property
    def gamma(self) -> float:
        if not isinstance(self.eos, StiffenedGas):
            cure = f"the formulas of {type(self).__name__} need an IdealGas; use a Problem"
            raise _checks.refusal("eos", self.eos, cure)
        return self.eos.gamma
