"""Water, air, argon, TNT and two metals, in SI units.

A material holds no density: use each preset with the one named here. Sound speeds are at that
density and 1e5 Pa.
"""

from ._model._materials import JWL, NASG, IdealGas, MieGruneisen, StiffenedGas

__all__ = [
    "AIR",
    "AIR_NASG",
    "ALUMINIUM",
    "ARGON",
    "ARGON_NASG",
    "COPPER",
    "TNT",
    "WATER",
    "WATER_ACOUSTIC",
    "WATER_CHANG_LIOU",
    "WATER_NASG",
    "WATER_THERMAL",
]

WATER = StiffenedGas(gamma=4.4, p_inf=6e8)
"""The usual choice for strong shocks: 1000 kg/m^3, 1625 m/s.

Source: libEOS/SG_water.xml in ECOGEN, https://github.com/code-mphi/ECOGEN.
"""

WATER_ACOUSTIC = StiffenedGas(gamma=6.12, p_inf=3.43e8)
"""Nearer to the sound speed of cold water: 1000 kg/m^3, 1449 m/s.

Source: examples/2D_shockdroplet/case.py in MFC, https://github.com/MFlowCode/MFC.
"""

WATER_CHANG_LIOU = StiffenedGas(gamma=1.932, p_inf=1.1645e9)
"""Stiffens least under compression: 1000 kg/m^3, 1500 m/s.

Source: the defaults of ABLATE, which credits Chang and Liou (2007),
https://ablate.dev/content/formulations/chemistry/StiffenedGas.html.
"""

WATER_NASG = NASG(gamma=1.11, p_inf=6.48e8, covolume=6.8e-4)
"""For the shocks of collapsing bubbles: 997 kg/m^3, 1497 m/s.

Source: the manual of APECSS, https://github.com/polycfd/apecss, after Denner and Schenke (2023).
"""

WATER_THERMAL = NASG(gamma=1.14601, p_inf=6.13161e8, covolume=7.21886e-4, cv=3712.46)
"""With a temperature, fitted from 298 to 474 K: 1015 kg/m^3 at 298 K, 1609 m/s.

Source: libEOS/NASG_waterLiq_298_474.xml in ECOGEN.
"""

AIR = IdealGas(gamma=1.4, cv=717.46)
"""1.189 kg/m^3 at 293.15 K, 343 m/s.

Source: `gamma` and `cv_save` in libEOS/IG_air.xml in ECOGEN.
"""

AIR_NASG = NASG(gamma=1.4, p_inf=0.0, covolume=1.5e-3, cv=AIR.cv)
"""Air for a violent collapse, which stays below 667 kg/m^3: 1.187 kg/m^3 at 293.15 K, 344 m/s.

Source of the covolume: examples/rayleighcollapse/shock.apecss in APECSS.
"""

ARGON = IdealGas(gamma=5 / 3, cv=312.2)
"""1.639 kg/m^3 at 293.15 K, 319 m/s.

A monatomic gas has cv = 3 R / (2 M); the molar mass, 39.948 g/mol, is CoolProp's.
"""

ARGON_NASG = NASG(gamma=5 / 3, p_inf=0.0, covolume=7.4e-4, cv=ARGON.cv)
"""Argon for a violent collapse, which stays below 1351 kg/m^3: 1.637 kg/m^3 at 293.15 K, 319 m/s.

Source of the covolume: the examples of APECSS.
"""

TNT = JWL(A=371.2e9, B=3.231e9, R1=4.15, R2=0.95, omega=0.3, rho0=1630.0)
"""The products of its detonation. A charge starts at 1630 kg/m^3 with 7e9 J/m^3, or 8.38e9 Pa.

Source: https://github.com/fslab-heu/unified-bubble-theory.
"""

COPPER = MieGruneisen(rho0=8930.0, c0=3900.0, s=1.49, gamma0=1.99, cv=390.0)
"""8930 kg/m^3, 3900 m/s. It has no strength.

Sources: pyKO; for cv, code/python/tests/params/solids.py in https://github.com/haranjackson/phd.
"""

ALUMINIUM = MieGruneisen(rho0=2703.0, c0=5240.0, s=1.40, gamma0=1.97, cv=900.0)
"""2703 kg/m^3, 5240 m/s. It has no strength.

Sources: ExactPack; for cv, as for copper.
"""
