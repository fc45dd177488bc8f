# What a host reads from an engine and writes to it.

cimport engine.exchange as exchange
cimport engine.snapshots as stored
cimport engine.state as core
from stepping.dense cimport read_within


cdef class Exchanging(Guarded):
    cdef Py_ssize_t flow_cells(self) except -1:
        """Scalar advection has no rho, u and p."""
        require_size(min(self.engine.zones[0].variables, 3), 3)
        return setups.cell_count(&self.engine.setup)

    @property
    def vector_size(self):
        return exchange.vector_size(&self.engine)

    @property
    def snapshot_size(self):
        return stored.snapshot_size(&self.engine)

    def centres(self, out):
        exchange.get_centres(self.idle(), writable(out, setups.cell_count(&self.engine.setup)))

    def get_primitives(self, rho, u, p):
        cdef Py_ssize_t cells = self.flow_cells()
        exchange.get_primitives(
            self.idle(), writable(rho, cells), writable(u, cells), writable(p, cells))

    def get_temperatures(self, out):
        exchange.get_temperatures(self.idle(), writable(out, self.flow_cells()))

    @property
    def dense_since(self):
        """The earliest time that `flow_at` knows: the start of the latest step, if implicit."""
        return self.engine.memory.t - self.engine.implicit.control.last_step

    def flow_at(self, double t):
        """Rows of r, rho, u, p and T."""
        cdef Output out = new_rows(5, self.flow_cells())
        if not <double>self.dense_since <= t < self.engine.memory.t:
            raise ValueError(f"t = {t} is not within the latest implicit step")
        self.check(read_within(self.claim(), t, out.numbers))
        return out.array

    def set_primitives(self, densities, speeds, pressures, bint first):
        cdef Py_ssize_t cells = self.flow_cells()
        cdef const double* rho = readable(densities, cells)
        cdef const double* u = readable(speeds, cells)
        cdef const double* p = readable(pressures, cells)
        if first:
            self.check(exchange.start_from(self.claim(), rho, u, p))
        else:
            self.check(exchange.set_primitives(self.claim(), rho, u, p))

    def get_vector(self, out):
        exchange.get_vector(self.idle(), writable(out, exchange.vector_size(&self.engine)))

    def set_vector(self, double t, vector):
        cdef const double* numbers = readable(vector, exchange.vector_size(&self.engine))
        self.check(exchange.set_vector(self.claim(), t, numbers))

    def residual(self, double t, vector, double dt, out):
        cdef int outcome
        cdef Py_ssize_t size = exchange.vector_size(&self.engine)
        cdef const double* source = self.engine.state
        cdef double* rate = writable(out, size)
        if vector is not None:
            source = readable(vector, size)
        self.claim()
        with nogil:
            outcome = exchange.evaluate_residual(&self.engine, t, source, dt, rate)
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

    def snapshot(self, out):
        stored.take_snapshot(self.idle(), writable(out, stored.snapshot_size(&self.engine)))
