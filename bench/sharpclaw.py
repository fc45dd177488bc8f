"""The peer: PyClaw's SharpClaw on a spherical problem, at its fastest honest settings."""

import logging.config
from unittest import mock

import numpy as np

# On import PyClaw opens a syslog handler and a log file; we want neither.
with mock.patch.object(logging.config, "fileConfig"):
    from clawpack import pyclaw, riemann
    from clawpack.pyclaw.sharpclaw import euler_sharpclaw1, euler_tfluct1

DEFAULT_CFL = 2.45


class SharpClaw:
    """Fortran kernels, WENO5 in characteristic variables, SSP(10,4), a radial source, no output."""

    def __init__(self, problem, cells, cfl=DEFAULT_CFL):
        self.gamma = problem.eos.gamma
        solver = pyclaw.SharpClawSolver1D(riemann.euler_with_efix_1D)
        solver.kernel_language = "Fortran"
        solver.fmod = euler_sharpclaw1
        solver.tfluct_solver, solver.tfluct = True, euler_tfluct1
        solver.lim_type, solver.char_decomp = 2, 2
        solver.time_integrator = "SSP104"
        solver.cfl_desired, solver.cfl_max = cfl, 1.05 * cfl
        solver.max_steps = 10**9
        solver.bc_lower[0] = solver.bc_upper[0] = pyclaw.BC.wall
        solver.dq_src = self._source

        domain = pyclaw.Domain([pyclaw.Dimension(*problem.domain, cells, name="r")])
        state = pyclaw.State(domain, 3)
        state.problem_data.update(gamma=self.gamma, gamma1=self.gamma - 1, efix=False)
        self.r = state.grid.p_centers[0]
        self._curvature = -2.0 / self.r
        initial = problem.initial(self.r) if callable(problem.initial) else problem.initial
        rho, u, p = np.broadcast_arrays(*initial)
        state.q[:] = rho, rho * u, p / (self.gamma - 1) + 0.5 * rho * u**2
        speed = (np.abs(u) + np.sqrt(self.gamma * p / rho)).max()
        self._step = solver.dt = solver.dt_initial = cfl * state.grid.delta[0] / speed
        self._solver, self._solution = solver, pyclaw.Solution(state, domain)
        solver.setup(self._solution)
        self.evaluations = 0

    def _source(self, solver, state, dt):
        self.evaluations += 1
        rho, momentum, energy = state.q
        u = momentum / rho
        change = state.q * (dt * self._curvature * u)
        change[2] += (dt * (self.gamma - 1)) * self._curvature * u * (energy - 0.5 * momentum * u)
        return change

    @property
    def t(self):
        return self._solution.t

    def stable_step(self):
        return self._step

    def advance(self, until):
        self._solver.evolve_to_time(self._solution, until)

    def pressure(self):
        rho, momentum, energy = self._solution.state.q
        return (self.gamma - 1) * (energy - 0.5 * momentum**2 / rho)

    def close(self):
        """Free the Fortran module's arrays, which all solvers share, before the next is made."""
        self._solver.__del__()
        self._solver.kernel_language = "Python"
