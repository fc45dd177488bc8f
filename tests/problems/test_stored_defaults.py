"""Files and plug-ins that know nothing of a problem's defaults go on working."""

import json

import h5py
import numpy as np
import pytest

import radialflow as rf
from radialflow.problems import Bubble, Sedov


@pytest.mark.parametrize("geometry", ["cylindrical", "spherical"])
def test_a_bubble_that_is_given_again_takes_the_choices_of_its_file(geometry, tmp_path):
    given = {"radius": 1e-3, "gas_pressure": 1e9, "far_pressure": lambda t: 1e5}
    stored = Bubble(**given, geometry=geometry, far_radius=0.05, profile="smooth")
    solver = rf.Solver(stored, cells=(8, 32))
    solver.advance(1e-6)
    solver.save(tmp_path / "run.h5")
    loaded = rf.Solver.load(tmp_path / "run.h5", Bubble(**given, geometry=geometry))
    assert not loaded.problem.may_outgrow
    np.testing.assert_array_equal(loaded.run(2e-6).p, solver.run(2e-6).p)


def test_a_blast_that_was_stored_with_an_outflow_goes_on(tmp_path):
    blast = Sedov(energy=1, ambient_pressure=1, t_end=3)
    blast.outer = rf.Outflow()
    solver = rf.Solver(blast, cells=50)
    solver.advance(0.1)
    solver.save(tmp_path / "run.h5")
    with h5py.File(tmp_path / "run.h5", "r+") as file:  # as format 1 describes it
        problem = {"kind": "sedov", "energy": 1.0, "ambient_pressure": 1.0, "t_end": 3.0}
        setup = json.loads(file.attrs["setup"]) | {"problem": problem}
        file.attrs["setup"] = np.bytes_(json.dumps(setup))
    assert rf.Solver.load(tmp_path / "run.h5").run().p[-1] == pytest.approx(1, abs=2e-3)


def test_a_plug_in_runs_a_blast_in_air():
    class Mine(rf.MethodThree):
        def residual(self, stage):
            return super().residual(stage)

    result = rf.Solver(Sedov(energy=1, ambient_pressure=1, t_end=3), Mine(), cells=30).run()
    assert result.p[-1] == pytest.approx(1, abs=0.01)


def test_a_distant_probe_is_told_of_far_radius():
    with pytest.raises(rf.InputError, match=r"probes.*far_radius"):
        rf.Solver(Bubble(radius=1e-3, gas_pressure=1e4), probes=[0.06])
