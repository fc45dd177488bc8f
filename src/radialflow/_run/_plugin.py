"""Runs a `Discretization` written in Python inside the compiled time loop."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .._base import _checks, _core
from .._base._errors import InputError
from .._base._types import Array
from .._model._spec import GHOSTS, Method, Spec
from ._discretizations import Discretization, Stage


class Plugin:
    def __init__(self, discretization: Discretization, spec: Spec) -> None:
        self._discretization = discretization
        self._spec = spec
        (self._cells,) = spec.cells
        self._r = _core.radii(spec, 0, -GHOSTS, self._cells + 2 * GHOSTS)
        self._r.flags.writeable = False
        self._dr = (spec.positions[1] - spec.positions[0]) / self._cells
        self._engines: dict[Method, _core.Engine] = {}
        self._name = type(discretization).__name__

    def __call__(self, t: float, dt: float, state: Array) -> Array:
        spec = self._spec
        stage = Stage(
            t,
            dt,
            self._r,
            self._dr,
            spec.alpha,
            state,
            spec.zones[0].material,
            spec.advection_speed,
            self._compiled_residual,
        )
        name = f"{self._name}.residual"
        rate = np.atleast_2d(_checks.real_array(name, self._discretization.residual(stage)))
        expected = (len(state), self._cells)
        if rate.shape != expected:
            raise InputError(
                f"{name} gave shape {rate.shape}: return shape {expected}, without the ghosts"
            )
        return rate

    def _compiled_residual(self, method: Method, stage: Stage) -> Array:
        if method not in self._engines:
            # The solver's own engine adds the source.
            zones = (self._spec.zones[0]._replace(source=None),)
            self._engines[method] = _core.Engine(replace(self._spec, zones=zones, method=method))
        cells = np.ascontiguousarray(stage.state[:, stage.interior])
        rate = np.empty_like(cells)
        self._engines[method].residual(stage.t, cells.reshape(-1), stage.dt, rate.reshape(-1))
        return rate

    def volumes(self) -> Array | None:
        given = self._discretization.volumes(self._r[Stage.interior], self._dr, self._spec.alpha)
        if given is None:
            return None
        name = f"{self._name}.volumes"
        volumes = np.ascontiguousarray(_checks.finite_array(name, given))
        if volumes.shape != (self._cells,) or (volumes <= 0.0).any():
            raise _checks.refusal(name, volumes, f"return {self._cells} positive numbers")
        return volumes
