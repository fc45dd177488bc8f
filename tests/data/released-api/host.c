/* Prints the pressure on Sod's plateau, the mass of that tube, and the radius of a bubble. It
 * fails if the library refuses a call or writes beyond a struct as the release declared it. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "radialflow.h"

enum { CELLS = 100, FENCE = 256, MARK = 0xA5 };

#define OK(call) require((call) == RF_OK, #call)
#define FENCED(type, name)           \
    struct {                         \
        type value;                  \
        unsigned char fence[FENCE];  \
    } name;                          \
    memset(&name, MARK, sizeof name)
#define INTACT(name) \
    for (int k = 0; k < FENCE; k++) require(name.fence[k] == MARK, "the fence after " #name)

static char message[RF_MESSAGE_SIZE];

static void require(int holds, const char *what)
{
    if (holds) return;
    fprintf(stderr, "failed: %s %s\n", what, message);
    exit(EXIT_FAILURE);
}

static void shock_tube(void)
{
    double r[CELLS], rho[CELLS], u[CELLS], p[CELLS];
    rf_solver *solver;
    FENCED(rf_options, options);
    FENCED(rf_totals, totals);
    FENCED(rf_stats, stats);

    OK(rf_default_options(&options.value, sizeof options.value));
    options.value.geometry = RF_PLANAR;
    options.value.outer_radius = 1.0;
    OK(rf_initial_centres(&options.value, r, CELLS, message, sizeof message));
    for (int i = 0; i < CELLS; i++) {
        rho[i] = r[i] < 0.5 ? 1.0 : 0.125;
        u[i] = 0.0;
        p[i] = r[i] < 0.5 ? 1.0 : 0.1;
    }
    OK(rf_create(&options.value, rho, u, p, CELLS, &solver, message, sizeof message));
    require(rf_state_size(solver) == 3 * CELLS, "the size of the tube's state");
    OK(rf_advance(solver, 0.2));
    OK(rf_get_primitives(solver, rho, u, p, CELLS));
    OK(rf_get_totals(solver, &totals.value));
    OK(rf_get_stats(solver, &stats.value));
    require(stats.value.steps > 0, "the count of steps");
    INTACT(options);
    INTACT(totals);
    INTACT(stats);
    printf("%.17g %.17g\n", p[65], totals.value.mass);
    rf_destroy(solver);
}

static void bubble(void)
{
    rf_solver *solver;
    FENCED(rf_bubble_options, options);
    FENCED(rf_wall_state, wall);

    OK(rf_default_bubble_options(&options.value, sizeof options.value));
    options.value.radius = 1e-3;
    options.value.gas_pressure = 1e4;
    OK(rf_create_bubble(&options.value, &solver, message, sizeof message));
    OK(rf_step(solver, 5e-5));
    require(rf_state_size(solver) == 4 * (32 + 128) + 5, "the size of the bubble's state");
    OK(rf_get_wall_state(solver, &wall.value));
    INTACT(options);
    INTACT(wall);
    printf("%.17g\n", wall.value.radius);
    rf_destroy(solver);
}

int main(void)
{
    shock_tube();
    bubble();
    return EXIT_SUCCESS;
}
