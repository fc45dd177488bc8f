"""Flows in one material of each law, with default settings, against exact solutions."""

import numpy as np
import pytest
from scipy.optimize import brentq

import radialflow as rf
from radialflow import materials
from radialflow._verify import _material_cases as cases
from radialflow._verify._norms import Convergence, density_l1, run, tripling_convergence
from radialflow._verify._smooth_cases import pulse


def tube(eos, left, right, t_end, **ends):
    regions = [
        {"r_max": r, "rho": rho, "u": u, "p": p} for r, (rho, u, p) in enumerate([left, right])
    ]
    return rf.Problem(
        geometry="planar", domain=(-1, 1), eos=eos, initial=regions, t_end=t_end, **ends
    )


def test_shyues_tube_reaches_the_published_star_state(below):
    below("star state", cases.shyue_error(), 1e-4)


@pytest.mark.parametrize("name", cases.TUBES)
def test_a_tube_converges_to_the_exact_solution(name, below):
    found = cases.tube_convergence(cases.TUBES[name])
    below("error", found.errors[-1], 3e-3)
    assert found.order() > 0.8


@pytest.mark.parametrize("name", cases.TUBES)
@pytest.mark.parametrize("method", [rf.MethodOne(), rf.MethodTwo(), rf.MethodThree()])
def test_the_papers_methods_converge_in_every_law(method, name, below):
    jump = cases.TUBES[name]
    coarse, fine = (jump.error(run(jump.captured(), method, cells=n)) for n in (50, 200))
    below("error over that on a quarter of the cells", fine / coarse, 0.4)


def test_noh_in_a_sphere_with_a_covolume(below):
    gamma, covolume, t_end = 5 / 3, 0.02, 0.6

    # The cold inflow knows no law. Behind a shock of speed D the gas rests with e = 1 / 2.
    def plateau(speed):
        return (1 + 1 / speed) ** 3

    speed = brentq(lambda D: D * (1 - covolume * plateau(D)) - (gamma - 1) / 2, 0.3, 2)

    def inflow(r, t):
        return (1 + t / r) ** 2, -1, 1e-8

    problem = rf.Problem(
        geometry="spherical",
        domain=(0, 1),
        eos=rf.NASG(gamma, 0, covolume),
        initial=(1, -1, 1e-8),
        outer=rf.Prescribed(inflow),
        t_end=t_end,
    )
    grids, errors = (100, 200, 400), []
    for cells in grids:
        result = run(problem, cells=cells)
        shocked = result.r < speed * t_end
        exact = np.where(shocked, plateau(speed), inflow(result.r, t_end)[0])
        errors.append(density_l1(result, exact))
    print(errors, "order", order := Convergence(grids, errors).order())
    assert order > 0.8
    middle = abs(result.r / (speed * t_end) - 0.65) < 0.25
    below("density", abs(result.rho[middle].mean() / plateau(speed) - 1), 0.01)
    below("pressure", abs(result.p[middle].mean() / (speed * plateau(speed)) - 1), 0.01)
    assert result.r[result.p > result.p.max() / 2].max() == pytest.approx(speed * t_end, abs=0.005)


@pytest.mark.parametrize("name", cases.PULSES)
@pytest.mark.parametrize("geometry", ["cylindrical", "spherical"])
def test_a_faint_pulse_crosses_the_origin_at_fifth_order(name, geometry):
    assert pulse(geometry, cases.PULSES[name]).order() >= 4.7


@pytest.mark.parametrize("name", cases.PULSES)
def test_so_does_a_pulse_that_feels_the_curve_of_the_law(name):
    problem = cases.PULSES[name]._replace(amplitude=2e-3).problem("spherical")
    found = tripling_convergence(problem, rf.Balanced(), (100, 300, 900))
    print("order", found.order())
    assert found.order() >= 4.7


@pytest.mark.parametrize("geometry", ["planar", "cylindrical", "spherical"])
@pytest.mark.parametrize("kind", [rf.problems.Sod, rf.problems.Sedov])
def test_a_table_of_an_ideal_gas_flows_like_it(kind, geometry, below):
    below("miss", cases.table_difference(kind(geometry=geometry)), 1e-4)


SMALL_TABLE = rf.Tabulated(rf.IdealGas(1.4), rho=(0.5, 2), e=(1, 5), name="small")


@pytest.mark.parametrize(
    ("eos", "state", "words"),
    [
        (materials.AIR_NASG, (700, 0, 1e5), "NASG.*rho = 700, p = 100000.*1 / covolume"),
        (materials.WATER_NASG, (997, 0, -7e8), r"p = -7e\+08.*more than -6.48e\+08.*NASG"),
        (materials.TNT, (1630, 0, -2e10), r"JWL.*rho = 1630, p = -2e\+10.*sound speed"),
        (
            materials.COPPER,
            (3e4, 0, 1e5),
            "MieGruneisen.*rho = 30000, p = 100000.*compress it less",
        ),
        (SMALL_TABLE, (3, 0, 3), "'small'.*rho = 3, p = 3.*above the table"),
    ],
)
def test_a_first_state_out_of_range_is_named(eos, state, words):
    with pytest.raises(rf.InputError, match=words):
        rf.Solver(rf.Problem(geometry="planar", domain=(0, 1), eos=eos, initial=state))
    layers = [rf.Layer(1, initial=(1, 0, 1e5)), rf.Layer(2, eos, state)]
    with pytest.raises(rf.InputError, match=rf"layers\[1\].*{words}"):
        rf.Solver(rf.Layered(geometry="planar", layers=layers))


@pytest.mark.parametrize("place", ["inside", "wall", "interface"])
@pytest.mark.parametrize(
    ("eos", "rho", "u", "p", "words"),
    [
        (SMALL_TABLE, 1, 1.5, 1, "'small'.*rho = 2.*, e = .*above the table"),
        (SMALL_TABLE, 1, -1.5, 1, "'small'.*rho = 0.[45].*, e = .*below the table"),
        (materials.COPPER, 8930, -3000, 1e5, "MieGruneisen.*rho = .*, e = .*no sound speed"),
    ],
)
def test_a_run_that_leaves_the_range_names_the_state_and_keeps_the_last(
    eos, rho, u, p, words, place
):
    ends = {"inner": rf.Outflow(), "outer": rf.Outflow()}
    layers = [rf.Layer(r, eos, lambda r: (rho, u * np.tanh(8 * (1 - r)), p)) for r in (1, 2)]
    problem = {
        "inside": tube(eos, (rho, u, p), (rho, -u, p), None, **ends),
        "wall": tube(eos, (rho, u, p), (rho, u, p), None, inner=rf.Outflow()),
        "interface": rf.Layered(geometry="planar", layers=layers, **ends),
    }[place]
    with pytest.raises(rf.SolverError, match=words) as caught:
        rf.Solver(problem).run(0.5 / abs(u))
    last = caught.value.result
    assert last.t > 0
    assert (eos.sound_speed(last.rho, last.p) > 0).all()
