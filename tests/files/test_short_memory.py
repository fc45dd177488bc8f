"""Frames that do not fit: refused beforehand, or left out so that the run is not lost."""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import radialflow as rf
from radialflow._cli import main
from radialflow._files import _hdf5
from radialflow._run import _frames, _memory
from radialflow._run._memory import MB
from radialflow.problems import Sod

TIMES = np.linspace(0, 1e-4, 300)


def wide(frames=TIMES):
    """Its frames take 20 MB."""
    return rf.Solver(Sod(t_end=1e-4), cells=2000, frames=frames)


@pytest.fixture
def spare(monkeypatch):
    return lambda megabytes: monkeypatch.setattr(_memory, "spare_bytes", lambda: megabytes * MB)


def test_frames_that_cannot_fit_are_refused_and_the_cure_works(spare):
    spare(90)
    with pytest.raises(rf.InputError, match=r"300 frames of 2,000 cells take 20 MB") as refusal:
        wide()
    most = int(str(refusal.value).split("at most ")[1].split()[0])
    assert len(wide(TIMES[:most]).run().frames) == most > 100


def test_a_count_is_held_to_one_frame_a_step(spare):
    spare(90)
    assert len(wide(frames=10_000).run().frames) < 10
    with pytest.raises(rf.InputError, match="frames = 10000"):
        rf.Solver(Sod(), cells=2000, frames=10_000)


def test_a_run_stops_while_it_can_still_save_its_frames(spare, assert_same):
    solver = wide()
    spare(30)
    with pytest.raises(MemoryError, match=r"(?s)fewer frames.*is saved in run\.h5"):
        solver.run(checkpoint="run.h5")
    spare(1000)
    assert_same(rf.Solver.load("run.h5").run(), wide().run())


@pytest.mark.parametrize("frames", [TIMES, 300])
def test_a_save_that_runs_out_of_memory_leaves_out_the_frames(monkeypatch, frames):
    def whole_arrays_only(values):
        if not isinstance(values, np.ndarray):
            raise MemoryError
        yield ..., values

    solver = rf.Solver(Sod(t_end=1e-4), dt=1.1e-6, frames=frames)
    count = len(solver.run(5e-5).frames)
    with monkeypatch.context() as patch:
        patch.setattr(_hdf5, "_blocks", whole_arrays_only)
        with pytest.warns(UserWarning, match=f"run.h5 is saved without its {count} frames. It"):
            solver.save("run.h5")
    assert os.listdir() == ["run.h5"]
    with pytest.warns(UserWarning, match=f"lacks {count} frames"):
        loaded = rf.Solver.load("run.h5")
    result, expected = loaded.run(checkpoint="run.h5"), solver.run()
    np.testing.assert_array_equal(result.p, expected.p)
    assert [f.t for f in result.frames] == [f.t for f in expected.frames[count:]]
    with pytest.warns(UserWarning, match=f"lacks {count} frames"):
        assert len(rf.read_result("run.h5").frames) == len(result.frames)


def test_a_run_resumes_with_less_memory_and_its_file_keeps_the_frames(spare, capsys):
    wide().run(TIMES[149], checkpoint="run.h5")
    spare(2 * (_frames.bytes_to_save(2000) + _frames.BYTES_BETWEEN_LOOKS) / MB + 1)
    with pytest.warns(UserWarning, match="150 more frames do not fit"):
        frames = rf.Solver.load("run.h5").run().frames
    gaps = np.diff([frame.t for frame in frames[149:]])
    assert (len(frames), frames[-1].t) == (150 + 15, 1e-4)
    assert gaps.max() < 1.3 * gaps.min()

    spare(60)
    assert main(["resume", "run.h5"]) == 0
    assert "they stay in that file" in capsys.readouterr().err
    assert len(rf.read_result("run.h5").frames) == 150
    with pytest.warns(UserWarning, match="lacks 150 frames"):
        assert rf.read_result("run-checkpoint.h5").t == 1e-4


UNDER_A_LIMIT = """
import resource, numpy as np, radialflow as rf
from radialflow._run import _memory

used = _memory._usage()[{index}]
resource.setrlimit(resource.{limit}, (used + 200_000_000, resource.RLIM_INFINITY))
problem = rf.problems.Sod(t_end=1e-5)
try:
    rf.Solver(problem, cells=20_000, frames=np.linspace(0, 1e-5, 2000))
except rf.InputError as error:
    print(error)

def fill(solver):
    try:
        while solver.stats.steps == 100:
            ballast.append(np.empty(20_000))
    except MemoryError:
        del ballast[-3:]

ballast = []
solver = rf.Solver(problem, cells=20_000, frames=np.linspace(0, 1e-5, 150))
try:
    solver.run(callback=fill, checkpoint="run.h5")
except MemoryError as error:
    print(*error.__notes__)
pinned = ballast[-1]
del solver, ballast
rf.Solver(problem, cells=20_000, frames=np.linspace(0, 1e-5, 100))  # freed memory counts
print("resumed to", rf.Solver.load("run.h5").run(checkpoint="run.h5").t)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="other systems do not enforce these limits")
@pytest.mark.parametrize(("index", "limit"), [(0, "RLIMIT_AS"), (1, "RLIMIT_DATA")])
def test_a_run_survives_a_real_limit(index, limit):
    code = UNDER_A_LIMIT.format(index=index, limit=limit)
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "2,000 frames of 20,000 cells take 1,282 MB" in done.stdout
    assert "is saved in run.h5" in done.stdout
    assert "which the solver has dropped too" in done.stderr
    assert "resumed to 1e-05" in done.stdout


@pytest.mark.parametrize(
    ("membership", "root", "system", "file"),
    [
        ("0::/job/step", "/", "cgroup2 cgroup2 rw", "job/memory.max"),
        ("0::/job/step", "/job/step", "cgroup2 cgroup2 rw", "memory.max"),
        ("4:cpu,memory:/job", "/", "cgroup cgroup rw,cpu,memory", "job/memory.limit_in_bytes"),
    ],
)
def test_the_limit_of_a_control_group_counts(monkeypatch, membership, root, system, file):
    Path("groups/job/step").mkdir(parents=True)
    Path("groups/job/step/memory.max").write_text("max\n")
    Path("groups", file).write_text("123000000\n")
    Path("cgroup").write_text(f"9:name=systemd:/\n{membership}\n")
    Path("mountinfo").write_text(f"36 32 0:33 {root} groups rw shared:9 - {system}\n")
    monkeypatch.setattr(_memory, "_PROCESS", Path())
    assert _memory.spare_bytes() == 123 * MB


def test_physical_memory_counts(monkeypatch):
    monkeypatch.setattr(_memory, "_PROCESS", Path())
    monkeypatch.setattr(os, "sysconf", {"SC_PHYS_PAGES": 1000, "SC_PAGE_SIZE": 4096}.get)
    assert _memory.spare_bytes() == 4_096_000


def test_frames_are_written_in_blocks_and_come_back_whole(assert_same):
    result = wide().run()
    assert len(list(_hdf5._blocks([frame.p for frame in result.frames]))) == 5
    result.save("run.h5")
    assert_same(rf.read_result("run.h5"), result)
