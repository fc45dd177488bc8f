"""Sweeps on threads, processes and Dask, and the pickling that they rest on."""

import multiprocessing
import os
import pickle
import random
import signal
import threading
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import numpy as np
import pytest

import radialflow as rf
from radialflow import problems
from radialflow._run._seeds import draw_seeds

DRIVE = ([0.0, 5e-7, 1e-6], [1e5, 2e5, 1e5])


def check_mixed_sweep(executor):
    unlimited = rf.Solver(problems.Sedov(), rf.MethodThree(limiter=False))
    cases = [
        problems.Sod(t_end=1.0),
        unlimited,
        partial(problems.Sod, gamma=0.5),
        problems.Noh(),
        problems.Noh(),
    ]
    slow, broken, invalid, quick, twin = rf.sweep(cases, executor=executor, cells=60)
    for result, problem in ((slow, cases[0]), (quick, cases[3]), (twin, cases[4])):
        np.testing.assert_array_equal(result.p, rf.Solver(problem, cells=60).run().p)
    assert isinstance(broken, rf.SolverError)
    assert broken.result.t == broken.t > unlimited.t == 0
    assert isinstance(invalid, rf.InputError)


def test_threads():
    check_mixed_sweep(None)


def test_processes_and_a_case_that_does_not_pickle():
    with ProcessPoolExecutor(2, mp_context=multiprocessing.get_context("spawn")) as executor:
        check_mixed_sweep(executor)
        error, result = rf.sweep([lambda: problems.Sod(), problems.Sod()], executor=executor)
    assert isinstance(error, Exception)
    assert result.t == 0.2


def test_dask():
    distributed = pytest.importorskip("distributed")
    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
        ) as cluster,
        distributed.Client(cluster) as client,
    ):
        check_mixed_sweep(client.get_executor())


GENERATOR = np.random.default_rng(1)
LEGACY = np.random.RandomState(np.random.PCG64(1))


def tube(share):
    return problems.Sod(t_end=1e-3 * (1 + share))


def from_numpy():
    return tube(np.random.random())  # noqa: NPY002


def from_python():
    return tube(random.random())


def from_a_module_level_generator():
    return from_generator(GENERATOR)


def from_a_legacy_generator():
    return from_generator(LEGACY)


def from_generator(generator):
    return tube(generator.random())


def from_the_system():
    return from_generator(random.SystemRandom())


class Noisy(rf.Problem):
    geometry, domain, t_end = "planar", (0, 1), 1e-3

    def initial(self, r):
        return 1 + GENERATOR.random(r.size), 0, 1


@pytest.fixture(scope="module", params=["threads", "fork", "dask"])
def workers(request):
    if request.param == "threads":
        yield None
    elif request.param == "fork":
        with ProcessPoolExecutor(3, mp_context=multiprocessing.get_context("fork")) as executor:
            yield executor
    else:
        distributed = pytest.importorskip("distributed")
        options = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": None}
        with distributed.Client(processes=False, n_workers=1, **options) as client:
            yield client.get_executor()


@pytest.mark.parametrize(
    "case",
    [
        from_numpy,
        from_python,
        from_a_module_level_generator,
        from_a_legacy_generator,
        from_the_system,
        partial(from_generator, np.random.default_rng(2)),
        partial(from_generator, generator=random.Random(2)),
        Noisy(),
    ],
)
def test_random_cases_all_differ_within_and_between_sweeps(workers, case):
    results = [r for _ in range(2) for r in rf.sweep([case] * 5, executor=workers, cells=12)]
    assert len({result.rho.tobytes() for result in results}) == 10


def test_a_generator_of_one_case_is_left_as_it_was_seeded(workers):
    def cases():
        return [partial(from_generator, np.random.default_rng(seed)) for seed in (0, 0, 1)]

    results = rf.sweep(cases(), executor=workers, cells=12)
    assert [result.t for result in results] == [case().t_end for case in cases()]


def test_a_seed_makes_a_sweep_on_processes_repeatable():
    def ends():
        cases = [partial(from_generator, np.random.default_rng(3))] * 4
        with ProcessPoolExecutor(2, mp_context=multiprocessing.get_context("fork")) as executor:
            return [result.t for result in rf.sweep(cases, executor=executor, cells=12)]

    assert ends() == ends()


def test_plain_problems_draw_no_random_numbers():
    before = random.getstate()
    assert (
        draw_seeds([problems.Sod(), rf.Solver(problems.Noh()), partial(problems.Sod)]) == [{}] * 3
    )
    assert random.getstate() == before


def test_progress_and_an_empty_sweep(capsys):
    assert rf.sweep([]) == []
    rf.sweep([problems.Sod()] * 3, progress=True)
    assert "100%" in capsys.readouterr().err


def test_ctrl_c_stops_the_threads():
    threads = threading.active_count()
    timer = threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT))
    timer.start()
    with pytest.raises(KeyboardInterrupt):
        rf.sweep([problems.Sod(t_end=1e9)] * 50)
    timer.join()
    assert threading.active_count() <= threads


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: rf.sweep(problems.Sod()), "cases = "),
        (lambda: rf.sweep(["sod"]), r"cases\[0\]"),
        (lambda: rf.sweep([], cell=3), "did you mean 'cells'"),
        (lambda: rf.sweep([], executor=4), "executor = 4"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(rf.InputError, match=message):
        call()


@pytest.mark.parametrize(
    "problem",
    [
        problems.Advection(),
        problems.Acoustics(),
        problems.Sod(),
        problems.Sedov(t_end=0.01),
        problems.Noh(),
        problems.Guderley(),
        problems.Bubble(radius=1e-3, gas_pressure=1e4, far_pressure=DRIVE, t_end=1e-6),
    ],
    ids=lambda problem: type(problem).__name__,
)
def test_a_pickled_solver_goes_on_bit_for_bit(problem):
    solver = rf.Solver(problem, history=True)
    solver.advance(problem.t_end / 2)
    resumed = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(solver)).run()))
    expected = solver.run()
    np.testing.assert_equal(resumed.fields, expected.fields)
    np.testing.assert_equal(dict(resumed.history), dict(expected.history))
    assert type(resumed.problem) is type(problem)


def test_a_result_pickles_even_if_its_problem_does_not():
    problem = rf.Problem(geometry="planar", domain=(0, 1), initial=lambda r: (1, r, 1), t_end=0.1)
    result = rf.Solver(problem).run()
    np.testing.assert_array_equal(pickle.loads(pickle.dumps(result)).u, result.u)
