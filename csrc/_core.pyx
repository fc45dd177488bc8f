"""The binding: the one module of the core that touches Python objects.

Its callers check the arguments. Array sizes are checked again here, as they guard memory.
"""

import numpy as np

cimport engine.setup as setups
cimport engine.status as status
from stepping.clock cimport clock_resolution
from stepping.room cimport room_left

MIN_CELLS = setups.FEWEST_CELLS
MAX_CELLS = setups.MOST_CELLS
STALLED = status.explain(status.STALLED).decode()
WALLS_MEET = status.explain(status.WALLS_MEET).decode()


class Failure(Exception):
    """The core refused or broke down.

    `state` is (zone, rho, e) if the explanation says why that is out of its material's range.
    """

    def __init__(self, explanation, radius=None, state=None):
        super().__init__(explanation, radius, state)
        self.explanation, self.radius, self.state = explanation, radius, state


def time_resolution(double t):
    return clock_resolution(t)


def room_between(int alpha, double first_inner, double first_outer, double inner, double outer):
    cdef double[2] start = [first_inner, first_outer]
    cdef double[2] positions = [inner, outer]
    return room_left(start, positions, 1, alpha)


include "binding/arrays.pxi"
include "binding/materials.pxi"
include "binding/blocks.pxi"
include "binding/signals.pxi"
include "binding/bubble.pxi"
include "binding/spacing.pxi"
include "binding/gauges.pxi"
include "binding/callbacks.pxi"
include "binding/setup.pxi"
include "binding/guard.pxi"
include "binding/exchange.pxi"
include "binding/remap.pxi"
include "binding/engine.pxi"

# Not for Python: the C library is linked from this module too, so the engine is compiled once.
include "capi/library.pyx"
