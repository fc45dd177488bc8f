/* radialflow: WENO5 for the Euler equations in planar, cylindrical and spherical symmetry.
 *
 * A function that returns int returns a status, unless it says otherwise. Arrays belong to the
 * caller, come with their length, and are not kept; nor is any struct that options point to.
 * Solvers share nothing, so each may run on its own thread; use one solver from one thread at a
 * time. The library never prints or exits, and only the functions under "Creation" allocate.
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

/* Methods. All but RF_BALANCED need one stiffened gas on a uniform, fixed grid, with explicit
 * steps and no diffusion. */
enum { RF_BALANCED = 0, RF_METHOD_ONE = 1, RF_METHOD_TWO = 2, RF_METHOD_THREE = 3 };

/* Boundaries. */
enum {
    RF_WALL = 0,           /* the only choice at r = 0 in a cylinder or a sphere */
    RF_OUTFLOW = 1,        /* zero gradient */
    /* Not at the inner end in a cylinder or a sphere. With several layers it moves with the
     * material, so each layer keeps its mass. */
    RF_NON_REFLECTING = 2,
    RF_MOVING_WALL = 3,    /* on the path of its table, or at rest, until rf_set_wall_motion */
    RF_PERIODIC = 4,       /* at both ends of a uniform, planar grid */
    RF_OUTFLOW_ONLY = 5,   /* an outflow that is a wall to gas that would come in */
    RF_FREE_SURFACE = 6,   /* moves with the material, under a given pressure */
    RF_FRONT = 7           /* rides on the leading wave into an ambient, and keeps it sharp */
};

/* Material laws, each with the fields of rf_material that it takes. */
enum {
    RF_STIFFENED_GAS = 0, /* gamma, p_inf */
    RF_NASG = 1,          /* gamma, p_inf, covolume */
    RF_JWL = 2,           /* A, B, R1, R2, omega, rho0 */
    RF_MIE_GRUNEISEN = 3, /* rho0, c0, s, gamma0 */
    RF_TABULATED = 4      /* rho_count, e_count, rho, e, p, T */
};

/* Ends of the domain. */
enum { RF_INNER = 0, RF_OUTER = 1 };

/* The first pressure in a bubble's liquid. */
enum {
    RF_DEFAULT_PROFILE = 0, /* smooth in a sphere that does not explode, and otherwise a jump */
    RF_SMOOTH = 1,          /* as in an incompressible liquid */
    RF_JUMP = 2             /* the far pressure, right up to the wall */
};

/* Kinds of step. */
enum {
    RF_DEFAULT_STEPPING = 0, /* auto for a bubble and wherever something diffuses; else explicit */
    RF_EXPLICIT = 1,
    RF_IMPLICIT = 2,
    RF_AUTO = 3              /* whichever is the faster at each time */
};

/* Whether the cells follow shocks, pulses and contacts. */
enum {
    RF_DEFAULT_ADAPT = 0, /* with a bubble or a front, while a wave has a probe still to reach */
    RF_ADAPT = 1,
    RF_NO_ADAPT = 2
};

typedef struct rf_solver rf_solver;

/* Option structs grow at their end only. The library gives defaults to fields beyond `size`, and
 * refuses fields that it does not know unless they are zero. Defaults are in brackets. */

/* Values y at ascending times x, joined by cubic pieces. A pressure never overshoots its rows, and
 * jumps at a time that is given twice. A step beyond the rows is refused. In a material, x is the
 * temperature. */
typedef struct rf_table {
    size_t size;
    int rows; /* at least 2 */
    const double *x;
    const double *y;
} rf_table;

/* A material. Its parameters are those of the Python class of its law. Leave the others alone. */
typedef struct rf_material {
    size_t size;
    int law;      /* [RF_STIFFENED_GAS] */
    double gamma; /* [1.4] */
    double p_inf; /* [0], like all that follow */
    double covolume;
    double A;
    double B;
    double R1;
    double R2;
    double omega;
    double rho0;
    double c0;
    double s;
    double gamma0;
    double cv;         /* gives a temperature to any law but a table */
    int rho_count;     /* at least 2 */
    int e_count;       /* at least 2 */
    const double *rho; /* ascending densities */
    const double *e;   /* ascending internal energies per mass */
    const double *p;   /* at rho[i] and e[j] in p[i * e_count + j]; NaN is a hole */
    const double *T;   /* likewise, or NULL for no temperature */
    /* For any law. A conductivity needs a temperature. */
    double conductivity;
    double viscosity; /* dynamic */
    double bulk_viscosity;
    /* Each replaces its constant, and needs a temperature. A run that leaves the rows stops. */
    const rf_table *conductivity_table;
    const rf_table *viscosity_table;
    const rf_table *bulk_viscosity_table;
} rf_material;

/* The undisturbed flow ahead of a front. One row is uniform, and needs no r. More are joined by
 * straight lines, and jump at a radius that is given twice. They must reach from the front's start
 * to wherever it and the probes go. */
typedef struct rf_ambient {
    size_t size;
    int rows;        /* [1] */
    const double *r; /* ascending */
    const double *rho;
    const double *u;
    const double *p;
} rf_ambient;

/* Writes the mass, momentum and total energy that are added per volume and time in each cell of a
 * layer; they start at zero. Returns 0, or else the call fails. It is called for trial states too,
 * from creation on, so it must depend on its arguments alone and not call its own solver. */
typedef int (*rf_source)(void *context, double t, int cells, const double *r, const double *rho,
                         const double *u, const double *p, double *mass, double *momentum,
                         double *energy);

/* One layer, from the layer inside it, or from inner_radius, to its outer radius. */
typedef struct rf_layer {
    size_t size;
    int cells;                   /* [100] */
    double outer_radius;         /* required */
    double stretch;              /* [-1] as in rf_options, or -1 for a grid that suits the layer */
    /* [0] Its first pressure, roughly. It only shapes such a grid, whose cells crowd towards a
     * neighbour at a much lower pressure. Give it for a charge and for the layers beside it. */
    double pressure;
    const rf_material *material; /* [NULL] for the default material */
    double surface_tension;      /* [0] of the interface at its outer radius */
    rf_source source;            /* [NULL] */
    void *source_context;        /* [NULL] passed to `source`, for as long as the solver lives */
} rf_layer;

/* One material, or layers with sharp interfaces, between two ends. */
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
    /* [1] The outermost cell's width over the innermost's; 0 for geometric. With a front, 1 crowds
     * the cells towards it; for even cells there, give one layer with a stretch of 1. */
    double stretch;
    const rf_material *material; /* [NULL] replaces gamma and p_inf */
    /* [NULL] An array, from the inside out. It replaces cells, outer_radius, stretch, gamma, p_inf
     * and material. */
    const rf_layer *layers;
    int layer_count;       /* [0] */
    double inner_pressure; /* [0] on a free surface */
    double outer_pressure; /* [0] */
    /* [NULL] Against time: the radius of a moving wall, the pressure on a free surface, or at a
     * non-reflecting end the pressure of an incoming wave above the ambient one. */
    const rf_table *inner_table;
    const rf_table *outer_table;
    int stepping;         /* [RF_DEFAULT_STEPPING] */
    double tolerance;     /* [1e-6] of an implicit step's relative error, from 1e-12 to 1e-2 */
    int adapt;            /* [RF_DEFAULT_ADAPT] */
    int probe_count;      /* [0] */
    const double *probes; /* [NULL] the radii of the gauges */
    /* [NULL] Ahead of a front. By default it is the first state of the cell at that end. */
    const rf_ambient *inner_ambient;
    const rf_ambient *outer_ambient;
    /* [0] At which a wall, moving or not, or a free surface is held; 0 for an insulated one. */
    double inner_temperature;
    double outer_temperature;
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
    const rf_material *gas;    /* [NULL] replaces gas_gamma and gas_p_inf */
    const rf_material *liquid; /* [NULL] replaces liquid_gamma and liquid_p_inf */
    /* [NULL] Replaces far_pressure. With far_radius 0 the grid suits all of its rows. */
    const rf_table *far_pressure_table;
    /* These five are as in rf_options. */
    int stepping;
    double tolerance;
    int adapt;
    int probe_count;
    const double *probes;
    double vapour_pressure; /* [0] adds to the gas's at the interface */
    double shear_modulus;   /* [0] makes the liquid a Kelvin-Voigt solid, unstrained at `radius` */
    /* [0] Unless all are zero, a shell after Marmottant, which ruptures at surface_tension. */
    double coating_elasticity;
    double coating_viscosity;
    double coating_initial_tension;
    /* [0] Unless zero, each replaces its side's density. A default density is refused where it
     * would set a temperature that matters: in a gas that has one, and in the liquid if both
     * sides conduct. */
    double gas_temperature;
    double liquid_temperature;
} rf_bubble_options;

/* The structs that the library fills never change. */

/* Integrals over the domain, with the 2 pi or 4 pi of the geometry. */
typedef struct rf_totals {
    double mass;
    double momentum;
    double energy;
    double mass_in;     /* through the ends and from sources since the start */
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

/* A layer and its two surfaces. Surface tension and a bubble's viscosity make the pressures on the
 * two sides of an interface differ; these are the layer's own. */
typedef struct rf_layer_state {
    double mass;
    double inner_radius;
    double inner_speed;
    double inner_pressure;
    double outer_radius;
    double outer_speed;
    double outer_pressure;
} rf_layer_state;

/* A probe, and the positive phase with the highest peak that has passed it, from every step.
 * Before any wave, arrival and peak_time are infinite, and the phase's other numbers are 0. */
typedef struct rf_gauge {
    double radius;
    double pressure;  /* now */
    double ambient;
    double arrival;   /* when half of the peak was reached */
    double peak;      /* above the ambient */
    double peak_time;
    double duration;  /* to the end of the phase if it is complete, and else to the present */
    double impulse;   /* likewise */
    int complete;
    int resolved;     /* 0 if the peak is too low, as it passed in too few cells */
} rf_gauge;

typedef struct rf_stats {
    int64_t steps; /* of both kinds */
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
 * out, layer after layer. The clock starts at 0. */

/* Fill a struct with the defaults. Pass its `sizeof`. */
int rf_default_options(rf_options *options, size_t size);
int rf_default_bubble_options(rf_bubble_options *options, size_t size);
int rf_default_material(rf_material *material, size_t size);
int rf_default_layer(rf_layer *layer, size_t size);
int rf_default_table(rf_table *table, size_t size);
int rf_default_ambient(rf_ambient *ambient, size_t size);

/* The density or the pressure of `count` states of a material, from their temperatures. */
int rf_density_at(const rf_material *material, const double *p, const double *T, double *rho,
                  int count, char *message, int message_size);
int rf_pressure_at(const rf_material *material, const double *rho, const double *T, double *p,
                   int count, char *message, int message_size);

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

/* Create a bubble from arrays, which replace gas_pressure, both densities or temperatures, and
 * profile. The grid is that of rf_initial_bubble_centres: with far_radius 0 they shape it. */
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

/* How many of the steps in rf_stats were implicit, or 0 for NULL. */
int64_t rf_implicit_steps(const rf_solver *solver);

/* Lengths of arrays, in doubles, or 0 for NULL. They are fixed for a solver's life. */
int rf_cell_count(const rf_solver *solver);
int rf_state_size(const rf_solver *solver);
int rf_snapshot_size(const rf_solver *solver);

/* The radii of the cell centres now. */
int rf_get_centres(rf_solver *solver, double *r, int cells);

int rf_get_primitives(rf_solver *solver, double *rho, double *u, double *p, int cells);
int rf_get_totals(rf_solver *solver, rf_totals *totals);
int rf_get_stats(rf_solver *solver, rf_stats *stats);

/* It needs a material that has a temperature. The cells of one that has none get NaN. */
int rf_get_temperatures(rf_solver *solver, double *T, int cells);

/* At the inner end, each interface and the outer end, so `surfaces` is one more than the layers.
 * Where two sides differ it is the inner side's, and where there is none it is NaN. */
int rf_get_surface_temperatures(rf_solver *solver, double *T, int surfaces);

/* Probes count from 0. */
int rf_get_gauge(rf_solver *solver, int probe, rf_gauge *gauge);

/* Layers count from 0. One material is one layer, and a bubble is two. */
int rf_get_layer_state(rf_solver *solver, int layer, rf_layer_state *state);

/* A bubble's wall, or the moving wall or free surface (the inner one if both move). */
int rf_get_wall_state(rf_solver *solver, rf_wall_state *wall);

/* --- Stepping -------------------------------------------------------------------------------- */

/* The length of the next explicit step, as the options cfl and dt limit it. */
int rf_stable_step(rf_solver *solver, double *dt);

/* Advance by exactly dt > 0, in as many steps, explicit or implicit, as that takes. */
int rf_step(rf_solver *solver, double dt);

/* Advance to exactly `until`, which is not in the past. */
int rf_advance(rf_solver *solver, double until);

/* --- Changes between steps ------------------------------------------------------------------- */

int rf_set_primitives(rf_solver *solver, const double *rho, const double *u, const double *p,
                      int cells);

/* From now on the moving wall at RF_INNER or RF_OUTER has velocity + acceleration (t - now). */
int rf_set_wall_motion(rf_solver *solver, int end, double velocity, double acceleration);

/* From now on a bubble's far pressure is pressure + rate (t - now), whatever its table. */
int rf_set_far_pressure(rf_solver *solver, double pressure, double rate);

/* Copy all that changes in a run: state, clock, counts, gauges, wall motion and far pressure. */
int rf_snapshot(rf_solver *solver, double *snapshot, int size);

/* Return to a snapshot. It may come from any solver of this version of the library whose options
 * and ambients are the same, apart from the options that only give the first state. */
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
