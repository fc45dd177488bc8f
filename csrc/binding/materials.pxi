# Material laws for Python, in true variables: the shift stays on this side.

cimport materials.laws as laws
cimport materials.waves as waves
cimport materials.material as matter

ctypedef double (*PointLaw)(const matter.Material* material, double first, double second) noexcept


cdef int law_number(name) except -1:
    return [laws.law_name(law).decode() for law in range(laws.LAWS)].index(name)


cdef int create_from_law(matter.Material* material, law) except -1:
    """Make a material from a `Law`. A ValueError holds the name, value and cure of a fault."""
    cdef int number = law_number(law.name)
    cdef matter.Table table = matter.Table(0, 0, NULL, NULL, NULL, NULL)
    given = np.array(law.parameters, np.float64)
    cdef const double* parameters = readable(given, laws.parameter_count(number))
    if law.table is not None:
        # This list keeps the arrays alive.
        arrays = [np.ascontiguousarray(a, np.float64).ravel() for a in law.table if a is not None]
        table.rho_count, table.e_count = len(arrays[0]), len(arrays[1])
        table.rho = readable(arrays[0], table.rho_count)
        table.e = readable(arrays[1], table.e_count)
        table.p = readable(arrays[2], table.rho_count * table.e_count)
        if len(arrays) > 3:
            table.T = readable(arrays[3], table.rho_count * table.e_count)
    cdef matter.Fault fault = laws.find_fault(number, parameters, law.cv, &table)
    if fault.name != NULL:
        raise ValueError(fault.name.decode(), fault.value, fault.cure.decode())
    if not laws.create_material(material, number, parameters, law.cv, &table):
        raise MemoryError
    return 0


cdef double true_temperature(const matter.Material* material, double rho, double e) noexcept:
    return laws.temperature_at(material, rho, rho * e - material.offset)


cdef double true_density(const matter.Material* material, double p, double T) noexcept:
    return laws.density_at(material, p + material.offset, T)


cdef double true_isotherm(const matter.Material* material, double rho, double T) noexcept:
    return laws.isotherm_at(material, rho, T) - material.offset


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

    def thermo(self, densities, energies):
        """Rows of pressure, stiffness, Gruneisen coefficient and heat, as the kernels get them."""
        cdef double[7][64] tile
        cdef Py_ssize_t first, i, size = len(densities)
        cdef const double* rho = readable(densities, size)
        cdef const double* e = readable(energies, size)
        cdef Output out = new_rows(4, size)
        cdef int count, k, row
        for first in range(0, size, 64):
            count = min(64, size - first)
            for k in range(64):
                i = first + min(k, count - 1)
                tile[0][k], tile[1][k] = rho[i], 1.0 / rho[i]
                tile[2][k] = rho[i] * e[i] - self.material.offset
            laws.fill_thermo(
                &self.material, count, tile[0], tile[1], tile[2], tile[3], tile[4], tile[5],
                tile[6])
            for k in range(count):
                tile[3][k] -= self.material.offset
                for row in range(4):
                    out.numbers[row * size + first + k] = tile[3 + row][k]
        return out.array

    def state(self, densities, pressures):
        """Rows of e, stiffness and temperature."""
        cdef Py_ssize_t i, size = len(densities)
        cdef const double* rho = readable(densities, size)
        cdef const double* p = readable(pressures, size)
        cdef Output out = new_rows(3, size)
        cdef double energy
        for i in range(size):
            energy = laws.energy_at(&self.material, rho[i], p[i] + self.material.offset)
            out.numbers[i] = (energy + self.material.offset) / rho[i]
            out.numbers[size + i] = laws.thermo_at(&self.material, rho[i], energy).stiffness
            out.numbers[2 * size + i] = laws.temperature_at(&self.material, rho[i], energy)
        return out.array

    cdef each(self, PointLaw law, firsts, seconds):
        cdef Py_ssize_t i, size = len(firsts)
        cdef const double* first = readable(firsts, size)
        cdef const double* second = readable(seconds, size)
        cdef Output out = new_row(size)
        for i in range(size):
            out.numbers[i] = law(&self.material, first[i], second[i])
        return out.array

    def temperature(self, rho, e):
        return self.each(true_temperature, rho, e)

    def density(self, p, T):
        return self.each(true_density, p, T)

    def isotherm(self, rho, T):
        """The pressure."""
        if not laws.has_temperature(&self.material):
            raise ValueError("the material has no temperature")
        return self.each(true_isotherm, rho, T)

    def why_out_of_range(self, double rho, double e):
        return laws.why_out_of_range(&self.material, rho, rho * e - self.material.offset).decode()

    cdef waves.Side side(self, state, double toward) except *:
        cdef double rho = state[0], u = state[1], p = state[2]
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
