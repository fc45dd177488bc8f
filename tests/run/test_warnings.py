"""A warning points at the user's own line, however deep in the package it arises."""

import pytest

import radialflow as rf
from radialflow.problems import Bubble, Sedov, Sod


@pytest.mark.parametrize(
    "action",
    [
        lambda: rf.Solver(Sedov(t_end=5)),
        lambda: rf.Solver(Sedov(t_end=0.1)).restart(t_end=5),
        lambda: rf.Solver(Bubble(radius=1e-3, gas_pressure=1e4), cells=(8, 8)),
        lambda: rf.Solver(Sod()).run(callback=lambda solver: solver.step(0.3)),
        lambda: rf.Solver(Sod()).result().plot(),
    ],
)
def test_a_warning_names_the_callers_file(action):
    with pytest.warns(UserWarning) as caught:
        action()
    assert {warning.filename for warning in caught} == {__file__}
