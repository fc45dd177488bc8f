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
    const double[::1] times not None, const double[::1] pressures not None, double t_end,
    double radius, double density, double vapour_pressure
):
    require_size(times.shape[0], max(pressures.shape[0], 1))
    require_size(pressures.shape[0], times.shape[0])
    return forecast.driven_growth(
        &times[0], &pressures[0], times.shape[0], t_end, radius, density, vapour_pressure)
