import errno
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

import radialflow as rf
from radialflow._files import _atomic, _hdf5
from radialflow._files._interrupts import stoppable
from radialflow._output._results import read_result

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")


@pytest.fixture
def solver():
    """Saved at the start, and one step on since."""
    solver = rf.Solver(rf.problems.Sod(), cells=2000)
    solver.save("run.h5")
    solver.step()
    return solver


def saved_steps():
    return rf.Solver.load("run.h5").stats.steps


def python(code):
    setup = "import os, signal, radialflow as rf; solver = rf.Solver.load('run.h5')\n"
    return subprocess.run([sys.executable, "-c", setup + code], capture_output=True, timeout=60)


@contextmanager
def room_for(size):
    """Writes fail in the system call, part of the way through, as on a full disk."""
    import resource

    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


def test_a_solver_replaces_only_its_own_file(solver):
    solver.save("run.h5")
    stranger = rf.Solver(rf.problems.Sod())
    with pytest.raises(rf.InputError, match=r"run\.h5 exists.*overwrite=True"):
        stranger.save("run.h5")
    rf.Solver.load("run.h5").save("./run.h5")
    assert saved_steps() == 1
    stranger.save("run.h5", overwrite=True)
    with pytest.raises(rf.InputError, match="exists"):
        solver.save("run.h5")
    assert saved_steps() == 0


@pytest.mark.parametrize(
    ("method", "name"), [("save", "a.csv"), ("save", "a.h5"), ("save_history", "a.csv")]
)
def test_a_result_overwrites_only_if_asked(solver, method, name):
    Path(name).write_text("precious")
    save = getattr(solver.result(), method)
    with pytest.raises(rf.InputError, match="exists"):
        save(name)
    assert Path(name).read_text() == "precious"
    save(name, overwrite=True)
    assert b"radialflow" in Path(name).read_bytes()


def test_a_name_taken_during_the_write_is_kept(solver, monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda _: Path("new.h5").write_text("precious"))
    with pytest.raises(rf.InputError, match="exists"):
        solver.save("new.h5")
    assert Path("new.h5").read_text() == "precious"


@posix
def test_links_and_permissions_survive(solver):
    os.symlink("run.h5", "link.h5")
    os.chmod("run.h5", 0o640)
    solver.save("link.h5")
    assert (saved_steps(), os.stat("run.h5").st_mode & 0o777) == (1, 0o640)
    assert os.path.islink("link.h5")


@posix
def test_a_full_disk_leaves_the_previous_checkpoint(solver):
    size = os.path.getsize("run.h5")
    for room in (0, 100, 5000, size // 2, size - 1):
        with pytest.raises(OSError, match=r"run\.h5 was not.*untouched") as caught, room_for(room):
            solver.save("run.h5")
        assert caught.value.errno == errno.EFBIG
        assert (os.listdir(), saved_steps()) == (["run.h5"], 0)
    with pytest.raises(OSError, match=r"a\.csv was not written"), room_for(1000):
        solver.result().save("a.csv")
    solver.save("run.h5")
    assert (os.listdir(), saved_steps()) == (["run.h5"], 1)


@posix
def test_a_run_outlasts_a_full_disk(solver):
    with (
        pytest.warns(UserWarning, match="the run goes on"),
        pytest.raises(OSError, match="not written"),
        room_for(1000),
    ):
        solver.run(1e-3, checkpoint="run.h5", checkpoint_every=1e-9)
    assert (solver.t, saved_steps()) == (1e-3, 0)


@posix
def test_a_kill_during_a_write_leaves_the_previous_checkpoint(solver):
    child = python(
        "from radialflow._files._hdf5 import _PatientFile as File\n"
        "write = File.write\n"
        "def dying(file, data):\n"
        "    if file.tell() > 30000: os.kill(os.getpid(), signal.SIGKILL)\n"
        "    return write(file, data)\n"
        "File.write = dying; solver.step(); solver.save('run.h5')"
    )
    assert child.returncode == -signal.SIGKILL
    assert (len(os.listdir()), saved_steps()) == (2, 0)
    solver.save("run.h5")
    assert os.listdir() == ["run.h5"]


def test_a_writer_leaves_the_drafts_of_others(solver):
    with _atomic.replacing("run.h5", True) as draft:
        draft.write_text("last")
        solver.save("run.h5")
        assert python("solver.save('run.h5')").returncode == 0
        assert draft.read_text() == "last"
    assert (os.listdir(), Path("run.h5").read_text()) == (["run.h5"], "last")


def test_racing_writers_all_succeed_and_one_file_is_whole():
    def write(k):
        with _atomic.replacing("a.csv", True) as draft:
            draft.write_text(f"{k:03}" * 1000)

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(write, range(100)))
    text = Path("a.csv").read_text()
    assert (os.listdir(), text) == (["a.csv"], text[:3] * 1000)


def test_another_machines_draft_is_kept_for_a_day(solver):
    draft = Path(".run.h5.part-0123abcd-999999999-0123abcd.h5")
    draft.touch()
    solver.save("run.h5")
    assert draft.exists()
    os.utime(draft, (time.time() - 25 * 3600,) * 2)
    solver.save("run.h5")
    assert not draft.exists()


@pytest.mark.parametrize("stem", ["я" * 120, "a" + "я" * 125, "\N{BUBBLES}" * 62, "a" * 251])
def test_any_name_that_the_system_allows(solver, stem):
    solver.save(f"{stem}.h5")
    solver.result().save(f"{stem}.csv")
    assert read_result(f"{stem}.h5").t == solver.t
    assert sorted(os.listdir()) == sorted(["run.h5", f"{stem}.h5", f"{stem}.csv"])
    with pytest.raises(rf.InputError, match="too long"):
        solver.save(f"{stem}{'a' * 20}.h5")


@posix
def test_a_second_signal_counts_only_if_the_first_was_lost():
    cleaned = []
    with stoppable():
        assert signal.getsignal(signal.SIGTERM) != signal.SIG_DFL
        with suppress(SystemExit):
            signal.raise_signal(signal.SIGTERM)
        with pytest.raises(SystemExit):
            try:
                signal.raise_signal(signal.SIGTERM)
            finally:
                try:
                    raise OSError
                except OSError:
                    signal.raise_signal(signal.SIGTERM)
                cleaned.append(True)
    assert cleaned


def test_ctrl_c_waits_for_the_write(solver, monkeypatch):
    write = _hdf5._PatientFile.write

    def interrupted(file, data):
        signal.raise_signal(signal.SIGINT)
        return write(file, data)

    monkeypatch.setattr(_hdf5._PatientFile, "write", interrupted)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            solver.save("run.h5")
    finally:
        signal.signal(signal.SIGINT, before)
    assert (os.listdir(), saved_steps()) == (["run.h5"], 1)


@posix
@pytest.mark.usefixtures("solver")
def test_sigterm_saves_a_python_run():
    stop = "lambda solver: os.kill(os.getpid(), signal.SIGTERM)"
    child = python(f"solver.run(checkpoint='run.h5', callback={stop}, every=7)")
    assert (child.returncode, read_result("run.h5").stats.steps) == (143, 7)


def test_a_run_gives_the_signals_back(solver):
    before = signal.getsignal(signal.SIGINT), signal.getsignal(signal.SIGTERM)
    solver.run(1e-3, checkpoint="run.h5")
    assert (signal.getsignal(signal.SIGINT), signal.getsignal(signal.SIGTERM)) == before
