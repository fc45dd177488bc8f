import errno
import os
import signal
import subprocess
import sys
import weakref
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from matplotlib import pyplot
from matplotlib.animation import PillowWriter
from matplotlib.colors import LogNorm, Normalize, SymLogNorm
from matplotlib.figure import Figure
from PIL import Image

import radialflow as rf
from radialflow._plots import _profiles, _screen, animate, plot_history, plot_profiles, plot_rt
from radialflow._plots._scales import pressure_colours

pytestmark = pytest.mark.filterwarnings("ignore:there is no screen")

PLOTS = [plot_profiles, plot_history, plot_rt]


@pytest.fixture(autouse=True)
def headless():
    pyplot.switch_backend("agg")
    yield
    assert not pyplot.get_fignums()


@pytest.fixture(scope="module")
def blast():
    return rf.Solver(rf.problems.Sedov(), cells=30, frames=3, probes=[0.3, 0.6]).run()


@pytest.fixture(scope="module")
def advection():
    return rf.Solver(rf.problems.Advection(), cells=30, frames=4).run()


def small_bubble(**options):
    problem = rf.problems.Bubble(radius=1e-3, gas_pressure=1e4, t_end=2e-5, **options)
    return rf.Solver(problem, cells=(16, 32), frames=3).run()


@pytest.fixture(scope="module")
def bubble():
    return small_bubble()


def line_labels(axes):
    return [line.get_label() for line in axes.lines]


def test_importing_the_package_loads_neither_matplotlib_nor_scipy():
    code = "import radialflow, sys; sys.exit('matplotlib' in sys.modules or 'scipy' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.parametrize("plot", PLOTS)
def test_saves_a_picture(plot, bubble, tmp_path):
    plot(bubble, tmp_path / "plot.PNG")
    with Image.open(tmp_path / "plot.PNG") as image:
        assert image.format == "PNG"
        assert np.asarray(image).std() > 0


@pytest.mark.parametrize("plot", PLOTS)
@pytest.mark.parametrize("case", ["blast", "advection", "bubble"])
def test_headless_and_without_a_problem_warns_and_returns_the_figure(plot, case, request):
    result = replace(request.getfixturevalue(case), problem=None)
    with pytest.warns(UserWarning, match="no screen.*give a path") as caught:
        assert plot(result).axes
    assert len(caught) == 1


def test_the_warning_points_at_the_callers_line(advection):
    with pytest.warns(UserWarning, match="no screen") as caught:
        advection.plot()
    assert caught[0].filename == __file__


def test_shows_on_an_interactive_backend_unless_it_saves(advection, monkeypatch, tmp_path):
    shown = []
    monkeypatch.setattr(_screen, "FILE_BACKENDS", ())
    monkeypatch.setattr(pyplot, "show", lambda: shown.append(pyplot.gcf()))
    advection.plot(tmp_path / "plot.svg")
    figure = advection.plot()
    pyplot.close(figure)
    assert shown == [figure]


def test_a_notebook_draws_again_only_what_is_changed_or_asked_for_later(advection, monkeypatch):
    drawn, shell = [], SimpleNamespace(execution_count=1)
    ipython = SimpleNamespace(
        get_ipython=lambda: shell, display=SimpleNamespace(display=drawn.append)
    )
    pyplot.close(pyplot.figure())  # matplotlib looks for IPython at its first figure
    monkeypatch.setitem(sys.modules, "IPython", ipython)
    monkeypatch.setattr(_screen, "FILE_BACKENDS", ())
    monkeypatch.setattr(pyplot, "show", lambda: pyplot.close("all"))
    same, changed, later = (advection.plot() for _ in range(3))
    same._ipython_display_()
    changed.axes[0].set_title("mine")
    changed._ipython_display_()
    shell.execution_count += 1
    later._ipython_display_()
    assert drawn == [changed, later]
    assert not any(hasattr(figure, "_ipython_display_") for figure in (same, changed, later))


def fail(*_, **__):
    raise OSError(errno.ENOSPC, "No space left on device")


def test_a_failed_plot_leaves_no_window(advection, monkeypatch):
    monkeypatch.setattr(_screen, "FILE_BACKENDS", ())
    monkeypatch.setattr(_profiles, "draw_profiles", fail)
    with pytest.raises(OSError, match="No space"):
        advection.plot()
    assert not pyplot.get_fignums()


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX limits")
@pytest.mark.parametrize(
    ("plot", "name"),
    [(plot_profiles, "a.png"), (plot_history, "a.pdf"), (plot_rt, "a.svg"), (animate, "a.gif")],
)
def test_a_full_disk_leaves_the_earlier_picture(plot, name, advection, tmp_path):
    import resource

    path = tmp_path / name
    path.write_text("precious")
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (1000, before[1]))
    try:
        with pytest.raises(rf.InputError, match=f"{name} was not written.*untouched"):
            plot(advection, path)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)
    assert (os.listdir(tmp_path), path.read_text()) == ([name], "precious")
    plot(advection, path)
    assert path.stat().st_size > 1000


@pytest.mark.parametrize(("plot", "name"), [(plot_profiles, "a.png"), (animate, "a.gif")])
def test_ctrl_c_stops_at_once_and_leaves_the_earlier_picture(
    plot, name, advection, tmp_path, monkeypatch
):
    savefig, drawings = Figure.savefig, []

    def interrupted(*given, **named):
        drawings.append(savefig(*given, **named))
        # matplotlib runs many finalizers, and Python drops what is raised in one.
        weakref.finalize(set(), signal.raise_signal, signal.SIGINT)

    monkeypatch.setattr(Figure, "savefig", interrupted)
    monkeypatch.setattr(PillowWriter, "finish", fail)
    (tmp_path / name).write_text("precious")
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            plot(advection, tmp_path / name)
    finally:
        signal.signal(signal.SIGINT, before)
    assert len(drawings) == 1
    assert (os.listdir(tmp_path), (tmp_path / name).read_text()) == ([name], "precious")


@pytest.mark.parametrize("name", ["plot.xyz", "plot", "missing/plot.png"])
def test_bad_paths_are_refused(name, advection, tmp_path):
    with pytest.raises(rf.InputError, match="path"):
        advection.plot(tmp_path / name)
    assert not list(tmp_path.iterdir())


def test_profiles_hold_the_result_and_the_exact_solution(blast):
    for k, axes in enumerate(blast.plot().axes):
        computed, exact = axes.lines
        np.testing.assert_array_equal(computed.get_ydata(), (blast.rho, blast.u, blast.p)[k])
        expected = blast.problem.exact(exact.get_xdata(), blast.t)[k]
        np.testing.assert_array_equal(exact.get_ydata(), expected)


def test_profiles_without_an_exact_solution():
    figure = rf.Solver(rf.problems.Sod()).result().plot()
    assert [line_labels(axes) for axes in figure.axes] == [["computed"]] * 3


def test_a_bubbles_zones_have_their_own_axes(bubble):
    assert [axes.get_xscale() for axes in bubble.plot().axes] == ["linear"] * 3 + ["log"] * 3


def test_keller_miksis_is_drawn_where_it_applies(bubble):
    assert "Keller-Miksis" in line_labels(bubble.plot_history().axes[0])
    cylinder = small_bubble(geometry="cylindrical")
    assert line_labels(cylinder.plot_history().axes[0]) == ["computed"]


def test_drifts_leave_out_what_came_in():
    result = rf.Solver(rf.problems.Noh(), cells=30, probes=[0.1, 0.5]).run()
    mass, energy, probes = result.plot_history().axes
    assert result.totals.mass_in > 1
    assert all(np.abs(axes.lines[0].get_ydata()).max() < 1e-12 for axes in (mass, energy))
    assert len(probes.lines) == 2


def test_rt_draws_the_wall(bubble):
    (wall,) = bubble.plot_rt().axes[0].lines
    np.testing.assert_array_equal(wall.get_xdata(), bubble.history.radius)


@pytest.mark.parametrize(
    ("pressures", "kind"),
    [
        ([1.0, 1.0], Normalize),
        ([1.0, 2.0], Normalize),
        ([1e-5, 1e3], LogNorm),
        ([-1e6, 1e6, 2e6], Normalize),
        ([-1e6, 1e5, 1e5, 1e10], SymLogNorm),
        ([-2e6, -1e6], Normalize),
    ],
)
def test_the_colour_scale_covers_the_pressures(pressures, kind):
    norm, _ = pressure_colours(np.array(pressures))
    assert type(norm) is kind
    assert all(-1e-12 <= shade <= 1 + 1e-12 for shade in norm(pressures))


def test_too_few_frames(advection, tmp_path):
    result = replace(advection, frames=advection.frames[:1])
    with pytest.raises(rf.InputError, match="frames="):
        result.plot_rt()
    with pytest.raises(rf.InputError, match="frames="):
        animate(result, tmp_path / "run.gif")


@pytest.mark.parametrize("case", ["advection", "bubble"])
def test_animation_has_every_frame(case, request, tmp_path):
    result = request.getfixturevalue(case)
    animate(result, tmp_path / "run.gif")
    with Image.open(tmp_path / "run.gif") as image:
        assert image.n_frames == len(result.frames)


@pytest.mark.parametrize("name", ["run.mp4", "missing/run.gif"])
def test_animation_refuses_bad_paths(name, advection, tmp_path):
    with pytest.raises(rf.InputError, match="path"):
        animate(advection, tmp_path / name)


@pytest.mark.parametrize(("outer_radius", "panels"), [(3, 4), (100, 11)], ids=["alike", "unlike"])
def test_layers_share_axes_unless_their_sizes_differ(outer_radius, panels, tmp_path):
    warm = rf.IdealGas(cv=1)
    layers = [
        rf.Layer(1, initial=(1, 0, 2)),
        rf.Layer(2, warm, (2, 0, 1)),
        rf.Layer(outer_radius, warm, (1, 0, 1)),
    ]
    problem = rf.Layered(geometry="spherical", layers=layers, outer=rf.FreeSurface(1), t_end=0.2)
    result = rf.Solver(problem, cells=20, frames=2).run()
    all_axes = plot_profiles(result).axes
    assert len(all_axes) == panels
    assert "temperature" in all_axes[-1].get_ylabel()
    np.testing.assert_equal(all_axes[-1].lines[-1].get_ydata(), result.layers[2].T)
    drawn = {axes.get_ylabel(): axes.lines for axes in plot_history(result).axes}
    np.testing.assert_equal(drawn["wall speed"][0].get_ydata(), result.history.wall_speed)
    speeds = [line.get_ydata() for line in drawn["interface speed"]]
    np.testing.assert_equal(np.transpose(speeds), result.history.interface_speeds)
    assert len(plot_rt(result).axes[0].lines) == 3
    animate(result, tmp_path / "layers.gif")
    with Image.open(tmp_path / "layers.gif") as image:
        assert image.n_frames == 2


def shell(thickness, inner=0.0527):
    layers = [rf.Layer(inner, initial=(1, 0, 2)), rf.Layer(inner + thickness, initial=(1, 0, 1))]
    return rf.Layered(geometry="spherical", layers=layers, t_end=0.1 * min(inner, thickness))


def skin(thickness):
    domain = (123.456, 123.456 + thickness)
    return rf.Problem(geometry="spherical", domain=domain, initial=(1, 0, 1), t_end=thickness)


@pytest.mark.parametrize(
    ("problem", "plot"),
    [
        (shell(1e-4), plot_profiles),
        (shell(2e-5, 0.011), plot_profiles),
        (shell(0.7, 0.055), plot_profiles),
        (shell(5.0), plot_profiles),
        (skin(0.3), plot_profiles),
        (skin(0.3), plot_rt),
    ],
)
def test_the_labels_of_ticks_keep_apart(problem, plot, tmp_path):
    figure = plot(rf.Solver(problem, cells=16, frames=3).run(), tmp_path / "plot.png")
    figure.draw_without_rendering()
    for axes in figure.axes:
        if axes.get_xlabel():
            low, high = axes.get_xlim()
            labels = axes.get_xticklabels(which="both")
            shown = [x for x in labels if x.get_text() and low <= x.get_position()[0] <= high]
            edges = np.ravel(sorted(tuple(x.get_window_extent().intervalx) for x in shown))
            assert len(shown) >= 2
            assert np.diff(edges)[1::2].min() > 3.0
