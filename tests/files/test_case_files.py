from pathlib import Path

import numpy as np
import pytest

import radialflow as rf
from radialflow._files import _kinds, read_case

pytestmark = pytest.mark.filterwarnings("ignore:.*mixes units")
EXAMPLES = sorted((Path(__file__).parents[2] / "examples").glob("*.toml"))
CASE = """\
[problem]
geometry = "spherical"
domain = [0.0, 1.0]
t_end = 0.2
eos = { kind = "ideal", gamma = 1.4 }
initial = "profile.csv"      # columns r, rho, u, p; relative to this file
outer = "wall"

[solver]
cells = 40
"""
INITIAL = 'initial = "profile.csv"'


@pytest.fixture(autouse=True)
def tables(in_empty_directory):
    Path("sub").mkdir()
    Path("sub/profile.csv").write_text("r,rho,u,p\n0,2,0,3\n1,1,0,1\n")
    Path("sub/bare.txt").write_bytes("# Щиж\n0;2,000;0;3\n1000;1,000;0;1\n".encode("cp1251"))
    Path("sub/wall.csv").write_text("t,R\n0,1\n1,0.9\n")
    Path("sub/wave.csv").write_text("t [ms],p\n0,0\n1000,0.5\n")


def build(text, encoding="utf-8"):
    Path("sub/case.toml").write_bytes(text.encode(encoding))
    return read_case("sub/case.toml").build({})


def in_python(method=None, settings=(), **changes):
    arguments = {"geometry": "spherical", "domain": (0, 1), "t_end": 0.2}
    problem = rf.Problem(**arguments | {"initial": rf.read_profile("sub/profile.csv")} | changes)
    return rf.Solver(problem, method, cells=40, **dict(settings))


REGIONS = [
    {"r_max": 0.3, "rho": 2, "u": 0, "p": 3},
    {"r_max": 0.6, "rho": 1, "u": 0, "p": 2},
    {"rho": 1, "u": 0, "p": 1},
]


@pytest.mark.parametrize(
    ("old", "new", "arguments"),
    [
        ("", "", {}),
        (INITIAL, "initial = { rho = 1, u = -0.1, p = 2 }", {"initial": (1, -0.1, 2)}),
        (INITIAL, "initial = { r = [0, 1], rho = [2, 1], u = [0, 0], p = [3, 1] }", {}),
        (
            INITIAL,
            'initial = { file = "bare.txt", columns = ["r [mm]", "rho", "u", "p"], '
            'decimal = ",", encoding = "cp1251" }',
            {},
        ),
        (
            INITIAL,
            "initial = [{ r_max = 0.3, rho = 2, u = 0, p = 3 },\n"
            "{ r_max = 0.6, rho = 1, u = 0, p = 2 }, { rho = 1, u = 0, p = 1 }]",
            {"initial": REGIONS},
        ),
        ('"ideal"', '"stiffened", p_inf = 2', {"eos": rf.StiffenedGas(1.4, 2)}),
        ('"wall"', '"NonReflecting"', {"outer": rf.NonReflecting()}),
        (
            '"wall"',
            '{ kind = "non-reflecting", incoming = "wave.csv", far_pressure = 1.1 }',
            {"outer": rf.NonReflecting(([0, 1], [0, 0.5]), 1.1)},
        ),
        (
            '"wall"',
            '{ kind = "moving-wall", radius = "wall.csv" }',
            {"outer": rf.MovingWall(([0, 1], [1, 0.9]))},
        ),
        (
            "[solver]",
            '[solver]\nmethod = { kind = "two", epsilon = 1e-9, limiter = false }',
            {"method": rf.MethodTwo(epsilon=1e-9, limiter=False)},
        ),
        (
            "[solver]",
            "[solver]\nstretch = 2\ncfl = 0.3\nhistory = 2\nprobes = [0.5]\nframes = [0.1]",
            {"settings": {"stretch": 2, "cfl": 0.3, "history": 2, "probes": 0.5, "frames": [0.1]}},
        ),
    ],
)
def test_a_case_says_what_python_says(old, new, arguments, assert_same):
    solver, _ = build(CASE.replace(old, new))
    assert_same(solver.run(), in_python(**arguments).run())


def test_a_table_takes_every_keyword_of_its_reader():
    solver, _ = build(CASE.replace('"profile.csv"', '{ file = "profile.csv", scale = { p = 2 } }'))
    np.testing.assert_array_equal(solver.problem.initial.p, [6, 2])
    wall = '{ kind = "moving-wall", radius = { file = "wall.csv", quantity = "pressure" } }'
    with pytest.raises(rf.InputError, match="quantity is not a known key"):
        build(CASE.replace('"wall"', wall))


def test_a_constant_inflow_is_stored_as_numbers(assert_same):
    solver, _ = build(CASE.replace('"wall"', '{ kind = "prescribed", rho = 1, u = -2, p = 1 }'))
    solver.save("run.h5")
    result = solver.run()
    assert_same(rf.Solver.load("run.h5").run(), result)
    expected = in_python(outer=rf.Prescribed(lambda r, t: (1, -2, 1))).run()
    np.testing.assert_allclose(result.p, expected.p, rtol=1e-10)


def test_presets_are_found_by_name(monkeypatch):
    monkeypatch.setattr(rf.materials, "__all__", ["THICK_SOUP"], raising=False)
    monkeypatch.setattr(rf.materials, "THICK_SOUP", rf.StiffenedGas(3, 4), raising=False)
    solver, _ = build(CASE.replace('{ kind = "ideal", gamma = 1.4 }', '"thick_soup"'))
    assert solver.problem.eos == rf.StiffenedGas(3, 4)


@pytest.mark.parametrize("name", sorted(set(_kinds.PROBLEMS) - {"blast", "bubble"}))
def test_built_in_problems_take_their_arguments(name):
    solver, _ = build(f'[problem]\nkind = "{name}"\ngeometry = "cylindrical"\nt_end = 0.01')
    assert type(solver.problem).__name__.lower() == name
    assert (solver.problem.geometry, solver.run().t) == ("cylindrical", 0.01)


def test_outputs_are_relative_to_the_case():
    _, outputs = build(CASE + '[output]\nfile = ["a.h5", "a.csv"]\ncheckpoint = "../b.h5"')
    assert outputs.file == (Path("sub/a.h5"), Path("sub/a.csv"))
    assert outputs.checkpoint == Path("sub/../b.h5")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (CASE.replace("\n", "\r\n"), "utf-8-sig"),
        (CASE.replace("\n", "\r"), "utf-16"),
        ("# 20 °C\n" + CASE, "cp1252"),
        (CASE.replace(" = ", "\xa0=\xa0"), "utf-8"),
        (f"```toml\n{CASE}```\n", "utf-8"),
        (CASE.replace("spherical", "Spherical").replace("wall", "\uff37ALL"), "utf-8"),
    ],
    ids=["notepad", "utf-16", "code page", "no-break spaces", "fenced", "capitals"],
)
def test_a_case_reads_as_people_save_it(text, encoding, assert_same):
    assert_same(build(text, encoding)[0].result(), in_python().result())


@pytest.mark.parametrize(
    ("old", "new", "line", "message"),
    [
        ("t_end", "tend", 4, "problem.tend is not a known key: did you mean 't_end'?"),
        ("[solver]", "[solve]", 9, "did you mean 'solver'?"),
        ("cells", "Cells", 10, "did you mean 'cells'?"),
        ("gamma", "gama", 5, "problem.eos.gama is not a known key: did you mean 'gamma'?"),
        ("1.4", "0.4", 5, "problem.eos.gamma = 0.4: give a number above 1"),
        ('kind = "ideal", ', "", 5, "add a kind"),
        ('"ideal"', '"stiffened"', 5, "problem.eos.p_inf is missing"),
        ('"wall"', '"outflw"', 7, "did you mean 'outflow'?"),
        ('"wall"', '"prescribed"', 7, "problem.outer.rho is missing"),
        ('"wall"', "\"__import__('os')\"", 7, "choose one of"),
        ('"wall"', '{ kind = "non-reflecting", incoming = [1, 2] }', 7, "t = [...]"),
        ("[solver]\n", "", 9, "cells is misplaced: put it under [solver]"),
        ("t_end = 0.2\n", "", 1, "problem.t_end is missing"),
        ("cells = 40", "cells = 4", 10, "solver.cells = 4: give at least 8"),
        ("cells = 40", 'cells = "40"', 10, "without quotes"),
        ("cells = 40", "probes = [\n2,\n]", 10, "solver.probes = [2]: give radii from 0 to 1"),
        ("cells = 40", "cells = 40\ncells = 50", 11, "keep one"),
        ("profile.csv", "absent.csv", 6, "absent.csv does not exist"),
        ("profile.csv", "data\\new.csv", 6, "write / instead"),
        ("profile.csv", "C:\\Users\\a.csv", 6, "write / in a path"),
        ('"spherical"', "spherical", 2, "put text in quotes"),
        ('"spherical"', "\u201cspherical\u201d", 2, "plain quotes"),
        ("0.2", "0,2", 4, "decimal point"),
        ("0.2", ".2", 4, "digit on both sides"),
        ("0.2", "2 ms", 4, "no unit"),
        (INITIAL, "initial = { rho = 1, u = 0, p = -1 }", 6, "give a positive pressure"),
        (INITIAL, "initial = [{ r_max = 0.5, rho = 1, u = 0, p = 1 }]", 6, "must reach 1"),
        (
            INITIAL,
            "initial = [\n{ r_max = 0.5, rho = 1, u = 0, p = 1 },\n{ rho = 0, u = 0, p = 1 },\n]",
            8,
            "problem.initial[1].rho = 0",
        ),
        ("[problem]", "format_version = 3\n[problem]\nnew = 1", 1, "upgrade radialflow"),
    ],
)
def test_a_fault_names_its_line_and_cure(old, new, line, message):
    with pytest.raises(rf.InputError) as caught:
        build(CASE.replace(old, new))
    assert f"case.toml, line {line}: " in str(caught.value)
    assert message in str(caught.value)


@pytest.mark.parametrize(
    "text", ["", "a = " + "[" * 5000, "a = " + "9" * 5000, "#" * 3_000_000], ids=len
)
def test_an_absurd_file_is_refused(text):
    with pytest.raises(rf.InputError, match=r"case\.toml"):
        build(text)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_the_examples_run_and_conserve_mass(path):
    solver, _ = read_case(path).build({})
    history = solver.run().history
    assert history.t[-1] == solver.problem.t_end
    np.testing.assert_allclose(history.mass - history.mass_in, history.mass[0], rtol=1e-11)
