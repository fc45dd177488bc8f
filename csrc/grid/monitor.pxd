# How dense a zone's cells should be, as a multiple of their usual density.
#
# Nothing here depends on the number of cells, once there are enough to keep neighbours alike. So
# the grid tends to one smooth map as it is refined, and the scheme keeps its order.

from libc.math cimport INFINITY, fabs, isnan, sqrt

from grid.cells cimport Cell, read_cell
from grid.placement cimport place_points, radius_at
from kernels.arithmetic cimport larger, smaller
from kernels.records cimport Zone

cdef struct Attention:
    double reach  # the radius beyond which nothing is followed
    double far_pressure  # shifted, if waves diverge into one; else NaN
    double most  # the greatest density
    bint contacts  # whether they count as well as waves


cdef inline void measure_waves(
    const Zone* zone, const double* state, Attention attention, double* wave, double* rho
) noexcept nogil:
    """Each cell's wave amplitude and density, over their scales."""
    cdef Py_ssize_t i
    cdef double r, spread = 1.0, top = -INFINITY, bottom = INFINITY, noise = 0.0, densest = 0.0
    cdef bint diverges = not isnan(attention.far_pressure)
    cdef Cell cell
    place_points(zone, 0.5, <int>zone.cells, wave, NULL)
    for i in range(zone.cells):
        cell, r = read_cell(zone, state, i), wave[i]
        rho[i], wave[i] = cell.gas.rho, cell.gas.p
        if diverges:
            # This is constant along a wave, and in the near field of a bubble.
            spread = 1.0 if zone.alpha == 0 else sqrt(r) if zone.alpha == 1 else r
            wave[i] = spread * (
                cell.gas.p - attention.far_pressure + 0.5 * cell.gas.rho * cell.gas.u * cell.gas.u)
        top, bottom = larger(top, wave[i]), smaller(bottom, wave[i])
        noise = larger(noise, 1e-9 * spread * cell.thermo.stiffness)
        densest = larger(densest, cell.gas.rho)
    cdef double per_wave = 1.0 / (
        noise + (larger(top, 0.0) - smaller(bottom, 0.0) if diverges else top - bottom))
    cdef double per_density = attention.contacts / densest
    for i in range(zone.cells):
        wave[i] *= per_wave
        rho[i] *= per_density


cdef inline bint want_widths(
    const Zone* zone, const double* state, Attention attention, const double* places,
    double* widths, double* spare
) noexcept nogil:
    """The width that each face wants, over the usual one. False if all want the usual.

    `places` holds the cell centres in the coordinate that the usual cells divide evenly.
    """
    cdef Py_ssize_t j, cells = zone.cells
    cdef double steepness, narrowest = 1.0
    # Widths may grow by this for each usual cell of distance, and so from cell to cell.
    cdef double growth = smaller(0.15 * cells, 20.0)
    measure_waves(zone, state, attention, widths, spare)
    for j in range(cells - 1, 0, -1):
        steepness = larger(fabs(widths[j] - widths[j - 1]), fabs(spare[j] - spare[j - 1])) / (
            places[j] - places[j - 1])
        widths[j] = 1.0 / smaller(larger(steepness / 6.0, 1.0), attention.most)
        if widths[j] < 1.0 and radius_at(zone, j) > attention.reach:
            widths[j] = 1.0
        narrowest = smaller(narrowest, widths[j])
    for j in range(2, cells):
        widths[j] = smaller(widths[j], widths[j - 1] + growth * (places[j - 1] - places[j - 2]))
    for j in range(cells - 2, 0, -1):
        widths[j] = smaller(widths[j], widths[j + 1] + growth * (places[j + 1] - places[j]))
    widths[0], widths[cells] = widths[1], widths[cells - 1]
    return narrowest < 1.0
