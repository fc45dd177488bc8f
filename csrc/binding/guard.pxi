# An engine's life, the guard against a second caller, and the facts that any caller may read.

cimport engine.state as core
from engine.gauges cimport Gauge
from engine.implicit_state cimport Control
from engine.lifecycle cimport create_engine, destroy_engine
from grid.laws cimport law_size
from kernels.records cimport Zone


cdef class Guarded:
    cdef core.Engine engine
    cdef Description description  # what the core points to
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
        """Every claim is ended by `check`, so nothing between the two may raise."""
        self.idle()
        self.busy = True
        return &self.engine

    cdef int check(self, int outcome, bint located=True) except -1:
        cdef const status.Failure* failure = &self.engine.failure
        self.busy = False
        if self.description.errors:
            raise self.description.errors.pop()
        if outcome == status.OK:
            return 0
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
        cdef Py_ssize_t rest = self.engine.extra_size
        blocks = [
            ("plan", sizeof(core.Plan) // sizeof(double)),
            ("control", sizeof(Control) // sizeof(double)),
            ("gauges", self.engine.setup.probe_count * sizeof(Gauge) // sizeof(double)),
            ("first_temperatures", self.engine.setup.zones - 1)]
        for z in range(self.engine.setup.zones):
            zone = &self.engine.zones[z]
            if zone.law_rate != NULL:
                blocks.append((f"law_{z}", law_size(zone.cells)))
                blocks.append((f"law_rate_{z}", law_size(zone.cells)))
        for block in blocks:
            rest -= <Py_ssize_t>block[1]
        if rest:
            blocks.append(("implicit", rest))
        return blocks

    @property
    def instruction_set(self):
        return self.engine.kernels.name.decode()
