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

    enum:
        RF_INNER
        RF_OUTER

    enum:
        RF_DEFAULT_PROFILE
        RF_SMOOTH
        RF_JUMP

    ctypedef struct rf_solver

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

    ctypedef struct rf_stats:
        int64_t steps
        int64_t rhs_evaluations
        int64_t rejected_steps
        int64_t limited_faces

    const char* rf_version()

    int rf_default_options(rf_options* options, size_t size)
    int rf_default_bubble_options(rf_bubble_options* options, size_t size)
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
    int rf_cell_count(const rf_solver* solver)
    int rf_state_size(const rf_solver* solver)
    int rf_snapshot_size(const rf_solver* solver)
    int rf_get_centres(rf_solver* solver, double* r, int cells)
    int rf_get_primitives(rf_solver* solver, double* rho, double* u, double* p, int cells)
    int rf_get_totals(rf_solver* solver, rf_totals* totals)
    int rf_get_stats(rf_solver* solver, rf_stats* stats)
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
