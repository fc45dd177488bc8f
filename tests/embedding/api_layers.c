/* Tests the C API's materials, layers, free surfaces, tables and sources. */
#include <math.h>

#include "expect.h"

enum { LAYERS = 3, EACH = 16, CELLS = LAYERS * EACH };

#define NEAR(found, expected, share) EXPECT(fabs((found) - (expected)) <= (share) * fabs(expected))

static double rho[CELLS], u[CELLS], p[CELLS], T[CELLS];

/* An ideal gas with gamma = 1.4 and cv = 2, which two knots each way hold exactly. */
static const double densities[] = {0.1, 10.0}, energies[] = {0.5, 20.0};
static const double pressures[] = {0.02, 0.8, 2.0, 80.0}, temperatures[] = {0.25, 10.0, 0.25, 10.0};

/* Each holds rho = p = 1. */
static rf_material material_of(int law)
{
    rf_material m;
    OK(rf_default_material(&m, sizeof m));
    m.law = law;
    m.cv = law == RF_TABULATED ? 0.0 : 2.0;
    if (law == RF_NASG) m.p_inf = 0.5, m.covolume = 0.2;
    if (law == RF_JWL) m.A = 6.0, m.B = 0.1, m.R1 = 4.0, m.R2 = 1.0, m.omega = 0.3, m.rho0 = 1.0;
    if (law == RF_MIE_GRUNEISEN) m.rho0 = 1.0, m.c0 = 1.0, m.s = 1.5, m.gamma0 = 2.0;
    if (law == RF_MIE_GRUNEISEN) m.cv = 1e-4; /* it starts from room temperature */
    if (law == RF_TABULATED) {
        m.rho_count = m.e_count = 2;
        m.rho = densities, m.e = energies, m.p = pressures, m.T = temperatures;
    }
    return m;
}

static rf_table table_of(int rows, const double *x, const double *y)
{
    rf_table table;
    OK(rf_default_table(&table, sizeof table));
    table.rows = rows, table.x = x, table.y = y;
    return table;
}

/* Three shells from r = 1 to 4, at rest with rho = p = 1. `reset` undoes a test's changes. */
static rf_options o;
static rf_layer layers[LAYERS];
static rf_material materials[LAYERS];
static rf_table table;
static double x[3], y[3];

static void reset(void)
{
    const int laws[] = {RF_JWL, RF_NASG, RF_TABULATED};
    OK(rf_default_options(&o, sizeof o));
    o.inner_radius = 1.0, o.layers = layers, o.layer_count = LAYERS;
    for (int k = 0; k < LAYERS; k++) {
        materials[k] = material_of(laws[k]);
        OK(rf_default_layer(&layers[k], sizeof *layers));
        layers[k].cells = EACH, layers[k].outer_radius = 2.0 + k;
        layers[k].material = &materials[k];
        x[k] = k, y[k] = 1.0;
    }
    table = table_of(3, x, y);
    for (int i = 0; i < CELLS; i++) rho[i] = p[i] = 1.0, u[i] = 0.0;
}

static void use_one_material(void)
{
    o.layers = NULL, o.layer_count = 0;
    o.cells = CELLS, o.outer_radius = 4.0, o.material = &materials[0];
}

static rf_solver *create(void)
{
    rf_solver *solver;
    OK(rf_create(&o, rho, u, p, CELLS, &solver, MESSAGE));
    if (solver == NULL) fprintf(stderr, "%s\n", message);
    return solver;
}

static rf_layer_state layer_of(rf_solver *solver, int layer)
{
    rf_layer_state state = {0};
    OK(rf_get_layer_state(solver, layer, &state));
    return state;
}

#define BAD(change, start)                                                     \
    do {                                                                       \
        reset();                                                               \
        change;                                                                \
        NOT_CREATED(rf_create(&o, rho, u, p, CELLS, &solver, MESSAGE), start); \
    } while (0)

static void test_bad_layers_and_materials(void)
{
    BAD(o.layer_count = 0, "layer_count = 0:");
    BAD(o.layer_count = -1, "layer_count = -1:");
    BAD(o.layers = NULL, "layers = NULL:");
    BAD(o.outer_radius = 4.0, "outer_radius = 4: the layers replace this");
    BAD(o.gamma = 3.0, "gamma = 3: the layers replace this");
    BAD(o.material = materials, "layer_count = 3: each layer has its own material");
    BAD(o.method = RF_METHOD_ONE, "method = 1: several layers");
    BAD((o.geometry = RF_PLANAR, o.inner = o.outer = RF_PERIODIC), "outer = 4: RF_PERIODIC needs");
    BAD(layers[0].size = 0, "layers[0].size = 0: fill");
    BAD(layers[2].size = 0, "layers[2].size = 0: fill");
    BAD(layers[1].cells = 7, "layers[1].cells = 7:");
    BAD(layers[1].cells = 50000000, "the sum of cells = 50000032:");
    BAD(layers[1].cells = 17, "cells = 48: give rho a length of 49");
    BAD(layers[1].outer_radius = 2.0, "layers[1].outer_radius = 2: give a finite number above 2");
    BAD(layers[1].stretch = NAN, "layers[1].stretch = nan:");
    BAD(layers[1].stretch = -2.0, "layers[1].stretch = -2:");
    BAD(layers[1].pressure = NAN, "layers[1].pressure = nan:");
    BAD((o.inner_radius = 0.0, layers[0].stretch = 0.0), "layers[0].stretch = 0: a geometric");
    BAD(layers[0].surface_tension = -1.0, "layers[0].surface_tension = -1:");
    BAD(layers[2].surface_tension = 1.0, "layers[2].surface_tension = 1: the last layer");
    BAD(materials[0].size = 3, "layers[0].material.size = 3:");
    BAD(materials[0].law = 5, "layers[0].material.law = 5: choose");
    BAD(materials[0].R1 = 0.0, "layers[0].material.R1 = 0:");
    BAD(materials[0].cv = -1.0, "layers[0].material.cv = -1:");
    BAD(materials[1].law = RF_STIFFENED_GAS, "layers[1].material.covolume = 0.2: this has no");
    BAD(materials[2].cv = 1.0, "layers[2].material.cv = 1: this has no effect");
    BAD(materials[2].p = NULL, "layers[2].material.table = 0: give the knots");
    BAD(materials[2].e_count = -1, "layers[2].material.knots in e = -1:");
    BAD(materials[2].e = y, "layers[2].material.e = 1: give knots that ascend");
    BAD(rho[20] = 6.0, "rho[20] = 6, p[20] = 1 is out of the range of the NASG material: the");
    BAD(p[40] = 50.0, "rho[40] = 1, p[40] = 50 is out of the range of the table material");
    BAD((use_one_material(), o.p_inf = 1.0), "p_inf = 1: a material replaces this");
    BAD((use_one_material(), materials[0].omega = NAN), "material.omega = nan:");
}

#define BAD_TABLE(kind, change, start) BAD((o.inner = kind, o.inner_table = &table, change), start)

static void test_bad_ends(void)
{
    BAD(o.outer_pressure = 1.0, "outer_pressure = 1: this needs RF_FREE_SURFACE");
    BAD((o.outer = RF_FREE_SURFACE, o.outer_pressure = NAN), "outer_pressure = nan:");
    BAD((o.inner = RF_FREE_SURFACE, o.inner_pressure = -1.0), "inner_pressure = -1:");
    BAD((o.inner = RF_FREE_SURFACE, o.inner_radius = 0.0), "inner = 6: r = 0 has symmetry");
    BAD(o.outer_table = &table, "outer = 0: a table needs");
    BAD_TABLE(RF_FREE_SURFACE, o.inner_pressure = 1.0, "inner_pressure = 1: this needs");
    BAD_TABLE(RF_FREE_SURFACE, y[2] = -1.0, "inner_table.y[2] = -1:");
    BAD_TABLE(RF_FREE_SURFACE, table.size = 8, "inner_table.size = 8:");
    BAD_TABLE(RF_FREE_SURFACE, table.rows = 1, "inner_table.rows = 1:");
    BAD_TABLE(RF_FREE_SURFACE, table.y = NULL, "inner_table.y = NULL:");
    BAD_TABLE(RF_FREE_SURFACE, y[1] = INFINITY, "inner_table.y[1] = inf:");
    BAD_TABLE(RF_FREE_SURFACE, x[2] = 0.5, "inner_table.x[2] = 0.5: give ascending times");
    BAD_TABLE(RF_FREE_SURFACE, x[1] = x[2] = 0.0, "inner_table.x[2] = 0: give ascending times,");
    BAD_TABLE(RF_FREE_SURFACE, x[0] = 0.5, "inner_table runs from t = 0.5 to 2, but the run needs");
    BAD_TABLE(RF_MOVING_WALL, x[2] = 1.0, "inner_table.x[2] = 1: give ascending times");
    BAD_TABLE(RF_MOVING_WALL, y[0] = 1.1, "inner_table starts at 1.1, but its end is at 1:");
}

static void test_each_law_and_its_temperature(void)
{
    const double one = 1.0, cold = -1.0, dense = 6.0;
    double found;
    for (int law = RF_STIFFENED_GAS; law <= RF_TABULATED; law++) {
        reset();
        use_one_material();
        materials[0] = material_of(law);
        rf_solver *solver = create();
        OK(rf_get_temperatures(solver, T, CELLS));
        if (law == RF_STIFFENED_GAS || law == RF_TABULATED) NEAR(T[5], 1.25, 1e-12);
        if (law == RF_NASG) NEAR(T[5], 1.5 * 0.8 / (0.4 * 2.0), 1e-12);
        OK(rf_density_at(materials, &one, T, &found, 1, MESSAGE));
        NEAR(found, 1.0, 1e-10);
        OK(rf_pressure_at(materials, &one, T, &found, 1, MESSAGE));
        NEAR(found, 1.0, 1e-10);
        NEAR(layer_of(solver, 0).outer_pressure, 1.0, 1e-12);
        rf_destroy(solver);
    }
    reset();
    EXPECT(rf_pressure_at(&materials[1], &dense, &one, &found, 1, MESSAGE) == RF_INPUT_ERROR);
    EXPECT(starts_with(message, "rho[0] = 6, T[0] = 1: the NASG material has no such state"));
    EXPECT(rf_density_at(materials, &one, &cold, &found, 1, MESSAGE) == RF_INPUT_ERROR);
    EXPECT(starts_with(message, "T[0] = -1:"));
    EXPECT(rf_density_at(materials, &one, &one, NULL, 1, MESSAGE) == RF_INPUT_ERROR);
    EXPECT(rf_density_at(NULL, &one, &one, &found, 1, MESSAGE) == RF_INPUT_ERROR);
    materials[0].cv = 0.0;
    EXPECT(rf_density_at(materials, &one, &one, &found, 1, MESSAGE) == RF_INPUT_ERROR);
    EXPECT(starts_with(message, "material.cv = 0: give"));

    rf_solver *solver = create();
    OK(rf_get_temperatures(solver, T, CELLS));
    EXPECT(isnan(T[EACH - 1]) && T[EACH] > 0.0);
    REFUSED(rf_get_temperatures(solver, T, CELLS - 1), "cells = 47:");
    rf_destroy(solver);
    use_one_material();
    solver = create();
    REFUSED(rf_get_temperatures(solver, T, CELLS), "rf_get_temperatures needs");
    rf_destroy(solver);
}

static void test_layers_keep_their_mass_and_the_budget_closes(void)
{
    for (int kind = 0; kind < 2; kind++) {
        rf_layer_state first[LAYERS], state;
        rf_totals before, after;
        reset();
        o.inner = RF_FREE_SURFACE, o.inner_pressure = 1.3;
        o.outer = kind ? RF_NON_REFLECTING : RF_FREE_SURFACE, o.outer_pressure = kind ? 0.0 : 0.9;
        layers[1].stretch = 2.0, layers[2].stretch = 0.0;
        rf_solver *solver = create();
        for (int k = 0; k < LAYERS; k++) first[k] = layer_of(solver, k);
        NEAR(first[1].mass, 4.0 * acos(-1.0) * (27.0 - 8.0) / 3.0, 1e-4);
        OK(rf_get_totals(solver, &before));
        OK(rf_advance(solver, 3.0));
        OK(rf_get_totals(solver, &after));
        NEAR(after.energy - after.energy_in, before.energy, 1e-12);
        EXPECT(after.gas_mass == 0.0);
        for (int k = 0; k < LAYERS; k++) {
            NEAR(layer_of(solver, k).mass, first[k].mass, 1e-12);
            EXPECT(layer_of(solver, k).outer_radius > first[k].outer_radius + 1e-3);
        }
        NEAR(layer_of(solver, 0).inner_pressure, 1.3, 1e-6);
        NEAR(layer_of(solver, 0).outer_pressure, layer_of(solver, 1).inner_pressure, 1e-6);
        EXPECT(layer_of(solver, 0).outer_speed == layer_of(solver, 1).inner_speed);
        REFUSED(rf_get_layer_state(solver, LAYERS, &state), "layer = 3:");
        REFUSED(rf_get_layer_state(solver, -1, &state), "layer = -1:");
        REFUSED(rf_get_layer_state(solver, 0, NULL), "state = NULL:");
        REFUSED(rf_set_far_pressure(solver, 1.0, 0.0), "rf_set_far_pressure needs");
        EXPECT(rf_get_layer_state(NULL, 0, &state) == RF_INPUT_ERROR);
        rf_destroy(solver);
    }
}

static void test_surface_tension_holds_the_laplace_pressure(void)
{
    reset();
    o.inner_radius = 0.0;
    layers[0].surface_tension = 0.25;
    for (int i = 0; i < EACH; i++) p[i] = 1.25;
    rf_solver *solver = create();
    OK(rf_advance(solver, 1.0));
    NEAR(layer_of(solver, 0).outer_radius, 2.0, 1e-12);
    NEAR(layer_of(solver, 0).inner_pressure, 1.25, 1e-10);
    NEAR(layer_of(solver, 1).inner_pressure, 1.0, 1e-10);
    rf_destroy(solver);
}

static void test_tables_are_copied_and_must_cover_the_run(void)
{
    rf_wall_state wall;
    reset();
    o.inner = RF_MOVING_WALL, o.inner_table = &table;
    y[1] = 1.01, y[2] = 1.04;
    rf_solver *solver = create();
    y[2] = 1.05;
    rf_solver *other = create();
    Snapshot start = snapshot_of(other);
    memset(materials, 0, sizeof materials);
    x[1] = y[1] = NAN;
    REFUSED(rf_restore(solver, start.values, rf_snapshot_size(solver)), "snapshot[0] =");
    OK(rf_advance(solver, 1.5));
    OK(rf_get_wall_state(solver, &wall));
    NEAR(wall.radius, 1.0 + 0.01 * 1.5 * 1.5, 1e-12);
    REFUSED(rf_advance(solver, 2.1), "inner_table runs from t = 0 to 2, but the run needs 1.5 to");
    REFUSED(rf_step(solver, 0.6), "inner_table runs from");
    OK(rf_set_wall_motion(solver, RF_INNER, 0.0, 0.0));
    OK(rf_advance(solver, 2.1));
    rf_destroy(solver);
    rf_destroy(other);
}

static void test_a_breakdown_names_the_material_and_the_state(void)
{
    reset();
    o.outer = RF_MOVING_WALL;
    rf_solver *solver = create();
    OK(rf_set_wall_motion(solver, RF_OUTER, 0.0, -30.0));
    EXPECT(rf_advance(solver, 1.0) == RF_SOLVER_ERROR);
    EXPECT(strstr(rf_message(solver), "out of the range of the table material of layer 2: "));
    EXPECT(strstr(rf_message(solver), "rho = ") && strstr(rf_message(solver), "good state."));
    rf_destroy(solver);
}

typedef struct {
    double power, last_time;
    rf_solver *solver;
} Heater;

static int heat(void *context, double t, int cells, const double *r, const double *density,
                const double *speed, const double *pressure, double *mass, double *momentum,
                double *energy)
{
    const Heater *heater = context;
    EXPECT(cells == EACH && r[0] > 1.9 && pressure[0] > 0.9 && fabs(speed[0]) < 0.1);
    EXPECT(mass[0] == 0.0 && momentum[0] == 0.0 && energy[cells - 1] == 0.0);
    EXPECT(rf_step(heater->solver, 1.0) == RF_INPUT_ERROR);
    for (int i = 0; i < cells; i++) energy[i] = heater->power * density[i];
    return t > heater->last_time;
}

static void test_a_source(void)
{
    Heater heater = {0.1, 1.0, NULL};
    rf_totals before, after;
    reset();
    layers[1].source = heat, layers[1].source_context = &heater;
    rf_solver *solver = heater.solver = create();
    OK(rf_get_totals(solver, &before));
    OK(rf_advance(solver, 1.0));
    OK(rf_get_totals(solver, &after));
    NEAR(after.energy_in, 0.1 * layer_of(solver, 1).mass, 1e-12);
    NEAR(after.energy - before.energy, after.energy_in, 1e-10);
    EXPECT(rf_advance(solver, 2.0) == RF_SOLVER_ERROR && rf_time(solver) == 1.0);
    EXPECT(strstr(rf_message(solver), "a callback reported an error"));
    rf_destroy(solver);
}

static void test_older_and_newer_layers(void)
{
    struct Older {
        size_t size;
        int cells;
        double outer_radius;
    } older[LAYERS];
    struct Newer {
        rf_layer known;
        double unknown;
    } newer[LAYERS];

    reset();
    for (int k = 0; k < LAYERS; k++) {
        OK(rf_default_layer((void *)&older[k], sizeof *older));
        OK(rf_default_layer((void *)&newer[k], sizeof *newer));
        older[k].cells = newer[k].known.cells = EACH;
        older[k].outer_radius = newer[k].known.outer_radius = 2.0 + k;
        layers[k].material = NULL;
    }
    rf_solver *present = create();
    Snapshot start = snapshot_of(present);
    for (int k = 0; k < 2; k++) {
        o.layers = k ? (void *)newer : (void *)older;
        rf_solver *other = create();
        EXPECT(is_at(other, &start));
        rf_destroy(other);
    }
    newer[1].unknown = 1.0;
    NOT_CREATED(rf_create(&o, rho, u, p, CELLS, &solver, MESSAGE), "layers[1].size =");
    EXPECT(strstr(message, "upgrade"));
    rf_destroy(present);
}

#define BAD_BUBBLE(change, start)                                   \
    do {                                                            \
        rf_bubble_options b = good;                                 \
        change;                                                     \
        NOT_CREATED(rf_create_bubble(&b, &solver, MESSAGE), start); \
    } while (0)

static void test_a_bubble(void)
{
    rf_bubble_options good;
    rf_solver *solver;
    reset();
    OK(rf_default_bubble_options(&good, sizeof good));
    good.radius = good.gas_pressure = good.liquid_density = 1.0;
    good.gas_density = 1.1;
    good.gas = &materials[2], good.liquid = &materials[1], good.far_pressure_table = &table;
    y[2] = 1.2;
    BAD_BUBBLE(b.gas_gamma = 1.3, "gas_gamma = 1.3: a material replaces this");
    BAD_BUBBLE(b.liquid_density = 9.0, "liquid_density = 9, far_pressure = 1 is out of the range");
    BAD_BUBBLE(b.gas_density = 20.0, "gas_density = 20, gas_pressure = 1 is out of the range");
    materials[0].B = -1.0;
    BAD_BUBBLE(b.liquid = materials, "liquid.B = -1:");
    OK(rf_create_bubble(&good, &solver, MESSAGE));
    OK(rf_advance(solver, 1.0));
    NEAR(layer_of(solver, 0).outer_radius, 1.0, 1e-12);
    OK(rf_advance(solver, 2.0));
    EXPECT(layer_of(solver, 0).outer_radius < 0.999);
    REFUSED(rf_advance(solver, 2.1), "far_pressure_table runs from t = 0 to 2");
    OK(rf_set_far_pressure(solver, 1.2, 0.0));
    OK(rf_advance(solver, 2.1));
    rf_destroy(solver);
}

int main(void)
{
    test_bad_layers_and_materials();
    test_bad_ends();
    test_each_law_and_its_temperature();
    test_layers_keep_their_mass_and_the_budget_closes();
    test_surface_tension_holds_the_laplace_pressure();
    test_tables_are_copied_and_must_cover_the_run();
    test_a_breakdown_names_the_material_and_the_state();
    test_a_source();
    test_older_and_newer_layers();
    test_a_bubble();
    return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}
