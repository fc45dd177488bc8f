# An engine's zones one by one, and what it takes to go on from another run.

from libc.string cimport memcpy

cimport engine.remap as remap
cimport engine.state as core
from engine.gauges cimport Phase, resume_gauge
from engine.probes cimport start_gauges
from grid.cells cimport cell_volume
from grid.closure cimport CLOSURE_FACES, closure_weight
from grid.placement cimport radius_at
from grid.volumes cimport solid_angle
from kernels.records cimport FROM_GHOSTS, GHOSTS, SEALED, Zone


cdef class Remapping(Exchanging):
    cdef Zone* zone(self, int z) except NULL:
        """Its ends may be those of another stage; `current_zone` has the state's."""
        if not 0 <= z < self.idle().setup.zones:
            raise IndexError(f"there is no zone {z}")
        return &self.engine.zones[z]

    def volumes(self, Py_ssize_t count):
        cdef const Zone* zone = self.zone(0)
        cdef Py_ssize_t i
        count = min(count, zone.cells)
        cdef Output out = new_row(count)
        for i in range(count):
            out.numbers[i] = solid_angle(zone.alpha) * cell_volume(zone, self.engine.state, i)
        return out.array

    def set_volumes(self, volumes):
        cdef Zone* zone = self.zone(0)
        cdef Py_ssize_t i, cells = 0 if zone.mapped else zone.cells
        cdef const double* given = readable(volumes, cells)
        for i in range(cells):
            zone.gain[GHOSTS + i] = 1.0 / given[i]

    def zone_ends(self, int z):
        """For each end: its radius, whether it is a mirror or open, and its closure's weights."""
        self.zone(z)
        cdef Zone zone = core.current_zone(&self.engine, z)
        cdef int side, k
        return [
            (zone.edges[side].position, zone.edges[side].flux == SEALED,
             zone.edges[side].flux == FROM_GHOSTS,
             [closure_weight(zone.edges[side].closure, k) for k in range(CLOSURE_FACES - 1)])
            for side in range(2)]

    def zone_grid(self, int z):
        """The centres and the quadrature weights."""
        cdef Py_ssize_t cells = self.zone(z).cells
        cdef Output out = new_rows(2, cells)
        remap.get_grid(&self.engine, z, out.numbers, out.numbers + cells)
        return out.array

    def zone_faces(self, int z):
        cdef Output out = new_row(self.zone(z).cells + 1)
        cdef Zone zone = core.current_zone(&self.engine, z)
        cdef Py_ssize_t i
        for i in range(zone.cells + 1):
            out.numbers[i] = radius_at(&zone, i)
        return out.array

    def zone_cells(self, int z):
        cdef const Zone* zone = self.zone(z)
        cdef Output out = new_rows(min(zone.variables, 3), zone.cells)
        remap.get_cells(&self.engine, z, out.numbers)
        return out.array

    def set_zone_cells(self, int z, rows):
        cdef const Zone* zone = self.zone(z)
        remap.set_cells(&self.engine, z, readable(rows, min(zone.variables, 3) * zone.cells))

    def copy_zone(self, int z, Remapping other not None):
        cdef const Zone* ours = self.zone(z)
        cdef const Zone* theirs = other.zone(z)
        require_size(ours.variables * ours.cells, theirs.variables * theirs.cells)
        memcpy(
            self.engine.state + ours.offset, other.engine.state + theirs.offset,
            ours.variables * ours.cells * sizeof(double))

    def take_over(self, Remapping other not None):
        require_size(self.idle().setup.zones, other.idle().setup.zones)
        if not remap.take_over(&self.engine, &other.engine):
            self.check(status.BAD_GRID, False)

    def move_ends(self, positions):
        remap.move_ends(self.idle(), readable(positions, self.engine.setup.zones + 1))

    def follow_centres(self, int z, centres):
        """Crowd the cells of a zone, if it adapts, as these are. Then call `move_ends` again."""
        cdef Py_ssize_t count = row_count(centres, setups.FEWEST_CELLS)
        copy = np.array(centres)
        if self.zone(z).law_rate != NULL:
            remap.follow_centres(&self.engine, z, writable(copy, count), count)

    def take_gauges(self, Remapping other):
        """Start the gauges now; those at the radii of `other`, unless that is None, go on."""
        if other is None:
            start_gauges(self.idle())
        else:
            remap.take_gauges(self.idle(), other.idle())

    def resume_gauge(self, Py_ssize_t k, double ambient, Phase phase):
        if not 0 <= k < self.idle().setup.probe_count:
            raise IndexError(f"there is no probe {k}")
        resume_gauge(&self.engine.gauges[k], ambient, phase)

    def set_clock(self, double t, counts):
        cdef core.Memory* memory = &self.idle().memory
        memory.t, memory.t_error = t, 0.0
        memory.steps, memory.rhs_evaluations = counts[0], counts[1]
        memory.rejected_steps, memory.limited_faces = counts[2], counts[3]
        self.engine.implicit.control.steps = counts[4]
        self.engine.plan.since = t

    def add_inflow(self, double mass, double energy):
        cdef double* inflow = self.idle().state + self.engine.inflow
        inflow[0] += mass
        inflow[1] += energy

    def infer_far_drifts(self):
        self.check(remap.infer_far_drifts(self.claim()))
