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
