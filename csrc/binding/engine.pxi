# The whole engine: one that also steps, and keeps a history.

from libc.math cimport INFINITY

cimport engine.snapshots as stored
from engine.history cimport MOST_SAMPLES, Recorder, has_room, row_width, write_row
from engine.thinning cimport thin_history
from stepping.arrival cimport next_step
from stepping.clock cimport Instant, later, now, time_left
from stepping.driver cimport advance
from stepping.inspection cimport refresh


cdef class Engine(Remapping):
    cdef Recorder recorder
    cdef object rows  # that the recorder points to
    cdef Py_ssize_t most_rows

    def refresh(self):
        self.check(refresh(self.claim()))
        return next_step(&self.engine)

    def instant_after(self, double dt):
        cdef Instant instant = later(now(&self.engine), dt)
        return instant.t, instant.error

    def advance(
        self, double t, double error, long long steps, double pause=INFINITY, bint explicit=False
    ):
        cdef int outcome
        cdef Instant target = Instant(t, error)
        self.idle()
        self.make_room()
        self.claim()
        with nogil:
            outcome = advance(&self.engine, &self.recorder, target, pause, steps, explicit)
        self.check(outcome)
        return time_left(&self.engine, target) <= 0.0

    def restore(self, snapshot):
        cdef const double* numbers = readable(snapshot, stored.snapshot_size(&self.engine))
        cdef Recorder* recorder = &self.recorder
        cdef Py_ssize_t width = row_width(&self.engine)
        self.check(stored.restore_snapshot(self.claim(), numbers))
        while recorder.count > 1 and (
                recorder.rows[(recorder.count - 1) * width] > self.engine.memory.steps):
            recorder.count -= 1

    def record(self, long long stride, Py_ssize_t most_rows, rows):
        self.idle()
        self.recorder.stride, self.most_rows = stride, most_rows
        self.recorder.dense = stride == 1 or (
            stride > 0 and (most_rows > 0 or self.engine.setup.stepping != setups.EXPLICIT))
        self.keep_rows(self.row()[None] if rows is None else rows)

    cdef keep_rows(self, rows):
        cdef Py_ssize_t count = len(rows), capacity = max(2 * count, 64)
        if self.most_rows:
            capacity = max(min(capacity, self.most_rows), count + 1)
        capacity += MOST_SAMPLES
        cdef Output buffer = new_rows(capacity, row_width(&self.engine))
        buffer.array[:count] = rows
        self.rows, self.recorder.rows = buffer.array, buffer.numbers
        self.recorder.count, self.recorder.capacity = count, capacity

    cdef make_room(self):
        """Grow a full history or, at its limit, thin it."""
        cdef Output kept
        if 0 < self.most_rows <= self.recorder.count:
            kept = new_rows(self.recorder.count, row_width(&self.engine))
            self.keep_rows(kept.array[:thin_history(&self.engine, &self.recorder, kept.numbers)])
        elif not has_room(&self.recorder):
            self.keep_rows(self.rows[:self.recorder.count])

    def row(self):
        cdef Output out = new_row(row_width(&self.engine))
        write_row(self.idle(), out.numbers)
        return out.array

    def history(self):
        self.idle()
        return self.rows[:self.recorder.count], self.recorder.stride
