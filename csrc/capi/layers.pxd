# Turns a host's rf_layer into a layer of the set-up, with the interface outside it.

from libc.stdio cimport snprintf
from libc.string cimport memset

from capi.checks cimport is_above, is_not_negative, is_number, require, within
from capi.draft cimport Draft, new_block
from engine.setup cimport FEWEST_CELLS, Layer, MOST_CELLS, Setup, cell_count
from capi.growth cimport give_struct, take_struct
from materials.transport cimport conducts
from problems.spacing cimport Spacing, bursts, front_spacing, layer_spacing
from radialflow.capi cimport RF_FRONT, RF_MESSAGE_SIZE, rf_layer, rf_material, rf_options, rf_source
from capi.substances cimport default_material, take_material

cdef extern from "radialflow.h":
    const size_t LEAST_LAYER "offsetof(rf_layer, stretch)"

cdef enum:
    SUITED = -1  # as a stretch

cdef struct HostSource:
    rf_source function
    void* context


cdef inline void default_layer(rf_layer* layer) noexcept nogil:
    memset(layer, 0, sizeof(rf_layer))
    layer.cells, layer.stretch = 100, SUITED


cdef inline bint give_default_layer(rf_layer* theirs, size_t size) noexcept nogil:
    cdef rf_layer ours
    default_layer(&ours)
    return give_struct(theirs, size, &ours, sizeof(ours), LEAST_LAYER)


cdef inline bint is_cell_count(char* message, const char* name, Py_ssize_t cells) noexcept nogil:
    if FEWEST_CELLS <= cells <= MOST_CELLS:
        return True
    snprintf(
        message, RF_MESSAGE_SIZE, "%s = %lld: give from %d to %d", name, <long long>cells,
        <int>FEWEST_CELLS, <int>MOST_CELLS)
    return False


cdef inline bint take_grid(
    Draft* draft, int z, int cells, double outer_radius, double stretch
) noexcept nogil:
    """The layer's inner radius must be in place."""
    cdef char* message = draft.message
    cdef double* positions = draft.setup.positions + z
    draft.setup.layers[z].cells, draft.setup.layers[z].geometric = cells, stretch == 0.0
    draft.setup.layers[z].stretch = 1.0 if stretch == 0.0 else stretch
    positions[1] = outer_radius
    return (
        is_cell_count(message, "cells", cells)
        and is_above(message, "outer_radius", outer_radius, positions[0])
        and is_not_negative(message, "stretch", stretch)
        and require(
            message, stretch > 0.0 or positions[0] > 0.0, "stretch", 0.0,
            "a geometric grid needs inner_radius > 0; give a ratio, or 1 for a uniform grid"))


cdef inline int call_source(
    void* context, double t, Py_ssize_t cells, const double* flow, double* rates
) noexcept nogil:
    cdef const HostSource* source = <const HostSource*>context
    memset(rates, 0, 3 * cells * sizeof(double))
    return source.function(
        source.context, t, <int>cells, flow, flow + cells, flow + 2 * cells, flow + 3 * cells,
        rates, rates + cells, rates + 2 * cells)


cdef inline bint take_source(Draft* draft, const rf_layer* theirs, Layer* layer) noexcept nogil:
    if theirs.source == NULL:
        return True
    cdef HostSource* source = <HostSource*>new_block(draft, 1, sizeof(HostSource))
    if source != NULL:
        source.function, source.context = theirs.source, theirs.source_context
        layer.source, layer.source_context = call_source, source
    return source != NULL


cdef inline bint read_layer(
    char* message, const rf_layer* layers, int z, rf_layer* layer
) noexcept nogil:
    """The host's array has the stride of its own rf_layer."""
    cdef const rf_layer* theirs = <const rf_layer*>(<const char*>layers + z * layers.size)
    default_layer(layer)
    return (
        require(
            message, theirs.size == layers.size, "size", theirs.size,
            "fill every layer with rf_default_layer first, passing its sizeof")
        and take_struct(message, theirs, layer, sizeof(rf_layer), LEAST_LAYER))


cdef inline bint take_layer(Draft* draft, const rf_layer* layers, int z) noexcept nogil:
    cdef char* message = draft.message
    cdef Setup* setup = &draft.setup
    cdef rf_layer layer
    cdef rf_material gas
    default_material(&gas)
    if not read_layer(message, layers, z, &layer):
        return False
    if layer.stretch == SUITED:
        layer.stretch = 1.0
    if layer.material == NULL:
        layer.material = &gas
    setup.interfaces[z].surface_tension = layer.surface_tension
    return (
        take_grid(draft, z, layer.cells, layer.outer_radius, layer.stretch)
        and is_number(message, "pressure", layer.pressure)
        and take_material(draft, "material", layer.material, &setup.layers[z])
        and is_not_negative(message, "surface_tension", layer.surface_tension)
        and require(
            message, layer.surface_tension == 0.0 or z < setup.zones - 1, "surface_tension",
            layer.surface_tension, "the last layer has no interface outside it; leave it 0")
        and take_source(draft, &layer, &setup.layers[z]))


cdef inline bint crowd_towards_fronts(
    Setup* setup, const rf_options* options, int z
) noexcept nogil:
    """Whether the layer has any."""
    cdef bint inward = z == 0 and options.inner == RF_FRONT
    cdef bint outward = z == setup.zones - 1 and options.outer == RF_FRONT
    cdef Layer* layer = &setup.layers[z]
    cdef Spacing spacing = front_spacing(
        setup.alpha, setup.positions[z], inward, outward, layer.cells)
    if inward or outward:
        layer.geometric, layer.stretch = spacing.geometric, spacing.stretch
    return inward or outward


cdef inline void suit_grid(Draft* draft, const rf_options* options, int z) noexcept nogil:
    """If the host has chosen none. All layers must have been taken."""
    cdef Setup* setup = &draft.setup
    cdef Layer* layer = &setup.layers[z]
    cdef const rf_layer* layers = options.layers
    cdef bint conducting = conducts(&layer.transport)
    cdef rf_layer own, other
    cdef bint[2] burst = [False, False]
    cdef int side
    read_layer(draft.message, layers, z, &own)
    if own.stretch != SUITED or crowd_towards_fronts(setup, options, z):
        return
    for side in range(2):
        if 0 <= z + 2 * side - 1 < setup.zones:
            read_layer(draft.message, layers, z + 2 * side - 1, &other)
            burst[side] = bursts(&layer.material, own.pressure, other.pressure)
    cdef Spacing spacing = layer_spacing(
        setup.alpha, setup.positions[z], setup.positions[z + 1], 0 < z == setup.zones - 1,
        layer.cells, burst[0], burst[1], conducting and (z > 0 or options.inner_temperature > 0.0),
        conducting and (z < setup.zones - 1 or options.outer_temperature > 0.0))
    layer.geometric, layer.stretch = spacing.geometric, spacing.stretch


cdef inline bint take_layers(Draft* draft, const rf_options* options) noexcept nogil:
    cdef char[32] name
    cdef int z
    for z in range(draft.setup.zones):
        snprintf(name, sizeof(name), "layers[%d]", z)
        if not within(draft.message, take_layer(draft, options.layers, z), name):
            return False
    for z in range(draft.setup.zones):
        suit_grid(draft, options, z)
    return is_cell_count(draft.message, "the sum of cells", cell_count(&draft.setup))
