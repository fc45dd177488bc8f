import errno
import os
import re
import signal
from pathlib import Path

import numpy as np
import pytest

import radialflow as rf
from radialflow._output._results import read_result

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and pipes")

# The child waits in mid-run, so that the signal cannot come too early or too late.
PAUSE = """
import signal, time, radialflow as rf
signal.signal(signal.SIGINT, signal.default_int_handler)
run = rf.Solver.run
def pause(solver):
    print("paused", flush=True)
    for _ in range(600): time.sleep(0.1)
rf.Solver.run = lambda *given, **named: run(*given, **named, callback=pause, every=50)
"""


@pytest.mark.parametrize(
    ("stop", "flags", "checkpoint"),
    [
        (signal.SIGINT, "", "sedov-checkpoint-2.h5"),
        (signal.SIGTERM, "", "sedov-checkpoint-2.h5"),
        (signal.SIGTERM, "--checkpoint 'my run.h5'", "my run.h5"),
    ],
)
def test_a_signal_saves_and_the_printed_command_finishes(spawn, command, stop, flags, checkpoint):
    Path("sedov-checkpoint.h5").write_text("precious")
    child = spawn(f"run sedov --output out.csv {flags}", PAUSE)
    assert child.stdout.readline() == "paused\n"
    child.send_signal(stop)
    _, printed = child.communicate(timeout=60)
    assert child.returncode == 128 + stop
    assert "Traceback" not in printed
    assert set(os.listdir()) == {"sedov-checkpoint.h5", checkpoint}
    assert read_result(checkpoint).stats.steps == 50
    command(re.search("Continue with: radialflow (.*)", printed)[1])
    np.testing.assert_equal(rf.read_profile("out.csv").p, rf.Solver(rf.problems.Sedov()).run().p)


def test_a_breakdown_saves_the_last_good_state(command):
    Path("crush.toml").write_text("""
        [problem]
        geometry = "planar"
        domain = [1, 2]
        t_end = 1
        initial = { rho = 1, u = 0, p = 1 }
        outer = { kind = "moving-wall", radius = { t = [0, 1], values = [2, 0.5] } }
    """)
    printed = command("run crush.toml --cells 16 --output out.csv", 1)
    assert "the run stopped at t =" in printed
    assert "radialflow plot crush-checkpoint.h5" in printed
    assert read_result("crush-checkpoint.h5").t > 0.5
    assert not Path("out.csv").exists()


def test_an_output_that_fails_does_not_lose_the_run(command, monkeypatch):
    def full(*_, **__):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(np, "savetxt", full)
    printed = command("run sod --output out.csv", 1)
    assert "out.csv was not written (No space left on device)" in printed
    assert "radialflow resume sod-checkpoint.h5 --output out.csv" in printed
    assert os.listdir() == ["sod-checkpoint.h5"]


def test_a_closed_pipe_is_silent_and_loses_no_output(spawn):
    reading, writing = os.pipe()
    os.close(reading)
    # Long enough for a progress bar, which must stay out of the pipe.
    slow = "import time, radialflow as rf; rf.Solver._keep_due_frame = lambda _: time.sleep(0.15)"
    child = spawn("run sod --output out.csv", slow, stdout=writing)
    os.close(writing)
    assert child.communicate(timeout=60)[1] == ""
    assert (child.returncode, os.listdir()) == (141, ["out.csv"])
