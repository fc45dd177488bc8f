"""Type aliases shared across the package."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Primitives: TypeAlias = tuple[Array, Array, Array]
"""Density, velocity and pressure."""
