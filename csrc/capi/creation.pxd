# Makes and frees handles. There is none yet to hold a message, so a `Creation` does.

from libc.stdio cimport snprintf
from libc.stdlib cimport calloc, free
from libc.string cimport memset

from capi.ambients cimport complete_ambients
from capi.bubble cimport read_bubble
from capi.bubble_state cimport fill_first_state, has_first_state
from capi.checks cimport are_physical, fits_cells, grid_verdict, is_present
from capi.draft cimport Draft, free_copies, make_room
from engine.exchange cimport start_from
from engine.lifecycle cimport create_engine, destroy_engine
from engine.setup cimport Setup, destroy_setup
from engine.status cimport BAD_GRID, NO_MEMORY, OK, explain
from engine.zones cimport initial_centres
from capi.fingerprint cimport fingerprint_of
from capi.handle cimport Handle, fenv_t, fesetenv, use_default_arithmetic, verdict
from capi.options cimport read_options
from radialflow.capi cimport (
    RF_INPUT_ERROR, RF_MEMORY_ERROR, RF_MESSAGE_SIZE, RF_OK, rf_bubble_options, rf_material,
    rf_options, rf_solver)
from capi.substances cimport fill_states, take_material

cdef struct Creation:
    Draft draft
    rf_bubble_options bubble
    fenv_t host_arithmetic


cdef inline void begin(Creation* creation, rf_solver** solver) noexcept nogil:
    memset(creation, 0, sizeof(Creation))
    use_default_arithmetic(&creation.host_arithmetic)
    if solver != NULL:
        solver[0] = NULL


cdef inline int finish(
    Creation* creation, int status, char* message, int message_size
) noexcept nogil:
    free_copies(&creation.draft.setup)
    destroy_setup(&creation.draft.setup)
    if creation.draft.out_of_memory:
        status = RF_MEMORY_ERROR
        snprintf(creation.draft.message, RF_MESSAGE_SIZE, "%s", explain(NO_MEMORY))
    if message != NULL and message_size > 0:
        snprintf(message, message_size, "%s", creation.draft.message)
    fesetenv(&creation.host_arithmetic)
    return status


cdef inline bint take_options(Creation* creation, const rf_options* options) noexcept nogil:
    return read_options(&creation.draft, options)


cdef inline bint take_bubble(Creation* creation, const rf_bubble_options* options) noexcept nogil:
    return read_bubble(&creation.draft, options, &creation.bubble)


cdef inline int find_states(
    const rf_material* material, bint wants_density, const double* known, const double* T,
    double* out, int count, char* message, int message_size
) noexcept nogil:
    cdef Creation creation
    cdef Draft* draft = &creation.draft
    begin(&creation, NULL)
    cdef bint good = (
        make_room(draft, 1)
        and take_material(draft, "material", material, &draft.setup.layers[0])
        and fill_states(
            draft.message, &draft.setup.layers[0].material, wants_density, known, T, out, count))
    return finish(&creation, RF_OK if good else RF_INPUT_ERROR, message, message_size)


cdef inline int place_centres(Creation* creation, double* r, int cells) noexcept nogil:
    cdef const Setup* setup = &creation.draft.setup
    cdef int i, z, status = OK
    cdef Py_ssize_t first = 0
    if not fits_cells(creation.draft.message, setup, "r", r, cells):
        return RF_INPUT_ERROR
    for z in range(setup.zones):
        if status == OK:
            status = initial_centres(setup, z, 0, setup.layers[z].cells, r + first)
        first += setup.layers[z].cells
    for i in range(1, cells):
        if status == OK and not r[i - 1] < r[i] < setup.positions[setup.zones]:
            status = BAD_GRID
    return grid_verdict(creation.draft.message, cells, status)


cdef inline void destroy(Handle* handle) noexcept nogil:
    if handle != NULL:
        free_copies(&handle.engine.setup)
        destroy_engine(&handle.engine)
    free(handle)


cdef inline int create_from_arrays(
    Creation* creation, const double* rho, const double* u, const double* p, int cells,
    rf_solver** solver
) noexcept nogil:
    cdef Setup* setup = &creation.draft.setup
    cdef char* message = creation.draft.message
    if not (
            is_present(message, "solver", solver)
            and are_physical(message, setup, rho, u, p, cells)
            and complete_ambients(&creation.draft, rho, u, p)):
        return RF_INPUT_ERROR
    cdef Handle* handle = <Handle*>calloc(1, sizeof(Handle))
    if handle == NULL:
        return grid_verdict(message, cells, NO_MEMORY)
    cdef int status = grid_verdict(message, cells, create_engine(&handle.engine, setup))
    if status == RF_OK:
        status = verdict(
            message, &handle.engine, "the initial state", start_from(&handle.engine, rho, u, p))
    if status != RF_OK:
        destroy(handle)
        return status
    handle.fingerprint = fingerprint_of(&handle.engine.setup)
    solver[0] = <rf_solver*>handle
    return RF_OK


cdef inline int create_resting_bubble(Creation* creation, rf_solver** solver) noexcept nogil:
    cdef int cells = creation.bubble.gas_cells + creation.bubble.liquid_cells
    if not has_first_state(&creation.draft, &creation.bubble):
        return RF_INPUT_ERROR
    cdef double* r = <double*>calloc(cells, 4 * sizeof(double))
    if r == NULL:
        return grid_verdict(creation.draft.message, cells, NO_MEMORY)
    cdef double* rho = r + cells
    cdef double* u = rho + cells
    cdef double* p = u + cells
    cdef int status = place_centres(creation, r, cells)
    if status == RF_OK:
        fill_first_state(&creation.bubble, r, rho, u, p)
        status = create_from_arrays(creation, rho, u, p, cells, solver)
    free(r)
    return status
