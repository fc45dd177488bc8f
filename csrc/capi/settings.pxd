# A host's kind of step, probes and adaptation, with the defaults of _run/_settings.py.

from libc.math cimport INFINITY
from libc.stdio cimport snprintf

from capi.checks cimport is_number, is_present, require
from capi.draft cimport Draft, is_bubble, new_block
from ends.signals cimport covers
from engine.setup cimport (
    ALWAYS, AUTOMATIC, EXPLICIT, FRONT, IMPLICIT, NEVER, PERIODIC, Setup, TO_PROBES, diffuses,
    end_moves, has_far_gas)
from radialflow.capi cimport (
    RF_ADAPT, RF_AUTO, RF_DEFAULT_ADAPT, RF_DEFAULT_STEPPING, RF_MESSAGE_SIZE, RF_NO_ADAPT,
    rf_options)


cdef inline bint has_front(const Setup* setup) noexcept nogil:
    return setup.boundaries[0].kind == FRONT or setup.boundaries[1].kind == FRONT


cdef inline bint has_diffusion(const Setup* setup) noexcept nogil:
    cdef int z
    for z in range(setup.zones):
        if diffuses(&setup.layers[z]):
            return True
    return False


cdef inline bint take_stepping(Draft* draft, const rf_options* options) noexcept nogil:
    cdef Setup* setup = &draft.setup
    cdef int usual = AUTOMATIC if is_bubble(setup) or has_diffusion(setup) else EXPLICIT
    cdef int[4] kinds = [usual, EXPLICIT, IMPLICIT, AUTOMATIC]
    if not require(
            draft.message, RF_DEFAULT_STEPPING <= options.stepping <= RF_AUTO, "stepping",
            options.stepping, "choose RF_DEFAULT_STEPPING, RF_EXPLICIT, RF_IMPLICIT or RF_AUTO"):
        return False
    setup.stepping, setup.tolerance = kinds[options.stepping], options.tolerance
    return require(
        draft.message, 1e-12 <= options.tolerance <= 1e-2, "tolerance", options.tolerance,
        "give a relative error from 1e-12 to 0.01")


cdef inline double reach_of(const Setup* setup, int side) noexcept nogil:
    """How far out, or in, a probe may be."""
    if has_far_gas(setup, side) or not end_moves(setup, side):
        return setup.positions[side * setup.zones]
    if side:
        return INFINITY
    return 0.0 if setup.alpha else -INFINITY


cdef inline bint is_reached(Draft* draft, const char* name, double radius) noexcept nogil:
    cdef const Setup* setup = &draft.setup
    cdef double inner = reach_of(setup, 0), outer = reach_of(setup, 1)
    cdef int side = radius > setup.positions[0]
    cdef const char* more = ""
    if inner <= radius <= outer:
        return require(
            draft.message, setup.boundaries[side].kind != FRONT
            or setup.positions[0] <= radius <= setup.positions[setup.zones]
            or covers(&setup.boundaries[side].signal, radius),
            name, radius, "this is beyond the ambient's rows; add rows that reach it")
    if is_bubble(setup) and radius > outer:
        more = ", or a far_radius beyond the probes and liquid cells to resolve the wave"
    snprintf(
        draft.message, RF_MESSAGE_SIZE, "%s = %.15g: give radii from %g to %g%s", name, radius,
        inner, outer, more)
    return False


cdef inline bint take_probes(Draft* draft, const rf_options* options) noexcept nogil:
    cdef char* message = draft.message
    cdef char[32] name
    cdef int k, count = options.probe_count
    if count == 0 and options.probes == NULL:
        return True
    if not (
            require(message, count > 0, "probe_count", count, "give the length of `probes`")
            and is_present(message, "probes", options.probes)):
        return False
    cdef double* radii = <double*>new_block(draft, count, sizeof(double))
    if radii == NULL:
        return False
    draft.setup.probes, draft.setup.probe_count = radii, count
    for k in range(count):
        radii[k] = options.probes[k]
        snprintf(name, sizeof(name), "probes[%d]", k)
        if not (is_number(message, name, radii[k]) and is_reached(draft, name, radii[k])):
            return False
    return True


cdef inline bint take_adaptation(Draft* draft, int adapt) noexcept nogil:
    cdef Setup* setup = &draft.setup
    setup.adapt = ALWAYS if adapt == RF_ADAPT else NEVER
    if adapt == RF_DEFAULT_ADAPT and setup.probe_count > 0 and (
            is_bubble(setup) or has_front(setup)):
        setup.adapt = TO_PROBES
    return (
        require(
            draft.message, RF_DEFAULT_ADAPT <= adapt <= RF_NO_ADAPT, "adapt", adapt,
            "choose RF_DEFAULT_ADAPT, RF_ADAPT or RF_NO_ADAPT")
        and require(
            draft.message, adapt != RF_ADAPT or setup.boundaries[0].kind != PERIODIC, "adapt",
            adapt, "RF_PERIODIC needs a uniform grid"))


cdef inline bint take_settings(Draft* draft, const rf_options* options) noexcept nogil:
    """The layers and the ends must be in place."""
    return (
        take_stepping(draft, options) and take_probes(draft, options)
        and take_adaptation(draft, options.adapt))
