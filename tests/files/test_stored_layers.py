"""Materials, layers, free surfaces and temperatures, in case files and in stored runs."""

import re
from dataclasses import replace
from pathlib import Path

import h5py
import numpy as np
import pytest

import radialflow as rf
from radialflow._cli import main
from radialflow._files import read_case
from radialflow.materials import AIR, AIR_NASG, COPPER, TNT

CASE = """\
[problem]
geometry = "spherical"
t_end = 2e-5
outer = { kind = "free-surface", pressure = { t = [0, 1], values = [1e5, 2e5] } }

[[problem.layers]]
outer_radius = 0.05
eos = "tnt"
initial = { rho = 1630, u = 0, p = 8.38e9 }

[[problem.layers]]
outer_radius = 0.1
eos = "copper"
initial = { T = 293.15, u = 0, p = 1e5 }
stretch = 2
surface_tension = 1

[[problem.layers]]
outer_radius = 0.3
eos = "air"
initial = [{ r_max = 0.2, T = 300, u = 0, p = 1e5 }, { rho = 1.2, u = 0, p = 1e5 }]

[solver]
cells = [10, 12, 24]
probes = [0.15]
frames = 4
"""


def build(text):
    Path("case.toml").write_text(text)
    return read_case("case.toml").build({})[0]


def with_material(eos, state="rho = 1.0, p = 1e5"):
    heading = '[problem]\ngeometry = "planar"\ndomain = [0, 1]\nt_end = 1e-5\n'
    return build(f"{heading}initial = {{ u = 1, {state} }}\neos = {eos}\n")


def test_a_case_file_is_the_python_problem(assert_same):
    regions = [{"r_max": 0.2, "T": 300, "u": 0, "p": 1e5}, {"rho": 1.2, "u": 0, "p": 1e5}]
    layers = [
        rf.Layer(0.05, TNT, (1630, 0, 8.38e9)),
        rf.Layer(0.1, COPPER, {"T": 293.15, "u": 0, "p": 1e5}, stretch=2, surface_tension=1),
        rf.Layer(0.3, AIR, regions),
    ]
    outer = rf.FreeSurface(([0, 1], [1e5, 2e5]))
    problem = rf.Layered(geometry="spherical", layers=layers, outer=outer, t_end=2e-5)
    solver = rf.Solver(problem, cells=(10, 12, 24), probes=[0.15], frames=4)
    assert_same(build(CASE).run(), solver.run())


def test_a_checkpoint_goes_on_bit_for_bit(assert_same):
    solver = build(CASE)
    early = solver.run(1e-5, checkpoint="run.h5")
    assert_same(rf.read_result("run.h5"), early)
    for loaded in (rf.Solver.load("run.h5"), rf.Solver.load("run.h5", solver.problem)):
        np.testing.assert_equal(loaded.snapshot(), solver.snapshot())
    assert_same(loaded.run(), solver.run())


def test_a_block_that_a_file_lacks_is_the_engines_own():
    solver = build(CASE)
    solver.run(1e-5, checkpoint="run.h5")
    with h5py.File("run.h5", "r+") as file:
        del file["restart"].attrs["extras"]
    np.testing.assert_equal(rf.Solver.load("run.h5").run().p, solver.run().p)


def test_a_layer_with_python_code_is_given_again():
    layers = [
        rf.Layer(1, initial=(1, 0, 1)),
        rf.Layer(2, initial=(1, 0, 1), source=lambda *_: (1, 0, 0)),
    ]
    problem = rf.Layered(geometry="planar", layers=layers, t_end=0.2)
    solver = rf.Solver(problem, cells=10)
    solver.run(0.1, checkpoint="run.h5")
    with pytest.raises(rf.InputError, match=r"problem.layers\[1\].source is the Python function"):
        rf.Solver.load("run.h5")
    other = rf.Layered(
        geometry="planar", layers=[replace(layers[0], eos=AIR), layers[1]], t_end=0.2
    )
    with pytest.raises(rf.InputError, match=r"problem.layers\[0\].eos.cv = "):
        rf.Solver.load("run.h5", other)
    np.testing.assert_equal(rf.Solver.load("run.h5", problem).run().p, solver.run().p)


def test_csv_files():
    result = build(CASE).run()
    result.save("a.csv")
    result.save_history("b.csv")
    assert "nan" not in Path("a.csv").read_text()
    assert "# layer_cells = 10 12 24" in Path("a.csv").read_text()
    T = np.genfromtxt("a.csv", delimiter=",", skip_header=7, names=True)["T"]
    np.testing.assert_equal(T[10:], np.concatenate([layer.T for layer in result.layers[1:]]))
    np.testing.assert_equal(rf.read_profile("a.csv").p, result.p)
    history = np.genfromtxt("b.csv", delimiter=",", skip_header=5, names=True)
    np.testing.assert_equal(history["interface_2"], result.history.interfaces[:, 1])
    np.testing.assert_equal(history["layer_mass_3"], result.history.layer_masses[:, 2])


def test_xarray_opens_layers():
    xarray = pytest.importorskip("xarray")
    pytest.importorskip("h5netcdf")
    result = build(CASE).run(checkpoint="run.h5")
    with xarray.open_datatree("run.h5") as tree:
        np.testing.assert_equal(tree["T_2"].values, result.layers[2].T)
        np.testing.assert_equal(tree["frames"]["T_1"].values[1], result.frames[1].layers[1].T)
        assert tree["history"]["interfaces"].dims == ("t", "interface")


def test_the_command_line(capsys):
    Path("case.toml").write_text(CASE)
    assert (
        main(["run", "case.toml", "--cells", "8,10,24", "--t-end", "1e-5", "--output", "a.h5"]) == 0
    )
    printed = capsys.readouterr().out
    radius = rf.read_result("a.h5").history.interfaces[-1, 1]
    assert "8 + 10 + 24" in printed and f"interface 2   {radius:.6g}; smallest" in printed
    assert re.search(r"temperature   none; [\d.]+ to", printed)
    assert main(["resume", "a.h5", "--cells", "16", "--t-end", "2e-5"]) == 0
    assert "16 + 16 + 16" in capsys.readouterr().out


NODES = {"rho": [0.5, 1, 2, 4], "e": [1e5, 2e5, 3e5, 4e5]}
PRESSURES = 0.4 * np.outer(*NODES.values())
PRESSURES[-1, -1] = np.nan


@pytest.mark.parametrize(
    ("text", "expected", "state"),
    [
        ('"air_nasg"', AIR_NASG, "T = 300, p = 1e5"),
        (
            '{ kind = "NASG", gamma = 1.4, p_inf = 0, covolume = 1.5e-3, cv = 717.46 }',
            AIR_NASG,
            "T = 300, rho = 1",
        ),
        (
            '{ kind = "jwl", A = 371.2e9, B = 3.231e9, R1 = 4.15, R2 = 0.95, omega = 0.3, '
            "rho0 = 1630 }",
            TNT,
            "rho = 1, p = 1e5",
        ),
        (
            '{ kind = "mie-gruneisen", rho0 = 8930, c0 = 3900, s = 1.49, gamma0 = 1.99, cv = 390 }',
            COPPER,
            "rho = 8930, p = 0",
        ),
        (
            f'{{ kind = "table", rho = {NODES["rho"]}, e = {NODES["e"]}, '
            f"p = {PRESSURES.tolist()} }}",
            rf.Tabulated(**NODES, p=PRESSURES),
            "rho = 1, p = 1e5",
        ),
        (
            '{ kind = "table", material = "air", rho = [0.5, 2], e = [1e5, 4e5] }',
            rf.Tabulated(AIR, rho=(0.5, 2), e=(1e5, 4e5)),
            "T = 300, p = 1e5",
        ),
    ],
    ids=["preset", "nasg", "jwl", "mie-gruneisen", "table", "sampled"],
)
def test_every_material_is_read_and_stored(text, expected, state, assert_same):
    solver = with_material(text, state)
    assert solver.problem.eos == expected
    solver.run(5e-6, checkpoint="run.h5")
    assert rf.read_result("run.h5").problem.eos == expected
    assert_same(rf.Solver.load("run.h5", solver.problem).run(), solver.run())


@pytest.mark.parametrize("has_temperature", [False, True])
def test_a_table_from_a_file(has_temperature):
    rows = [
        (e / 1e3, rho, 0.4 * rho * e / 1e5, e / 700) for e in NODES["e"] for rho in NODES["rho"]
    ]
    heading = ["e [kJ/kg]", "density [kg/m3]", "p [bar]", "T [K]"]
    lines = [",".join(map(str, row[: 3 + has_temperature])) for row in [heading, *rows[:-1]]]
    Path("gas.csv").write_text("\n".join(lines))
    solver = with_material('{ kind = "table", file = "gas.csv" }')
    np.testing.assert_allclose(solver.problem.eos.p, PRESSURES)
    assert solver.result().fields.get("T", [0])[0] == pytest.approx(has_temperature * 2.5e5 / 700)
    Path("gas.csv").write_text("\n".join([*lines, lines[3]]))
    with pytest.raises(rf.InputError, match=r"gas\.csv, line 17: rho and e are repeated"):
        with_material('{ kind = "table", file = "gas.csv" }')


def test_a_real_fluid():
    pytest.importorskip("CoolProp")
    text = '{ kind = "coolprop", fluid = "Argon", T = [250, 400], p = [5e4, 2e5] }'
    solver = with_material(text, "T = 300, p = 1e5")
    assert solver.result().rho[0] == pytest.approx(1e5 / (208.13 * 300), rel=1e-3)
    solver.save("run.h5")
    assert rf.read_result("run.h5").problem.eos == solver.problem.eos


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("outer_radius = 0.1", "outer_radius = 0.01", r"line 12: problem.layers\[1\].outer_radius"),
        ("stretch = 2", "strech = 2", "line 15: .*did you mean 'stretch'"),
        ('"copper"', '"coper"', "line 13: .*did you mean 'copper'"),
        ("r_max = 0.2", "r_max = 0.05", r"line 21: problem.layers\[2\].initial\[0\].r_max"),
        ("initial = { T = 293.15, u = 0, p = 1e5 }", "", r"line 11: .*initial is missing"),
        ("rho = 1630", "T = 3000", r"line 9: problem.layers\[0\].initial .*JWL.*no temperature"),
        ("t_end = 2e-5", "t_end = 2e-5\ndomain = [0, 1]", "line 4: problem.domain is not a known"),
    ],
)
def test_a_fault_in_a_layer_names_its_line(old, new, message):
    with pytest.raises(rf.InputError, match=message):
        build(CASE.replace(old, new))
