"""The methods of Wang & Johnsen on their four problems."""

import numpy as np
import pytest

import radialflow as rf
from radialflow._verify import _paper_cases as paper
from radialflow._verify._norms import CURVED, tripling_convergence, worst_drift
from radialflow._verify._shock_cases import implosion
from radialflow._verify._smooth_cases import sound_wave

ONE, TWO, THREE = rf.MethodOne(), rf.MethodTwo(), rf.MethodThree()
curved = pytest.mark.parametrize("geometry", CURVED)


def advection_order(method, geometry):
    return paper.advection(method, geometry).order(paper.FITTED_GRIDS)


@curved
def test_advection_orders(geometry):
    assert advection_order(ONE, geometry) >= 4.4
    assert advection_order(THREE, geometry) >= 4.4
    assert 2.0 <= advection_order(TWO, geometry) < 2.05


@curved
def test_acoustics_orders(geometry):
    orders = [paper.fine_acoustics(method, geometry).order() for method in (ONE, TWO, THREE)]
    assert orders == pytest.approx([4, 2, 4], abs=0.25)


@curved
def test_two_and_three_conserve_on_sod_and_one_does_not(geometry):
    assert worst_drift(paper.sod(TWO, geometry, 100)) < 1e-11
    assert worst_drift(paper.sod(THREE, geometry, 100)) < 1e-11
    assert worst_drift(paper.sod(ONE, geometry, 100)) > 1e-5


@pytest.mark.parametrize(("method", "finds_it"), [(ONE, False), (TWO, True), (THREE, True)])
def test_sedov_shock_position(method, finds_it):
    result = paper.sedov(method, "spherical", 100)
    assert (abs(result.r[np.argmax(result.rho)] - 0.876390) < 0.015) == finds_it


def test_method_one_approaches_the_sedov_shock():
    offsets = [paper.shock_offset(paper.sedov(ONE, "spherical", n)) / n for n in paper.SEDOV_GRIDS]
    assert offsets[0] > offsets[1] > offsets[2]


@curved
@pytest.mark.parametrize("inner", [0.0, 0.2])
def test_method_three_conserves_at_the_origin_and_at_curved_walls(geometry, inner):
    assert worst_drift(implosion(geometry, inner, THREE)) < 1e-12


@curved
def test_the_printed_weights_lose_order(geometry):
    printed = advection_order(rf.MethodThree(weight_power=1), geometry)
    assert printed < advection_order(THREE, geometry) - 0.3


def test_the_printed_splitting_loses_order_where_the_velocity_changes_sign():
    problem = rf.Problem(
        geometry="spherical",
        domain=(0.5, 1.5),
        initial=lambda r: sound_wave(0.3 * np.exp(-(((r - 1.0) / 0.08) ** 2))),
        t_end=0.05,
    )
    stencil, pointwise = (
        tripling_convergence(problem, rf.MethodThree(splitting=kind), (200, 600, 1800)).order()
        for kind in ("stencil", "pointwise")
    )
    assert stencil > 4.5
    assert pointwise <= 2.0
