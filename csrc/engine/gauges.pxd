# What a pressure gauge makes of a wave, from every step: the positive phase with the highest peak.

from libc.math cimport fabs
from libc.string cimport memmove, memset

from kernels.arithmetic cimport larger, smaller

cdef enum:
    RUNGS = 8
    CELLS_AFTER_PEAK = 6
    SMOOTH_RISE = 4  # the cells in which a pulse that is no shock rises from half its peak

cdef struct Phase:
    double arrival  # when the overpressure reached half of its peak
    double peak
    double peak_time
    double end  # or the latest time
    double impulse
    double complete
    double cell_time  # that the wave took to cross a cell at its peak; negative at a front
    double drop  # the share of the peak lost within `CELLS_AFTER_PEAK` cell times

cdef struct Sample:
    double t
    double overpressure

cdef struct Gauge:
    # It holds doubles only, and is copied whole into snapshots and stored files.
    double ambient
    Sample last
    Phase best
    Phase present
    Sample[RUNGS] rise  # the present phase's rise, latest first, each a step below the next


cdef inline double crossing(Sample a, Sample b, double level) noexcept nogil:
    cdef double share = (level - a.overpressure) / (b.overpressure - a.overpressure)
    return a.t + (b.t - a.t) * smaller(larger(share, 0.0), 1.0)


cdef inline void note_peak(Gauge* gauge, Sample now, double cell_time) noexcept nogil:
    cdef Phase* phase = &gauge.present
    cdef Sample above = now
    cdef int k
    if gauge.last.overpressure > 1.15 * gauge.rise[0].overpressure or (
            now.overpressure > 1.15 * gauge.last.overpressure > 0.0):
        memmove(&gauge.rise[1], &gauge.rise[0], (RUNGS - 1) * sizeof(Sample))
        gauge.rise[0] = gauge.last
    for k in range(RUNGS):
        phase.arrival = crossing(gauge.rise[k], above, 0.5 * now.overpressure)
        above = gauge.rise[k]
        if above.overpressure <= 0.5 * now.overpressure:
            break
    phase.peak, phase.peak_time = now.overpressure, now.t
    phase.cell_time, phase.drop = cell_time, 0.0


cdef inline void feed_gauge(
    Gauge* gauge, double t, double p, double cell_time, double noise
) noexcept nogil:
    """An overpressure below `noise` counts as none."""
    cdef Sample now = Sample(t, p - gauge.ambient), last = gauge.last
    cdef Phase* phase = &gauge.present
    cdef double start = last.t, end = t
    if fabs(now.overpressure) <= noise:
        now.overpressure = 0.0
    if now.overpressure > 0.0 and not last.overpressure > 0.0:
        start = crossing(last, now, 0.0)
        memset(phase, 0, sizeof(Phase))
        gauge.rise[0] = Sample(start, 0.0)
    if now.overpressure > 0.0 or last.overpressure > 0.0:
        if not now.overpressure > 0.0:
            end, phase.complete = crossing(last, now, 0.0), 1.0
        phase.impulse += 0.5 * (end - start) * (
            larger(last.overpressure, 0.0) + larger(now.overpressure, 0.0))
        phase.end = end
        if now.overpressure > phase.peak:
            note_peak(gauge, now, cell_time)
        elif last.t - phase.peak_time < CELLS_AFTER_PEAK * fabs(phase.cell_time):
            phase.drop = larger(phase.drop, 1.0 - larger(now.overpressure, 0.0) / phase.peak)
        if phase.peak >= gauge.best.peak:
            gauge.best = phase[0]
    gauge.last = now


cdef inline void start_gauge(Gauge* gauge, double t, double p, double ambient) noexcept nogil:
    memset(gauge, 0, sizeof(Gauge))
    gauge.ambient = ambient
    gauge.last = Sample(t, 0.0)
    feed_gauge(gauge, t, p, -1.0, 0.0)


cdef inline void resume_gauge(Gauge* gauge, double ambient, Phase best) noexcept nogil:
    """Give a gauge that has just been started its past."""
    gauge.last.overpressure += gauge.ambient - ambient
    gauge.ambient, gauge.best = ambient, best
    if not best.complete:
        gauge.present = best
        gauge.rise[0] = Sample(best.arrival, 0.5 * best.peak)


cdef inline bint is_resolved(const Phase* phase, double ambient, bint adapts) noexcept nogil:
    """Whether smearing has taken at most 3.5% off the peak."""
    cdef double rise = phase.peak_time - phase.arrival
    if rise < phase.cell_time and phase.peak < 0.01 * fabs(ambient):
        # A ripple, which runs ahead of a captured shock.
        return True
    cdef bint is_captured_shock = (
        phase.cell_time > 0.0 and rise < <int>SMOOTH_RISE * phase.cell_time)
    # The loss over the drop behind the peak, as measured on blasts and bubbles.
    cdef double loss_per_drop = 0.2 if adapts else 0.4
    return not (is_captured_shock and loss_per_drop * phase.drop > 0.035)
