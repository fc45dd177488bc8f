/* radialflow: WENO5 for the Euler equations in planar, cylindrical and spherical symmetry.
 *
 * A function that returns int returns a status, unless it says otherwise. Arrays belong to the
 * caller, come with their length, and are not kept. Solvers share nothing, so each may run on its
 * own thread; use one solver from one thread at a time. The library never prints or exits, and
 * only the functions that take options allocate.
 */
#ifndef RADIALFLOW_H
#define RADIALFLOW_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Statuses. */
enum {
    RF_OK = 0,
    RF_INPUT_ERROR = 1,  /* the call was refused, and the solver is as it was */
    RF_SOLVER_ERROR = 2, /* a step broke down; the solver holds its last good state and time */
    RF_MEMORY_ERROR = 3
};

/* A buffer of this many characters holds any message whole. */
enum { RF_MESSAGE_SIZE = 512 };

/* Geometries. */
enum { RF_PLANAR = 0, RF_CYLINDRICAL = 1, RF_SPHERICAL = 2 };

/* Methods. Moving walls and stretched grids need RF_BALANCED. */
enum { RF_BALANCED = 0, RF_METHOD_ONE = 1, RF_METHOD_TWO = 2, RF_METHOD_THREE = 3 };

/* Boundaries. */
enum {
    RF_WALL = 0,           /* the only choice at r = 0 in a cylinder or a sphere */
    RF_OUTFLOW = 1,        /* zero gradient */
    RF_NON_REFLECTING = 2, /* not at the inner end in a cylinder or a sphere */
    RF_MOVING_WALL = 3,    /* at rest until rf_set_wall_motion */
    RF_PERIODIC = 4,       /* at both ends of a uniform, planar grid */
    RF_OUTFLOW_ONLY = 5    /* an outflow that is a wall to gas that would come in */
};

/* Ends of the domain. */
enum { RF_INNER = 0, RF_OUTER = 1 };

/* The first pressure in a bubble's liquid. */
enum {
    RF_DEFAULT_PROFILE = 0, /* smooth in a sphere that does not explode, and otherwise a jump */
    RF_SMOOTH = 1,          /* as in an incompressible liquid */
    RF_JUMP = 2             /* the far pressure, right up to the wall */
};

typedef struct rf_solver rf_solver;

/* Option structs grow at their end only. The library gives defaults to fields beyond `size`, and
 * refuses fields that it does not know unless they are zero. Defaults are in brackets. */

/* One material between two ends. */
typedef struct rf_options {
    size_t size;
    int cells;           /* [100] from 8 to 50,000,000 */
    int geometry;        /* [RF_SPHERICAL] */
    double inner_radius; /* [0] negative only in a plane */
    double outer_radius; /* required */
    double gamma;        /* [1.4] p = (gamma - 1) rho e - gamma p_inf */
    double p_inf;        /* [0] */
    int inner;           /* [RF_WALL] */
    int outer;           /* [RF_WALL] */
    int method;          /* [RF_BALANCED] */
    /* [0] Unless zero, `far_pressure` is the pressure at infinity beyond a non-reflecting outer
     * end. Otherwise that is the first pressure at the end. */
    int has_far_pressure;
    double far_pressure;
    double cfl;     /* [0] at most 1; 0 means 0.8 for Balanced, else 0.5 */
    double dt;      /* [0] the longest step; 0 for no limit */
    double stretch; /* [1] the outermost cell's width over the innermost's; 0 for geometric */
} rf_options;

/* A gas bubble at rest in a liquid. The defaults are air and water in SI units. */
typedef struct rf_bubble_options {
    size_t size;
    double radius;          /* required */
    double gas_pressure;    /* required */
    double far_pressure;    /* [1e5] the liquid's, were the bubble not there */
    double gas_gamma;       /* [1.4] */
    double gas_p_inf;       /* [0] */
    double gas_density;     /* [1] */
    double liquid_gamma;    /* [4.4] */
    double liquid_p_inf;    /* [6e8] */
    double liquid_density;  /* [1000] */
    double surface_tension; /* [0] */
    double viscosity;       /* [0] the liquid's, dynamic */
    /* [0] Where the liquid's grid ends at first; a bubble that reaches it stops the run. 0 means an
     * unbounded liquid, whose grid follows from the other options and sets no limit. */
    double far_radius;
    int geometry;           /* [RF_SPHERICAL] */
    int profile;            /* [RF_DEFAULT_PROFILE] */
    int gas_cells;          /* [32] */
    int liquid_cells;       /* [128] */
    double cfl;             /* [0] at most 1; 0 means 0.8 */
    double dt;              /* [0] the longest step; 0 for no limit */
} rf_bubble_options;

/* The structs that the library fills never change. */

/* Integrals over the domain, with the 2 pi or 4 pi of the geometry. */
typedef struct rf_totals {
    double mass;
    double momentum;
    double energy;
    double mass_in;     /* through the ends since the start */
    double energy_in;   /* likewise, work included */
    double gas_mass;    /* 0 unless a bubble */
    double liquid_mass; /* 0 unless a bubble */
} rf_totals;

typedef struct rf_wall_state {
    double radius;
    double speed;
    double pressure;     /* on the side of the liquid */
    double gas_pressure; /* 0 unless a bubble */
} rf_wall_state;

typedef struct rf_stats {
    int64_t steps;
    int64_t rhs_evaluations;
    int64_t rejected_steps;
    int64_t limited_faces;
} rf_stats;

/* The library's version, such as "1.2.3". */
const char *rf_version(void);

/* --- Creation --------------------------------------------------------------------------------
 *
 * There is no solver yet to hold a message, so these write theirs to `message`, cut to
 * `message_size` characters with the final zero; it is empty on success. `message` may be NULL.
 * A creation that fails sets *solver to NULL. Arrays hold a value for each cell, from the inside
 * out: for a bubble the gas, then the liquid. The clock starts at 0. */

/* Fill options with the defaults. Pass `sizeof *options`. */
int rf_default_options(rf_options *options, size_t size);
int rf_default_bubble_options(rf_bubble_options *options, size_t size);

/* The radii of the cell centres that a solver with these options will start with. */
int rf_initial_centres(const rf_options *options, double *r, int cells,
                       char *message, int message_size);
int rf_initial_bubble_centres(const rf_bubble_options *options, double *r, int cells,
                              char *message, int message_size);

/* Create a solver from the density, velocity and pressure at the cell centres. */
int rf_create(const rf_options *options, const double *rho, const double *u, const double *p,
              int cells, rf_solver **solver, char *message, int message_size);

/* Create a bubble from its options alone. */
int rf_create_bubble(const rf_bubble_options *options, rf_solver **solver,
                     char *message, int message_size);

/* Create a bubble from arrays, which replace gas_pressure, both densities and profile. The grid is
 * that of rf_initial_bubble_centres: with far_radius 0, gas_pressure and profile still shape it. */
int rf_create_bubble_from_arrays(const rf_bubble_options *options, const double *rho,
                                 const double *u, const double *p, int cells,
                                 rf_solver **solver, char *message, int message_size);

/* Free a solver. NULL is allowed. */
void rf_destroy(rf_solver *solver);

/* --- Reading --------------------------------------------------------------------------------- */

/* The cause and cure of the solver's latest error, or "". The solver owns the text. Never NULL. */
const char *rf_message(const rf_solver *solver);

/* The solver's clock, or NaN for NULL. */
double rf_time(const rf_solver *solver);

/* Lengths of arrays, in doubles, or 0 for NULL. They are fixed for a solver's life. */
int rf_cell_count(const rf_solver *solver);
int rf_state_size(const rf_solver *solver);
int rf_snapshot_size(const rf_solver *solver);

/* The radii of the cell centres now. */
int rf_get_centres(rf_solver *solver, double *r, int cells);

int rf_get_primitives(rf_solver *solver, double *rho, double *u, double *p, int cells);
int rf_get_totals(rf_solver *solver, rf_totals *totals);
int rf_get_stats(rf_solver *solver, rf_stats *stats);

/* A bubble's wall, or the moving wall (the inner one if both move). */
int rf_get_wall_state(rf_solver *solver, rf_wall_state *wall);

/* --- Stepping -------------------------------------------------------------------------------- */

/* The length of the next step, as the options cfl and dt limit it. */
int rf_stable_step(rf_solver *solver, double *dt);

/* Advance by exactly dt > 0, in as many stable steps as that takes. */
int rf_step(rf_solver *solver, double dt);

/* Advance to exactly `until`, which is not in the past. */
int rf_advance(rf_solver *solver, double until);

/* --- Changes between steps ------------------------------------------------------------------- */

int rf_set_primitives(rf_solver *solver, const double *rho, const double *u, const double *p,
                      int cells);

/* From now on the moving wall at RF_INNER or RF_OUTER has velocity + acceleration (t - now). */
int rf_set_wall_motion(rf_solver *solver, int end, double velocity, double acceleration);

/* From now on a bubble's far pressure is pressure + rate (t - now). */
int rf_set_far_pressure(rf_solver *solver, double pressure, double rate);

/* Copy all that changes in a run: state, clock, counts, wall motion and far pressure. */
int rf_snapshot(rf_solver *solver, double *snapshot, int size);

/* Return to a snapshot. It may come from any solver of this version of the library whose options
 * are the same, apart from those that only give the first state. */
int rf_restore(rf_solver *solver, const double *snapshot, int size);

/* --- For a host's own time integrator -------------------------------------------------------- */

/* The unknowns as one vector. On a uniform, fixed grid it begins rho, rho u, E. */
int rf_get_state(rf_solver *solver, double *state, int size);

/* Replace the unknowns and the time. */
int rf_set_state(rf_solver *solver, double t, const double *state, int size);

/* The rate of change of any state vector at time t; the solver's own state is not touched. With
 * dt > 0 the limiter keeps state + dt rate positive, if dt is short enough. */
int rf_residual(rf_solver *solver, double t, const double *state, double dt, double *rate,
                int size);

#ifdef __cplusplus
}
#endif

#endif
