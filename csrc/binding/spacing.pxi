# A layer's default grid.

cimport problems.spacing as spacing


def bursts(CompiledLaw law not None, double own, double other):
    return spacing.bursts(&law.material, own, other)


def layer_spacing(
    int alpha, double inner, double outer, bint surrounds_all, Py_ssize_t cells, bint bursts_inward,
    bint bursts_outward, bint heated_inside, bint heated_outside
):
    cdef spacing.Spacing found = spacing.layer_spacing(
        alpha, inner, outer, surrounds_all, cells, bursts_inward, bursts_outward, heated_inside,
        heated_outside)
    return found.geometric, found.stretch


def front_spacing(int alpha, double inner, bint inward, bint outward, Py_ssize_t cells):
    cdef spacing.Spacing found = spacing.front_spacing(alpha, inner, inward, outward, cells)
    return found.geometric, found.stretch


def thermal_stretch(bint geometric, int towards, double inner, double outer, Py_ssize_t cells):
    return spacing.thermal_spacing(geometric, towards, inner, outer, cells).stretch
