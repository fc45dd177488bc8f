# An engine is one run: its set-up, its state and its clock.

from ends.signals cimport MOST_CHANNELS
from engine.gauges cimport Gauge
from engine.implicit_state cimport Implicit
from engine.setup cimport POSITION, Setup
from engine.status cimport BAD_STATE, Failure, LOST_POSITIVITY, STALLED, explain
from grid.placement cimport place_zone
from kernels.records cimport GHOSTS, Kernels, Zone
from materials.laws cimport is_simple, why_out_of_range
from materials.material cimport Gas, Material

cdef struct Ramp:
    # A value that a host has set, linear in time. It overrides the set-up's signal.
    double active
    double value
    double slope
    double since

cdef struct Memory:
    # All that a run carries besides its state vector. It holds doubles only, and is copied whole
    # into snapshots and stored files, so its order is a file format.
    double t
    double t_error  # what rounding has left out of t
    double steps
    double rhs_evaluations
    double rejected_steps
    double limited_faces
    Gas[2] far_gas  # beyond each non-reflecting end
    Ramp[2] wall_speed
    Ramp far_pressure

cdef struct Surface:
    # An end or an interface. Pressures are true ones, and 0 on a side that has no state of its own.
    double position
    double speed
    double inner_pressure
    double outer_pressure
    double temperature  # of the inner side if the two differ; 0 where there is none

cdef struct Plan:
    # Of the adaptive grids' motion. Like `Memory` it holds doubles only, and is stored.
    double since
    double duration
    double steps_left

cdef struct Forcing:
    # An end's signal over the present step: dt^2 and dt^3 times its derivatives, and a shift.
    double[MOST_CHANNELS] second
    double[MOST_CHANNELS] third
    double offset

cdef struct Engine:
    Setup setup
    Kernels kernels
    Zone* zones
    Memory memory
    Py_ssize_t scalars  # where they start in a state vector
    Py_ssize_t inflow  # where the last two start
    Py_ssize_t size
    double* state
    double* stage
    double* total
    double* plugin_rate
    double* flow  # what a source function is given, and room for adaptation
    # One array, which follows the state in a snapshot: the plan, the gauges, the adaptive laws
    # and what implicit steps carry along.
    double* extras
    Py_ssize_t extra_size
    Plan* plan
    Gauge* gauges
    double* first_temperatures  # at each interface, of the side that conducts
    Implicit implicit
    const double* held_speeds  # unless NULL, the surfaces move so, whatever their own speeds
    bint grids_held  # still, for a host's integrator
    double[2][GHOSTS] ghost_radii  # at the start
    Forcing[2] forcing
    double[2] stage_error
    # Of the state that the boundaries were last set for.
    double* scalar_rates
    double stage_drive
    double stage_rate  # one over the time scale of its fastest wave or source
    # Of the current state.
    Surface* surfaces
    double drive  # its change since the start
    double stable_step
    bint turned  # a surface has, since the state before
    Failure failure


cdef inline double* positions_in(const Engine* engine, const double* state) noexcept nogil:
    return <double*>state + engine.scalars + POSITION


cdef inline double end_position(const Engine* engine, int side) noexcept nogil:
    return positions_in(engine, engine.state)[side * engine.setup.zones]


cdef inline double law_age_at(const Engine* engine, double t) noexcept nogil:
    return (engine.memory.t if engine.grids_held else t) - engine.plan.since


cdef inline Zone zone_at(const Engine* engine, const double* state, double t, int z) noexcept nogil:
    """A zone placed for a state; the engine's own may hold another stage's ends."""
    cdef Zone zone = engine.zones[z]
    place_zone(&zone, positions_in(engine, state) + z)
    zone.law_age = law_age_at(engine, t)
    return zone


cdef inline Zone current_zone(const Engine* engine, int z) noexcept nogil:
    return zone_at(engine, engine.state, engine.memory.t, z)


cdef inline double pressure_shift(const Engine* engine, int z, double drive) noexcept nogil:
    """From the kernels' pressure to the true one."""
    return (drive if 0 < engine.setup.drive.layer <= z else 0.0) - engine.zones[z].material.offset


cdef inline void add_inflow(Engine* engine, double mass, double energy) noexcept nogil:
    """Add to the rates at which mass and energy come in."""
    engine.scalar_rates[engine.inflow - engine.scalars] += mass
    engine.scalar_rates[engine.inflow - engine.scalars + 1] += energy


cdef inline int fail_at(Engine* engine, int status, double radius) noexcept nogil:
    engine.failure = Failure(radius, -1, 0.0, 0.0)
    return status


cdef inline int fail_state(
    Engine* engine, const Zone* zone, double radius, double rho, double energy
) noexcept nogil:
    engine.failure = Failure(radius, <int>(zone - engine.zones), rho, energy)
    return BAD_STATE


cdef inline const char* range_left(const Engine* engine, int status) noexcept nogil:
    """Why the failure's state is out of range, or NULL if no state is to blame."""
    cdef const Failure* failure = &engine.failure
    if status not in (BAD_STATE, LOST_POSITIVITY, STALLED) or failure.zone < 0:
        return NULL
    cdef const Material* material = engine.zones[failure.zone].material
    cdef const char* why = why_out_of_range(material, failure.rho, failure.energy)
    if why[0] == 0:
        return NULL
    # The flow cannot take a simple gas out of its range: only bad data or the scheme can.
    return explain(status) if is_simple(material) else why
