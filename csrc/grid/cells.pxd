# Single cells of a stored state.

from kernels.records cimport GHOSTS, Zone
from materials.laws cimport energy_at, thermo_at
from materials.material cimport Gas, Material, Thermo

cdef struct Cell:
    Gas gas
    double energy  # internal, per volume
    Thermo thermo


cdef inline Py_ssize_t cell_from_end(const Zone* zone, int side, Py_ssize_t depth) noexcept nogil:
    return zone.cells - 1 - depth if side else depth


cdef inline double cell_volume(const Zone* zone, const double* state, Py_ssize_t i) noexcept nogil:
    return state[zone.offset + 3 * zone.cells + i] if zone.mapped else 1.0 / zone.gain[GHOSTS + i]


cdef inline void read_conserved(
    const Zone* zone, const double* state, Py_ssize_t i, double* out
) noexcept nogil:
    """Per volume."""
    cdef int v
    cdef double share = 1.0 / cell_volume(zone, state, i) if zone.mapped else 1.0
    for v in range(min(zone.variables, 3)):
        out[v] = share * state[zone.offset + v * zone.cells + i]


cdef inline Cell cell_of(const Material* material, const double* q) noexcept nogil:
    cdef Cell cell
    cell.gas.rho, cell.gas.u = q[0], q[1] / q[0]
    cell.energy = (q[2] - material.offset) - 0.5 * q[1] * cell.gas.u
    cell.thermo = thermo_at(material, q[0], cell.energy)
    cell.gas.p = cell.thermo.p
    return cell


cdef inline double contact_energy(Cell cell) noexcept nogil:
    """d energy / d rho at constant pressure."""
    return (cell.energy + cell.gas.p - cell.thermo.stiffness / cell.thermo.gruneisen) / cell.gas.rho


cdef inline Cell read_cell(const Zone* zone, const double* state, Py_ssize_t i) noexcept nogil:
    cdef double[3] q = [0.0, 0.0, 0.0]
    read_conserved(zone, state, i, q)
    return cell_of(zone.material, q)


cdef inline Gas read_gas(const Zone* zone, const double* state, Py_ssize_t i) noexcept nogil:
    cdef Cell cell = read_cell(zone, state, i)
    return cell.gas


cdef inline void to_conserved(const Material* material, Gas gas, double* out) noexcept nogil:
    out[0] = gas.rho
    out[1] = gas.rho * gas.u
    out[2] = (energy_at(material, gas.rho, gas.p) + 0.5 * out[1] * gas.u) + material.offset


cdef inline void write_gas(const Zone* zone, double* state, Py_ssize_t i, Gas gas) noexcept nogil:
    cdef int v
    cdef double[3] q
    cdef double share = cell_volume(zone, state, i) if zone.mapped else 1.0
    to_conserved(zone.material, gas, q)
    for v in range(3):
        state[zone.offset + v * zone.cells + i] = share * q[v]
