# The functions that libradialflow exports. The C compiler checks them against radialflow.h, which
# documents them. None may touch a Python object: the library is linked without Python.

from libc.math cimport NAN
from libc.stdint cimport int64_t

cimport capi.marching as marching
cimport capi.reading as reading
cimport capi.snapshots as snapshots
cimport capi.writing as writing
from capi.ambients cimport give_default_ambient
from capi.bubble cimport give_default_bubble
from capi.creation cimport (
    Creation, begin, create_from_arrays, create_resting_bubble, destroy, find_states, finish,
    place_centres, take_bubble, take_options)
from engine.exchange cimport vector_size
from engine.setup cimport cell_count
from capi.handle cimport Handle, enter, leave
from capi.layers cimport give_default_layer
from capi.options cimport give_default_options
from radialflow.capi cimport (
    RF_INPUT_ERROR, RF_OK, rf_ambient, rf_bubble_options, rf_gauge, rf_layer, rf_layer_state,
    rf_material, rf_options, rf_solver, rf_stats, rf_table, rf_totals, rf_wall_state)
from capi.substances cimport give_default_material
from capi.tables cimport give_default_table

cdef extern from *:
    const char* RF_PROJECT_VERSION


cdef public const char* rf_version() noexcept nogil:
    return RF_PROJECT_VERSION


cdef public int rf_default_options(rf_options* options, size_t size) noexcept nogil:
    return RF_OK if give_default_options(options, size) else RF_INPUT_ERROR


cdef public int rf_default_bubble_options(rf_bubble_options* options, size_t size) noexcept nogil:
    return RF_OK if give_default_bubble(options, size) else RF_INPUT_ERROR


cdef public int rf_default_material(rf_material* material, size_t size) noexcept nogil:
    return RF_OK if give_default_material(material, size) else RF_INPUT_ERROR


cdef public int rf_default_layer(rf_layer* layer, size_t size) noexcept nogil:
    return RF_OK if give_default_layer(layer, size) else RF_INPUT_ERROR


cdef public int rf_default_table(rf_table* table, size_t size) noexcept nogil:
    return RF_OK if give_default_table(table, size) else RF_INPUT_ERROR


cdef public int rf_default_ambient(rf_ambient* ambient, size_t size) noexcept nogil:
    return RF_OK if give_default_ambient(ambient, size) else RF_INPUT_ERROR


cdef public int rf_density_at(
    const rf_material* material, const double* p, const double* T, double* rho, int count,
    char* message, int message_size
) noexcept nogil:
    return find_states(material, True, p, T, rho, count, message, message_size)


cdef public int rf_pressure_at(
    const rf_material* material, const double* rho, const double* T, double* p, int count,
    char* message, int message_size
) noexcept nogil:
    return find_states(material, False, rho, T, p, count, message, message_size)


cdef public int rf_initial_centres(
    const rf_options* options, double* r, int cells, char* message, int message_size
) noexcept nogil:
    cdef Creation creation
    cdef int status = RF_INPUT_ERROR
    begin(&creation, NULL)
    if take_options(&creation, options):
        status = place_centres(&creation, r, cells)
    return finish(&creation, status, message, message_size)


cdef public int rf_initial_bubble_centres(
    const rf_bubble_options* options, double* r, int cells, char* message, int message_size
) noexcept nogil:
    cdef Creation creation
    cdef int status = RF_INPUT_ERROR
    begin(&creation, NULL)
    if take_bubble(&creation, options):
        status = place_centres(&creation, r, cells)
    return finish(&creation, status, message, message_size)


cdef public int rf_create(
    const rf_options* options, const double* rho, const double* u, const double* p, int cells,
    rf_solver** solver, char* message, int message_size
) noexcept nogil:
    cdef Creation creation
    cdef int status = RF_INPUT_ERROR
    begin(&creation, solver)
    if take_options(&creation, options):
        status = create_from_arrays(&creation, rho, u, p, cells, solver)
    return finish(&creation, status, message, message_size)


cdef public int rf_create_bubble(
    const rf_bubble_options* options, rf_solver** solver, char* message, int message_size
) noexcept nogil:
    cdef Creation creation
    cdef int status = RF_INPUT_ERROR
    begin(&creation, solver)
    if take_bubble(&creation, options):
        status = create_resting_bubble(&creation, solver)
    return finish(&creation, status, message, message_size)


cdef public int rf_create_bubble_from_arrays(
    const rf_bubble_options* options, const double* rho, const double* u, const double* p,
    int cells, rf_solver** solver, char* message, int message_size
) noexcept nogil:
    cdef Creation creation
    cdef int status = RF_INPUT_ERROR
    begin(&creation, solver)
    if take_bubble(&creation, options):
        status = create_from_arrays(&creation, rho, u, p, cells, solver)
    return finish(&creation, status, message, message_size)


cdef public void rf_destroy(rf_solver* solver) noexcept nogil:
    destroy(<Handle*>solver)


cdef public const char* rf_message(const rf_solver* solver) noexcept nogil:
    if solver == NULL:
        return "solver = NULL: give a solver whose creation succeeded"
    return (<Handle*>solver).message


cdef public double rf_time(const rf_solver* solver) noexcept nogil:
    return (<Handle*>solver).engine.memory.t if solver else NAN


cdef public int64_t rf_implicit_steps(const rf_solver* solver) noexcept nogil:
    return <int64_t>(<Handle*>solver).engine.implicit.control.steps if solver else 0


cdef public int rf_cell_count(const rf_solver* solver) noexcept nogil:
    return <int>cell_count(&(<Handle*>solver).engine.setup) if solver else 0


cdef public int rf_state_size(const rf_solver* solver) noexcept nogil:
    return <int>vector_size(&(<Handle*>solver).engine) if solver else 0


cdef public int rf_snapshot_size(const rf_solver* solver) noexcept nogil:
    return snapshots.snapshot_size(<Handle*>solver) if solver else 0


cdef public int rf_get_centres(rf_solver* solver, double* r, int cells) noexcept nogil:
    cdef Handle* handle = enter(solver)
    if handle == NULL:
        return RF_INPUT_ERROR
    return leave(handle, reading.get_centres(handle, r, cells))


cdef public int rf_get_primitives(
    rf_solver* solver, double* rho, double* u, double* p, int cells
) noexcept nogil:
    cdef Handle* handle = enter(solver)
    if handle == NULL:
        return RF_INPUT_ERROR
    return leave(handle, reading.get_primitives(handle, rho, u, p, cells))


cdef public int rf_get_temperatures(rf_solver* solver, double* T, int cells) noexcept nogil:
    cdef Handle* handle = enter(solver)
    if handle == NULL:
        return RF_INPUT_ERROR
    return leave(handle, reading.get_temperatures(handle, T, cells))


cdef public int rf_get_surface_temperatures(
    rf_solver* solver, double* T, int surfaces
) noexcept nogil:
    cdef Handle* handle = enter(solver)
    if handle == NULL:
        return RF_INPUT_ERROR
    return leave(handle, reading.get_surface_temperatures(handle, T, surfaces))


cdef public int rf_get_gauge(rf_solver* solver, int probe, rf_gauge* gauge) noexcept nogil:
    cdef Handle* handle = enter(solver)
    if handle == NULL:
        return RF_INPUT_ERROR
    return leave(handle, reading.get_gauge(handle, probe, gauge))


cdef public int rf_get_layer_state(
    rf_solver* solver, int layer, rf_layer_state* state
) noexcept nogil:
    cdef Handle* handle = enter(solver)
    if handle == NULL:
        return RF_INPUT_ERROR
    return leave(handle, reading.get_layer_state(handle, layer, state))


cdef public int rf_get_totals(rf_solver* solver, rf_totals* totals) noexcept nogil:
    cdef Handle* handle = enter(solver)
    if handle == NULL:
        return RF_INPUT_ERROR
    return leave(handle, reading.get_totals(handle, totals))


cdef public int rf_get_stats(rf_solver* solver, rf_stats* stats) noexcept nogil:
    cdef Handle* handle = enter(solver)
    if handle == NULL:
        return RF_INPUT_ERROR
    return leave(handle, reading.get_stats(handle, stats))


cdef public int rf_get_wall_state(rf_solver* solver, rf_wall_state* wall) noexcept nogil:
    cdef Handle* handle = enter(solver)
    if handle == NULL:
        return RF_INPUT_ERROR
    return leave(handle, reading.get_wall_state(handle, wall))


cdef public int rf_stable_step(rf_solver* solver, double* dt) noexcept nogil:
    cdef Handle* handle = enter(solver)
    if handle == NULL:
        return RF_INPUT_ERROR
    return leave(handle, marching.stable_step(handle, dt))


cdef public int rf_step(rf_solver* solver, double dt) noexcept nogil:
    cdef Handle* handle = enter(solver)
    if handle == NULL:
        return RF_INPUT_ERROR
    return leave(handle, marching.step(handle, dt))


cdef public int rf_advance(rf_solver* solver, double until) noexcept nogil:
    cdef Handle* handle = enter(solver)
    if handle == NULL:
        return RF_INPUT_ERROR
    return leave(handle, marching.advance(handle, until))


cdef public int rf_set_primitives(
    rf_solver* solver, const double* rho, const double* u, const double* p, int cells
) noexcept nogil:
    cdef Handle* handle = enter(solver)
    if handle == NULL:
        return RF_INPUT_ERROR
    return leave(handle, writing.set_primitives(handle, rho, u, p, cells))


cdef public int rf_set_wall_motion(
    rf_solver* solver, int end, double velocity, double acceleration
) noexcept nogil:
    cdef Handle* handle = enter(solver)
    if handle == NULL:
        return RF_INPUT_ERROR
    return leave(handle, writing.set_wall_motion(handle, end, velocity, acceleration))


cdef public int rf_set_far_pressure(rf_solver* solver, double pressure, double rate) noexcept nogil:
    cdef Handle* handle = enter(solver)
    if handle == NULL:
        return RF_INPUT_ERROR
    return leave(handle, writing.set_far_pressure(handle, pressure, rate))


cdef public int rf_snapshot(rf_solver* solver, double* snapshot, int size) noexcept nogil:
    cdef Handle* handle = enter(solver)
    if handle == NULL:
        return RF_INPUT_ERROR
    return leave(handle, snapshots.take(handle, snapshot, size))


cdef public int rf_restore(rf_solver* solver, const double* snapshot, int size) noexcept nogil:
    cdef Handle* handle = enter(solver)
    if handle == NULL:
        return RF_INPUT_ERROR
    return leave(handle, snapshots.restore(handle, snapshot, size))


cdef public int rf_get_state(rf_solver* solver, double* state, int size) noexcept nogil:
    cdef Handle* handle = enter(solver)
    if handle == NULL:
        return RF_INPUT_ERROR
    return leave(handle, reading.get_state(handle, state, size))


cdef public int rf_set_state(
    rf_solver* solver, double t, const double* state, int size
) noexcept nogil:
    cdef Handle* handle = enter(solver)
    if handle == NULL:
        return RF_INPUT_ERROR
    return leave(handle, writing.set_state(handle, t, state, size))


cdef public int rf_residual(
    rf_solver* solver, double t, const double* state, double dt, double* rate, int size
) noexcept nogil:
    cdef Handle* handle = enter(solver)
    if handle == NULL:
        return RF_INPUT_ERROR
    return leave(handle, marching.rate_of_change(handle, t, state, dt, rate, size))
