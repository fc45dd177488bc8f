# How fast diffusion acts in a zone, and whether its temperatures are ones that it knows.

from libc.string cimport memset

from kernels.arithmetic cimport larger
from kernels.machine cimport padded
from kernels.records cimport HALO, Report, Zone
from kernels.strip cimport Strip, load_strip, next_strip
from kernels.survey cimport fold_largest
from materials.laws cimport temperature_at, thermo_at
from materials.material cimport Material
from materials.transport cimport (
    Transport, conducts, fill_coefficient, needs_temperature, temperature_range)


cdef inline void heat_per_degree(Strip* s, const Material* material) noexcept nogil:
    """Into `scratch`: dT / d energy at constant density."""
    cdef int k
    cdef double nudge
    if material.cv > 0.0:
        nudge = 1.0 / material.cv
        for k in range(padded(s.points)):
            s.scratch[k] = nudge * s.inverse_rho[k]
        return
    for k in range(s.points):
        nudge = 1e-6 * thermo_at(material, s.rho[k], s.energy[k]).heat
        s.scratch[k] = larger(
            (temperature_at(material, s.rho[k], s.energy[k] + nudge) - s.T[k]) / nudge, 0.0)


cdef inline void survey_diffusion(
    const Zone* zone, const double* state, Report* report
) noexcept nogil:
    """Reports the largest diffusivity over width squared as the crossing rate, or a bad cell."""
    cdef Strip strip
    cdef Strip* s = &strip
    cdef const Transport* transport = zone.transport
    cdef double[2] bounds
    cdef double width
    cdef Py_ssize_t i, k
    cdef long long strays
    temperature_range(transport, bounds)
    s.first_cell = s.cells = 0
    report.bad_cell, report.scales.crossing_rate = -1, 0.0
    while next_strip(s, zone):
        load_strip(s, zone, state)
        strays = 0
        for k in range(padded(s.points)):
            strays |= -<long long>(not ((s.T[k] > bounds[0]) & (s.T[k] < bounds[1])))
        for i in range(s.cells if strays and needs_temperature(transport) else 0):
            if not bounds[0] < s.T[i + HALO] < bounds[1]:
                report.bad_cell = s.first_cell + i
                return
        fill_coefficient(&transport.conductivity, s.points, s.T, s.conductivity)
        fill_coefficient(&transport.viscosity, s.points, s.T, s.viscosity)
        fill_coefficient(&transport.bulk_viscosity, s.points, s.T, s.bulk_viscosity)
        if conducts(transport):
            heat_per_degree(s, zone.material)
        else:
            memset(s.scratch, 0, s.points * sizeof(double))
        for k in range(padded(s.points)):
            s.viscosity[k] = (4.0 / 3.0) * s.viscosity[k] + s.bulk_viscosity[k]
        for i in range(padded(s.cells)):
            k = i + HALO
            width = 0.5 * (s.radius[k + 1] - s.radius[k - 1])
            s.area[i] = larger(
                s.scratch[k] * larger(
                    larger(s.conductivity[k - 1], s.conductivity[k + 1]), s.conductivity[k]),
                s.inverse_rho[k] * larger(
                    larger(s.viscosity[k - 1], s.viscosity[k + 1]), s.viscosity[k]),
            ) / (width * width)
        report.scales.crossing_rate = larger(
            report.scales.crossing_rate, fold_largest(s.area, s.cells))
