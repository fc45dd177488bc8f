"""Periodic and one-way ends, and negative coordinates, in case files and saved runs."""

import json
import re
from pathlib import Path

import h5py
import numpy as np
import pytest

import radialflow as rf
from radialflow._cli import main

CASE = """\
[problem]
geometry = "planar"
domain = [-3.0, -1.0]
t_end = 1.0
initial = [{{ r_max = -2.23, rho = 2, u = 0.5, p = 3 }}, {{ rho = 1, u = 0.5, p = 1 }}]
inner = {end}
outer = {end}

[solver]
cells = 40
probes = [-1.5]
"""
REGIONS = [{"r_max": -2.23, "rho": 2, "u": 0.5, "p": 3}, {"rho": 1, "u": 0.5, "p": 1}]
ENDS = {
    '"periodic"': rf.Periodic(),
    '"outflow"': rf.Outflow(),
    '{ kind = "outflow", inflow = false }': rf.Outflow(inflow=False),
    '"non-reflecting"': rf.NonReflecting(),
}


def tube(end, initial=REGIONS):
    problem = rf.Problem(
        geometry="planar", domain=(-3, -1), initial=initial, inner=end, outer=end, t_end=1
    )
    return rf.Solver(problem, cells=40, probes=[-1.5])


@pytest.mark.parametrize("end", ENDS)
def test_a_case_runs_and_resumes_as_python_does(end, assert_same):
    Path("case.toml").write_text(CASE.format(end=end))
    assert main(["run", "case.toml", "--t-end", "0.4", "--output", "early.h5"]) == 0
    assert main(["resume", "early.h5", "--t-end", "1", "--output", "late.h5"]) == 0
    solver = tube(ENDS[end])
    solver.advance(0.4)
    assert_same(rf.read_result("late.h5"), solver.run())


@pytest.mark.parametrize("end", ENDS.values())
def test_a_saved_run_restarts_on_other_cells(end):
    solver = tube(end)
    start = solver.totals()
    assert start.mass == pytest.approx(2 * 0.77 + 1.23, rel=1e-13)
    solver.run(0.4).save("result.h5")
    solver.save("run.h5")
    for stored in (rf.Solver.load("run.h5"), rf.Solver.from_result(rf.read_result("result.h5"))):
        result = stored.restart(cells=90).run()
        assert result.totals.mass - result.totals.mass_in == pytest.approx(start.mass, rel=1e-12)
        reference = solver.restart().run()
        assert abs(np.interp(reference.r, result.r, result.p) - reference.p).mean() < 0.04


@pytest.mark.parametrize("end", ENDS.values())
def test_a_profile_at_negative_coordinates_is_read_back(end):
    result = tube(end).run(0.4)
    result.save("flow.csv")
    np.testing.assert_allclose(tube(end, rf.read_profile("flow.csv")).result().p, result.p, 1e-13)


def as_format_1(path):
    with h5py.File(path, "r+") as file:
        setup = json.loads(file.attrs["setup"])
        del setup["problem"]["outer"]["inflow"]
        file.attrs["setup"] = np.bytes_(json.dumps(setup))


def test_an_outflow_of_format_1_admits_inflow(assert_same):
    def flow(x):
        return 1, -0.1, 2 + np.sin(x)

    solver = tube(rf.Outflow(), flow)
    solver.save("run.h5")
    as_format_1("run.h5")
    assert_same(rf.Solver.load("run.h5", solver.problem).run(), solver.run())
    solver.problem.outer = rf.Outflow(inflow=False)
    with pytest.raises(rf.InputError, match=r"outer\.inflow = False.*has True"):
        rf.Solver.load("run.h5", solver.problem)


def test_a_subclass_of_sedov_keeps_the_outflow_of_format_1():
    class Mine(rf.problems.Sedov):
        pass

    stored = Mine(energy=1, ambient_pressure=1)
    stored.outer = rf.Outflow()
    rf.Solver(stored).save("run.h5")
    as_format_1("run.h5")
    loaded = rf.Solver.load("run.h5", Mine(energy=1, ambient_pressure=1))
    assert loaded.problem.outer == rf.Outflow()


@pytest.mark.parametrize(
    ("end", "message"),
    [
        ('"periodic"', "line 6.*both ends"),
        ('{ kind = "outflow", inflow = "no" }', "line 6.*inflow = 'no'"),
    ],
)
def test_a_wrong_end_is_refused_at_its_line(end, message, capsys):
    Path("case.toml").write_text(CASE.replace("outer = {end}\n", "").format(end=end))
    assert main(["run", "case.toml"]) != 0
    assert re.search(message, capsys.readouterr().err)
