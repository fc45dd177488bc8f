# cython: language_level=3
# distutils: libraries = radialflow
"""A host that uses layers, materials, tables, ambients, sources and gauges."""

cimport radialflow.capi as rf

cdef enum:
    CELLS = 16

cdef char[rf.RF_MESSAGE_SIZE] message


cdef check(int status):
    if status != rf.RF_OK:
        raise RuntimeError(status, <char*>message)


cdef rf.rf_solver* uniform_flow(rf.rf_options* options, double rho, double u, double p) except NULL:
    cdef double[3][CELLS] flow
    cdef rf.rf_solver* solver
    for i in range(CELLS):
        flow[0][i], flow[1][i], flow[2][i] = rho, u, p
    options.geometry = rf.RF_PLANAR
    check(rf.rf_create(
        options, flow[0], flow[1], flow[2], CELLS, &solver, message, sizeof(message)))
    return solver


def shock():
    """The front's place at t = 1, and the peak at a probe that it has passed."""
    cdef double rho = 1.4, u = 0.0, p = 1.0, probe = 2.0
    cdef rf.rf_ambient ambient
    cdef rf.rf_options options
    cdef rf.rf_layer_state layer
    cdef rf.rf_gauge gauge
    check(rf.rf_default_ambient(&ambient, sizeof(ambient)))
    ambient.rho, ambient.u, ambient.p = &rho, &u, &p
    check(rf.rf_default_options(&options, sizeof(options)))
    options.cells, options.outer_radius, options.adapt = CELLS, 1.0, rf.RF_NO_ADAPT
    options.inner, options.outer, options.outer_ambient = rf.RF_OUTFLOW, rf.RF_FRONT, &ambient
    options.probes, options.probe_count = &probe, 1
    cdef rf.rf_solver* solver = uniform_flow(&options, 1.4 * 8.0 / 3.0, 1.25, 4.5)
    check(rf.rf_advance(solver, 1.0))
    check(rf.rf_get_layer_state(solver, 0, &layer))
    check(rf.rf_get_gauge(solver, 0, &gauge))
    rf.rf_destroy(solver)
    return layer.outer_radius, gauge.peak


cdef int heat(
    void* power, double t, int cells, const double* r, const double* rho, const double* u,
    const double* p, double* mass, double* momentum, double* energy
) noexcept nogil:
    for i in range(cells):
        energy[i] = (<double*>power)[0] * rho[i]
    return 0


def heated_slab():
    """The implicit steps; then T in a cell and at an end, p at rho = 1, and 1 / rho at p = 1."""
    cdef double power = 1.0, p, rho, one = 1.0
    cdef double[2] x = [0.5, 2.0], y = [0.1, 0.2], ends
    cdef double[CELLS] T
    cdef rf.rf_table table
    cdef rf.rf_material gas
    cdef rf.rf_layer layer
    cdef rf.rf_options options
    check(rf.rf_default_table(&table, sizeof(table)))
    table.rows, table.x, table.y = 2, x, y
    check(rf.rf_default_material(&gas, sizeof(gas)))
    gas.cv, gas.conductivity_table = 2.5, &table
    check(rf.rf_default_layer(&layer, sizeof(layer)))
    layer.cells, layer.outer_radius, layer.material = CELLS, 1.0, &gas
    layer.source, layer.source_context = heat, &power
    check(rf.rf_default_options(&options, sizeof(options)))
    options.layers, options.layer_count, options.stepping = &layer, 1, rf.RF_IMPLICIT
    cdef rf.rf_solver* solver = uniform_flow(&options, 1.0, 0.0, 1.0)
    check(rf.rf_advance(solver, 1.0))
    check(rf.rf_get_temperatures(solver, T, CELLS))
    check(rf.rf_get_surface_temperatures(solver, ends, 2))
    check(rf.rf_pressure_at(&gas, &one, T, &p, 1, message, sizeof(message)))
    check(rf.rf_density_at(&gas, &one, T, &rho, 1, message, sizeof(message)))
    steps = rf.rf_implicit_steps(solver)
    rf.rf_destroy(solver)
    return steps, T[0], ends[1], p, 1.0 / rho
