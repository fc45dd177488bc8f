# The kernels on bare arrays.

from kernels.blocks cimport characteristic_fluxes, reconstruct
from kernels.dispatch cimport BUILDS, choose_kernels, load_build
from kernels.records cimport GHOSTS, Kernels


cdef Kernels chosen_kernels() except *:
    cdef Kernels kernels
    if not choose_kernels(&kernels):
        raise Failure(status.explain(status.NO_KERNELS).decode())
    return kernels


def instruction_sets():
    cdef Kernels kernels
    return [kernels.name.decode() for rank in range(BUILDS) if load_build(rank, &kernels)]


def weno5(const double[::1] values, double epsilon):
    cdef double[:, ::1] out = np.empty((2, values.shape[0] - 5))
    reconstruct(&values[0], out.shape[1], epsilon, &out[0, 0], &out[1, 0])
    return out.base


def face_fluxes(
    const double[:, ::1] cells, const double[::1] ghosts, CompiledLaw law not None, double epsilon
):
    cdef Kernels kernels = chosen_kernels()
    cdef double[:, ::1] out = np.empty((3, cells.shape[1] + 1))
    require_size(cells.size, 3 * max(cells.shape[1], setups.FEWEST_CELLS))
    require_size(ghosts.shape[0], 6 * GHOSTS)
    if characteristic_fluxes(
            &kernels, &cells[0, 0], &ghosts[0], cells.shape[1], &law.material, epsilon,
            &out[0, 0]) >= 0:
        raise Failure(status.explain(status.BAD_STATE).decode())
    return out.base
