/* Tests the C API on one stiffened gas and on a bubble. */
#define _GNU_SOURCE
#include <fenv.h>
#include <math.h>
#include <pthread.h>

#include "expect.h"

enum { CELLS = 40, GAS_CELLS = 12, THREADS = 4 };

static double rho[CELLS], u[CELLS], p[CELLS];

static void fill_blast(void)
{
    for (int i = 0; i < CELLS; i++) {
        rho[i] = 1.0;
        u[i] = 0.0;
        p[i] = i < CELLS / 4 ? 100.0 : 0.01;
    }
}

static rf_options sphere(void)
{
    rf_options options;
    OK(rf_default_options(&options, sizeof options));
    options.cells = CELLS;
    options.outer_radius = 1.0;
    return options;
}

static rf_options piston(void)
{
    rf_options options = sphere();
    options.inner_radius = 0.5;
    options.inner = RF_MOVING_WALL;
    options.outer = RF_NON_REFLECTING;
    return options;
}

static rf_bubble_options bubble(void)
{
    rf_bubble_options options;
    OK(rf_default_bubble_options(&options, sizeof options));
    options.radius = 1e-3;
    options.gas_pressure = 1e4;
    options.gas_cells = GAS_CELLS;
    options.liquid_cells = CELLS - GAS_CELLS;
    return options;
}

static rf_solver *create(rf_options options)
{
    rf_solver *solver;
    fill_blast();
    OK(rf_create(&options, rho, u, p, CELLS, &solver, MESSAGE));
    EXPECT(message[0] == 0 && rf_message(solver)[0] == 0);
    return solver;
}

static rf_solver *create_bubble(rf_bubble_options options)
{
    rf_solver *solver;
    OK(rf_create_bubble(&options, &solver, NULL, 0));
    return solver;
}

/* Arrays of the exact size and grids that end inside a tile let a sanitizer see any overrun. */
static void exercise(rf_options options)
{
    size_t cells = (size_t)options.cells;
    double *r = malloc(cells * sizeof *r), *field = malloc(cells * sizeof *field);
    double dt;
    rf_solver *solver;
    rf_totals first, last;
    rf_stats stats;

    OK(rf_initial_centres(&options, r, options.cells, MESSAGE));
    for (size_t i = 0; i < cells; i++) field[i] = i < cells / 2 ? 1.0 : 0.1;
    OK(rf_create(&options, field, field, field, options.cells, &solver, MESSAGE));
    EXPECT(rf_cell_count(solver) == options.cells);
    OK(rf_get_centres(solver, field, options.cells));
    EXPECT(memcmp(r, field, cells * sizeof *r) == 0);
    OK(rf_get_totals(solver, &first));
    OK(rf_stable_step(solver, &dt));
    OK(rf_step(solver, 3.0 * dt));
    OK(rf_get_totals(solver, &last));
    OK(rf_get_stats(solver, &stats));
    EXPECT(rf_time(solver) == 3.0 * dt && stats.steps >= 2);
    EXPECT(stats.rhs_evaluations >= 4 * stats.steps && last.gas_mass == 0.0);
    if (options.method != RF_METHOD_ONE) {
        EXPECT(fabs(last.mass - last.mass_in - first.mass) < 1e-12 * first.mass);
    }

    int size = rf_state_size(solver);
    double *state = malloc((size_t)size * sizeof *state);
    double *rate = malloc((size_t)size * sizeof *rate);
    OK(rf_get_state(solver, state, size));
    OK(rf_residual(solver, 0.0, state, 0.1 * dt, rate, size));
    OK(rf_set_state(solver, 7.0, state, size));
    EXPECT(rf_time(solver) == 7.0);
    rf_destroy(solver);
    free(r);
    free(field);
    free(state);
    free(rate);
}

static void test_every_kind_of_run(void)
{
    const int counts[] = {8, 13, 127, 128, 129, 300};
    for (int k = 0; k < 6 * 3 * 4; k++) {
        rf_options options = sphere();
        options.cells = counts[k % 6];
        options.geometry = k / 6 % 3;
        options.method = k / 18;
        exercise(options);
        options.inner_radius = 0.5;
        options.inner = options.geometry == RF_PLANAR ? RF_NON_REFLECTING : RF_OUTFLOW;
        options.outer = RF_NON_REFLECTING;
        exercise(options);
        if (options.method != RF_BALANCED) continue;
        options.inner = options.outer = RF_MOVING_WALL;
        for (options.stretch = 0.0; options.stretch < 3.0; options.stretch++) exercise(options);
    }
}

#define BAD_OPTION(change, start)                                                       \
    do {                                                                                \
        rf_options o = sphere();                                                        \
        double r[CELLS];                                                                \
        change;                                                                         \
        NOT_CREATED(rf_create(&o, rho, u, p, CELLS, &solver, MESSAGE), start);          \
        EXPECT(rf_initial_centres(&o, r, CELLS, MESSAGE) == RF_INPUT_ERROR);            \
        EXPECT(starts_with(message, start));                                            \
    } while (0)

static void test_bad_options(void)
{
    fill_blast();
    BAD_OPTION(o.cells = 7, "cells = 7: give from 8 to 50000000");
    BAD_OPTION(o.cells = 50000001, "cells = 50000001:");
    BAD_OPTION(o.cells = CELLS + 1, "cells = 40: give r");
    BAD_OPTION(o.geometry = 3, "geometry = 3: choose");
    BAD_OPTION(o.inner_radius = -1.0, "inner_radius = -1:");
    BAD_OPTION(o.outer_radius = 0.0, "outer_radius = 0: give a finite number above 0");
    BAD_OPTION(o.outer_radius = INFINITY, "outer_radius = inf:");
    BAD_OPTION(o.gamma = 1.0, "gamma = 1: give a finite number above 1");
    BAD_OPTION(o.gamma = NAN, "gamma = nan:");
    BAD_OPTION(o.p_inf = -1.0, "p_inf = -1:");
    BAD_OPTION(o.inner = -1, "inner = -1: choose");
    BAD_OPTION(o.outer = 99, "outer = 99: choose");
    BAD_OPTION(o.outer = RF_PERIODIC, "outer = 4: give RF_PERIODIC at both ends");
    BAD_OPTION(o.inner = RF_OUTFLOW, "inner = 1: r = 0 has symmetry");
    BAD_OPTION((o = piston(), o.inner = RF_NON_REFLECTING), "inner = 2: RF_NON_REFLECTING is");
    BAD_OPTION(o.method = 4, "method = 4: choose");
    BAD_OPTION((o = piston(), o.method = RF_METHOD_ONE), "method = 1: a moving wall needs");
    BAD_OPTION((o.stretch = 2.0, o.method = RF_METHOD_TWO), "method = 2: a stretched grid needs");
    BAD_OPTION(o.far_pressure = 1.0, "far_pressure = 1: set has_far_pressure");
    BAD_OPTION(o.has_far_pressure = 1, "has_far_pressure = 1: this needs");
    BAD_OPTION((o = piston(), o.has_far_pressure = 1), "far_pressure = 0: give");
    BAD_OPTION(o.cfl = -0.5, "cfl = -0.5:");
    BAD_OPTION(o.cfl = 1.01, "cfl = 1.01: give at most 1");
    BAD_OPTION(o.dt = NAN, "dt = nan:");
    BAD_OPTION(o.stretch = -1.0, "stretch = -1:");
    BAD_OPTION(o.stretch = 0.0, "stretch = 0: a geometric grid needs");
    BAD_OPTION(o.inner_radius = 1.0 - 1e-15, "cells = 40: the cell widths");
}

#define BAD_BUBBLE(change, start)                                   \
    do {                                                            \
        rf_bubble_options o = bubble();                             \
        change;                                                     \
        NOT_CREATED(rf_create_bubble(&o, &solver, MESSAGE), start); \
    } while (0)

static void test_bad_bubbles(void)
{
    BAD_BUBBLE(o.radius = 0.0, "radius = 0:");
    BAD_BUBBLE(o.radius = NAN, "radius = nan:");
    BAD_BUBBLE(o.gas_pressure = 0.0, "gas_pressure = 0:");
    BAD_BUBBLE(o.far_pressure = -6e8, "far_pressure = -600000000:");
    BAD_BUBBLE(o.gas_gamma = 1.0, "gas_gamma = 1:");
    BAD_BUBBLE(o.gas_p_inf = -1.0, "gas_p_inf = -1:");
    BAD_BUBBLE(o.gas_density = 0.0, "gas_density = 0:");
    BAD_BUBBLE(o.liquid_gamma = NAN, "liquid_gamma = nan:");
    BAD_BUBBLE(o.liquid_p_inf = INFINITY, "liquid_p_inf = inf:");
    BAD_BUBBLE(o.liquid_density = -1.0, "liquid_density = -1:");
    BAD_BUBBLE(o.surface_tension = -1.0, "surface_tension = -1:");
    BAD_BUBBLE(o.surface_tension = 1e9, "p[12] = -");
    BAD_BUBBLE(o.viscosity = -1.0, "viscosity = -1:");
    BAD_BUBBLE(o.far_radius = 1e-3, "far_radius = 0.001:");
    BAD_BUBBLE(o.far_radius = 1e9, "cells = 40: the cell widths");
    BAD_BUBBLE(o.geometry = -1, "geometry = -1:");
    BAD_BUBBLE(o.profile = 3, "profile = 3:");
    BAD_BUBBLE(o.gas_cells = 0, "gas_cells = 0:");
    BAD_BUBBLE(o.liquid_cells = 2147483647, "liquid_cells = 2147483647:");
    BAD_BUBBLE(o.liquid_cells = 50000000, "gas_cells + liquid_cells = 50000012:");
    BAD_BUBBLE(o.cfl = 2.0, "cfl = 2:");
    BAD_BUBBLE(o.dt = -1.0, "dt = -1:");
}

static void test_bad_creation_arguments(void)
{
    rf_options o = sphere();
    rf_bubble_options b = bubble();
    char brief[6];

    fill_blast();
    NOT_CREATED(rf_create(NULL, rho, u, p, CELLS, &solver, MESSAGE), "options = NULL:");
    NOT_CREATED(rf_create_bubble(NULL, &solver, MESSAGE), "options = NULL:");
    NOT_CREATED(rf_create(&o, NULL, u, p, CELLS, &solver, MESSAGE), "rho = NULL:");
    NOT_CREATED(rf_create(&o, rho, u, p, -1, &solver, MESSAGE), "cells = -1:");
    NOT_CREATED(rf_create_bubble_from_arrays(&b, rho, u, NULL, CELLS, &solver, MESSAGE), "p = N");
    EXPECT(rf_create(&o, rho, u, p, CELLS, NULL, MESSAGE) == RF_INPUT_ERROR);
    EXPECT(starts_with(message, "solver = NULL:"));
    EXPECT(rf_create_bubble(&b, NULL, NULL, RF_MESSAGE_SIZE) == RF_INPUT_ERROR);
    EXPECT(rf_initial_bubble_centres(&b, NULL, CELLS, MESSAGE) == RF_INPUT_ERROR);
    EXPECT(rf_initial_centres(&o, NULL, 3, brief, sizeof brief) == RF_INPUT_ERROR);
    EXPECT(strcmp(brief, "cells") == 0);
    u[3] = NAN;
    NOT_CREATED(rf_create(&o, rho, u, p, CELLS, &solver, MESSAGE), "u[3] = nan:");
    u[3] = 1e200;
    NOT_CREATED(rf_create(&o, rho, u, p, CELLS, &solver, MESSAGE), "the initial state is not");
    fill_blast();
    setenv("RADIALFLOW_ISA", "abacus", 1);
    NOT_CREATED(rf_create(&o, rho, u, p, CELLS, &solver, MESSAGE), "RADIALFLOW_ISA names no");
    unsetenv("RADIALFLOW_ISA");
}

static void test_older_and_newer_structs(void)
{
    struct Older {
        size_t size;
        int cells, geometry;
        double inner_radius, outer_radius;
    } older;
    struct OlderBubble {
        size_t size;
        double radius, gas_pressure;
    } older_bubble;
    struct Newer {
        rf_options known;
        double unknown;
    } newer;
    rf_options unset = sphere();
    rf_solver *present = create(sphere()), *other;
    Snapshot start = snapshot_of(present);

    OK(rf_default_options((void *)&older, sizeof older));
    older.cells = CELLS;
    older.outer_radius = 1.0;
    OK(rf_create((void *)&older, rho, u, p, CELLS, &other, MESSAGE));
    EXPECT(is_at(other, &start));
    rf_destroy(other);

    OK(rf_default_bubble_options((void *)&older_bubble, sizeof older_bubble));
    older_bubble.radius = older_bubble.gas_pressure = 1.0;
    OK(rf_create_bubble((void *)&older_bubble, &other, MESSAGE));
    EXPECT(rf_cell_count(other) == 32 + 128);
    rf_destroy(other);

    newer.unknown = 1.0;
    OK(rf_default_options((void *)&newer, sizeof newer));
    newer.known.cells = CELLS;
    newer.known.outer_radius = 1.0;
    OK(rf_create((void *)&newer, rho, u, p, CELLS, &other, MESSAGE));
    EXPECT(is_at(other, &start));
    rf_destroy(other);
    newer.unknown = 1.0;
    NOT_CREATED(rf_create((void *)&newer, rho, u, p, CELLS, &solver, MESSAGE), "options.size =");
    EXPECT(strstr(message, "upgrade"));

    const size_t sizes[] = {0, sizeof(void *), sizeof unset - 1, (size_t)-8};
    for (int k = 0; k < 4; k++) {
        EXPECT(rf_default_options(&unset, sizes[k]) == RF_INPUT_ERROR);
        unset.size = sizes[k];
        NOT_CREATED(rf_create(&unset, rho, u, p, CELLS, &solver, MESSAGE), "options.size =");
    }
    EXPECT(rf_default_options(NULL, sizeof unset) == RF_INPUT_ERROR);
    rf_destroy(present);
}

static void test_null_solver(void)
{
    rf_totals totals;
    rf_stats stats;
    rf_wall_state wall;
    const int statuses[] = {
        rf_get_centres(NULL, p, CELLS), rf_get_primitives(NULL, rho, u, p, CELLS),
        rf_get_totals(NULL, &totals), rf_get_stats(NULL, &stats), rf_get_wall_state(NULL, &wall),
        rf_stable_step(NULL, p), rf_step(NULL, 1.0), rf_advance(NULL, 1.0),
        rf_set_primitives(NULL, rho, u, p, CELLS), rf_set_wall_motion(NULL, RF_INNER, 0.0, 0.0),
        rf_set_far_pressure(NULL, 1.0, 0.0), rf_snapshot(NULL, p, CELLS),
        rf_restore(NULL, p, CELLS), rf_get_state(NULL, p, CELLS),
        rf_set_state(NULL, 0.0, p, CELLS), rf_residual(NULL, 0.0, p, 0.0, u, CELLS)};
    for (size_t k = 0; k < sizeof statuses / sizeof *statuses; k++) {
        EXPECT(statuses[k] == RF_INPUT_ERROR);
    }
    EXPECT(isnan(rf_time(NULL)) && starts_with(rf_message(NULL), "solver = NULL:"));
    EXPECT(!rf_cell_count(NULL) && !rf_state_size(NULL) && !rf_snapshot_size(NULL));
    rf_destroy(NULL);
}

/* Refusals must also leave the future as it was, so a twin that sees none keeps pace. */
static void refuse_bad_calls(rf_solver *solver, rf_solver *twin, double dt)
{
    double state[ROOM], rate[ROOM];
    int size = rf_state_size(solver), length = rf_snapshot_size(solver);

    OK(rf_step(solver, dt));
    REFUSED(rf_get_centres(solver, NULL, CELLS), "r = NULL:");
    REFUSED(rf_get_centres(solver, p, CELLS - 1), "cells = 39: give r a length of 40");
    REFUSED(rf_get_primitives(solver, rho, NULL, p, CELLS), "u = NULL:");
    REFUSED(rf_get_primitives(solver, rho, u, p, 0), "cells = 0:");
    REFUSED(rf_get_totals(solver, NULL), "totals = NULL:");
    REFUSED(rf_get_stats(solver, NULL), "stats = NULL:");
    REFUSED(rf_get_wall_state(solver, NULL), "wall = NULL:");
    REFUSED(rf_stable_step(solver, NULL), "dt = NULL:");
    REFUSED(rf_step(solver, 0.0), "dt = 0:");
    REFUSED(rf_step(solver, NAN), "dt = nan:");
    REFUSED(rf_step(solver, 1e308), "dt = 1e+308:");
    REFUSED(rf_advance(solver, 0.0), "until = 0: give at least the current time");
    REFUSED(rf_advance(solver, NAN), "until = nan:");
    REFUSED(rf_advance(solver, INFINITY), "until = inf:");
    REFUSED(rf_set_wall_motion(solver, 2, 0.0, 0.0), "end = 2: choose");
    REFUSED(rf_set_wall_motion(solver, RF_OUTER, 0.0, 0.0), "end = 1: create");

    fill_blast();
    REFUSED(rf_set_primitives(solver, rho, u, NULL, CELLS), "p = NULL:");
    REFUSED(rf_set_primitives(solver, rho, u, p, CELLS + 1), "cells = 41:");
    u[0] = 1e200;
    REFUSED(rf_set_primitives(solver, rho, u, p, CELLS), "(rho, u, p) is not usable near r =");
    p[CELLS - 1] = -1e9;
    REFUSED(rf_set_primitives(solver, rho, u, p, CELLS), "p[39] = -1000000000:");
    rho[5] = NAN;
    REFUSED(rf_set_primitives(solver, rho, u, p, CELLS), "rho[5] = nan:");

    REFUSED(rf_get_state(solver, NULL, size), "state = NULL:");
    REFUSED(rf_get_state(solver, state, size - 1), "size =");
    OK(rf_get_state(solver, state, size));
    REFUSED(rf_set_state(solver, NAN, state, size), "t = nan:");
    REFUSED(rf_set_state(solver, 1.0, NULL, size), "state = NULL:");
    REFUSED(rf_set_state(solver, 1.0, state, size + 1), "size =");
    REFUSED(rf_residual(solver, NAN, state, 0.0, rate, size), "t = nan:");
    REFUSED(rf_residual(solver, 0.0, state, -1.0, rate, size), "dt = -1:");
    REFUSED(rf_residual(solver, 0.0, NULL, 0.0, rate, size), "state = NULL:");
    REFUSED(rf_residual(solver, 0.0, state, 0.0, NULL, size), "rate = NULL:");
    REFUSED(rf_residual(solver, 0.0, state, 0.0, rate, size - 1), "size =");
    state[2] = -1.0;
    REFUSED(rf_set_state(solver, 1.0, state, size), "state is not usable near r =");
    REFUSED(rf_residual(solver, 1.0, state, 0.0, rate, size), "state is not usable near r =");
    state[2] = NAN;
    REFUSED(rf_set_state(solver, 1.0, state, size), "state[2] = nan:");
    REFUSED(rf_residual(solver, 1.0, state, 0.0, rate, size), "state[2] = nan:");

    Snapshot bad = snapshot_of(solver);
    REFUSED(rf_snapshot(solver, NULL, length), "snapshot = NULL:");
    REFUSED(rf_snapshot(solver, state, length - 1), "size =");
    REFUSED(rf_restore(solver, NULL, length), "snapshot = NULL:");
    REFUSED(rf_restore(solver, bad.values, length + 1), "size =");
    memset(bad.values + 1, 0, sizeof bad - sizeof(double));
    REFUSED(rf_restore(solver, bad.values, length), "snapshot is not usable");
    bad.values[1] = NAN;
    REFUSED(rf_restore(solver, bad.values, length), "snapshot[1] = nan:");

    OK(rf_step(solver, dt));
    OK(rf_step(twin, dt));
    OK(rf_step(twin, dt));
    Snapshot undisturbed = snapshot_of(twin);
    EXPECT(is_at(solver, &undisturbed));
    rf_destroy(solver);
    rf_destroy(twin);
}

static void test_bad_calls(void)
{
    rf_wall_state wall;
    rf_solver *solver = create(sphere());
    REFUSED(rf_get_wall_state(solver, &wall), "rf_get_wall_state needs");
    REFUSED(rf_set_far_pressure(solver, 1.0, 0.0), "rf_set_far_pressure needs");
    refuse_bad_calls(solver, create(sphere()), 2e-3);

    solver = create(piston());
    REFUSED(rf_set_wall_motion(solver, RF_INNER, NAN, 0.0), "velocity = nan:");
    REFUSED(rf_set_wall_motion(solver, RF_INNER, 0.0, INFINITY), "acceleration = inf:");
    REFUSED(rf_set_wall_motion(solver, RF_INNER, 1e200, 0.0), "velocity is not usable");
    refuse_bad_calls(solver, create(piston()), 2e-3);

    solver = create_bubble(bubble());
    REFUSED(rf_set_far_pressure(solver, -7e8, 0.0), "pressure = -700000000:");
    REFUSED(rf_set_far_pressure(solver, 1e5, NAN), "rate = nan:");
    refuse_bad_calls(solver, create_bubble(bubble()), 1e-6);
}

static void test_snapshots(void)
{
    rf_bubble_options viscous = bubble();
    viscous.viscosity = 1e-3;
    rf_solver *first = create_bubble(bubble()), *second = create_bubble(bubble());
    rf_solver *solver = create_bubble(viscous);
    int size = rf_snapshot_size(first);

    OK(rf_set_far_pressure(first, 2e5, 1e10));
    OK(rf_step(first, 1e-6));
    Snapshot middle = snapshot_of(first);
    OK(rf_step(first, 1e-6));
    Snapshot end = snapshot_of(first);
    OK(rf_set_far_pressure(first, 5e5, 0.0));
    for (int k = 0; k < 2; k++) {
        OK(rf_restore(k ? second : first, middle.values, size));
        OK(rf_step(k ? second : first, 1e-6));
        EXPECT(is_at(k ? second : first, &end));
    }
    REFUSED(rf_restore(solver, middle.values, size), "snapshot[0] =");
    rf_destroy(first);
    rf_destroy(second);
    rf_destroy(solver);
}

static void test_bubble_from_arrays(void)
{
    rf_bubble_options options = bubble();
    rf_solver *solver;
    rf_wall_state wall;
    double r[CELLS];

    options.gas_pressure = 0.0;
    OK(rf_initial_bubble_centres(&options, r, CELLS, MESSAGE));
    for (int i = 0; i < CELLS; i++) {
        rho[i] = r[i] < options.radius ? 1.0 : 1000.0;
        u[i] = 0.0;
        p[i] = r[i] < options.radius ? 1e6 : -1e5; /* a liquid bears tension */
    }
    OK(rf_create_bubble_from_arrays(&options, rho, u, p, CELLS, &solver, MESSAGE));
    OK(rf_set_primitives(solver, rho, u, p, CELLS));
    OK(rf_advance(solver, 1e-6));
    OK(rf_get_wall_state(solver, &wall));
    OK(rf_get_primitives(solver, rho, u, p, CELLS));
    EXPECT(wall.radius > options.radius && wall.speed > 0.0 && u[GAS_CELLS] > 0.0);
    rf_destroy(solver);
}

static void test_breakdown(void)
{
    rf_solver *solver = create(piston());
    Snapshot start = snapshot_of(solver);

    OK(rf_set_wall_motion(solver, RF_INNER, 5.0, 0.0));
    EXPECT(rf_advance(solver, 1.0) == RF_SOLVER_ERROR);
    EXPECT(starts_with(rf_message(solver), "the run stopped at t = 0.09"));
    EXPECT(rf_time(solver) > 0.09 && rf_time(solver) < 0.1);
    OK(rf_restore(solver, start.values, rf_snapshot_size(solver)));
    OK(rf_advance(solver, 1e-3));
    rf_destroy(solver);
}

static void *collapse(void *snapshot)
{
    rf_solver *solver = create_bubble(bubble());
    OK(rf_advance(solver, 2e-5));
    OK(rf_snapshot(solver, ((Snapshot *)snapshot)->values, rf_snapshot_size(solver)));
    rf_destroy(solver);
    return NULL;
}

static void test_threads(void)
{
    static Snapshot serial, threaded[THREADS];
    pthread_t threads[THREADS];
    pthread_attr_t small_stack;

    pthread_attr_init(&small_stack);
#ifndef __SANITIZE_ADDRESS__
    /* What the manual asks for. */
    pthread_attr_setstacksize(&small_stack, 256 * 1024);
#endif
    collapse(&serial);
    for (int k = 0; k < THREADS; k++) {
        if (pthread_create(&threads[k], &small_stack, collapse, &threaded[k]) != 0) abort();
    }
    for (int k = 0; k < THREADS; k++) {
        pthread_join(threads[k], NULL);
        EXPECT(memcmp(&serial, &threaded[k], sizeof serial) == 0);
    }
    pthread_attr_destroy(&small_stack);
}

static void test_host_arithmetic(void)
{
    static Snapshot usual, unusual;

    collapse(&usual);
    rf_solver *solver = create(sphere());
    u[0] = 1e200;
    feclearexcept(FE_ALL_EXCEPT);
#ifdef __GLIBC__
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
#endif
    fesetround(FE_UPWARD);
    collapse(&unusual);
    EXPECT(rf_set_primitives(solver, rho, u, p, CELLS) == RF_INPUT_ERROR);
    EXPECT(rf_step(solver, NAN) == RF_INPUT_ERROR);
    EXPECT(fegetround() == FE_UPWARD && !fetestexcept(FE_ALL_EXCEPT));
    fesetenv(FE_DFL_ENV);
    EXPECT(memcmp(&usual, &unusual, sizeof usual) == 0);
    rf_destroy(solver);
}

int main(void)
{
    EXPECT(strchr(rf_version(), '.'));
    test_every_kind_of_run();
    test_bad_options();
    test_bad_bubbles();
    test_older_and_newer_structs();
    test_null_solver();
    test_bad_calls();
    test_snapshots();
    test_bubble_from_arrays();
    test_breakdown();
    test_threads();
    test_host_arithmetic();
    /* Last, as it clears RADIALFLOW_ISA. */
    test_bad_creation_arguments();
    return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}
