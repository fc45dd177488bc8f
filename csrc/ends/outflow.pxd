# An end that gas leaves as it likes.

from libc.math cimport fabs, sqrt

from ends.extrapolation cimport Trend, extend_into_ghosts, measure_trend
from ends.ghosts cimport copy_ghosts
from grid.cells cimport Cell, cell_from_end, read_cell
from kernels.arithmetic cimport smaller
from kernels.records cimport OUTWARD, SEALED, Zone


cdef inline void set_outflow(
    Zone* zone, const double* state, int side, bint one_way, bint extends
) noexcept nogil:
    """Zero gradient; but a supersonic exit needs no condition, and may extend the flow."""
    cdef Cell end = read_cell(zone, state, cell_from_end(zone, side, 0))
    cdef double mach = (2 * side - 1) * end.gas.u / sqrt(fabs(end.thermo.stiffness / end.gas.rho))
    cdef Trend trend
    if one_way:
        zone.edges[side].flux = SEALED if mach < 0.0 else OUTWARD
    if not (extends and mach > 1.0):
        copy_ghosts(zone, state, side, one_way and mach < 0.0)
        return
    measure_trend(zone, state, side, True, &trend)
    trend.confidence *= smaller(mach - 1.0, 1.0)
    extend_into_ghosts(zone, side, &trend)
