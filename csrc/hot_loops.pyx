# The hot loops. The build compiles this file once per instruction set and names each copy.

from kernels.band cimport Band, Triple, Vector
from kernels.diffusion cimport diffuse_zone
from kernels.diffusivity cimport survey_diffusion
from kernels.elimination cimport factor_band, solve_band
from kernels.machine cimport Pass, flush_denormals, set_float_mode
from kernels.records cimport Guard, Kernels, Method, Report, Update, Zone
from kernels.survey cimport survey_zone
from kernels.sweep cimport sweep_zone


cdef Pass sweep(
    const Method* method, Zone* zone, const double* state, Guard guard, const Update* update,
    Report* report
) noexcept nogil:
    cdef unsigned int mode = flush_denormals()
    sweep_zone(method, zone, state, guard, update, report)
    set_float_mode(mode)


cdef Pass survey(const Zone* zone, const double* state, Report* report) noexcept nogil:
    cdef unsigned int mode = flush_denormals()
    survey_zone(zone, state, report)
    set_float_mode(mode)


cdef Pass diffuse(Zone* zone, const double* state) noexcept nogil:
    cdef unsigned int mode = flush_denormals()
    diffuse_zone(zone, state)
    set_float_mode(mode)


cdef Pass measure_diffusion(const Zone* zone, const double* state, Report* report) noexcept nogil:
    survey_diffusion(zone, state, report)


cdef Pass factor(const Band* band, Triple sigma) noexcept nogil:
    cdef unsigned int mode = flush_denormals()
    factor_band(band, sigma)
    set_float_mode(mode)


cdef Pass solve(const Band* band, Vector* x) noexcept nogil:
    cdef unsigned int mode = flush_denormals()
    solve_band(band, x)
    set_float_mode(mode)


cdef public void rf_list_kernels(void* table) noexcept nogil:
    cdef Kernels* kernels = <Kernels*>table
    kernels.sweep = sweep
    kernels.survey = survey
    kernels.factor = factor
    kernels.solve = solve
    kernels.diffuse = diffuse
    kernels.survey_diffusion = measure_diffusion
