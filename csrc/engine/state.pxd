# An engine is one run: its set-up, its state and its clock.

from ends.signals cimport MOST_CHANNELS, Signal
from kernels.records cimport Gas, Kernels, Method, Zone

cdef enum Status:
    OK
    NO_MEMORY
    NO_KERNELS
    BAD_GRID
    BAD_STATE
    LOST_POSITIVITY
    BAD_BOUNDARY
    CALLBACK_FAILED
    STALLED
    WALLS_MEET
    BUBBLE_TOO_LARGE

cdef enum BoundaryKind:
    WALL
    OUTFLOW
    PRESCRIBED
    NON_REFLECTING
    MOVING_WALL
    PERIODIC
    ONE_WAY  # an outflow that admits no inflow

cdef enum:
    FEWEST_CELLS = 8
    MOST_CELLS = 50000000

cdef enum Scalar:
    # These follow the zones in a state vector, and share its Runge-Kutta steps.
    FAR_DRIFT  # two: the speed that the gas beyond each non-reflecting end has gained
    POSITION = 2  # three: the zones' ends
    MASS_IN = 5
    ENERGY_IN
    SCALARS

cdef struct Boundary:
    int kind
    # Prescribed: (rho, u, p) at three ghosts. Non-reflecting: the incoming pressure.
    # Moving wall: its position.
    Signal signal
    bint has_far_pressure
    double far_pressure

# Writes the rate of change of a state whose ghosts are in the zone. Returns 0 on success.
ctypedef int (*ResidualFunction)(
    void* context, const Zone* zone, double t, double dt, const double* state, double* rate
) noexcept nogil

cdef struct Setup:
    # One zone, or two for a bubble: the gas, then the liquid.
    int alpha
    int zones
    Py_ssize_t[2] cells
    double[2] gamma
    double[2] p_inf
    double[3] positions
    double largest_radius  # that an interface may reach; 0 for no limit
    double advection_speed  # positive for scalar advection, 0 for the Euler equations
    double stretch  # the outermost cell's width over the innermost's; 0 for geometric
    Method method
    double cfl  # 0 for the method's default
    double longest_step  # 0 for no limit
    Boundary[2] boundaries
    double surface_tension
    double viscosity
    Signal drive  # a bubble's far pressure
    ResidualFunction residual
    void* residual_context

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

cdef struct Readings:
    # At the bubble's wall, or else at the moving wall (the inner one if both move).
    double radius
    double speed
    double pressure
    double gas_pressure
    double drive  # the far pressure's change since the start

cdef struct Forcing:
    # An end's signal over the present step: dt^2 and dt^3 times its derivatives, and a shift.
    double[MOST_CHANNELS] second
    double[MOST_CHANNELS] third
    double offset

cdef struct Engine:
    Setup setup
    Kernels kernels
    Zone[2] zones
    Memory memory
    Py_ssize_t scalars  # where they start in a state vector
    Py_ssize_t size
    double* state
    double* stage
    double* total
    double* plugin_rate
    Forcing[2] forcing
    double[2] stage_error
    # Of the state that the boundaries were last set for.
    double[SCALARS] scalar_rates
    double drive
    # Of the current state.
    Readings readings
    double stable_step
    double failure_radius


cdef inline bint is_bubble(const Setup* setup) noexcept nogil:
    return setup.zones == 2


cdef inline bint has_moving_grid(const Setup* setup) noexcept nogil:
    return (
        is_bubble(setup) or setup.boundaries[0].kind == MOVING_WALL
        or setup.boundaries[1].kind == MOVING_WALL)


cdef inline int zone_at_end(const Setup* setup, int side) noexcept nogil:
    return side * (setup.zones - 1)


cdef inline int fail_at(Engine* engine, int status, double radius) noexcept nogil:
    engine.failure_radius = radius
    return status


cdef inline const char* explain(int status) noexcept nogil:
    """The cause and the remedy."""
    if status == NO_MEMORY:
        return "there is not enough memory; use fewer cells"
    if status == NO_KERNELS:
        return (
            "RADIALFLOW_ISA names no build that this processor can run; unset it, or choose from "
            "avx512, avx2, baseline and scalar")
    if status == BAD_GRID:
        return (
            "the cell widths change too fast or are lost in rounding; use more cells if the grid "
            "is stretched, and otherwise fewer cells or other units")
    if status == BAD_STATE:
        return (
            "the density or the pressure (plus p_inf) is not positive and finite in double "
            "precision; check the values, their units and the Mach number")
    if status == LOST_POSITIVITY:
        return (
            "the density or the pressure did not stay positive and finite, even with a much "
            "shorter step; try a lower cfl, and the Balanced method if this is another")
    if status == BAD_BOUNDARY:
        return (
            "the boundary data are not finite, or give a density or a pressure (plus p_inf) that "
            "is not positive; check the boundary's function or table near this time")
    if status == CALLBACK_FAILED:
        return "a callback reported an error; mend it and go on"
    if status == STALLED:
        return (
            "the time step has become too short to advance the clock; check for a vacuum or a "
            "collapse to a point, and end the run before it")
    if status == WALLS_MEET:
        return (
            "a moving wall is about to cross the domain or the origin; change its motion, widen "
            "the domain or end the run earlier")
    if status == BUBBLE_TOO_LARGE:
        return "the bubble has outgrown the far radius; give a larger far_radius"
    return "no error"
