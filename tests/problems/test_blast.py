"""`Blast` against a table, similarity solutions and fits to measurements."""

import re
import runpy
from pathlib import Path

import numpy as np
import pytest

import radialflow as rf
from radialflow._verify import _blast_cases as cases
from radialflow._verify._references import POINT_BLAST, air_fit
from radialflow.problems import Blast

UNIT = {"energy": 1, "density": 1, "ambient_pressure": 1}
TABLE = POINT_BLAST["peak"]


def read(blast, probes, name="peak", **settings):
    gauges = rf.Solver(blast, probes=probes, **settings).run().gauges
    return np.array([getattr(gauge, name) for gauge in gauges])


def test_the_point_blast_matches_the_table():
    errors = np.abs(cases.point_blast_errors("peak"))
    assert cases.point_blast().r.size == 50
    assert errors[:-1].max() < 1e-4
    assert errors[-1] < 2e-3


@pytest.mark.parametrize("reading", ["arrival", "duration", "impulse"])
def test_so_do_the_gauges_other_readings(reading, below):
    below(reading, abs(cases.point_blast_errors(reading)).max(), 1e-4)


@pytest.mark.parametrize(("energy", "pressure"), [(4.184e6, 101325), (1e-3, 5e4), (4e15, 2e4)])
def test_an_energy_is_all_that_it_needs(energy, pressure):
    length = (energy / pressure) ** (1 / 3)
    blast = Blast(energy=energy, ambient_pressure=pressure)
    gauges = rf.Solver(blast, probes=[length, 10 * length]).run().gauges
    assert [g.peak / pressure for g in gauges] == pytest.approx([TABLE[1], TABLE[10]], rel=1e-4)
    assert gauges[-1].complete


@pytest.mark.parametrize("geometry", ["planar", "cylindrical", "spherical"])
def test_it_starts_as_sedovs_blast(geometry):
    given = {"energy": 2.0, "density": 3.0, "geometry": geometry, "t_end": 1.0}
    blast = Blast(**given, medium=rf.IdealGas(5 / 3), ambient_pressure=1e-7, hot_radius=3e-3)
    radius = rf.Solver(blast).run().history.front_radius[-1]
    assert radius == pytest.approx(
        rf.problems.Sedov(**given, gamma=5 / 3).shock_radius(1), rel=3e-3
    )


@pytest.mark.parametrize("geometry", ["planar", "cylindrical"])
def test_the_hot_gas_is_too_small_to_matter(geometry):
    blast = Blast(**UNIT, geometry=geometry, t_end=1.5)
    larger = Blast(**UNIT, geometry=geometry, t_end=1.5, hot_radius=3 * blast.hot_radius)
    assert read(blast, [0.5, 2]) == pytest.approx(read(larger, [0.5, 2]), rel=1e-4)


def test_the_fits_in_air_have_their_tabulated_values():
    fits = {
        "peak": [886e3, 182e3, 31.1e3, 11.5e3, 4.78e3],
        "arrival": [0.550e-3, 2.00e-3, 9.08e-3, 22.7e-3, 51.4e-3],
        "impulse": [175, 90.3, 40.7, 21.1, 10.8],
    }
    for reading, values in fits.items():
        assert [air_fit(reading, r) for r in cases.RADII] == pytest.approx(values, rel=5e-3)


@pytest.mark.parametrize("medium", cases.CHARGES)
def test_the_peaks_of_tnt(medium):
    default, coarse = (cases.charge(medium, None), cases.charge(medium, (24, 72)))
    assert default.totals.layer_masses[0] == pytest.approx(1, rel=1e-6)
    assert cases.readings(default, "peak") == pytest.approx(
        cases.readings(coarse, "peak"), rel=0.005
    )
    assert abs(cases.off_the_fit(medium, "peak")).max() < 0.2


def test_the_arrival_and_impulse_of_tnt_in_air():
    assert abs(cases.off_the_fit("air", "arrival")).max() < 0.1
    assert abs(cases.off_the_fit("air", "impulse")[1:]).max() < 0.25


def test_a_charge_scales_as_the_cube_root_of_its_mass():
    small = read(Blast(tnt=1, t_end=1e-3), [1], "arrival", cells=(16, 32))
    large = read(Blast(tnt=1000, t_end=1e-2), [10], "arrival", cells=(16, 32))
    assert large == pytest.approx(10 * small, rel=1e-4)


def test_the_cure_for_a_near_probe_gives_sedovs_peak():
    with pytest.warns(UserWarning, match="r = 0.01 is within 20 radii") as caught:
        rf.Solver(Blast(**UNIT), probes=[0.01, 1])
    radius = float(re.search(r"hot_radius = (\S+)", str(caught[0].message))[1])
    sedov = rf.problems.Sedov(energy=1)
    speed = 0.4 * 0.01 / (0.01 / sedov.shock_radius(1)) ** 2.5
    peak = read(Blast(**UNIT, hot_radius=radius, t_end=2e-5), [0.01])
    assert peak == pytest.approx(speed**2 / 1.2, rel=0.01)


def test_probes_that_mislead_are_warned_of():
    with pytest.warns(UserWarning, match="no detonation wave.*from r = 0.53"):
        rf.Solver(Blast(tnt=1), probes=[0.01])
    with pytest.warns(UserWarning, match="r = 100 by the default t_end.*give t_end = 0.323"):
        rf.Solver(Blast(tnt=1), probes=[100])


@pytest.mark.parametrize(
    "given",
    [
        {"energy": 1e7, "geometry": "cylindrical"},
        {"tnt": 2, "medium": "water", "ambient_pressure": 1e6},
        {"tnt": 1, "medium": rf.materials.ARGON, "density": 1.6},
    ],
)
def test_a_checkpoint_goes_on_bit_for_bit(given, tmp_path):
    solver = rf.Solver(Blast(**given, t_end=4e-4), cells=32, probes=[0.7])
    solver.advance(1e-4)
    solver.save(tmp_path / "blast.h5")
    loaded = rf.Solver.load(tmp_path / "blast.h5")
    assert type(loaded.problem) is Blast
    first, second = solver.run(), loaded.run()
    assert np.array_equal(first.p, second.p)
    assert first.gauges == second.gauges
    assert first.gauges[0].peak > 0


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({}, "give one of them"),
        ({"energy": 1, "tnt": 1}, "give one of them"),
        ({"tnt": -1}, "tnt = -1"),
        ({"tnt": 1, "medium": "watr"}, "did you mean 'water'"),
        ({"tnt": 1, "medium": 3}, "medium = 3"),
        ({"tnt": 1, "medium": rf.IdealGas(1.3)}, "density = None"),
        ({"tnt": 1, "hot_radius": 0.1}, "the mass sets"),
        ({"tnt": 1, "ambient_pressure": 1e10}, "ambient_pressure = 1"),
        ({"energy": 1, "medium": "water"}, "give tnt"),
        ({"energy": 1, "geometry": "round"}, "geometry = 'round'"),
        ({"energy": 1, "hot_radius": 1e-200}, "hot_radius"),
        ({"energy": 1e300, "ambient_pressure": 1e-300}, "range of floating-point"),
        ({"energy": 1, "t_end": -1}, "t_end = -1"),
    ],
)
def test_refusals(given, message):
    with pytest.raises(rf.InputError, match=message):
        Blast(**given)


def test_the_example(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    found = runpy.run_path(str(Path(__file__).parents[2] / "examples/charge_in_air.py"))["found"]
    assert (tmp_path / "charge_in_air.png").read_bytes().startswith(b"\x89PNG")
    # The fit has 35 kPa at 4.7 m from 1 kg.
    assert found.value == pytest.approx(4.7 * 10 ** (1 / 3), rel=0.05)
    assert found.error < 0.01 * found.value


def test_a_point_blast_takes_a_table_of_a_gas(below):
    def peak(medium, **options):
        blast = rf.problems.Blast(energy=4e6, medium=medium, density=1.2, t_end=0.01, **options)
        return rf.Solver(blast, cells=24, probes=[4]).run().gauges[0].peak

    table = rf.Tabulated(rf.IdealGas(1.4), rho=(1e-6, 1e2), e=(1e4, 1e9))
    with pytest.raises(rf.InputError, match=r"hot_radius = .*give a larger radius"):
        peak(table)
    below("peak", abs(peak(table, hot_radius=0.15) / peak("air", hot_radius=0.15) - 1), 1e-5)
