# The kernels on bare arrays.

from kernels.blocks cimport characteristic_fluxes, reconstruct
from kernels.dispatch cimport BUILDS, choose_kernels, load_build
from kernels.records cimport GHOSTS, Kernels


def instruction_sets():
    cdef Kernels kernels
    return [kernels.name.decode() for rank in range(BUILDS) if load_build(rank, &kernels)]


def weno5(values, double epsilon):
    cdef Py_ssize_t faces = row_count(values, 5) - 5
    cdef Output out = new_rows(2, faces)
    reconstruct(readable(values, faces + 5), faces, epsilon, out.numbers, out.numbers + faces)
    return out.array


def face_fluxes(cells, ghosts, CompiledLaw law not None, double epsilon):
    cdef Kernels kernels
    cdef Py_ssize_t count = row_count(cells[0], setups.FEWEST_CELLS)
    cdef Output out = new_rows(3, count + 1)
    if not choose_kernels(&kernels):
        raise Failure(status.explain(status.NO_KERNELS).decode())
    if characteristic_fluxes(
            &kernels, readable(cells, 3 * count), readable(ghosts, 6 * GHOSTS), count,
            &law.material, epsilon, out.numbers) >= 0:
        raise Failure(status.explain(status.BAD_STATE).decode())
    return out.array
