# What a run solves, and how: layers from the inside out, joined by interfaces, between two ends.
#
# A front end calls `allocate_setup`, checks its input and fills it in. The engine trusts it.

from libc.math cimport fabs
from libc.stdlib cimport calloc, free
from libc.string cimport memset

from ends.signals cimport Signal
from kernels.records cimport BALANCED, GHOSTS, HALO, Method, Zone
from materials.laws cimport destroy_material
from materials.material cimport Material
from materials.transport cimport Transport, conducts, is_viscous

cdef enum BoundaryKind:
    WALL
    OUTFLOW
    PRESCRIBED
    NON_REFLECTING
    MOVING_WALL
    PERIODIC
    ONE_WAY  # an outflow that admits no inflow
    RECEDING  # non-reflecting, and it moves with the material, which so keeps its mass
    FREE_SURFACE
    FRONT

cdef enum Scalar:
    # These follow the zones in a state vector, and share its Runge-Kutta steps.
    FAR_DRIFT  # two: the speed that the gas beyond each non-reflecting end has gained
    POSITION = 2  # the zones' ends, at least three; then the mass and the energy that came in

cdef enum Stepping:
    EXPLICIT
    IMPLICIT
    AUTOMATIC

cdef enum Adapt:
    NEVER
    TO_PROBES  # follow waves as far as the last probe
    ALWAYS

cdef enum:
    FEWEST_CELLS = 8
    MOST_CELLS = 50000000

# Writes the rate of change of a state whose ghosts are in the zone. Returns 0 on success.
ctypedef int (*ResidualFunction)(
    void* context, const Zone* zone, double t, double dt, const double* state, double* rate
) noexcept nogil

# From rows of r, rho, u and p, writes rows of the mass, momentum and energy that are added per
# volume and time. Returns 0 on success.
ctypedef int (*SourceFunction)(
    void* context, double t, Py_ssize_t cells, const double* flow, double* rates
) noexcept nogil

cdef struct Boundary:
    int kind
    # Prescribed: (rho, u, p) at three ghosts. Non-reflecting: the incoming pressure.
    # Moving wall: its position. Free surface: the pressure on it.
    # Front: the ambient's (rho, u, p), along r in place of time.
    Signal signal
    bint has_far_pressure
    double far_pressure  # also that on a free surface without a signal
    double temperature  # at which a wall or a free surface is held; 0 if it is insulated

cdef struct Layer:
    Py_ssize_t cells
    Material material
    Transport transport
    bint geometric  # widths are measured in log r
    double stretch  # the outermost cell's width over the innermost's
    SourceFunction source
    void* source_context

cdef struct Interface:
    double surface_tension
    double viscosity  # of the outer material, if it is to act here alone
    double largest_radius  # that it may reach; 0 for no limit
    double vapour_pressure  # which adds to the inner material's
    double shear_modulus  # of the outer material, unstrained at the start
    # A coating, if it has elasticity. The surface tension is then that of the bare interface.
    double elasticity
    double surface_viscosity
    double initial_tension

cdef struct Drive:
    # A pressure that acts on all layers from `layer` outward alike. They carry the flow without
    # its change since the start, which enters at the interface inside them.
    int layer  # 0 for no drive
    double rest  # at the start
    Signal signal

cdef struct Setup:
    int alpha
    int zones
    Layer* layers
    Interface* interfaces  # one fewer than layers
    double* positions  # one more
    Boundary[2] boundaries
    Drive drive
    double advection_speed  # positive for scalar advection, 0 for the Euler equations
    Method method
    double cfl  # 0 for the method's default
    double longest_step  # 0 for no limit
    int stepping
    double tolerance
    double signal_spacing  # at which long steps look at a signal's function; 0 to follow the grid
    int adapt
    const double* probes  # the radii of the gauges; the front end keeps them
    Py_ssize_t probe_count
    ResidualFunction residual
    void* residual_context


cdef inline bint allocate_setup(Setup* setup, int zones) noexcept nogil:
    """Set the defaults. Call `destroy_setup` afterwards, even if this fails."""
    cdef int z
    memset(setup, 0, sizeof(Setup))
    setup.method = Method(BALANCED, 1e-6, 2, False, True)
    setup.tolerance = 1e-6
    setup.layers = <Layer*>calloc(zones, sizeof(Layer))
    setup.interfaces = <Interface*>calloc(zones, sizeof(Interface))
    setup.positions = <double*>calloc(zones + 1, sizeof(double))
    if not (setup.layers and setup.interfaces and setup.positions):
        return False
    setup.zones = zones
    for z in range(zones):
        setup.layers[z].stretch = 1.0
    return True


cdef inline void destroy_setup(Setup* setup) noexcept nogil:
    """Frees the materials too, but no signal's table. Safe on a zeroed set-up."""
    cdef int z
    for z in range(setup.zones):
        destroy_material(&setup.layers[z].material)
    free(setup.layers)
    free(setup.interfaces)
    free(setup.positions)
    memset(setup, 0, sizeof(Setup))


cdef inline bint is_uniform(const Layer* layer) noexcept nogil:
    return fabs(layer.stretch - 1.0) < 1e-6 and not layer.geometric


cdef inline bint diffuses(const Layer* layer) noexcept nogil:
    return conducts(&layer.transport) or is_viscous(&layer.transport)


cdef inline int stencil_reach(const Layer* layer) noexcept nogil:
    return HALO if diffuses(layer) else GHOSTS


cdef inline bint end_moves(const Setup* setup, int side) noexcept nogil:
    return setup.boundaries[side].kind in (MOVING_WALL, RECEDING, FREE_SURFACE, FRONT)


cdef inline bint has_far_gas(const Setup* setup, int side) noexcept nogil:
    return setup.boundaries[side].kind in (NON_REFLECTING, RECEDING)


cdef inline bint has_ambient(const Setup* setup) noexcept nogil:
    """Whether waves run out into a known pressure."""
    return has_far_gas(setup, 1) or setup.boundaries[1].kind == FRONT


cdef inline bint zone_adapts(const Setup* setup, int z) noexcept nogil:
    """Waves on their way to a probe are followed, but not inside the bubble or charge itself."""
    cdef Py_ssize_t k
    if setup.adapt != TO_PROBES:
        return setup.adapt == ALWAYS
    for k in range(setup.probe_count):
        if setup.probes[k] > setup.positions[z] and (z > 0 or setup.zones == 1):
            return True
    return False


cdef inline bint has_moving_grid(const Setup* setup) noexcept nogil:
    return setup.zones > 1 or end_moves(setup, 0) or end_moves(setup, 1) or zone_adapts(setup, 0)


cdef inline int zone_at_end(const Setup* setup, int side) noexcept nogil:
    return side * (setup.zones - 1)


cdef inline Py_ssize_t cell_count(const Setup* setup) noexcept nogil:
    cdef Py_ssize_t count = 0
    cdef int z
    for z in range(setup.zones):
        count += setup.layers[z].cells
    return count
