# From a `Spec` to the core's set-up.

from ends.signals cimport Signal
from engine.zones cimport initial_centres
from kernels.records cimport GHOSTS
from materials.transport cimport Coefficient, Transport


cdef class Description:
    """A set-up, and the tables and callbacks that it points to."""

    cdef setups.Setup setup
    cdef list kept
    cdef list errors

    def __cinit__(self, spec):
        """The grids and the method. `complete` adds the rest."""
        cdef setups.Setup* setup = &self.setup
        cdef int k, zones = len(spec.zones)
        self.kept, self.errors = [], []
        if not setups.allocate_setup(setup, zones):
            raise MemoryError
        setup.alpha, setup.advection_speed = spec.alpha, spec.advection_speed
        setup.probe_count = len(spec.probes)
        setup.probes = self.keep(np.array(spec.probes, np.float64), setup.probe_count)
        setup.adapt = spec.adapt
        setup.method = spec.method._asdict()
        for k in range(zones):
            zone = spec.zones[k]
            setup.layers[k].cells = zone.cells
            setup.layers[k].geometric, setup.layers[k].stretch = zone.geometric, zone.stretch
        for k in range(zones + 1):
            setup.positions[k] = spec.positions[k]
        for k in range(2):
            end = spec.ends[k]
            setup.boundaries[k].kind, setup.boundaries[k].temperature = end.kind, end.temperature

    def __dealloc__(self):
        setups.destroy_setup(&self.setup)

    cdef complete(self, spec):
        cdef setups.Setup* setup = &self.setup
        cdef int k
        setup.stepping, setup.tolerance = spec.stepping, spec.tolerance
        setup.signal_spacing = spec.signal_spacing
        setup.cfl, setup.longest_step = spec.cfl, spec.longest_step
        for k in range(setup.zones):
            zone = spec.zones[k]
            create_from_law(&setup.layers[k].material, zone.material._law())
            self.take_transport(zone.transport, &setup.layers[k].transport)
            if zone.source is not None:
                setup.layers[k].source = call_source
                setup.layers[k].source_context = self.context_of(zone.source, 0)
        for k in range(setup.zones - 1):
            setup.interfaces[k] = spec.interfaces[k]._asdict()
        for k in range(2):
            end = spec.ends[k]
            self.take_signal(end.signal, &setup.boundaries[k].signal)
            setup.boundaries[k].has_far_pressure = end.far_pressure is not None
            setup.boundaries[k].far_pressure = end.far_pressure or 0.0
        drive = spec.drive
        if drive is not None:
            setup.drive.layer, setup.drive.rest = drive.layer, drive.rest
            if not 0 < setup.drive.layer < setup.zones:
                raise IndexError("a drive needs an interface")
            self.take_signal(drive.signal, &setup.drive.signal)
        if spec.residual is not None:
            setup.residual = call_residual
            setup.residual_context = self.context_of(spec.residual, 0)

    cdef const double* keep(self, array, Py_ssize_t size) except? NULL:
        self.kept.append(array)
        return readable(array, size)

    cdef take_coefficient(self, given, Coefficient* out):
        if isinstance(given, float):
            out.value = given
        else:
            out.rows = row_count(given, 2)
            out.table = self.keep(given, 3 * out.rows)

    cdef take_transport(self, given, Transport* out):
        self.take_coefficient(given.conductivity, &out.conductivity)
        self.take_coefficient(given.viscosity, &out.viscosity)
        self.take_coefficient(given.bulk_viscosity, &out.bulk_viscosity)

    cdef void* context_of(self, function, int size) except NULL:
        cdef Callback callback = Callback()
        callback.function, callback.errors, callback.size = function, self.errors, size
        self.kept.append(callback)
        return <void*>callback

    cdef take_signal(self, source, Signal* out):
        out.channels = 1 if source is None else source.channels
        if source is None:
            return
        if source.table is not None:
            out.rows = len(source.table)
            out.table = self.keep(source.table, out.rows * (2 * out.channels + 1))
        if source.function is not None:
            out.function = call_signal
            out.context = self.context_of(source.function, 2 * out.channels)


def radii(spec, int zone, Py_ssize_t first, Py_ssize_t count):
    """The initial centres of some cells of a zone; ghosts are numbered on from its ends."""
    cdef Description description = Description(spec)
    cdef Output out = new_row(count)
    if not (0 <= zone < description.setup.zones
            and -GHOSTS <= first <= description.setup.layers[zone].cells + GHOSTS - count):
        raise IndexError(f"zone {zone} has no cells {first} to {first + count}")
    if initial_centres(&description.setup, zone, first, count, out.numbers) != status.OK:
        raise MemoryError
    return out.array
