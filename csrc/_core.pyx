"""The binding: the one module of the core that touches Python objects.

Its callers check the arguments. Array sizes are checked again here, as they guard memory.
"""

import numpy as np

from libc.math cimport INFINITY
from libc.string cimport memcpy

from ends.signals cimport Signal, read_signal
from engine cimport exchange, remap, state as core
from engine.history cimport FIXED_COLUMNS, Recorder, advance_recording, write_row
from engine.lifecycle cimport create_engine, default_setup, destroy_engine, initial_centres
from grid.cells cimport cell_volume
from grid.closure cimport CLOSURE_FACES, closure_weight
from grid.placement cimport radius_at
from kernels.blocks cimport characteristic_fluxes, reconstruct
from kernels.dispatch cimport BUILDS, choose_kernels, load_build
from kernels.records cimport FROM_GHOSTS, GHOSTS, Kernels, SEALED, Zone
from problems.bubble cimport BubbleAtRest, default_far_radius, far_radius_on, starts_with_jump
from stepping.explicit cimport (
    Instant, clock_resolution, later, narrowest_gap, next_step, now, time_left)
from stepping.residual cimport refresh, solid_angle

MIN_CELLS = core.FEWEST_CELLS
MAX_CELLS = core.MOST_CELLS
NARROWEST_GAP = narrowest_gap()
WALLS_MEET = core.explain(core.WALLS_MEET).decode()


class Failure(Exception):
    """The core refused or broke down. The arguments are the explanation and the radius."""


cdef Kernels chosen_kernels() except *:
    cdef Kernels kernels
    if not choose_kernels(&kernels):
        raise Failure(core.explain(core.NO_KERNELS).decode(), None)
    return kernels


def instruction_sets():
    cdef Kernels kernels
    return [kernels.name.decode() for rank in range(BUILDS) if load_build(rank, &kernels)]


def time_resolution(double t):
    return clock_resolution(t)


def bubble_starts_with_jump(BubbleAtRest bubble):
    return starts_with_jump(&bubble)


def bubble_far_radius(BubbleAtRest bubble, bint jump, double driven_growth):
    return default_far_radius(&bubble, jump, driven_growth)


def spanned_far_radius(double cells, double radius, double far_radius):
    return far_radius_on(cells, radius, far_radius)


cdef require_size(Py_ssize_t size, Py_ssize_t expected):
    if size != expected:
        raise ValueError(f"an array holds {size} numbers, not {expected}")


def interpolate(const double[:, ::1] table, double t):
    cdef Signal signal = Signal(1, table.shape[0], &table[0, 0], NULL, NULL)
    cdef double[2] out
    require_size(table.shape[1], 3)
    read_signal(&signal, t, out)
    return out[0]


def weno5(const double[::1] values, double epsilon):
    cdef double[:, ::1] out = np.empty((2, values.shape[0] - 5))
    reconstruct(&values[0], out.shape[1], epsilon, &out[0, 0], &out[1, 0])
    return out.base


def face_fluxes(
    const double[:, ::1] cells, const double[::1] ghosts, double gamma, double p_inf, double epsilon
):
    cdef Kernels kernels = chosen_kernels()
    cdef double[:, ::1] out = np.empty((3, cells.shape[1] + 1))
    require_size(cells.size, 3 * max(cells.shape[1], core.FEWEST_CELLS))
    require_size(ghosts.shape[0], 6 * GHOSTS)
    if characteristic_fluxes(
            &kernels, &cells[0, 0], &ghosts[0], cells.shape[1], gamma, p_inf, epsilon,
            &out[0, 0]) >= 0:
        raise Failure(core.explain(core.BAD_STATE).decode(), None)
    return out.base


cdef core.Setup setup_of(spec) except *:
    """All but the signals and the plug-in."""
    cdef core.Setup setup
    cdef int k
    default_setup(&setup)
    setup.alpha, setup.zones = spec.alpha, len(spec.cells)
    for k in range(setup.zones):
        setup.cells[k] = spec.cells[k]
        setup.gamma[k], setup.p_inf[k] = spec.materials[k].gamma, spec.materials[k].p_inf
    for k in range(setup.zones + 1):
        setup.positions[k] = spec.positions[k]
    setup.largest_radius = spec.largest_radius
    setup.advection_speed, setup.stretch = spec.advection_speed, spec.stretch
    setup.method = spec.method._asdict()
    setup.cfl, setup.longest_step = spec.cfl, spec.longest_step
    for k in range(2):
        setup.boundaries[k].kind = spec.ends[k].kind
        setup.boundaries[k].has_far_pressure = spec.ends[k].far_pressure is not None
        setup.boundaries[k].far_pressure = spec.ends[k].far_pressure or 0.0
    setup.surface_tension, setup.viscosity = spec.surface_tension, spec.viscosity
    return setup


def radii(spec, Py_ssize_t first, Py_ssize_t count):
    """The initial centres of some cells of the first zone; ghosts are numbered on from the ends."""
    cdef core.Setup setup = setup_of(spec)
    cdef double[::1] out = np.empty(count)
    if initial_centres(&setup, 0, first, count, &out[0]) != core.OK:
        raise MemoryError
    return out.base


cdef class Callback:
    """A Python function that the core calls. An exception waits here until the core is out."""

    cdef object function
    cdef list errors
    cdef int size


cdef int call_signal(void* context, double t, double* out) noexcept with gil:
    cdef Callback callback = <Callback>context
    try:
        values = callback.function(t)
        for k in range(callback.size):
            out[k] = values[k]
    except BaseException as error:
        callback.errors.append(error)
        return 1
    return 0


cdef int call_residual(
    void* context, const Zone* zone, double t, double dt, const double* state, double* rate
) noexcept with gil:
    cdef Callback callback = <Callback>context
    cdef double[:, ::1] padded
    cdef const double[:, :] result
    cdef Py_ssize_t i, v, cells = zone.cells
    try:
        padded = np.empty((zone.variables, cells + 2 * GHOSTS))
        for v in range(zone.variables):
            for i in range(GHOSTS):
                padded[v, GHOSTS - 1 - i] = zone.edges[0].ghosts[i][v]
                padded[v, GHOSTS + cells + i] = zone.edges[1].ghosts[i][v]
            for i in range(cells):
                padded[v, GHOSTS + i] = state[v * cells + i]
        result = callback.function(t, dt, padded.base)
        require_size(result.shape[0], zone.variables)
        require_size(result.shape[1], cells)
        for v in range(zone.variables):
            for i in range(cells):
                rate[v * cells + i] = result[v, i]
    except BaseException as error:
        callback.errors.append(error)
        return 1
    return 0


cdef class Engine:
    cdef core.Engine engine
    cdef Recorder recorder
    cdef list kept  # the tables and callbacks that the core points to
    cdef list errors
    cdef double[:, ::1] rows
    cdef Py_ssize_t most_rows
    cdef bint busy

    def __cinit__(self, spec):
        cdef core.Setup setup = setup_of(spec)
        cdef int k
        self.kept, self.errors = [], []
        for k in range(2):
            setup.boundaries[k].signal = self.signal_of(spec.ends[k].signal)
        setup.drive = self.signal_of(spec.drive)
        if spec.residual is not None:
            setup.residual = call_residual
            setup.residual_context = self.context_of(spec.residual, 0)
        self.check(create_engine(&self.engine, &setup), False)

    def __dealloc__(self):
        destroy_engine(&self.engine)

    cdef void* context_of(self, function, int size) except NULL:
        cdef Callback callback = Callback()
        callback.function, callback.errors, callback.size = function, self.errors, size
        self.kept.append(callback)
        return <void*>callback

    cdef Signal signal_of(self, source) except *:
        cdef Signal signal = Signal(1, 0, NULL, NULL, NULL)
        cdef const double[:, ::1] table
        if source is None:
            return signal
        signal.channels = source.channels
        if source.table is not None:
            table = source.table
            require_size(table.shape[1], 2 * signal.channels + 1)
            self.kept.append(source.table)
            signal.rows, signal.table = table.shape[0], &table[0, 0]
        if source.function is not None:
            signal.function = call_signal
            signal.context = self.context_of(source.function, 2 * signal.channels)
        return signal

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

    cdef check(self, int status, bint located=True):
        self.busy = False
        if self.errors:
            raise self.errors.pop()
        if status != core.OK:
            raise Failure(
                core.explain(status).decode(), self.engine.failure_radius if located else None)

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
    def readings(self):
        cdef core.Readings* readings = &self.engine.readings
        return readings.radius, readings.speed, readings.pressure, readings.gas_pressure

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
        require_size(out.shape[0], exchange.cell_count(&self.engine))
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
        require_size(a, exchange.cell_count(&self.engine))
        require_size(b, a)
        require_size(c, a)

    def get_vector(self, double[::1] out not None):
        require_size(out.shape[0], exchange.vector_size(&self.engine))
        exchange.get_vector(self.idle(), &out[0])

    def set_vector(self, double t, const double[::1] vector not None):
        require_size(vector.shape[0], exchange.vector_size(&self.engine))
        self.check(exchange.set_vector(self.claim(), t, &vector[0]))

    def residual(self, double t, const double[::1] vector, double dt, double[::1] out not None):
        cdef int status
        cdef const double* source = self.engine.state
        require_size(out.shape[0], exchange.vector_size(&self.engine))
        if vector is not None:
            require_size(vector.shape[0], out.shape[0])
            source = &vector[0]
        self.claim()
        with nogil:
            status = exchange.evaluate_residual(&self.engine, t, source, dt, &out[0])
        self.check(status)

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
        return exchange.current_zone(&self.engine, z)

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
            self.check(core.BAD_GRID, False)

    def move_ends(self, const double[::1] positions not None):
        require_size(positions.shape[0], self.idle().setup.zones + 1)
        remap.move_ends(&self.engine, &positions[0])

    def set_clock(self, double t, counts):
        cdef core.Memory* memory = &self.idle().memory
        memory.t, memory.t_error = t, 0.0
        memory.steps, memory.rhs_evaluations, memory.rejected_steps, memory.limited_faces = counts

    def add_inflow(self, double mass, double energy):
        cdef double* scalars = self.idle().state + self.engine.scalars
        scalars[<int>core.MASS_IN] += mass
        scalars[<int>core.ENERGY_IN] += energy

    def infer_far_drifts(self):
        self.check(remap.infer_far_drifts(self.claim()))

    def refresh(self):
        self.check(refresh(self.claim()))
        return next_step(&self.engine)

    def instant_after(self, double dt):
        cdef Instant instant = later(now(&self.engine), dt)
        return instant.t, instant.error

    def advance(self, double t, double error, long long steps, double pause=INFINITY):
        cdef int status
        cdef Instant target = Instant(t, error)
        self.idle()
        self.make_room()
        self.claim()
        with nogil:
            status = advance_recording(&self.engine, &self.recorder, target, pause, steps)
        self.check(status)
        return time_left(&self.engine, target) <= 0.0

    def record(self, const double[::1] probes, long long stride, Py_ssize_t most_rows, rows):
        self.idle()
        self.kept.append(probes)
        self.recorder.probes = &probes[0] if probes.shape[0] else NULL
        self.recorder.probe_count = probes.shape[0]
        self.recorder.stride, self.most_rows = stride, most_rows
        self.keep_rows(self.row()[None] if rows is None else rows)

    cdef keep_rows(self, rows):
        capacity = max(2 * len(rows), 64)
        if self.most_rows:
            capacity = max(min(capacity, self.most_rows), len(rows) + 1)
        buffer = np.empty((capacity, FIXED_COLUMNS + self.recorder.probe_count))
        buffer[:len(rows)] = rows
        self.rows = buffer
        self.recorder.rows = &self.rows[0, 0]
        self.recorder.count, self.recorder.capacity = len(rows), capacity

    cdef make_room(self):
        """Grow a full history or, at its limit, keep every second row."""
        if self.recorder.count < self.recorder.capacity and not (
                0 < self.most_rows <= self.recorder.count):
            return
        rows, stride = self.history()
        if 0 < self.most_rows <= len(rows):
            stride *= 2
            # A restarted run's first row may be of any step.
            rows = rows[(rows[:, 0] % stride == 0) | (rows[:, 0] == rows[0, 0])]
        self.keep_rows(rows)
        self.recorder.stride = stride

    def row(self):
        cdef double[::1] out = np.empty(FIXED_COLUMNS + self.recorder.probe_count)
        write_row(self.idle(), &self.recorder, &out[0])
        return out.base

    def history(self):
        self.idle()
        return self.rows.base[:self.recorder.count], self.recorder.stride
