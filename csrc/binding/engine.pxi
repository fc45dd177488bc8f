# An engine, with its history.

from libc.math cimport INFINITY
from libc.string cimport memcpy

cimport engine.exchange as exchange
cimport engine.remap as remap
cimport engine.state as core
from engine.gauges cimport Gauge, Phase, feed_gauge, is_resolved, resume_gauge, start_gauge
from engine.history cimport (
    MOST_SAMPLES, Recorder, SURFACE_COLUMNS, TOTAL_COLUMNS, has_room, row_width, write_row)
from engine.implicit_state cimport Control
from engine.lifecycle cimport create_engine, destroy_engine
from engine.probes cimport start_gauges
from grid.cells cimport cell_volume
from grid.closure cimport CLOSURE_FACES, closure_weight
from grid.laws cimport law_size
from grid.placement cimport radius_at
from grid.volumes cimport solid_angle
from kernels.records cimport FROM_GHOSTS, GHOSTS, SEALED, Zone
from stepping.arrival cimport next_step
from stepping.clock cimport Instant, later, now, time_left
from stepping.dense cimport read_within
from stepping.driver cimport advance
from stepping.inspection cimport refresh


def read_gauge(const double[::1] t not None, const double[::1] p not None):
    """The first of these pressures, and the best `Phase` above it."""
    cdef Gauge gauge
    cdef Py_ssize_t k
    require_size(p.shape[0], max(t.shape[0], 1))
    start_gauge(&gauge, t[0], p[0], p[0])
    for k in range(1, t.shape[0]):
        feed_gauge(&gauge, t[k], p[k], 0.0, 1e-9 * abs(p[0]))
    return gauge.ambient, gauge.best


def peak_is_resolved(Phase phase, double ambient, bint adapts):
    return is_resolved(&phase, ambient, adapts)


cdef class Engine:
    cdef core.Engine engine
    cdef Recorder recorder
    cdef Description description  # what the core points to
    cdef double[:, ::1] rows
    cdef Py_ssize_t most_rows
    cdef bint busy

    def __cinit__(self, spec):
        self.description = Description(spec)
        self.description.complete(spec)
        self.check(create_engine(&self.engine, &self.description.setup), False)

    def __dealloc__(self):
        destroy_engine(&self.engine)

    cdef core.Engine* idle(self) except NULL:
        if self.busy:
            raise RuntimeError(
                "this solver is in the middle of a step; use it from one thread, and not from "
                "its own boundary or residual functions")
        return &self.engine

    cdef core.Engine* claim(self) except NULL:
        """Every claim is ended by `check`."""
        self.idle()
        self.busy = True
        return &self.engine

    cdef check(self, int outcome, bint located=True):
        cdef const status.Failure* failure = &self.engine.failure
        self.busy = False
        if self.description.errors:
            raise self.description.errors.pop()
        if outcome == status.OK:
            return
        cdef const char* why = core.range_left(&self.engine, outcome)
        if why == NULL:
            raise Failure(status.explain(outcome).decode(), failure.radius if located else None)
        cdef double energy = failure.energy + self.engine.zones[failure.zone].material.offset
        raise Failure(
            why.decode(), failure.radius, (failure.zone, failure.rho, energy / failure.rho))

    @property
    def t(self):
        return self.engine.memory.t

    @property
    def counts(self):
        cdef core.Memory* memory = &self.engine.memory
        return (
            int(memory.steps), int(memory.rhs_evaluations), int(memory.rejected_steps),
            int(memory.limited_faces))

    @property
    def implicit_counts(self):
        """Steps, rejected tries and Jacobians."""
        cdef const Control* control = self.engine.implicit.control
        return int(control.steps), int(control.rejected), int(control.jacobians)

    @property
    def surfaces(self):
        """For each end and interface: position, speed, the pressure in- and outside, and T."""
        cdef core.Surface surface
        found = []
        for surface in self.engine.surfaces[:self.engine.setup.zones + 1]:
            found.append((
                surface.position, surface.speed, surface.inner_pressure, surface.outer_pressure,
                surface.temperature))
        return found

    @property
    def gauges(self):
        """For each probe: its ambient pressure, and the fields of its best `Phase`."""
        return [
            (self.engine.gauges[k].ambient, self.engine.gauges[k].best)
            for k in range(self.engine.setup.probe_count)]

    @property
    def extras(self):
        """The names and sizes of the blocks that end a snapshot."""
        cdef const Zone* zone
        blocks = [
            ("plan", sizeof(core.Plan) // sizeof(double)),
            ("control", sizeof(Control) // sizeof(double)),
            ("gauges", self.engine.setup.probe_count * sizeof(Gauge) // sizeof(double)),
            ("first_temperatures", self.engine.setup.zones - 1)]
        for z in range(self.engine.setup.zones):
            zone = &self.engine.zones[z]
            if zone.law_rate != NULL:
                blocks += [(f"{name}_{z}", law_size(zone.cells)) for name in ("law", "law_rate")]
        rest = self.engine.extra_size - sum([size for _, size in blocks])
        return [*blocks, ("implicit", rest)] if rest else blocks

    @property
    def instruction_set(self):
        return self.engine.kernels.name.decode()

    @property
    def vector_size(self):
        return exchange.vector_size(&self.engine)

    @property
    def snapshot_size(self):
        return exchange.snapshot_size(&self.engine)

    def centres(self, double[::1] out not None):
        require_size(out.shape[0], setups.cell_count(&self.engine.setup))
        exchange.get_centres(self.idle(), &out[0])

    def volumes(self, Py_ssize_t count):
        cdef const Zone* zone = &self.idle().zones[0]
        cdef double[::1] out = np.empty(min(count, zone.cells))
        cdef Py_ssize_t i
        for i in range(out.shape[0]):
            out[i] = solid_angle(zone.alpha) * cell_volume(zone, self.engine.state, i)
        return out.base

    def set_volumes(self, const double[::1] volumes not None):
        cdef Zone* zone = &self.idle().zones[0]
        cdef Py_ssize_t i
        require_size(volumes.shape[0], 0 if zone.mapped else zone.cells)
        for i in range(volumes.shape[0]):
            zone.gain[GHOSTS + i] = 1.0 / volumes[i]

    def get_primitives(self, double[::1] rho, double[::1] u, double[::1] p):
        self.require_cells(rho.shape[0], u.shape[0], p.shape[0])
        exchange.get_primitives(self.idle(), &rho[0], &u[0], &p[0])

    def get_temperatures(self, double[::1] out not None):
        self.require_cells(out.shape[0], out.shape[0], out.shape[0])
        exchange.get_temperatures(self.idle(), &out[0])

    @property
    def dense_since(self):
        """The earliest time that `flow_at` knows: the start of the latest step, if implicit."""
        return self.engine.memory.t - self.engine.implicit.control.last_step

    def flow_at(self, double t):
        """Rows of r, rho, u, p and T."""
        cdef double[:, ::1] out = np.empty((5, setups.cell_count(&self.engine.setup)))
        if not self.dense_since <= t < self.engine.memory.t:
            raise ValueError(f"t = {t} is not within the latest implicit step")
        self.check(read_within(self.claim(), t, &out[0, 0]))
        return out.base

    def set_primitives(
        self, const double[::1] rho, const double[::1] u, const double[::1] p, bint first
    ):
        self.require_cells(rho.shape[0], u.shape[0], p.shape[0])
        if first:
            self.check(exchange.start_from(self.claim(), &rho[0], &u[0], &p[0]))
        else:
            self.check(exchange.set_primitives(self.claim(), &rho[0], &u[0], &p[0]))

    cdef require_cells(self, Py_ssize_t a, Py_ssize_t b, Py_ssize_t c):
        require_size(min(self.engine.zones[0].variables, 3), 3)
        require_size(a, setups.cell_count(&self.engine.setup))
        require_size(b, a)
        require_size(c, a)

    def get_vector(self, double[::1] out not None):
        require_size(out.shape[0], exchange.vector_size(&self.engine))
        exchange.get_vector(self.idle(), &out[0])

    def set_vector(self, double t, const double[::1] vector not None):
        require_size(vector.shape[0], exchange.vector_size(&self.engine))
        self.check(exchange.set_vector(self.claim(), t, &vector[0]))

    def residual(self, double t, const double[::1] vector, double dt, double[::1] out not None):
        cdef int outcome
        cdef const double* source = self.engine.state
        require_size(out.shape[0], exchange.vector_size(&self.engine))
        if vector is not None:
            require_size(vector.shape[0], out.shape[0])
            source = &vector[0]
        self.claim()
        with nogil:
            outcome = exchange.evaluate_residual(&self.engine, t, source, dt, &out[0])
        self.check(outcome)

    def set_wall_speed(self, bint outer, double speed, double acceleration):
        self.check(exchange.set_ramp(
            self.claim(), &self.engine.memory.wall_speed[<int>outer], speed, acceleration))

    def set_far_pressure(self, double pressure, double rate):
        self.check(
            exchange.set_ramp(self.claim(), &self.engine.memory.far_pressure, pressure, rate))

    @property
    def host_set(self):
        cdef core.Memory* memory = &self.engine.memory
        return (
            memory.wall_speed[0].active != 0.0, memory.wall_speed[1].active != 0.0,
            memory.far_pressure.active != 0.0)

    def snapshot(self, double[::1] out not None):
        require_size(out.shape[0], exchange.snapshot_size(&self.engine))
        exchange.take_snapshot(self.idle(), &out[0])

    def restore(self, const double[::1] snapshot not None):
        require_size(snapshot.shape[0], exchange.snapshot_size(&self.engine))
        self.check(exchange.restore_snapshot(self.claim(), &snapshot[0]))
        while self.recorder.count > 1 and (
                self.rows[self.recorder.count - 1, 0] > self.engine.memory.steps):
            self.recorder.count -= 1

    cdef Zone zone(self, int z) except *:
        if not 0 <= z < self.idle().setup.zones:
            raise IndexError(f"there is no zone {z}")
        return core.current_zone(&self.engine, z)

    def zone_ends(self, int z):
        """For each end: its radius, whether it is a mirror or open, and its closure's weights."""
        cdef Zone zone = self.zone(z)
        cdef int side, k
        return [
            (zone.edges[side].position, zone.edges[side].flux == SEALED,
             zone.edges[side].flux == FROM_GHOSTS,
             [closure_weight(zone.edges[side].closure, k) for k in range(CLOSURE_FACES - 1)])
            for side in range(2)]

    def zone_grid(self, int z):
        """The centres and the quadrature weights."""
        cdef double[:, ::1] out = np.empty((2, self.zone(z).cells))
        remap.get_grid(&self.engine, z, &out[0, 0], &out[1, 0])
        return out.base

    def zone_faces(self, int z):
        cdef Zone zone = self.zone(z)
        cdef double[::1] out = np.empty(zone.cells + 1)
        cdef Py_ssize_t i
        for i in range(out.shape[0]):
            out[i] = radius_at(&zone, i)
        return out.base

    def zone_cells(self, int z):
        cdef Zone zone = self.zone(z)
        cdef double[:, ::1] out = np.empty((min(zone.variables, 3), zone.cells))
        remap.get_cells(&self.engine, z, &out[0, 0])
        return out.base

    def set_zone_cells(self, int z, const double[:, ::1] rows not None):
        cdef Zone zone = self.zone(z)
        require_size(rows.shape[0], min(zone.variables, 3))
        require_size(rows.shape[1], zone.cells)
        remap.set_cells(&self.engine, z, &rows[0, 0])

    def copy_zone(self, int z, Engine other not None):
        cdef Zone ours = self.zone(z), theirs = other.zone(z)
        require_size(ours.variables * ours.cells, theirs.variables * theirs.cells)
        memcpy(
            self.engine.state + ours.offset, other.engine.state + theirs.offset,
            ours.variables * ours.cells * sizeof(double))

    def take_over(self, Engine other not None):
        require_size(self.idle().setup.zones, other.idle().setup.zones)
        if not remap.take_over(&self.engine, &other.engine):
            self.check(status.BAD_GRID, False)

    def move_ends(self, const double[::1] positions not None):
        require_size(positions.shape[0], self.idle().setup.zones + 1)
        remap.move_ends(&self.engine, &positions[0])

    def follow_centres(self, int z, const double[::1] centres not None):
        """Crowd the cells of a zone, if it adapts, as these are. Then call `move_ends` again."""
        cdef double[::1] copy = np.array(centres)
        require_size(min(copy.shape[0], setups.FEWEST_CELLS), setups.FEWEST_CELLS)
        if self.zone(z).law_rate != NULL:
            remap.follow_centres(&self.engine, z, &copy[0], copy.shape[0])

    def take_gauges(self, Engine other):
        """Start the gauges now; those at the radii of `other`, unless that is None, go on."""
        if other is None:
            start_gauges(self.idle())
        else:
            remap.take_gauges(self.idle(), other.idle())

    def resume_gauge(self, Py_ssize_t k, double ambient, Phase phase):
        require_size(0 <= k < self.idle().setup.probe_count, 1)
        resume_gauge(&self.engine.gauges[k], ambient, phase)

    def set_clock(self, double t, counts):
        cdef core.Memory* memory = &self.idle().memory
        memory.t, memory.t_error = t, 0.0
        (memory.steps, memory.rhs_evaluations, memory.rejected_steps, memory.limited_faces,
         self.engine.implicit.control.steps) = counts
        self.engine.plan.since = t

    def add_inflow(self, double mass, double energy):
        cdef double* inflow = self.idle().state + self.engine.inflow
        inflow[0] += mass
        inflow[1] += energy

    def infer_far_drifts(self):
        self.check(remap.infer_far_drifts(self.claim()))

    def refresh(self):
        self.check(refresh(self.claim()))
        return next_step(&self.engine)

    def instant_after(self, double dt):
        cdef Instant instant = later(now(&self.engine), dt)
        return instant.t, instant.error

    def advance(
        self, double t, double error, long long steps, double pause=INFINITY, bint explicit=False
    ):
        cdef int outcome
        cdef Instant target = Instant(t, error)
        self.idle()
        self.make_room()
        self.claim()
        with nogil:
            outcome = advance(&self.engine, &self.recorder, target, pause, steps, explicit)
        self.check(outcome)
        return time_left(&self.engine, target) <= 0.0

    def record(self, long long stride, Py_ssize_t most_rows, rows):
        self.idle()
        self.recorder.stride, self.most_rows = stride, most_rows
        self.recorder.dense = stride == 1 or (
            stride > 0 and (most_rows > 0 or self.engine.setup.stepping != setups.EXPLICIT))
        self.keep_rows(self.row()[None] if rows is None else rows)

    cdef keep_rows(self, rows):
        capacity = max(2 * len(rows), 64)
        if self.most_rows:
            capacity = max(min(capacity, self.most_rows), len(rows) + 1)
        capacity += MOST_SAMPLES
        buffer = np.empty((capacity, row_width(&self.engine)))
        buffer[:len(rows)] = rows
        self.rows = buffer
        self.recorder.rows = &self.rows[0, 0]
        self.recorder.count, self.recorder.capacity = len(rows), capacity

    cdef make_room(self):
        """Grow a full history or, at its limit, thin it."""
        if has_room(&self.recorder) and not 0 < self.most_rows <= self.recorder.count:
            return
        rows, _ = self.history()
        self.keep_rows(self.thinned(rows) if 0 < self.most_rows <= len(rows) else rows)

    cdef thinned(self, rows):
        """Drop every second row of the commoner kind of step, but keep the turning points."""
        within = rows[:, 0] % 1.0 > 0.0
        dense = within | np.roll(within, 1)
        if 2 * dense.sum() > len(rows):
            self.engine.implicit.control.coarsening += 1.0
            keep = ~within | (np.arange(len(rows)) % 2 == 0)
        else:
            self.recorder.stride *= 2
            keep = dense | (rows[:, 0] % self.recorder.stride == 0)
        first = TOTAL_COLUMNS + self.engine.setup.zones
        paths = rows[:, first:first + SURFACE_COLUMNS * (self.engine.setup.zones + 1)]
        moves = np.diff(paths[:, ::SURFACE_COLUMNS], axis=0)
        turns = (moves[1:] * moves[:len(moves) - 1] < 0.0).any(axis=1)
        if 8 * turns.sum() < len(rows):  # more are noise
            keep[1:len(rows) - 1] |= turns
        # A restarted run's first row may be of any step.
        keep[0] = True
        return rows[keep]

    def row(self):
        cdef double[::1] out = np.empty(row_width(&self.engine))
        write_row(self.idle(), &out[0])
        return out.base

    def history(self):
        self.idle()
        return self.rows.base[:self.recorder.count], self.recorder.stride
