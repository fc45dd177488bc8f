# How a call on an engine ends, and what to tell the user.

cdef enum Status:
    OK
    NO_MEMORY
    NO_KERNELS
    BAD_GRID
    BAD_STATE
    LOST_POSITIVITY
    BAD_BOUNDARY
    CALLBACK_FAILED
    STALLED
    WALLS_MEET
    BUBBLE_TOO_LARGE
    LAYER_LEFT
    CAVITY_CLOSED
    UNDER_RESOLVED
    BAD_SOURCE
    FRONT_AT_ORIGIN
    FRONT_PAST_TABLE
    BAD_TEMPERATURE

cdef struct Failure:
    double radius
    int zone  # -1 unless this state of that zone is out of its material's range
    double rho
    double energy


cdef inline const char* explain(int status) noexcept nogil:
    """The cause and the remedy."""
    if status == NO_MEMORY:
        return "there is not enough memory; use fewer cells"
    if status == NO_KERNELS:
        return (
            "RADIALFLOW_ISA names no build that this processor can run; unset it, or choose from "
            "avx512, avx2, baseline and scalar")
    if status == BAD_GRID:
        return (
            "the cell widths change too fast or are lost in rounding; use more cells if the grid "
            "is stretched, and otherwise fewer cells or other units")
    if status == BAD_STATE:
        return (
            "the density or the pressure (plus p_inf) is not positive and finite in double "
            "precision; check the values, their units and the Mach number")
    if status == LOST_POSITIVITY:
        return (
            "the density or the pressure did not stay positive and finite, even with a much "
            "shorter step; try a lower cfl, and the Balanced method if this is another")
    if status == BAD_BOUNDARY:
        return (
            "the boundary data are not finite, or give a density or a pressure (plus p_inf) that "
            "is not positive; check the boundary's function or table near this time")
    if status == CALLBACK_FAILED:
        return "a callback reported an error; mend it and go on"
    if status == STALLED:
        return (
            "the time step has become too short to advance the clock; check for a vacuum or a "
            "collapse to a point, and end the run before it")
    if status == WALLS_MEET:
        return (
            "a moving wall is about to cross the domain or the origin; change its motion, widen "
            "the domain or end the run earlier")
    if status == BUBBLE_TOO_LARGE:
        return "the bubble has outgrown the far radius; give a larger far_radius"
    if status == LAYER_LEFT:
        return (
            "a layer is about to leave through an end; move that end away, or use one that moves "
            "with the material")
    if status == CAVITY_CLOSED:
        return (
            "the free surface is about to reach the origin, where its speed has no bound; end "
            "the run earlier, or fill the cavity with a layer of gas")
    if status == UNDER_RESOLVED:
        return (
            "the gas is under-resolved: a layer has been squeezed to under a thousandth of its "
            "size, far beyond what its law and its cells describe; give the gas a covolume (NASG), "
            "and more cells")
    if status == BAD_SOURCE:
        return "the source term is not finite; check its function near this time"
    if status == FRONT_AT_ORIGIN:
        return (
            "the front has reached the origin; end the run earlier or, to see it rebound, start "
            "the domain at r = 0 and give adapt=True in place of the front")
    if status == FRONT_PAST_TABLE:
        return "the front has run past the ambient's table; extend it, or end the run earlier"
    if status == BAD_TEMPERATURE:
        return (
            "the temperature is not positive, or has left the range of a conductivity or a "
            "viscosity; extend that table, or make that function positive and finite there")
    return "no error"
