# The end of a step of either kind.

from engine.probes cimport feed_gauges
from engine.setup cimport NEVER, POSITION
from engine.state cimport Engine, Surface
from stepping.clock cimport Instant, set_clock
from stepping.inspection cimport adopt_stage


cdef inline double next_step(const Engine* engine) noexcept nogil:
    """The length of an explicit step."""
    cdef double longest = engine.setup.longest_step
    return longest if 0.0 < longest < engine.stable_step else engine.stable_step


cdef inline void arrive(Engine* engine, Instant instant) noexcept nogil:
    """Make the stage register, just inspected, the state at this time."""
    cdef Surface[2] ends
    cdef int k
    ends[0], ends[1] = engine.surfaces[0], engine.surfaces[engine.setup.zones]
    engine.turned = False
    for k in range(engine.setup.zones + 1):
        engine.turned |= engine.surfaces[k].speed * engine.scalar_rates[POSITION + k] < 0.0
    adopt_stage(engine)
    set_clock(engine, instant)
    feed_gauges(engine, ends)


cdef inline void finish_step(Engine* engine, Instant end) noexcept nogil:
    arrive(engine, end)
    engine.memory.steps += 1.0
    engine.plan.steps_left -= engine.setup.adapt != NEVER
