# A layer's default grid.

cimport problems.spacing as spacing


def bursts(CompiledLaw law not None, double own, double other):
    return spacing.bursts(&law.material, own, other)


def layer_spacing(
    int alpha, double inner, double outer, bint surrounds_all, Py_ssize_t cells, bint bursts_inward,
    bint bursts_outward
):
    cdef spacing.Spacing found = spacing.layer_spacing(
        alpha, inner, outer, surrounds_all, cells, bursts_inward, bursts_outward)
    return found.geometric, found.stretch
