# A bubble's defaults.

cimport problems.bubble as bubbles
cimport problems.driven_growth as forecast

FORECAST_INTERVALS = forecast.FORECAST_INTERVALS


def bubble_at_rest(
    int alpha, double radius, double surface_tension, CompiledLaw gas not None, double gas_density,
    double gas_pressure, CompiledLaw liquid not None, double liquid_density, double far_pressure
):
    return bubbles.at_rest(
        alpha, radius, surface_tension, &gas.material, gas_density, gas_pressure, &liquid.material,
        liquid_density, far_pressure)


def bubble_starts_with_jump(bubbles.BubbleAtRest bubble):
    return bubbles.starts_with_jump(&bubble)


def bubble_far_radius(bubbles.BubbleAtRest bubble, bint jump, double driven_growth):
    return bubbles.default_far_radius(&bubble, jump, driven_growth)


def spanned_far_radius(double cells, double radius, double far_radius):
    return bubbles.far_radius_on(cells, radius, far_radius)


def driven_growth(
    times, pressures, double t_end, double radius, double density, double vapour_pressure
):
    cdef Py_ssize_t rows = row_count(times, 1)
    return forecast.driven_growth(
        readable(times, rows), readable(pressures, rows), rows, t_end, radius, density,
        vapour_pressure)
