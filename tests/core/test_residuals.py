"""Each compiled residual against its transcription, on each instruction set."""

import numpy as np
import pytest
import transcription

import radialflow as rf

pytestmark = pytest.mark.filterwarnings("ignore:initial. a function is sampled")
GEOMETRIES = ["planar", "cylindrical", "spherical"]
METHODS = {1: rf.MethodOne, 2: rf.MethodTwo, 3: rf.MethodThree}
GAMMA = 1.4


def wavy_with_jumps(r, t=0.0):
    return (
        1.0 + 0.3 * np.sin(9 * r) + 2.0 * (r > 1.1),
        0.8 * np.cos(7 * r) - 0.5 * (r > 0.8),
        1.0 + 0.2 * np.sin(5 * r) + 3.0 * (r < 0.9),
    )


def compiled_and_input(method, alpha, cells, eos=rf.IdealGas(GAMMA)):  # noqa: B008
    def flow(r, t=0.0):
        rho, u, p = wavy_with_jumps(r)
        return rho, u, p - eos.p_inf

    ends = {"inner": rf.Prescribed(flow), "outer": rf.Prescribed(flow)}
    problem = rf.Problem(
        geometry=GEOMETRIES[alpha], domain=(0.5, 1.5), eos=eos, initial=flow, **ends
    )
    r = 0.5 + (np.arange(-3, cells + 3) + 0.5) / cells
    rho, u, p = wavy_with_jumps(r)
    state = np.array([rho, rho * u, p / (GAMMA - 1) + rho * u**2 / 2])
    return rf.Solver(problem, method, cells=cells).residual().reshape(3, -1), state, r


def assert_same(compiled, expected):
    np.testing.assert_allclose(compiled, expected, rtol=0, atol=2e-11 * abs(expected).max())


@pytest.mark.parametrize("alpha", [0, 1, 2])
@pytest.mark.parametrize("number", METHODS)
@pytest.mark.parametrize(
    ("epsilon", "power", "splitting"),
    [(1e-6, 2, "stencil"), (1e-6, 1, "stencil"), (1e-3, 2, "pointwise")],
)
def test_paper_methods(instruction_set, number, alpha, epsilon, power, splitting):
    method = METHODS[number](epsilon=epsilon, weight_power=power, splitting=splitting)
    compiled, state, r = compiled_and_input(method, alpha, 301)
    options = epsilon, power, splitting == "pointwise"
    assert_same(compiled, transcription.paper_residual(number, state, r, alpha, GAMMA, *options))


@pytest.mark.parametrize("alpha", [0, 1, 2])
@pytest.mark.parametrize("cells", [8, 9, 62, 63, 64, 67, 68, 126, 127, 301])
def test_balanced_on_any_split_into_tiles(instruction_set, alpha, cells):
    compiled, state, r = compiled_and_input(rf.Balanced(), alpha, cells)
    assert_same(compiled, transcription.balanced_residual(state, r, alpha, GAMMA))


@pytest.mark.parametrize("cells", [130, 301])
def test_a_mirrored_flow_takes_the_same_paths_in_other_tiles(instruction_set, cells):
    rho, u, p = wavy_with_jumps(np.linspace(0.5, 1.5, cells))

    def rates(*flow):
        problem = rf.Problem(geometry="planar", domain=(0, 1), initial=flow)
        return rf.Solver(problem, cells=cells).residual().reshape(3, -1)

    assert_same(rates(rho, u, p), [[1], [-1], [1]] * rates(rho[::-1], -u[::-1], p[::-1])[:, ::-1])


@pytest.mark.parametrize("method", [*METHODS.values(), rf.Balanced])
def test_stiffened_gas_is_an_ideal_gas_in_shifted_pressure(instruction_set, method):
    stiffened, _, _ = compiled_and_input(method(), 2, 50, rf.StiffenedGas(GAMMA, 2.5))
    assert_same(stiffened, compiled_and_input(method(), 2, 50)[0])


@pytest.mark.parametrize("alpha", [0, 1, 2])
@pytest.mark.parametrize("number", METHODS)
def test_advection(instruction_set, number, alpha):
    problem = rf.problems.Advection(geometry=GEOMETRIES[alpha])
    r = (np.arange(-3, 153) + 0.5) * 2.5 / 150
    expected = transcription.advection_residual(number, problem.exact(r, 0.0), r, alpha)
    assert_same(rf.Solver(problem, METHODS[number](), cells=150).residual(), expected)


def test_moving_grid_at_rest_gives_the_fixed_grid_rates(instruction_set):
    def rates(outer):
        problem = rf.Problem(
            geometry="spherical", domain=(0.5, 1.5), initial=wavy_with_jumps, outer=outer
        )
        solver = rf.Solver(problem, cells=200)
        return solver.get_state(), solver.residual()

    state, moving = rates(rf.MovingWall())
    assert_same(moving[:600].reshape(3, -1) / state[600:800], rates(rf.Wall())[1].reshape(3, -1))


def test_override_selects_the_build(instruction_set):
    assert rf.Solver(rf.problems.Sod()).instruction_set == instruction_set


def test_fastest_build_is_the_default(monkeypatch):
    monkeypatch.delenv("RADIALFLOW_ISA", raising=False)
    assert (
        rf.Solver(rf.problems.Sod()).instruction_set == rf._core.instruction_sets()[0] != "scalar"
    )


def test_unknown_build_is_refused(monkeypatch):
    monkeypatch.setenv("RADIALFLOW_ISA", "abacus")
    with pytest.raises(rf.InputError, match=r"RADIALFLOW_ISA.*baseline"):
        rf.Solver(rf.problems.Sod())


def test_callers_denormals_survive_a_run():
    rf.Solver(rf.problems.Sod()).step()
    assert np.float64(1e-308) / 16 > 0.0
