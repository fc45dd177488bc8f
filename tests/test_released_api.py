"""A program written against the first release keeps working. Only public names are used here."""

import re
import runpy
import subprocess
from contextlib import redirect_stdout
from dataclasses import astuple
from functools import cache
from importlib import import_module, metadata, resources
from inspect import Parameter, signature
from io import StringIO
from operator import attrgetter
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

import radialflow as rf

TESTS = Path(__file__).parent
RELEASED = TESTS / "data" / "released-api"
SIGNATURES = dict(re.findall(r"([\w.]+)(.*)", (RELEASED / "signatures.txt").read_text()))
PROBLEMS = ("Acoustics", "Advection", "Bubble", "Guderley", "Noh", "Sedov", "Sod")
BUBBLE = {"radius": 1e-3, "gas_pressure": 1e4}
VARIADIC = (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)

declared = SimpleNamespace(**runpy.run_path(TESTS / "embedding" / "embedding_declarations.py"))


def released_parameters(name):
    return signature(eval(f"lambda {SIGNATURES[name][1:-1]}: None", dict(vars(rf)))).parameters


def assert_has(thing, names):
    assert [name for name in names.split() if not hasattr(thing, name)] == []


def tube(**options):
    def initial(r):
        return 2.0 + r, 0.1 * r, 3.0 + r

    return rf.Problem(geometry="spherical", domain=(1, 2), initial=initial, **options)


# Python


@pytest.mark.parametrize("name", SIGNATURES)
def test_names_and_parameters(name):
    thing = attrgetter(name)(rf)
    module, _, last = f"radialflow.{name}".rpartition(".")
    if module.rpartition(".")[2].islower():
        assert last in import_module(module).__all__
    if not SIGNATURES[name]:
        return
    then = released_parameters(name)
    now = {key: value for key, value in signature(thing).parameters.items() if key != "self"}
    for place, old in enumerate(then.values()):
        if old.kind in VARIADIC:
            assert old.kind in [new.kind for new in now.values()]
            continue
        new = now[old.name]
        assert new.kind in (old.kind, Parameter.POSITIONAL_OR_KEYWORD), old.name
        if old.kind is Parameter.POSITIONAL_OR_KEYWORD:
            assert list(now).index(old.name) == place, old.name
        if old.default is not Parameter.empty:
            assert new.default is None or new.default == old.default, old.name
    added = [new for new in now.values() if new.name not in then and new.kind not in VARIADIC]
    assert [new.name for new in added if new.default is Parameter.empty] == []


@pytest.mark.parametrize("kind", PROBLEMS)
def test_a_problems_defaults_mean_what_they_did(kind):
    """This holds a default that has become None to its released value."""
    required = BUBBLE if kind == "Bubble" else {}
    defaults = {name: old.default for name, old in released_parameters(f"problems.{kind}").items()}
    make = getattr(rf.problems, kind)
    bare, spelled_out = rf.Solver(make(**required)), rf.Solver(make(**defaults | required))
    assert isinstance(bare.problem, rf.Problem)
    assert bare.problem.t_end == spelled_out.problem.t_end
    np.testing.assert_allclose(bare.get_state(), spelled_out.get_state(), rtol=1e-12)
    assert_has(bare.problem, " ".join(defaults) + " domain eos inner outer")


def test_the_solvers_defaults():
    solver = rf.Solver(tube())
    problem = solver.problem
    assert (solver.discretization, solver.t, solver.centres().size) == (rf.Balanced(), 0, 100)
    assert (problem.eos, problem.inner, problem.outer) == (rf.IdealGas(1.4), rf.Wall(), rf.Wall())
    assert solver.stable_step() == rf.Solver(tube(), cfl=0.8).stable_step()
    steps = [rf.Solver(tube(), rf.MethodOne(), cfl=cfl).stable_step() for cfl in (None, 0.5)]
    assert steps[0] == steps[1]
    assert solver.instruction_set in ("avx512", "avx2", "baseline", "scalar")


def test_members_of_the_parts(tmp_path):
    assert issubclass(rf.InputError, ValueError) and issubclass(rf.SolverError, RuntimeError)
    assert_has(rf.SolverError(), "t radius result")
    assert isinstance(rf.IdealGas(), rf.StiffenedGas)
    waters = rf.materials.WATER, rf.materials.WATER_ACOUSTIC, rf.materials.WATER_CHANG_LIOU
    constants = [(gas.gamma, gas.p_inf) for gas in (rf.IdealGas(), *waters)]
    assert constants == [(1.4, 0), (4.4, 6e8), (6.12, 3.43e8), (1.932, 1.1645e9)]
    for method in (rf.MethodOne(), rf.MethodTwo(), rf.MethodThree()):
        assert isinstance(method, rf.Discretization)
        options = method.epsilon, method.weight_power, method.splitting, method.limiter
        assert options == (1e-6, 2, "stencil", True)
    assert_has(rf.problems.Guderley(), "exponent")
    assert_has(rf.exact.riemann((1, 0, 1), (1, 0, 2)), "p_star u_star")
    table = tmp_path / "table.csv"
    table.write_text("r,rho,u,p\n0,1,0,1\n1,1,0,1\n")
    assert_has(rf.read_profile(table), "r rho u p source require_cover __call__")
    table.write_text("t,p\n0,3\n1,4\n")
    assert_has(rf.read_signal(table), "t values require_cover")
    np.testing.assert_array_equal(tuple(rf.read_signal(table)), [[0, 1], [3, 4]])


def test_members_of_a_stage():
    stages = []

    class Plugin(rf.MethodTwo):
        def residual(self, stage):
            stages.append(stage)
            return super().residual(stage)

    rf.Solver(tube(), Plugin(), cells=10).step()
    assert isinstance(stages[0], rf.blocks.Stage)
    assert_has(stages[0], "t dt r dr alpha state eos advection_speed ghosts interior")
    assert stages[0].state.shape == (3, 16)


def test_members_of_results():
    solver = rf.Solver(rf.problems.Bubble(**BUBBLE), frames=[0, 1e-7], probes=[2e-3])
    result = solver.run(1e-7)
    assert isinstance(result, rf.Result)
    assert_has(result, "totals stats problem history frames")
    for frame in (result, result.frames[0]):
        assert (frame.gas_cells, frame.gas.r.size, frame.liquid.r.size) == (32, 32, 128)
        for part in (frame, frame.gas, frame.liquid):
            assert_has(part, "t r rho u p")
            assert list(part.fields)[:3] == ["rho", "u", "p"]
    advection = rf.Solver(rf.problems.Advection()).result()
    assert (list(advection.fields), advection.phi.size, advection.gas_cells) == (["phi"], 100, None)

    for record, names in (
        (result.totals, "mass momentum energy mass_in energy_in gas_mass liquid_mass"),
        (result.stats, "steps rhs_evaluations rejected_steps limited_faces"),
    ):
        values = attrgetter(*names.split())(record)
        assert astuple(record)[: len(values)] == values
    assert (solver.totals(), solver.stats) == (result.totals, result.stats)
    wall = solver.wall_state()
    assert tuple(wall) == (wall.radius, wall.speed, wall.pressure, wall.gas_pressure)


def test_members_of_histories():
    always = "step t mass momentum energy mass_in energy_in probes"
    moving = f"{always} radius wall_speed wall_pressure"
    bubble = f"{moving} gas_pressure gas_mass liquid_mass"
    for problem, names in (
        (tube(), always),
        (tube(inner=rf.MovingWall()), moving),
        (rf.problems.Bubble(radius=1, gas_pressure=1e4), bubble),
    ):
        history = rf.Solver(problem, probes=[1.5]).run(1e-6).history
        for name in names.split():
            np.testing.assert_array_equal(history[name], getattr(history, name))
        assert history.probes.shape == (history.t.size, 1)
        assert history.probe_radii.tolist() == [1.5]


# The state vector


def conserved(solver, gamma=1.4, p_inf=0.0):
    rho, u, p = solver.get_primitives()
    return np.array([rho, rho * u, (p + gamma * p_inf) / (gamma - 1) + rho * u**2 / 2])


def assert_weighted_block(block, unknowns, inner, outer):
    *weighted, volume = block.reshape(4, -1)
    np.testing.assert_allclose(weighted, volume * unknowns, rtol=1e-10)
    assert volume.sum() == pytest.approx((outer**3 - inner**3) / 3, rel=1e-3)


@pytest.mark.parametrize("outer", [rf.Wall(), rf.Outflow(), rf.NonReflecting()], ids=repr)
def test_the_state_on_a_uniform_grid(outer):
    solver = rf.Solver(tube(outer=outer), cells=20)
    cells, scalars = np.split(solver.get_state(), [60])
    np.testing.assert_allclose(cells, conserved(solver).ravel(), rtol=1e-13)
    assert scalars.tolist() == ([0, 0, 1, 2, 0] if isinstance(outer, rf.NonReflecting) else [])


@pytest.mark.parametrize(
    ("inner", "stretch", "expected"), [(rf.Wall(), 2, []), (rf.MovingWall(), None, [0, 0, 1, 2, 0])]
)
def test_the_state_on_a_stretched_or_moving_grid(inner, stretch, expected):
    solver = rf.Solver(tube(inner=inner), cells=20, stretch=stretch)
    cells, scalars = np.split(solver.get_state(), [80])
    assert_weighted_block(cells, conserved(solver), 1, 2)
    assert scalars.tolist() == expected


def test_the_state_of_a_bubble():
    solver = rf.Solver(rf.problems.Bubble(**BUBBLE, far_radius=0.05))
    solver.advance(1e-6)
    gas, liquid, scalars = np.split(solver.get_state(), [4 * 32, 4 * 160])
    radius = solver.wall_state().radius
    assert scalars[2:].tolist() == [0, radius, pytest.approx(0.05, rel=1e-3)]
    assert_weighted_block(gas, conserved(solver)[:, :32], 0, radius)
    assert_weighted_block(liquid, conserved(solver, 4.4, 6e8)[:, 32:], radius, 0.05)


# The command line


def command(line):
    """What a command that must succeed prints."""
    (script,) = metadata.entry_points(group="console_scripts", name="radialflow")
    with redirect_stdout(StringIO()) as printed:
        assert script.load()(line.split()) == 0, line
    return printed.getvalue()


def test_commands_and_flags(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outputs = (
        "--output a.csv --output a.h5 --history history.csv --plot a.png --checkpoint saved.h5 "
        "--checkpoint-every 60 --force"
    )
    command(f"run sod --cells 20 --method two --geometry planar --cfl 0.4 --t-end 0.01 {outputs}")
    command(f"resume a.h5 --t-end 0.02 {outputs}")
    command("plot a.h5 history --output b.png --force")
    command("init")
    command("init bubble.toml --bubble --force")
    written = "a.csv a.h5 a.png b.png bubble.toml case.toml history.csv saved.h5"
    assert sorted(path.name for path in tmp_path.iterdir()) == written.split()
    command("run bubble.toml --cells 16,64 --t-end 0")
    for name in PROBLEMS:
        command(f"run {name.lower()} --t-end 0")
    for method in ("balanced", "one", "two", "three"):
        command(f"run sod --method {method} --t-end 0")
    assert command("--version").split() == ["radialflow", metadata.version("radialflow")]
    for name, words in (
        ("run", "--plot [FILE]"),
        ("plot", "profiles history rt animation"),
        ("verify", "--output --force"),
    ):
        assert set(words.split()) <= set(re.split(r"[\s{},]+", command(f"{name} --help")))


# C, Fortran and Cython

OLD_HEADER = (RELEASED / "radialflow.h").read_text()


@cache
def config(flag):
    return command(f"config --{flag}").strip()


def output_of_c(source, directory, flags):
    """`flags` are read by a shell."""
    host = directory / "host"
    subprocess.run(["sh", "-c", f'cc -std=c99 "$0" {flags} -o "$1"', source, host], check=True)
    return subprocess.run([host], check=True, stdout=subprocess.PIPE, text=True).stdout


def assert_keeps_declarations(text):
    functions, structs = declared.functions(text), declared.structs(text)
    for name, prototype in declared.functions(OLD_HEADER).items():
        assert functions[name] == prototype
    for name, fields in declared.structs(OLD_HEADER).items():
        assert structs[name][: len(fields)] == fields


def test_the_header_keeps_its_prototypes():
    assert_keeps_declarations((resources.files("radialflow") / "include/radialflow.h").read_text())


def test_the_header_keeps_its_constants_and_layouts(tmp_path):
    numbers = [*declared.constants(OLD_HEADER)]
    numbers += [f"sizeof({name})" for name in ("rf_totals", "rf_wall_state", "rf_stats")]
    for name, fields in declared.structs(OLD_HEADER).items():
        numbers += [f"offsetof({name}, {field})" for _, field in fields]
    lines = [f'printf("{number} %d\\n", (int){number});' for number in numbers]
    source = tmp_path / "layout.c"
    start = "#include <stdio.h>\n#include <radialflow.h>\nint main(void) {"
    source.write_text("\n".join([start, *lines, "}\n"]))
    (tmp_path / "radialflow.h").write_text(OLD_HEADER)
    then = output_of_c(source, tmp_path, '-I"${0%/*}"').splitlines()
    assert len(then) == len(numbers) > 70
    assert output_of_c(source, tmp_path, config("cflags")).splitlines() == then


def test_a_host_built_against_the_released_header_runs(tmp_path):
    printed = output_of_c(RELEASED / "host.c", tmp_path, config("libs"))
    plateau, mass, radius = map(float, printed.split())
    assert plateau == pytest.approx(rf.exact.riemann((1, 0, 1), (0.125, 0, 0.1)).p_star, rel=5e-3)
    assert mass == pytest.approx(0.5625, rel=1e-12)
    assert radius == pytest.approx(rf.problems.Bubble(**BUBBLE).keller_miksis(5e-5), rel=2e-3)


def test_the_cython_declarations_keep_their_names():
    text = (resources.files("radialflow") / "capi.pxd").read_text()
    assert_keeps_declarations(text)
    assert set(declared.constants(OLD_HEADER)) <= set(re.findall(r"\w+", text))


def test_the_fortran_module_keeps_its_names():
    text = re.sub(r"!.*|&\n", "", Path(config("fortran")).read_text())
    assert declared.constants(OLD_HEADER).items() <= declared.constants(text).items()
    procedures = dict(re.findall(r"(?:function|subroutine) (rf_\w+)\((.*?)\)", text))
    assert "rf_text" in procedures
    for name, (_, arguments) in declared.functions(OLD_HEADER).items():
        assert re.findall(r"\w+", procedures[name]) == [argument for _, argument in arguments]
    types = dict(re.findall(r"type, bind\(c\) :: (\w+)(.*?)end type", text, re.S))
    for name, fields in declared.structs(OLD_HEADER).items():
        assert re.findall(r":: (\w+)", types[name])[: len(fields)] == [field for _, field in fields]
