# The C API for `cimport`. radialflow.h documents it.

from libc.stdint cimport int64_t

cdef extern from "radialflow.h" nogil:
    enum:
        RF_OK
        RF_INPUT_ERROR
        RF_SOLVER_ERROR
        RF_MEMORY_ERROR

    enum:
        RF_MESSAGE_SIZE

    enum:
        RF_PLANAR
        RF_CYLINDRICAL
        RF_SPHERICAL

    enum:
        RF_BALANCED
        RF_METHOD_ONE
        RF_METHOD_TWO
        RF_METHOD_THREE

    enum:
        RF_WALL
        RF_OUTFLOW
        RF_NON_REFLECTING
        RF_MOVING_WALL
        RF_PERIODIC
        RF_OUTFLOW_ONLY
        RF_FREE_SURFACE
        RF_FRONT

    enum:
        RF_STIFFENED_GAS
        RF_NASG
        RF_JWL
        RF_MIE_GRUNEISEN
        RF_TABULATED

    enum:
        RF_INNER
        RF_OUTER

    enum:
        RF_DEFAULT_PROFILE
        RF_SMOOTH
        RF_JUMP

    enum:
        RF_DEFAULT_STEPPING
        RF_EXPLICIT
        RF_IMPLICIT
        RF_AUTO

    enum:
        RF_DEFAULT_ADAPT
        RF_ADAPT
        RF_NO_ADAPT

    ctypedef struct rf_solver

    ctypedef struct rf_table:
        size_t size
        int rows
        const double* x
        const double* y

    ctypedef struct rf_material:
        size_t size
        int law
        double gamma
        double p_inf
        double covolume
        double A
        double B
        double R1
        double R2
        double omega
        double rho0
        double c0
        double s
        double gamma0
        double cv
        int rho_count
        int e_count
        const double* rho
        const double* e
        const double* p
        const double* T
        double conductivity
        double viscosity
        double bulk_viscosity
        const rf_table* conductivity_table
        const rf_table* viscosity_table
        const rf_table* bulk_viscosity_table

    ctypedef struct rf_ambient:
        size_t size
        int rows
        const double* r
        const double* rho
        const double* u
        const double* p

    ctypedef int (*rf_source)(
        void* context, double t, int cells, const double* r, const double* rho, const double* u,
        const double* p, double* mass, double* momentum, double* energy) noexcept nogil

    ctypedef struct rf_layer:
        size_t size
        int cells
        double outer_radius
        double stretch
        double pressure
        const rf_material* material
        double surface_tension
        rf_source source
        void* source_context

    ctypedef struct rf_options:
        size_t size
        int cells
        int geometry
        double inner_radius
        double outer_radius
        double gamma
        double p_inf
        int inner
        int outer
        int method
        int has_far_pressure
        double far_pressure
        double cfl
        double dt
        double stretch
        const rf_material* material
        const rf_layer* layers
        int layer_count
        double inner_pressure
        double outer_pressure
        const rf_table* inner_table
        const rf_table* outer_table
        int stepping
        double tolerance
        int adapt
        int probe_count
        const double* probes
        const rf_ambient* inner_ambient
        const rf_ambient* outer_ambient
        double inner_temperature
        double outer_temperature

    ctypedef struct rf_bubble_options:
        size_t size
        double radius
        double gas_pressure
        double far_pressure
        double gas_gamma
        double gas_p_inf
        double gas_density
        double liquid_gamma
        double liquid_p_inf
        double liquid_density
        double surface_tension
        double viscosity
        double far_radius
        int geometry
        int profile
        int gas_cells
        int liquid_cells
        double cfl
        double dt
        const rf_material* gas
        const rf_material* liquid
        const rf_table* far_pressure_table
        int stepping
        double tolerance
        int adapt
        int probe_count
        const double* probes
        double vapour_pressure
        double shear_modulus
        double coating_elasticity
        double coating_viscosity
        double coating_initial_tension
        double gas_temperature
        double liquid_temperature

    ctypedef struct rf_totals:
        double mass
        double momentum
        double energy
        double mass_in
        double energy_in
        double gas_mass
        double liquid_mass

    ctypedef struct rf_wall_state:
        double radius
        double speed
        double pressure
        double gas_pressure

    ctypedef struct rf_layer_state:
        double mass
        double inner_radius
        double inner_speed
        double inner_pressure
        double outer_radius
        double outer_speed
        double outer_pressure

    ctypedef struct rf_gauge:
        double radius
        double pressure
        double ambient
        double arrival
        double peak
        double peak_time
        double duration
        double impulse
        int complete
        int resolved

    ctypedef struct rf_stats:
        int64_t steps
        int64_t rhs_evaluations
        int64_t rejected_steps
        int64_t limited_faces

    const char* rf_version()

    int rf_default_options(rf_options* options, size_t size)
    int rf_default_bubble_options(rf_bubble_options* options, size_t size)
    int rf_default_material(rf_material* material, size_t size)
    int rf_default_layer(rf_layer* layer, size_t size)
    int rf_default_table(rf_table* table, size_t size)
    int rf_default_ambient(rf_ambient* ambient, size_t size)
    int rf_density_at(
        const rf_material* material, const double* p, const double* T, double* rho, int count,
        char* message, int message_size)
    int rf_pressure_at(
        const rf_material* material, const double* rho, const double* T, double* p, int count,
        char* message, int message_size)
    int rf_initial_centres(
        const rf_options* options, double* r, int cells, char* message, int message_size)
    int rf_initial_bubble_centres(
        const rf_bubble_options* options, double* r, int cells, char* message, int message_size)
    int rf_create(
        const rf_options* options, const double* rho, const double* u, const double* p, int cells,
        rf_solver** solver, char* message, int message_size)
    int rf_create_bubble(
        const rf_bubble_options* options, rf_solver** solver, char* message, int message_size)
    int rf_create_bubble_from_arrays(
        const rf_bubble_options* options, const double* rho, const double* u, const double* p,
        int cells, rf_solver** solver, char* message, int message_size)
    void rf_destroy(rf_solver* solver)

    const char* rf_message(const rf_solver* solver)
    double rf_time(const rf_solver* solver)
    int64_t rf_implicit_steps(const rf_solver* solver)
    int rf_cell_count(const rf_solver* solver)
    int rf_state_size(const rf_solver* solver)
    int rf_snapshot_size(const rf_solver* solver)
    int rf_get_centres(rf_solver* solver, double* r, int cells)
    int rf_get_primitives(rf_solver* solver, double* rho, double* u, double* p, int cells)
    int rf_get_totals(rf_solver* solver, rf_totals* totals)
    int rf_get_stats(rf_solver* solver, rf_stats* stats)
    int rf_get_temperatures(rf_solver* solver, double* T, int cells)
    int rf_get_surface_temperatures(rf_solver* solver, double* T, int surfaces)
    int rf_get_gauge(rf_solver* solver, int probe, rf_gauge* gauge)
    int rf_get_layer_state(rf_solver* solver, int layer, rf_layer_state* state)
    int rf_get_wall_state(rf_solver* solver, rf_wall_state* wall)

    int rf_stable_step(rf_solver* solver, double* dt)
    int rf_step(rf_solver* solver, double dt)
    int rf_advance(rf_solver* solver, double until)

    int rf_set_primitives(
        rf_solver* solver, const double* rho, const double* u, const double* p, int cells)
    int rf_set_wall_motion(rf_solver* solver, int end, double velocity, double acceleration)
    int rf_set_far_pressure(rf_solver* solver, double pressure, double rate)
    int rf_snapshot(rf_solver* solver, double* snapshot, int size)
    int rf_restore(rf_solver* solver, const double* snapshot, int size)

    int rf_get_state(rf_solver* solver, double* state, int size)
    int rf_set_state(rf_solver* solver, double t, const double* state, int size)
    int rf_residual(
        rf_solver* solver, double t, const double* state, double dt, double* rate, int size)
