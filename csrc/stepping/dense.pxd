# The flow within the latest implicit step, for gauges, the history and frames.

from libc.math cimport ceil, copysign, fabs, pow, sqrt

from engine.exchange cimport get_centres, get_primitives, get_temperatures
from engine.history cimport MOST_SAMPLES
from engine.setup cimport cell_count
from engine.state cimport Engine, positions_in
from kernels.arithmetic cimport larger, smaller
from stepping.inspection cimport inspect
from stepping.radau cimport STAGES, combine, dense_weights, node


cdef inline int read_within(Engine* engine, double t, double* rows) noexcept nogil:
    """Rows of r, rho, u, p and T at a time in the latest step, which must have been implicit."""
    cdef double[STAGES] weights
    cdef double latest = engine.memory.t, drive = engine.drive
    cdef Py_ssize_t cells = cell_count(&engine.setup)
    dense_weights(1.0 - (latest - t) / engine.implicit.control.last_step, weights)
    weights[STAGES - 1] -= 1.0
    combine(engine.stage, engine.state, engine.implicit.changes, engine.size, weights)
    cdef int status = inspect(engine, engine.stage, t)
    engine.state, engine.stage = engine.stage, engine.state
    engine.memory.t, engine.drive = t, engine.stage_drive
    get_centres(engine, rows)
    get_primitives(engine, rows + cells, rows + 2 * cells, rows + 3 * cells)
    get_temperatures(engine, rows + 4 * cells)
    engine.state, engine.stage = engine.stage, engine.state
    engine.memory.t, engine.drive = latest, drive
    return status


cdef inline void path_of(const Engine* engine, int surface, double* powers) noexcept nogil:
    """The coefficients of x, x^2 and x^3 in a surface's path over the step in `changes`."""
    cdef const double* changes = positions_in(engine, engine.implicit.changes) + surface
    cdef double a = changes[0] / node(0), b = changes[engine.size] / node(1)
    cdef double c = changes[2 * engine.size], first = (b - a) / (node(1) - node(0))
    powers[2] = ((c - b) / (1.0 - node(1)) - first) / (1.0 - node(0))
    powers[1] = first - powers[2] * (node(0) + node(1))
    powers[0] = c - powers[1] - powers[2]


cdef inline int add_sample(double* shares, int count, double x) noexcept nogil:
    cdef int k = count
    if not 1e-9 < x < 1.0 - 1e-9 or count == MOST_SAMPLES:
        return count
    while k > 0 and shares[k - 1] > x:
        shares[k] = shares[k - 1]
        k -= 1
    shares[k] = x
    return count + 1


cdef inline int choose_samples(const Engine* engine, double dt, double* shares) noexcept nogil:
    """Enough to join by straight lines, and each turning point. Returns their number."""
    cdef double[3] p
    cdef double length, root, q, pieces = smaller(8.0, dt / engine.stable_step)
    cdef int k, count = 0
    for k in range(engine.setup.zones + 1):
        path_of(engine, k, p)
        length = fabs(engine.surfaces[k].position)
        if engine.setup.alpha > 0 and length > 0.0:
            pieces = larger(pieces, sqrt((fabs(p[1]) + 3.0 * fabs(p[2])) / (1e-3 * length)))
        if fabs(p[0]) + fabs(p[1]) > 1e-11 * length:
            root = sqrt(p[1] * p[1] - 3.0 * p[0] * p[2])
            q = -(p[1] + copysign(root, p[1]))
            count = add_sample(shares, add_sample(shares, count, p[0] / q), q / (3.0 * p[2]))
    # A looser tolerance takes longer steps.
    pieces *= larger(pow(engine.setup.tolerance * 1e6, 1.0 / 6.0), 1.0)
    pieces = ceil(smaller(pieces, 32.0) * pow(0.5, engine.implicit.control.coarsening))
    for k in range(1, <int>pieces):
        count = add_sample(shares, count, k / pieces)
    return count
