/* Stands in for glibc's allocator, to count the library's allocations and to make each one fail. */
#include <assert.h>
#include <string.h>

#include <radialflow.h>

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void __libc_free(void *block);

static int calls, live, failing_call;

void *malloc(size_t size)
{
    if (++calls == failing_call) return NULL;
    live++;
    return __libc_malloc(size);
}

void *calloc(size_t count, size_t size)
{
    if (++calls == failing_call) return NULL;
    live++;
    return __libc_calloc(count, size);
}

void *realloc(void *block, size_t size)
{
    calls++;
    return __libc_realloc(block, size);
}

void free(void *block)
{
    live -= block != NULL;
    __libc_free(block);
}

enum { CELLS = 160, ROOM = 65536 };
enum { FIXED, PISTON, BUBBLE, LAYERS, FRONTS };

static char message[RF_MESSAGE_SIZE];
static double rho[CELLS], u[CELLS], p[CELLS], state[ROOM], rate[ROOM], snapshot[ROOM];

static int heat(void *context, double t, int cells, const double *r, const double *density,
                const double *speed, const double *pressure, double *mass, double *momentum,
                double *energy)
{
    (void)context, (void)t, (void)r, (void)speed, (void)pressure, (void)mass, (void)momentum;
    for (int i = 0; i < cells; i++) energy[i] = density[i];
    return 0;
}

/* All that allocates: tables of a material, a stretched grid, a source and tables at both ends. */
static int create_layers(rf_solver **solver)
{
    static const double knots[] = {0.1, 10.0}, nodes[] = {0.004, 0.4, 0.4, 40.0};
    static const double times[] = {0.0, 100.0}, ones[] = {1.0, 1.0};
    rf_options options;
    rf_layer layers[2];
    rf_material gas;
    rf_table table;

    rf_default_material(&gas, sizeof gas);
    gas.law = RF_TABULATED;
    gas.rho_count = gas.e_count = 2;
    gas.rho = gas.e = knots;
    gas.p = gas.T = nodes;
    rf_default_table(&table, sizeof table);
    table.rows = 2;
    table.x = times;
    table.y = ones;
    gas.conductivity_table = gas.viscosity_table = gas.bulk_viscosity_table = &table;
    for (int k = 0; k < 2; k++) {
        rf_default_layer(&layers[k], sizeof *layers);
        layers[k].cells = CELLS / 2;
        layers[k].outer_radius = 2.0 + k;
        layers[k].stretch = 2.0;
        layers[k].material = &gas;
        layers[k].source = heat;
    }
    rf_default_options(&options, sizeof options);
    options.inner_radius = 1.0;
    options.layers = layers;
    options.layer_count = 2;
    options.stepping = RF_IMPLICIT;
    options.inner = options.outer = RF_FREE_SURFACE;
    options.inner_table = options.outer_table = &table;
    for (int i = 0; i < CELLS; i++) rho[i] = p[i] = 1.0, u[i] = 0.0;
    return rf_create(&options, rho, u, p, CELLS, solver, message, sizeof message);
}

/* And the rest: an ambient that is given, one that is not, probes and a grid that adapts. */
static int create_fronts(rf_solver **solver)
{
    static const double one = 1.0, zero = 0.0;
    rf_options options;
    rf_ambient ambient;

    rf_default_ambient(&ambient, sizeof ambient);
    ambient.rho = ambient.p = &one;
    ambient.u = &zero;
    rf_default_options(&options, sizeof options);
    options.geometry = RF_PLANAR;
    options.cells = CELLS;
    options.outer_radius = 1.0;
    options.inner = options.outer = RF_FRONT;
    options.outer_ambient = &ambient;
    options.probes = &one;
    options.probe_count = 1;
    for (int i = 0; i < CELLS; i++) rho[i] = 1.0, u[i] = 0.0, p[i] = 2.0;
    return rf_create(&options, rho, u, p, CELLS, solver, message, sizeof message);
}

static int create(int kind, rf_solver **solver)
{
    rf_options options;
    rf_bubble_options bubble;

    if (kind == LAYERS) return create_layers(solver);
    if (kind == FRONTS) return create_fronts(solver);
    rf_default_bubble_options(&bubble, sizeof bubble);
    bubble.radius = bubble.gas_pressure = 1.0;
    if (kind == BUBBLE) return rf_create_bubble(&bubble, solver, message, sizeof message);
    rf_default_options(&options, sizeof options);
    options.cells = CELLS;
    options.outer_radius = 1.0;
    options.outer = kind == PISTON ? RF_MOVING_WALL : RF_NON_REFLECTING;
    options.stretch = kind == PISTON ? 2.0 : 1.0;
    for (int i = 0; i < CELLS; i++) rho[i] = p[i] = 1.0 + (i < CELLS / 2);
    return rf_create(&options, rho, u, p, CELLS, solver, message, sizeof message);
}

static void use(int kind, rf_solver *solver)
{
    int size = rf_state_size(solver);
    double dt;
    rf_totals totals;
    rf_stats stats;
    rf_wall_state wall;
    rf_layer_state layer;
    rf_gauge gauge;

    /* These five are refused for some kinds, which must not allocate either. */
    assert((rf_set_far_pressure(solver, 2e5, 0.0) == RF_OK) == (kind == BUBBLE));
    assert((rf_set_wall_motion(solver, RF_OUTER, 0.1, 0.0) == RF_OK) == (kind == PISTON));
    assert((rf_get_wall_state(solver, &wall) == RF_OK) == (kind != FIXED && kind != FRONTS));
    assert((rf_get_gauge(solver, 0, &gauge) == RF_OK) == (kind == FRONTS));
    assert((rf_get_temperatures(solver, p, CELLS) == RF_OK) == (kind == LAYERS));
    assert(rf_get_layer_state(solver, 0, &layer) == RF_OK);
    assert(rf_snapshot(solver, snapshot, rf_snapshot_size(solver)) == RF_OK);
    assert(rf_stable_step(solver, &dt) == RF_OK);
    assert(rf_step(solver, 10.0 * dt) == RF_OK);
    assert(rf_advance(solver, 20.0 * dt) == RF_OK);
    assert(kind != LAYERS || rf_implicit_steps(solver) > 0);
    assert(rf_step(solver, -dt) == RF_INPUT_ERROR);
    assert(rf_get_totals(solver, &totals) == RF_OK);
    assert(rf_get_stats(solver, &stats) == RF_OK);
    assert(rf_get_centres(solver, p, CELLS) == RF_OK);
    assert(rf_get_primitives(solver, rho, u, p, CELLS) == RF_OK);
    assert(rf_set_primitives(solver, rho, u, p, CELLS) == RF_OK);
    assert(rf_get_state(solver, state, size) == RF_OK);
    assert(rf_residual(solver, 0.0, state, dt, rate, size) == RF_OK);
    assert(rf_set_state(solver, 0.0, state, size) == RF_OK);
    assert(rf_restore(solver, snapshot, rf_snapshot_size(solver)) == RF_OK);
}

int main(void)
{
    for (int kind = FIXED; kind <= FRONTS; kind++) {
        rf_solver *solver;
        calls = live = failing_call = 0;
        assert(create(kind, &solver) == RF_OK);
        int creation_calls = calls;
        assert(creation_calls > 0);
        use(kind, solver);
        assert(calls == creation_calls);
        rf_destroy(solver);
        assert(live == 0);
        for (failing_call = 1; failing_call <= creation_calls; failing_call++) {
            calls = 0;
            assert(create(kind, &solver) == RF_MEMORY_ERROR);
            assert(solver == NULL && live == 0 && strstr(message, "not enough memory"));
        }
    }
    return 0;
}
