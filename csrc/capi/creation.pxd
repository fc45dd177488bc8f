# Makes and frees handles. There is none yet to hold a message, so a `Creation` does.

from libc.stdio cimport snprintf
from libc.stdlib cimport calloc, free
from libc.string cimport memset

from bubble cimport fill_first_state, has_first_state, read_bubble
from checks cimport are_physical, fits_cells, grid_verdict, is_present
from engine.exchange cimport start_from
from engine.lifecycle cimport create_engine, destroy_engine
from engine.setup cimport Setup, allocate_setup, destroy_setup
from engine.status cimport BAD_GRID, NO_MEMORY, OK, explain
from engine.zones cimport initial_centres
from fingerprint cimport fingerprint_of
from handle cimport Handle, fenv_t, fesetenv, use_default_arithmetic, verdict
from options cimport read_options
from radialflow.capi cimport (
    RF_INPUT_ERROR, RF_MEMORY_ERROR, RF_MESSAGE_SIZE, RF_OK, rf_bubble_options, rf_options,
    rf_solver)

cdef struct Creation:
    Setup setup
    rf_bubble_options bubble
    bint out_of_memory
    fenv_t host_arithmetic
    char[RF_MESSAGE_SIZE] message


cdef inline void begin(Creation* creation, rf_solver** solver) noexcept nogil:
    memset(creation, 0, sizeof(Creation))
    use_default_arithmetic(&creation.host_arithmetic)
    if solver != NULL:
        solver[0] = NULL


cdef inline int finish(
    Creation* creation, int status, char* message, int message_size
) noexcept nogil:
    destroy_setup(&creation.setup)
    if creation.out_of_memory:
        status = RF_MEMORY_ERROR
        snprintf(creation.message, RF_MESSAGE_SIZE, "%s", explain(NO_MEMORY))
    if message != NULL and message_size > 0:
        snprintf(message, message_size, "%s", creation.message)
    fesetenv(&creation.host_arithmetic)
    return status


cdef inline bint make_room(Creation* creation, int layers) noexcept nogil:
    creation.out_of_memory = not allocate_setup(&creation.setup, layers)
    return not creation.out_of_memory


cdef inline bint take_options(Creation* creation, const rf_options* options) noexcept nogil:
    return make_room(creation, 1) and read_options(creation.message, options, &creation.setup)


cdef inline bint take_bubble(Creation* creation, const rf_bubble_options* options) noexcept nogil:
    return make_room(creation, 2) and read_bubble(
        creation.message, options, &creation.bubble, &creation.setup)


cdef inline int place_centres(Creation* creation, double* r, int cells) noexcept nogil:
    cdef const Setup* setup = &creation.setup
    cdef int i, z, status = OK
    cdef Py_ssize_t first = 0
    if not fits_cells(creation.message, setup, "r", r, cells):
        return RF_INPUT_ERROR
    for z in range(setup.zones):
        if status == OK:
            status = initial_centres(setup, z, 0, setup.layers[z].cells, r + first)
        first += setup.layers[z].cells
    for i in range(1, cells):
        if status == OK and not r[i - 1] < r[i] < setup.positions[setup.zones]:
            status = BAD_GRID
    return grid_verdict(creation.message, cells, status)


cdef inline void destroy(Handle* handle) noexcept nogil:
    if handle != NULL:
        destroy_engine(&handle.engine)
    free(handle)


cdef inline int create_from_arrays(
    Creation* creation, const double* rho, const double* u, const double* p, int cells,
    rf_solver** solver
) noexcept nogil:
    cdef Setup* setup = &creation.setup
    cdef char* message = creation.message
    if not (
            is_present(message, "solver", solver)
            and are_physical(message, setup, rho, u, p, cells)):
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
    if not has_first_state(creation.message, &creation.bubble):
        return RF_INPUT_ERROR
    cdef double* r = <double*>calloc(cells, 4 * sizeof(double))
    if r == NULL:
        return grid_verdict(creation.message, cells, NO_MEMORY)
    cdef double* rho = r + cells
    cdef double* u = rho + cells
    cdef double* p = u + cells
    cdef int status = place_centres(creation, r, cells)
    if status == RF_OK:
        fill_first_state(&creation.bubble, r, rho, u, p)
        status = create_from_arrays(creation, rho, u, p, cells, solver)
    free(r)
    return status
