# Material laws for Python, in true variables: the shift stays on this side.

cimport materials.laws as laws
cimport materials.waves as waves
cimport materials.material as matter


cdef int law_number(name) except -1:
    return [laws.law_name(law).decode() for law in range(laws.LAWS)].index(name)


cdef const double* numbers_of(const double[::1] values, Py_ssize_t size) except? NULL:
    require_size(values.shape[0], size)
    return &values[0] if size else NULL


cdef int create_from_law(matter.Material* material, law) except -1:
    """Make a material from a `Law`. A ValueError holds the name, value and cure of a fault."""
    cdef int number = law_number(law.name)
    cdef matter.Table table = matter.Table(0, 0, NULL, NULL, NULL, NULL)
    given = np.array(law.parameters, np.float64)
    cdef const double* parameters = numbers_of(given, laws.parameter_count(number))
    if law.table is not None:
        # This list keeps the arrays alive.
        arrays = [np.ascontiguousarray(a, np.float64).ravel() for a in law.table if a is not None]
        table.rho_count, table.e_count = len(arrays[0]), len(arrays[1])
        table.rho = numbers_of(arrays[0], table.rho_count)
        table.e = numbers_of(arrays[1], table.e_count)
        table.p = numbers_of(arrays[2], table.rho_count * table.e_count)
        if len(arrays) > 3:
            table.T = numbers_of(arrays[3], table.rho_count * table.e_count)
    cdef matter.Fault fault = laws.find_fault(number, parameters, law.cv, &table)
    if fault.name != NULL:
        raise ValueError(fault.name.decode(), fault.value, fault.cure.decode())
    if not laws.create_material(material, number, parameters, law.cv, &table):
        raise MemoryError
    return 0


cdef class CompiledLaw:
    """A core material. Its methods take flat arrays, and give NaN where there is no answer."""

    cdef matter.Material material

    def __cinit__(self, law):
        create_from_law(&self.material, law)

    def __dealloc__(self):
        laws.destroy_material(&self.material)

    @property
    def offset(self):
        return self.material.offset

    def thermo(self, const double[::1] rho, const double[::1] e):
        """Rows of pressure, stiffness, Gruneisen coefficient and heat, as the kernels get them."""
        cdef double[7][64] tile
        cdef double[:, ::1] out = np.empty((4, rho.shape[0]))
        cdef Py_ssize_t first, i
        cdef int count, k, row
        require_size(e.shape[0], rho.shape[0])
        for first in range(0, rho.shape[0], 64):
            count = min(64, rho.shape[0] - first)
            for k in range(64):
                i = first + min(k, count - 1)
                tile[0][k], tile[1][k] = rho[i], 1.0 / rho[i]
                tile[2][k] = rho[i] * e[i] - self.material.offset
            laws.fill_thermo(
                &self.material, count + 7, tile[0], tile[1], tile[2], tile[3], tile[4], tile[5],
                tile[6])
            for k in range(count):
                tile[3][k] -= self.material.offset
                for row in range(4):
                    out[row, first + k] = tile[3 + row][k]
        return out.base

    def state(self, const double[::1] rho, const double[::1] p):
        """Rows of e, stiffness and temperature."""
        cdef double[:, ::1] out = np.empty((3, rho.shape[0]))
        cdef double energy
        cdef Py_ssize_t i
        require_size(p.shape[0], rho.shape[0])
        for i in range(rho.shape[0]):
            energy = laws.energy_at(&self.material, rho[i], p[i] + self.material.offset)
            out[0, i] = (energy + self.material.offset) / rho[i]
            out[1, i] = laws.thermo_at(&self.material, rho[i], energy).stiffness
            out[2, i] = laws.temperature_at(&self.material, rho[i], energy)
        return out.base

    def temperature(self, const double[::1] rho, const double[::1] e):
        cdef double[::1] out = np.empty(rho.shape[0])
        cdef Py_ssize_t i
        require_size(e.shape[0], rho.shape[0])
        for i in range(rho.shape[0]):
            out[i] = laws.temperature_at(
                &self.material, rho[i], rho[i] * e[i] - self.material.offset)
        return out.base

    def density(self, const double[::1] p, const double[::1] T):
        cdef double[::1] out = np.empty(p.shape[0])
        cdef Py_ssize_t i
        require_size(T.shape[0], p.shape[0])
        for i in range(p.shape[0]):
            out[i] = laws.density_at(&self.material, p[i] + self.material.offset, T[i])
        return out.base

    def isotherm(self, const double[::1] rho, const double[::1] T):
        """The pressure. The material must have a temperature."""
        cdef double[::1] out = np.empty(rho.shape[0])
        cdef Py_ssize_t i
        require_size(T.shape[0], rho.shape[0] * laws.has_temperature(&self.material))
        for i in range(rho.shape[0]):
            out[i] = laws.isotherm_at(&self.material, rho[i], T[i]) - self.material.offset
        return out.base

    def why_out_of_range(self, double rho, double e):
        return laws.why_out_of_range(&self.material, rho, rho * e - self.material.offset).decode()

    cdef waves.Side side(self, state, double toward) except *:
        rho, u, p = state
        return waves.side_of(matter.Gas(rho, u, p + self.material.offset), &self.material, toward)

    def piston_wave(self, state, double toward, double face_speed):
        """The fields of a `Wave`, with `behind` spelled out."""
        cdef waves.Side side = self.side(state, toward)
        cdef waves.Wave wave = waves.piston_wave(&side, face_speed)
        return {
            "rho": wave.behind.rho, "u": wave.behind.u, "p": wave.behind.p - self.material.offset,
            "energy": wave.energy + self.material.offset, "stiffness": wave.stiffness,
            "head": wave.head, "tail": wave.tail, "in_range": wave.in_range,
        }

    def compression_speed(self, state, double p):
        cdef waves.Side side = self.side(state, 1.0)
        return waves.compression_speed(&side, p + self.material.offset)

    def state_at_rest_frame(self, state, double toward, double contact):
        cdef waves.Side side = self.side(state, toward)
        cdef waves.Wave wave = waves.wave_at_rest_frame(&side, contact)
        if not wave.in_range:
            return np.nan, np.nan, np.nan
        return wave.behind.rho, wave.behind.u, wave.behind.p - self.material.offset
