# From a `Spec` to the core's set-up.

from ends.signals cimport Signal
from engine.zones cimport initial_centres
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
        cdef const double[::1] probes = np.array(spec.probes, np.float64)
        self.kept.append(probes)
        setup.probes, setup.probe_count = &probes[0] if len(probes) else NULL, len(probes)
        setup.adapt = spec.adapt
        setup.method = spec.method._asdict()
        for k in range(zones):
            setup.layers[k].cells = spec.zones[k].cells
            setup.layers[k].geometric = spec.zones[k].geometric
            setup.layers[k].stretch = spec.zones[k].stretch
        for k in range(zones + 1):
            setup.positions[k] = spec.positions[k]
        for k in range(2):
            setup.boundaries[k].kind = spec.ends[k].kind
            setup.boundaries[k].temperature = spec.ends[k].temperature

    def __dealloc__(self):
        setups.destroy_setup(&self.setup)

    cdef complete(self, spec):
        cdef setups.Setup* setup = &self.setup
        cdef int k
        setup.stepping, setup.tolerance = spec.stepping, spec.tolerance
        setup.signal_spacing = spec.signal_spacing
        setup.cfl, setup.longest_step = spec.cfl, spec.longest_step
        for k in range(setup.zones):
            create_from_law(&setup.layers[k].material, spec.zones[k].material._law())
            setup.layers[k].transport = self.transport_of(spec.zones[k].transport)
            if spec.zones[k].source is not None:
                setup.layers[k].source = call_source
                setup.layers[k].source_context = self.context_of(spec.zones[k].source, 0)
        for k in range(setup.zones - 1):
            setup.interfaces[k] = spec.interfaces[k]._asdict()
        for k in range(2):
            setup.boundaries[k].signal = self.signal_of(spec.ends[k].signal)
            setup.boundaries[k].has_far_pressure = spec.ends[k].far_pressure is not None
            setup.boundaries[k].far_pressure = spec.ends[k].far_pressure or 0.0
        if spec.drive is not None:
            require_size(min(max(spec.drive.layer, 1), setup.zones - 1), spec.drive.layer)
            setup.drive.layer, setup.drive.rest = spec.drive.layer, spec.drive.rest
            setup.drive.signal = self.signal_of(spec.drive.signal)
        if spec.residual is not None:
            setup.residual = call_residual
            setup.residual_context = self.context_of(spec.residual, 0)

    cdef Coefficient coefficient_of(self, given) except *:
        cdef const double[:, ::1] table
        if isinstance(given, float):
            return Coefficient(given, 0, NULL)
        table = given
        require_size(table.shape[1], 3)
        require_size(min(table.shape[0], 2), 2)
        self.kept.append(given)
        return Coefficient(0.0, table.shape[0], &table[0, 0])

    cdef Transport transport_of(self, given) except *:
        cdef Transport transport
        transport.conductivity = self.coefficient_of(given.conductivity)
        transport.viscosity = self.coefficient_of(given.viscosity)
        transport.bulk_viscosity = self.coefficient_of(given.bulk_viscosity)
        return transport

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


def radii(spec, int zone, Py_ssize_t first, Py_ssize_t count):
    """The initial centres of some cells of a zone; ghosts are numbered on from its ends."""
    cdef Description description = Description(spec)
    cdef double[::1] out = np.empty(count)
    if not (-GHOSTS <= first <= spec.zones[zone].cells + GHOSTS - count and zone >= 0):
        raise IndexError(f"zone {zone} has no cells {first} to {first + count}")
    if initial_centres(&description.setup, zone, first, count, &out[0]) != status.OK:
        raise MemoryError
    return out.base
