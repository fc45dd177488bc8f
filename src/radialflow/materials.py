"""Water as a stiffened gas, in SI units.

A `StiffenedGas` holds no density: use each preset with the one named here. Sound speeds are at
that density and 1e5 Pa.
"""

from ._model._eos import StiffenedGas

__all__ = ["WATER", "WATER_ACOUSTIC", "WATER_CHANG_LIOU"]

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
