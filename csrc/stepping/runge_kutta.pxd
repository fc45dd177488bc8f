# Three fourth-order methods in one form, which needs two registers besides the state.

cdef enum Integrator:
    CLASSICAL
    # Five stages, each from the one before. Its nine coefficients meet the eight conditions of
    # order four and the linear condition of order five, so waves keep fifth order at a long step.
    FIVE_STAGE
    # Ten stages, strong-stability-preserving (Ketcheson 2008): a chain of short Euler steps.
    STRONG

cdef enum:
    MOST_STAGES = 10

cdef struct Stage:
    # All in units of the time step. The next stage is `step` times the rate added to the start
    # of the step, or to this stage if `chained`; or the weighted sum of the rates if `from_total`.
    double time
    double weight
    double step
    bint chained
    bint from_total
    # The stage's own error in a linear problem, as multiples of dt^2 y'' and dt^3 y'''.
    double second_error
    double third_error


cdef inline int stage_count(int integrator) noexcept nogil:
    return 4 if integrator == CLASSICAL else 5 if integrator == FIVE_STAGE else 10


cdef inline double euler_fraction(int integrator) noexcept nogil:
    """The forward-Euler step that the limiter keeps positive."""
    return 1.0 if integrator == CLASSICAL else 0.5 if integrator == FIVE_STAGE else 1.0 / 6.0


cdef inline double stage_time(double fraction, double start, double dt, double end) noexcept nogil:
    return end if fraction == 1.0 else start + fraction * dt


cdef inline void find_errors(Stage* stage, const double* times, int k) noexcept nogil:
    cdef double c = times[k], before = times[max(k - 1, 0)]
    stage.second_error = c * (before - 0.5 * c)
    stage.third_error = c * (before * times[max(k - 2, 0)] - c * c / 6.0)


cdef inline Stage stage_of(int integrator, int k) noexcept nogil:
    cdef double[5] classical_times = [0.0, 0.5, 0.5, 1.0, 1.0]
    cdef double[4] classical_weights = [1.0 / 6.0, 1.0 / 3.0, 1.0 / 3.0, 1.0 / 6.0]
    cdef double[6] times = [
        0.0, 0.45915143912562884, 0.21020445045690075, 0.6856801932683204, 0.9701214026528091, 1.0]
    cdef double[5] weights = [
        0.06729760385582224, 0.14597675202558255, 0.3015673719034221, 0.3553587162241589,
        0.12979955599101425]
    cdef Stage stage
    stage.from_total = k == stage_count(integrator) - 1
    stage.chained = False
    stage.second_error = stage.third_error = 0.0
    if integrator == CLASSICAL:
        stage.time, stage.step = classical_times[k], classical_times[k + 1]
        stage.weight = classical_weights[k]
        find_errors(&stage, classical_times, k)
    elif integrator == FIVE_STAGE:
        stage.time, stage.step, stage.weight = times[k], times[k + 1], weights[k]
        find_errors(&stage, times, k)
    else:
        stage.time = (k if k < 5 else k - 3) / 6.0
        stage.weight = 0.1
        stage.step = 1.0 if k == 9 else 2.0 / 3.0 if k == 4 else 1.0 / 6.0
        stage.from_total = k == 4 or k == 9
        stage.chained = k > 0 and not stage.from_total
    return stage
