"""A table that a case file cannot use is refused with a cure, which gives the right values."""

from pathlib import Path

import numpy as np
import pytest

import radialflow as rf
from radialflow._files import read_case

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
TUBE = 'geometry = "planar"\ndomain = [0, 1]\n'
USES = {
    "far_pressure": (
        'kind = "bubble"\nradius = 1e-3\ngas_pressure = 1e5\nfar_pressure = TABLE',
        lambda problem: problem.far_pressure.values - 101325,
    ),
    "incoming": (
        TUBE + "initial = { rho = 1.225, u = 0, p = 101325 }\n"
        'outer = { kind = "non-reflecting", incoming = TABLE }',
        lambda problem: problem.outer.incoming.values,
    ),
    "initial": (TUBE + "initial = TABLE", lambda problem: problem.initial.p - 101325),
}


def build(use, table):
    lines, _ = USES[use]
    Path("case.toml").write_text(f"[problem]\nt_end = 1e-3\n{lines.replace('TABLE', table)}\n")
    return read_case("case.toml").build({})[0]


def excess_pressure(use, table):
    solver, (_, excess) = build(use, table), USES[use]
    solver.save("run.h5", overwrite=True)
    np.testing.assert_array_equal(excess(rf.Solver.load("run.h5").problem), excess(solver.problem))
    return excess(solver.problem)


@pytest.mark.parametrize(
    ("use", "text", "options"),
    [
        ("far_pressure", "Time (ms),Overpressure (kPa)\n0,0\n9,20", "ambient = 101325"),
        ("incoming", "t [s],p_abs [kPa]\n0,101.325\n9,121.325", "ambient = 101325"),
        (
            "initial",
            "r [m],rho [kg/m3],u [m/s],p [barg]\n0,1,0,0\n1,1,0,0.2",
            "ambient = 101325",
        ),
        ("incoming", "t [ms],p [V]\n0,0\n9,2", "scale = { p = 1e4 }"),
        ("incoming", "1000,2\nt [s],p [Pa]\n0,0\n9,2e4", "skip = 1"),
        ("incoming", "t [s],p [Pa]\n0,0\n9,2e4\nEnd of record", "skip_footer = 1"),
        ("incoming", "t [s];p [kPa]\n0;0\n9;20,000", 'decimal = ","'),
        ("incoming", "Time (s),CH1 (V)\n0,0\n9,2", 'columns = ["t", "p"], scale = { p = 1e4 }'),
    ],
)
def test_the_cure_of_a_refusal(use, text, options):
    Path("table.csv").write_text(text)
    with pytest.raises(rf.InputError, match=r'beside the path: \{ file = "\.\.\.", ') as refusal:
        excess_pressure(use, '"table.csv"')
    assert f"{options.split()[0]}=" in str(refusal.value)
    cured = excess_pressure(use, f'{{ file = "table.csv", {options} }}')
    np.testing.assert_allclose(cured, [0, 2e4], atol=1e-9)


def test_the_cure_of_a_doubt():
    Path("table.csv").write_text("t,p\n0,101325\n9,121325")
    with pytest.warns(UserWarning, match="pressure='absolute' and ambient="):
        build("incoming", '"table.csv"')
    cure = "{ file = 'table.csv', pressure='absolute', ambient=101325 }"
    np.testing.assert_array_equal(excess_pressure("incoming", cure), [0, 2e4])


def test_the_cure_for_a_material_of_gauge_pressures():
    rows = [f"{rho},{e},{0.4 * rho * e - 1e5}" for rho in (1, 2) for e in (1e5, 4e5)]
    Path("gas.csv").write_text("\n".join(["rho,e,p_gauge", *rows]))
    state = '{ rho = 1.5, u = 0, p = 1e5 }\neos = { kind = "table", file = "gas.csv"'
    with pytest.raises(rf.InputError, match="ambient="):
        build("initial", state + " }")
    gas = build("initial", state + ", ambient = 1e5 }").problem.eos
    assert gas.pressure(1.5, 2e5) == pytest.approx(1.2e5)


def test_a_fault_in_a_written_out_table_has_its_line():
    table = "{ t = [0, 2, 1, 3], values = [1e5, 1e5, 1e5, 1e5] }"
    with pytest.raises(rf.InputError, match=r"line 6: problem.far_pressure, row 3: t = 1 breaks"):
        build("far_pressure", table)
