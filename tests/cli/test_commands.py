import os
import re
from importlib import metadata
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

import radialflow as rf
from radialflow._files import _version
from radialflow._output._results import read_result


def test_sedov_runs_twice_and_writes_nothing(command):
    for _ in range(2):
        text = command("run sedov")
        assert re.search(r"steps +\d+", text)
        assert abs(float(re.search(r"energy drift +(\S+)", text)[1])) < 1e-12
        assert 0 < float(re.search(r"L1 error +rho (\S+),", text)[1]) < 0.1
    assert os.listdir() == []


@pytest.mark.parametrize(
    ("line", "shown", "absent"),
    [
        ("run advection", "L1 error      phi", "energy"),
        ("run Sod", "cylindrical", "L1"),
        ("run sod --geometry planar --t-end 1", "planar", "L1"),
        ("run acoustics --t-end 1", "spherical", "L1"),
        ("run bubble --cells 12,24 --t-end 1e-5", "smallest", "L1"),
    ],
)
def test_the_summary_suits_the_problem(command, line, shown, absent):
    text = command(line)
    assert shown in text
    assert absent not in text


def test_flags_overrule_the_case(command):
    Path("a.toml").write_text('[problem]\nkind = "sod"\nt_end = 9\n[output]\nfile = "no.csv"')
    flags = "--cells 50 --method two --geometry planar --cfl 0.3 --t-end 0.1"
    command(f"run a.toml {flags} --output a.csv --output a.h5 --history h.csv")
    problem = rf.problems.Sod(geometry="planar", t_end=0.1)
    expected = rf.Solver(problem, rf.MethodTwo(), cells=50, cfl=0.3).run()
    np.testing.assert_equal(rf.read_profile("a.csv").p, expected.p)
    np.testing.assert_equal(rf.Solver.load("a.h5").result().p, expected.p)
    assert sorted(os.listdir()) == ["a.csv", "a.h5", "a.toml", "h.csv"]


@pytest.mark.parametrize(("flag", "end"), [("", 1e-3), ("--bubble", 3e-4)])
def test_a_starter_runs_with_all_its_outputs(command, flag, end):
    command(f"init {flag}")
    assert "--force" in command("init", 2)
    starter = Path("case.toml").read_text()
    Path("case.toml").write_text(re.sub(r"^# (\w+ = )", r"\1", starter, flags=re.M))
    command("run case.toml --cells 12,24" if flag else "run case.toml")
    assert len(os.listdir()) == 5
    assert {read_result(path).t for path in Path().glob("*.h5")} == {end}


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("", "COMMAND"),
        ("run sedvo", "did you mean 'sedov'"),
        ("run absent.toml", "absent.toml does not exist"),
        ("run taken.h5", "radialflow resume taken.h5"),
        ("run sod --cell 5", "did you mean '--cells'"),
        ("run sod --cells many", "whole number"),
        ("run sod --cells 4", "error: cells = 4: give at least 8"),
        ("run sod --cells 9999999999", "at most"),
        ("run bubble --cells 64", "give a pair"),
        ("run bubble --method three", "does not support Bubble"),
        ("run sod --method thre", "did you mean 'three'"),
        ("run sod --geometry round", "choose one of"),
        ("run sod --cfl nan", "finite"),
        ("run sod --t-end -1", "t_end = -1"),
        ("run sod --output taken.h5", "taken.h5 exists.*--force"),
        ("run sod --checkpoint taken.h5", "radialflow resume taken.h5"),
        ("run sod --output nowhere/a.csv", "directory that does not exist"),
        ("run sod --output taken.h5/a.csv", "directory that does not exist"),
        ("run sod --output a.xlsx", "one of .csv, .h5"),
        ("run sod --plot a.doc", "one of .png"),
        ("run sod --output a.csv --history ./a.csv", "two outputs"),
        ("run sod --checkpoint-every 5", "give --checkpoint"),
        ("run sod --checkpoint a.h5 --checkpoint-every 0", "above 0"),
        ("resume taken.h5", "not an HDF5 file"),
        ("plot absent.h5", "does not exist"),
        ("verify --output .", "not empty"),
        ("verify --output taken.h5", "cannot be used as a directory"),
        ("config", "--cflags"),
    ],
)
def test_a_mistake_is_refused_before_any_step(command, monkeypatch, line, message):
    Path("taken.h5").write_text("precious")
    monkeypatch.delattr(rf.Solver, "run")
    assert re.search(message, command(line, 2))
    assert (os.listdir(), Path("taken.h5").read_text()) == (["taken.h5"], "precious")


def test_force_overwrites(command):
    for cells in (20, 30):
        command(f"run sod --cells {cells} --output a.h5 --checkpoint a.h5 --force")
    assert read_result("a.h5").r.size == 30


def test_resume_converts_a_finished_run_and_extends_it(command):
    command("run sod --output a.h5")
    before = os.stat("a.h5").st_mtime_ns
    command("resume a.h5 --output a.csv --history h.csv")
    np.testing.assert_equal(rf.read_profile("a.csv").p, read_result("a.h5").p)
    command("resume a.h5 --t-end 0.3 --checkpoint b.h5")
    assert (os.stat("a.h5").st_mtime_ns, read_result("b.h5").t) == (before, 0.3)
    command("resume a.h5 --t-end 0.25")
    assert read_result("a.h5").t == 0.25
    assert "at least the saved time" in command("resume a.h5 --t-end 0.1", 2)


def test_plots_go_to_new_files(command):
    command("run advection --cells 20 --plot --output plain.h5")
    assert "wrote advection-2.png" in command("run advection --cells 20 --plot")
    assert "frames = 100" in command("plot plain.h5 rt", 2)
    solver = rf.Solver(
        rf.Problem(geometry="planar", domain=(0, 1), initial=lambda r: (1, 0, 1 + r), t_end=0.1),
        cells=16,
        frames=2,
    )
    solver.run(checkpoint="a.h5")
    for arguments, name, mark in (
        ("", "a-profiles.png", b"\x89PNG"),
        ("history --output h.pdf", "h.pdf", b"%PDF"),
        ("rt", "a-rt.png", b"\x89PNG"),
        ("animation", "a-animation.gif", b"GIF8"),
    ):
        assert command(f"plot a.h5 {arguments}") == f"wrote {name}\n"
        assert Path(name).read_bytes().startswith(mark)
    assert "--force" in command("plot a.h5 --output h.pdf", 2)
    assert "problem=..." in command("resume a.h5", 2)


def test_verify_exits_with_its_verdict(command, monkeypatch):
    directories = []

    def verify(directory):
        directories.append(str(directory))
        return len(directories) == 1

    monkeypatch.setattr(rf, "_verify", SimpleNamespace(verify=verify), raising=False)
    command("verify")
    command("verify", 1)
    command("verify --output figures", 1)
    assert directories == ["verification", "verification-2", "figures"]


def test_config_prints_one_line_with_the_libraries_last(command, monkeypatch):
    for name, answer in {"cflags": "-Ia", "libs": "-lb", "fortran_module": "c.f90"}.items():
        monkeypatch.setattr(f"radialflow._cli._config.{name}", lambda answer=answer: answer)
    assert command("config --libs --cflags") == "-Ia -lb\n"
    assert command("config --libs --fortran") == "c.f90 -lb\n"


@pytest.mark.parametrize("name", ["", "run", "resume", "plot", "init", "verify", "config"])
def test_help(command, name):
    assert command(f"{name} --help").startswith(f"usage: radialflow {name}")


def test_the_version_needs_no_installation(command, monkeypatch):
    assert re.fullmatch(r"radialflow \S+\n", command("--version"))

    def absent(name):
        raise metadata.PackageNotFoundError(name)

    monkeypatch.setattr(metadata, "version", absent)
    assert _version.package_version.__wrapped__() == "unknown"
