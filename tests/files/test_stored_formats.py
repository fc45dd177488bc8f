import json
import shutil
import subprocess
import sys
from pathlib import Path

import h5py
import numpy as np
import pytest

import radialflow as rf
from radialflow._files import _restart, read_case
from radialflow._output._results import read_result

SAMPLES = Path(__file__).parents[1] / "data" / "format-1"
READERS = pytest.mark.parametrize("read", [read_result, rf.Solver.load])
EVERY_SAMPLE = pytest.mark.parametrize(
    "case",
    sorted(SAMPLES.parent.glob("format-*/*.toml")),
    ids=lambda case: f"{case.parent.name}-{case.stem}",
)


def columns(path):
    header, *rows = [line for line in Path(path).read_text().splitlines() if line[0] != "#"]
    return dict(zip(header.split(","), np.genfromtxt(rows, delimiter=",").T, strict=True))


def profiles(frame):
    """With NaN where a CSV file has no temperature."""
    temperatures = [layer.fields.get("T", np.nan * layer.r) for layer in frame.layers]
    T = np.concatenate(temperatures)
    return {"r": frame.r, **frame.fields} | ({} if np.isnan(T).all() else {"T": T})


@pytest.fixture
def sample():
    return Path(shutil.copy(SAMPLES / "blast.h5", "run.h5"))


@EVERY_SAMPLE
def test_every_version_opens_and_continues(case):
    name = case.with_suffix("")
    result = read_result(f"{name}.h5")
    np.testing.assert_equal(profiles(result), columns(f"{name}.csv"))
    stored = columns(f"{name}-history.csv")
    assert all(series.ndim > 1 or key in stored for key, series in result.history.items())
    np.testing.assert_equal(np.column_stack(list(result.history.values())).T, list(stored.values()))
    np.testing.assert_equal(rf.read_profile(f"{name}.csv").p, result.p)

    loaded = rf.Solver.load(f"{name}.h5")
    assert (loaded.t, loaded.stats) == (loaded.problem.t_end / 2, result.stats)
    np.testing.assert_allclose(loaded.result().p, result.p, rtol=1e-9)
    from_case, _ = read_case(case).build({})
    from_case.run(loaded.t)
    expected = columns(f"{name}-end.csv")
    for end in (loaded.run(), from_case.run()):
        assert len(end.frames) == 3
        for key, values in profiles(end).items():
            # Schemes change, and the grid is coarse.
            tolerance = 0.02 * np.nanmax(np.abs(expected[key]))
            np.testing.assert_allclose(values, expected[key], rtol=0, atol=tolerance)


@EVERY_SAMPLE
def test_every_version_is_written_again_with_its_columns(case):
    name = case.with_suffix("")
    result = read_result(f"{name}.h5")
    result.save("a.csv")
    result.save_history("b.csv")
    for ours, theirs in (("a.csv", f"{name}.csv"), ("b.csv", f"{name}-history.csv")):
        new, old = Path(ours).read_text().splitlines(), Path(theirs).read_text().splitlines()
        assert new[:1] + new[3:] == old[:1] + old[3:]  # but for the two versions


def test_the_restart_names_fit_the_core():
    problem = rf.problems.Bubble(radius=1e-3, gas_pressure=1e4, far_radius=0.03)
    solver = rf.Solver(problem, cells=(10, 20))
    solver.step()
    solver.set_far_pressure(2e5, 7.0)
    solver.save("run.h5")
    stored_size = len(_restart.MEMORY) + 4 * 30 + len(_restart.scalar_names(2))
    with h5py.File("run.h5") as file:
        extras = file["restart"].attrs["extras"].decode().split()
        stored_size += sum(file[f"restart/extra_{name}"].size for name in extras)
        assert solver.snapshot().size == stored_size + 2  # the fingerprints are not stored
        stored, mass = dict(file["restart"].attrs), file["restart/mass"][:]
        np.testing.assert_allclose(mass / file["restart/volume"], solver.result().rho)
    assert (stored["steps"], stored["far_pressure_slope"]) == (1, 7.0)
    assert stored["t"] == stored["far_pressure_since"] == solver.t
    assert stored["outer_far_rho"] == pytest.approx(1000)
    assert stored["position_1"] == solver.wall_state().radius


@pytest.mark.filterwarnings("error::UserWarning")
def test_xarray_opens_a_run():
    xarray = pytest.importorskip("xarray")
    pytest.importorskip("h5netcdf")
    result = read_result(SAMPLES / "bubble.h5")
    result.save("run.h5")
    with xarray.open_dataset("run.h5") as data:
        assert data.p.sel(r=result.r[3]) == result.p[3]
        assert json.loads(data.setup)["solver"]["cells"] == [12, 16]
    with xarray.open_datatree(SAMPLES / "bubble.h5") as tree:
        assert tree["history"]["probes"].sel(probe=2e-3, t=0.0) == result.history.probes[0, 0]
        np.testing.assert_equal(tree["frames"]["p"].radius.values[1], result.frames[1].r)


@pytest.mark.parametrize("stretch", [None, 5.0, 0.2])
@pytest.mark.parametrize("size", [1e-6, 1.0, 1e4])
def test_csv_reads_back_as_initial_data(stretch, size):
    def solver(initial):
        problem = rf.Problem(geometry="spherical", domain=(0, size), initial=initial)
        return rf.Solver(problem, cells=20, stretch=stretch)

    result = solver(lambda r: (1, 0, 1 + r / size)).run(0.1 * size)
    result.save("a.csv")
    profile = rf.read_profile("a.csv")
    np.testing.assert_equal(profile(result.r), (result.rho, result.u, result.p))
    np.testing.assert_allclose(solver(profile).result().p, result.p, rtol=1e-14)


def test_a_result_is_no_checkpoint(assert_same):
    result = rf.Solver(rf.problems.Advection(), rf.MethodTwo(), frames=3).run()
    result.save("run.h5")
    assert_same(read_result("run.h5"), result)
    assert type(read_result("run.h5").problem) is rf.problems.Advection
    with pytest.raises(rf.InputError, match=r"no restart data.*Solver\.save"):
        rf.Solver.load("run.h5")


@READERS
def test_a_truncated_file_is_refused(sample, read):
    whole = sample.read_bytes()
    for size in (0, 5, 100, 1000, len(whole) // 2, len(whole) - 1):
        sample.write_bytes(whole[:size])
        with pytest.raises(rf.InputError, match=r"run\.h5 is damaged \(it is truncated"):
            read(sample)


@READERS
def test_foreign_and_newer_files_are_refused(sample, read):
    h5py.File("other.h5", "w").close()
    Path("text.h5").write_text("r,rho,u,p\n")
    with h5py.File(sample, "r+") as file:
        file.attrs["format_version"] = 3
    for name, message in {
        "other.h5": " is not a radialflow file",
        "text.h5": " is not an HDF5 file",
        "absent.h5": " does not exist",
        ".": " is not a file",
        "run.h5": ": format_version = 3 is newer.*upgrade",
    }.items():
        with pytest.raises(rf.InputError, match=name + message):
            read(name)


def test_damage_is_refused_or_harmless(sample, assert_same):
    whole, expected, refusals = sample.read_bytes(), rf.Solver.load(sample), []
    for place in np.random.default_rng(1).integers(len(whole), size=40):
        sample.write_bytes(whole[:place] + bytes([whole[place] ^ 16]) + whole[place + 1 :])
        try:
            loaded = rf.Solver.load(sample)
        except rf.InputError as error:
            refusals.append(str(error))
        else:
            assert_same(loaded.result(), expected.result())
            np.testing.assert_equal(loaded.snapshot(), expected.snapshot())
    assert all(refusal.startswith("run.h5 is damaged") for refusal in refusals)
    assert any("fails its checksum" in refusal for refusal in refusals)


@READERS
@pytest.mark.parametrize(
    ("problem", "message"),
    [
        ({"kind": "this"}, "choose one of"),
        ({"geometry": "planar", "domain": [0, 1], "initial": "a.csv"}, "names no file"),
        ([1], "give a table"),
    ],
)
def test_a_stored_setup_names_no_module_or_file(sample, read, problem, message):
    with h5py.File(sample, "r+") as file:
        setup = json.loads(file.attrs["setup"]) | {"problem": problem}
        file.attrs["setup"] = np.bytes_(json.dumps(setup))
    with pytest.raises(rf.InputError, match=f"run.h5 is damaged.*{message}"):
        read(sample)
    assert "this" not in sys.modules


def test_additions_are_ignored_and_links_are_not_followed(sample):
    with h5py.File(sample, "r+") as file:
        file["mach"], file.attrs["note"] = [1.0], "mine"
    assert rf.Solver.load(sample).t == 0.1
    with h5py.File(sample, "r+") as file:
        del file["p"]
        file["p"] = h5py.ExternalLink(str(SAMPLES / "blast.h5"), "p")
    with pytest.raises(rf.InputError, match="it lacks 'p'"):
        read_result(sample)


LATIN = "Universit\xe9".encode("latin-1")


def add_attributes(node):
    node.attrs["latin"], node.attrs[LATIN] = np.bytes_(LATIN), 1.0
    node.attrs.create("variable", LATIN, dtype=h5py.string_dtype("ascii"))
    node.attrs["utf_16"] = np.bytes_("\u0433\u0430\u0437".encode("utf-16"))
    node.attrs["empty"], node.attrs["opaque"] = h5py.Empty("f8"), np.void(LATIN)
    node.attrs["record"], node.attrs["link"] = np.zeros((), "i4,f8"), node.ref
    # NumPy has no type for these two.
    wide = h5py.h5t.STD_I64LE.copy()
    wide.set_size(16)
    for name, kind in ((b"wide", wide), (b"date", h5py.h5t.UNIX_D32LE)):
        h5py.h5a.create(node.id, name, kind, h5py.h5s.create(h5py.h5s.SCALAR))


@pytest.mark.parametrize("frames", [0, 3])
def test_additions_of_any_name_encoding_or_type_do_no_harm(frames, assert_same):
    solver = rf.Solver(rf.problems.Sod(), frames=frames, probes=[0.5])
    expected = solver.run(0.1, checkpoint="run.h5")
    with h5py.File("run.h5", "r+") as file:
        nodes = [file]
        file.visititems(lambda _, node: nodes.append(node))
        for node in nodes:
            add_attributes(node)
            if isinstance(node, h5py.Group):
                node[LATIN], node["nowhere"] = [1.0], h5py.SoftLink("/absent")
                node.create_group(LATIN + b"s")
                # Derived arrays often inherit the attributes of their source.
                for name in ("mach", "phi"):
                    node[name] = np.ones(3, "f4")
                    node[name].attrs["crc32"] = file["p"].attrs["crc32"]
        file.require_group("frames")["picture"] = [1.0]
    assert_same(read_result("run.h5"), expected)
    assert_same(rf.Solver.load("run.h5").run(), solver.run())


def test_the_files_layer_and_the_command_load_numpy_alone():
    code = "import sys, radialflow._cli; print(*{'h5py', 'scipy', 'matplotlib'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code]).split() == []
