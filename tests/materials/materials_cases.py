"""Materials with ranges of (rho, e) inside their own, and their laws as the literature has them."""

from dataclasses import replace

import numpy as np

import radialflow as rf
from radialflow import materials

TNT = replace(materials.TNT, cv=1000)


def stiffened(m, rho, e):
    return (m.gamma - 1) * rho * e - m.gamma * m.p_inf


def nasg(m, rho, e):
    return (m.gamma - 1) * e / (1 / rho - m.covolume) - m.gamma * m.p_inf


def jwl(m, rho, e):
    v = m.rho0 / rho
    terms = [a * (1 - m.omega / (r * v)) * np.exp(-r * v) for a, r in [(m.A, m.R1), (m.B, m.R2)]]
    return sum(terms) + m.omega * rho * e


def mie_gruneisen(m, rho, e):
    shrink = 1 / m.rho0 - 1 / rho
    p_hugoniot = m.c0**2 * shrink / (1 / m.rho0 - m.s * shrink) ** 2
    return p_hugoniot + m.gamma0 * m.rho0 * (e - 0.5 * p_hugoniot * shrink)


CASES = {
    "ideal": (materials.AIR, stiffened, (1e-4, 1e3), (1e3, 1e8)),
    "stiffened": (rf.StiffenedGas(4.4, 6e8, cv=590), stiffened, (900, 1500), (7e5, 1e7)),
    "hard core": (materials.AIR_NASG, nasg, (1e-3, 600), (1e4, 1e8)),
    "nasg": (materials.WATER_THERMAL, nasg, (900, 1300), (1e6, 1e7)),
    "jwl": (TNT, jwl, (1e-2, 2200), (6e6, 3e7)),
    "copper": (materials.COPPER, mie_gruneisen, (8000, 15000), (4e6, 3e7)),
}


def random_states(name, count=200, seed=0):
    rng = np.random.default_rng(seed)
    return [np.exp(rng.uniform(*np.log(ends), count)) for ends in CASES[name][2:]]


class Formula(rf.Material):
    """A built-in law as a user would write it."""

    def __init__(self, name, **keywords):
        super().__init__(**keywords)
        self.source, self.formula = CASES[name][:2]

    def pressure(self, rho, e):
        return self.formula(self.source, rho, e)


# Shyue's tube (J. Comput. Phys. 171, 2001), and its star state from ExactPack.
SHYUE = {"p": 4.407102, "u": 1.695236, "rho": np.array([0.888077, 3.781280])}
TUBES = {
    "jwl": (rf.JWL(8.545, 0.205, 4.6, 1.35, 0.25, 1.84), (1.7, 0, 10), (1, 0, 0.5), 0.24),
    "nasg": (materials.WATER_NASG, (1200, 0, 2e9), (997, 0, 1e5), 2e-4),
    "hard core": (materials.AIR_NASG, (400, 0, 1e9), (50, 0, 1e7), 2e-4),
    "copper": (materials.COPPER, (12000, 0, 1e11), (8930, 0, 1e5), 1e-4),
}
"""A material, the states on either side of r = 0, and a time at which the waves are within 1."""


def tube_error(result, exact):
    """The mean error as a share of the field's range, in the worst of rho, u and p."""
    fields = zip((result.rho, result.u, result.p), exact.sample(result.r, result.t), strict=True)
    widths = np.gradient(result.r)
    return max(np.average(abs(a - b), weights=widths) / np.ptp(b) for a, b in fields)
