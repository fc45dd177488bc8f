# The plain structs that pass between the time loop and the kernels.
#
# Inside the kernels `p` stands for p + offset and the energy for E - offset, with the material's
# offset. That leaves the Euler equations unchanged. Only the stored state holds the true E.

from kernels.band cimport Band, Triple, Vector
from materials.material cimport Gas, Material
from materials.transport cimport Transport

cdef enum:
    GHOSTS = 3
    HALO = 5  # the reach of diffusion's stencil
    # Tiles are padded to whole vectors, so per-cell tables have this many spare entries.
    SPARE = 24

cdef enum Channel:
    # The conserved variables, then what else has a flux.
    MASS
    MOMENTUM
    ENERGY
    VOLUME
    PRESSURE
    CHANNELS

cdef enum Scheme:
    BALANCED
    METHOD_ONE
    METHOD_TWO
    METHOD_THREE

cdef enum Closure:
    NO_CLOSURE
    AXIS_CLOSURE
    END_CLOSURE

cdef enum EndFlux:
    FROM_GHOSTS
    OUTWARD  # the same, unless that would let gas in
    WRAPPED  # the same, with ghosts that are cells of the other end
    SEALED  # a plane, axis or centre of symmetry
    FROM_STATE  # the physical flux of `Edge.state`

cdef struct Method:
    int scheme
    double epsilon
    int weight_power
    bint pointwise_splitting
    bint limiter

cdef enum SkinKind:
    MIRRORED_SKIN
    WRAPPED_SKIN
    GIVEN_SKIN  # by the ghosts
    SET_SKIN  # by the values and fluxes on the face
    LOOSE_SKIN  # the same, but with the stress of the next face

cdef struct Skin:
    # What diffusion sees of an end.
    int kind
    double T
    double u
    double stress
    double heat_flux  # towards larger r

cdef struct Edge:
    # One end of a zone at one instant.
    double position
    double speed
    int closure
    int flux
    Gas state
    double energy  # the internal energy of `state`, per volume
    double[GHOSTS][3] ghosts  # conserved variables, nearest first
    double mass_flux  # written by a sweep, towards larger r
    double energy_flux
    Skin skin
    double diffused_energy

cdef struct Scales:
    double variation  # the flow's relative range, which scales the Balanced epsilon
    double agitation  # the same without the density, so 0 for a contact at rest
    double densest
    double fastest  # the largest sound speed
    double crossing_rate  # the largest wave speed over cell width
    bint cold  # the velocity varies by more than a fraction of the least sound speed
    bint faint  # the heat may be lost in the rounding of E
    bint calm  # subsonic and nearly uniform, so far from needing the limiter

cdef struct Zone:
    # One material on one grid. Its state is `variables` arrays of `cells` numbers, from `offset`:
    # phi; or (rho, rho u, E); or on a mapped grid V (rho, rho u, E, 1), with V the cell's volume.
    Py_ssize_t cells
    Py_ssize_t offset
    int variables
    int alpha
    const Material* material
    const Transport* transport  # NULL unless the zone diffuses
    double advection_speed
    bint mapped
    bint linear  # no weights, no limited slopes and full damping, for Newton's method
    bint geometric  # log r, not r, is linear in the fraction of the way between the ends
    double* law  # that fraction at each half cell, ghosts included; NULL if it is even
    double* law_rate  # NULL unless the grid adapts
    double law_age  # the time for which that rate has acted
    double law_pace  # 1, or 0 while a host's integrator holds the grid still
    double* gain  # not mapped: one over each cell's volume, ghosts included
    Edge[2] edges
    Scales scales  # at the start of the step
    Scales surveyed  # of the state that was inspected last
    double* source  # unless NULL, rates that a sweep adds to the first three variables
    int first_source  # the variable before which those are zero; MASS if the user has a source
    double* face_fluxes  # unless NULL, a sweep writes its fluxes here and updates nothing

cdef struct Guard:
    double dt  # the forward-Euler step that the limiter keeps positive; 0 for no limiter
    bint hopeful  # a failure will be tried again, so smooth flow need not be checked
    bint lenient  # a stage may have a negative heat, of the size of its error in kinetic energy

cdef struct Update:
    # total = (total if accumulate else 0) + weight * rate;
    # target = base + step * (total if from_total else rate), unless target is NULL.
    double* total
    double* base
    double* target
    double weight
    double step
    bint accumulate
    bint from_total

cdef struct Report:
    Py_ssize_t bad_cell  # -1 if every cell is admissible
    double bad_rho
    double bad_energy
    Py_ssize_t limited_faces
    Scales scales

cdef struct Kernels:
    const char* name
    # Evaluates the residual and applies `update`.
    void (*sweep)(
        const Method* method, Zone* zone, const double* state, Guard guard, const Update* update,
        Report* report) noexcept nogil
    void (*survey)(const Zone* zone, const double* state, Report* report) noexcept nogil
    void (*factor)(const Band* band, Triple sigma) noexcept nogil
    void (*solve)(const Band* band, Vector* x) noexcept nogil
    void (*diffuse)(Zone* zone, const double* state) noexcept nogil
    void (*survey_diffusion)(const Zone* zone, const double* state, Report* report) noexcept nogil
