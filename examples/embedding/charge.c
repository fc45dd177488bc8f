/* A kilogram of TNT explodes under water. It prints the bubble's wall for the first 0.2 ms.
 *
 *     cc charge.c $(radialflow config --cflags --libs) -o charge
 */
#include <stdio.h>
#include <stdlib.h>

#include <radialflow.h>

enum { TNT_CELLS = 32, WATER_CELLS = 128, CELLS = TNT_CELLS + WATER_CELLS };

int main(void)
{
    double rho[CELLS], u[CELLS], p[CELLS];
    char message[RF_MESSAGE_SIZE];
    rf_material tnt, water;
    rf_layer layers[2];
    rf_options options;
    rf_solver *solver;

    rf_default_material(&tnt, sizeof tnt);
    tnt.law = RF_JWL;
    tnt.A = 371.2e9, tnt.B = 3.231e9, tnt.R1 = 4.15, tnt.R2 = 0.95;
    tnt.omega = 0.3, tnt.rho0 = 1630.0;
    rf_default_material(&water, sizeof water);
    water.gamma = 6.12, water.p_inf = 3.43e8;

    rf_default_layer(&layers[0], sizeof *layers);
    layers[0].cells = TNT_CELLS, layers[0].outer_radius = 0.0527, layers[0].material = &tnt;
    rf_default_layer(&layers[1], sizeof *layers);
    layers[1].cells = WATER_CELLS, layers[1].outer_radius = 1.0, layers[1].material = &water;
    layers[0].pressure = 8.4e9, layers[1].pressure = 1e5; /* the grids suit these */

    rf_default_options(&options, sizeof options);
    options.layers = layers, options.layer_count = 2;
    options.outer = RF_NON_REFLECTING;
    for (int i = 0; i < CELLS; i++) {
        rho[i] = i < TNT_CELLS ? 1630.0 : 1000.0;
        u[i] = 0.0;
        p[i] = layers[i < TNT_CELLS ? 0 : 1].pressure;
    }
    if (rf_create(&options, rho, u, p, CELLS, &solver, message, sizeof message) != RF_OK) {
        fprintf(stderr, "%s\n", message);
        return EXIT_FAILURE;
    }

    puts("t radius speed pressure");
    for (int k = 1; k <= 10; k++) {
        rf_layer_state gas;
        if (rf_advance(solver, k * 2e-5) != RF_OK || rf_get_layer_state(solver, 0, &gas) != RF_OK) {
            fprintf(stderr, "%s\n", rf_message(solver));
            return EXIT_FAILURE;
        }
        printf("%.17g %.17g %.17g %.17g\n", rf_time(solver), gas.outer_radius, gas.outer_speed,
               gas.outer_pressure);
    }
    rf_destroy(solver);
    return EXIT_SUCCESS;
}
