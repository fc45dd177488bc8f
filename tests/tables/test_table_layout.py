"""Separators, headers, numbers and damaged rows."""

import pytest

from radialflow import InputError
from radialflow._tables import read_profile, read_signal

SAME_SIGNAL = {
    "semicolons": "t;p\n0;1,5\n0,5;-2\n",
    "tabs": "t\tp\n0\t1,5\n0,5\t-2",
    "aligned tabs": "t\t\tp\n0\t1.5\n0.5\t\t-2\n",
    "spaces": "  t   p\n 0 1,5\n 0,5\t -2 \n",
    "quotes": '"t", "p"\n"0", "1,5"\n"0,5", "-2"\n',
    "fortran": "T P\n0.000-100 1.5D+00\n.5d0 -2.\n",
    "typography": "t,p\n0,\uff11.\uff15\n0.5,\u22122\n",
    "order and case": "Pressure,TIME\n1.5,0\n-2,0.5\n",
    "descending": "t,p\n0.5,-2\n0,1.5\n",
    "titles": "sep=,\nPressure vs time\nRate,1000\n,\nt,p\n0,1.5\n0.5,-2\n,\n",
    "title with names": "time of shot, pressure sensor\n# t p\n0 1.5\n0.5 -2\n",
    "comments": "% a\nt,p\n# time, pressure\n0,1.5 # b\n\n#0.2,7\n! c\n0.5,-2,# d\n// e\n",
    "savetxt": "# t p\n0,1.5\n0.5,-2\n",
    "labelled header": "# columns: t, p\n0 1.5\n0.5 -2\n",
    "tab after mark": "#\tt\tp\n0\t1.5\n0.5\t-2\n",
    "rule": "t    p\n---  ---\n0  1.5\n0.5  -2\n",
    "no units": "t,p\n-,\n0,1.5\n0.5,-2\n",
    "index": ",t,p\n0,0,1.5\n1,0.5,-2\n",
    "trailing separator": "t,p,\n0,1.5,\n0.5,-2,\n",
    "temperature": "T,t,p\n300,0,1.5\n310,0.5,-2\n",
    "other pressures": "t,p_exact,p,p_gauge\n0,7,1.5,7\n0.5,7,-2,7\n",
    "ragged notes": "t p note\n0 1.5 start\n0.5 -2 shock 2 arrives\n",
    "absent note": "t,p,note\n0,1.5\n0.5,-2,end\n",
    "line break in a note": 'note,t,p\n"a,\nb",0,1.5\nc,0.5,-2\n',
    "two words": "sensor name  time  pressure\nA  0  1.5\nA  0.5  -2\n",
    "fence": "```csv\nt,p\n0,1.5\n0.5,-2\n```\n",
}


@pytest.mark.parametrize("name", SAME_SIGNAL)
def test_layouts(write, name):
    t, p = read_signal(write(SAME_SIGNAL[name]))
    assert (t.tolist(), p.tolist()) == ([0, 0.5], [1.5, -2])


DAMAGED = [
    "{},1,0",
    "{},1,0,1,7",
    "{},1,0,1,kPa",
    "{},1,,1",
    "{},1,0,1.0e",
    "{},1,0,1_0",
    "{},1,0,10²",
    "{},1,0,1 kPa",
    "{},1,0,nan",
    "{},1,0,1e999",
    "{},0,0,1",
    "{};1;0;1",
    "O.5,1,0,1",
    "#N/A,1,0,1",
    "#DIV/0!,1,0,1",
    "#####,1,0,1",
    "n/a,n/a,n/a,n/a",
    "#N/A,#N/A,#N/A,#N/A",
    "***,***,***,***",
    "nan,nan,nan,nan",
]


@pytest.mark.parametrize("header", [True, False])
@pytest.mark.parametrize("row", [0, 2, 4])
@pytest.mark.parametrize("damaged", DAMAGED)
def test_a_damaged_row_is_refused_with_its_line(write, damaged, row, header):
    rows = [f"{r}.5,1,0,1" for r in range(5)]
    rows[row] = damaged.format(f"{row}.5")
    path = write("\n".join(["r,rho,u,p" if header else "# no header", *rows]))
    with pytest.raises(InputError, match=rf"table\.csv, line {row + 2}: "):
        read_profile(path, columns=None if header else ["r", "rho", "u", "p"])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "is empty"),
        ("t,p\n", "line 1: no rows"),
        ("t,p\n0,1\n", "line 2: t = 0 is the only point"),
        ("0,1\n1,2\n", r"line 1: .*columns=\['t', 'p'\]"),
        ("# pressure vs time\n0 1 2\n1 2 3\n", "no header"),
        ("title\nt,volts\n0,1\n1,2\n", r"line 2: no column for the pressure \(p\)"),
        ("t,p,pressure\n0,1,1\n1,2,2\n", "both 'p' and 'pressure'"),
        ("0,1\nt,p\n1,2\n2,3\n", "line 1: '0,1' looks like data"),
        ("t,p\n0,1\n1,2\nTotal,3\n", "line 4: t = 'Total'"),
        ("t,p,T\n0,1,300\n1,300\n2,1,300\n", "line 3: .* has 2 cells"),
        ("t,p,note\n0,1,\n1,5,2,\n2,1,\n", "line 3: .* has 4 cells"),
        ("cell id t p T\n1 0 5 300\n2 1 5 300\n", "line 2: .* has 4 cells"),
        ('t,p,note\n0,1,"\n1,2,"\n2,3,a\n', "line 2: a quote"),
        ("t;p\n0,5;1\n1;2.5\n", "line 3: p = '2.5' does not fit .* '0,5' on line 2"),
        ("t;p\n0;1,234\n1;2\n", "line 2: '1,234' is ambiguous"),
        ("t\tp\n0\t1\n1\t1.234\n", "line 3: '1.234' is ambiguous"),
        ("t;p\n0,5;1\n1;1.234\n", "line 3: '1.234' is ambiguous"),
        ('t,p\n0.5,1\n1,"1,234"\n', "line 3: '1,234' is ambiguous"),
    ],
)
def test_refusals(write, text, message):
    with pytest.raises(InputError, match=message):
        read_signal(write(text))


@pytest.mark.parametrize(
    ("text", "decimal", "expected"),
    [
        ("t;p\n0;1,234\n1;2\n", ",", [1.234, 2]),
        ("t;p\n0;1,234\n1;2\n", ".", [1234, 2]),
        ("t,p\n0,1.234\n1,2\n", None, [1.234, 2]),
        ("t;p\n0;1,234\n1;0,125\n", None, [1.234, 0.125]),
        ("t;p\n0;1.234\n1;2.000,5\n", None, [1234, 2000.5]),
        ('t,p\n0,"1,234"\n1,"2,000,000"\n', None, [1234, 2e6]),
        ("t;p\n0;1\xa0234,5\n1;2'000\n", None, [1234.5, 2000]),
    ],
)
def test_decimal_marks(write, text, decimal, expected):
    assert read_signal(write(text), decimal=decimal).values.tolist() == expected


@pytest.mark.filterwarnings("ignore:.*mixes units")
@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("0 1000\n0.5 2000\n", ["t", "p"]),
        ("A title\n1;x;0\n2;y;500\n", ("p [kPa]", "", "t_ms")),
        ("Zeit/ms;Druck [kPa]\n0;1\n500;2\n", ["t", "p"]),
        ("# Zeit Druck\n# ms kPa\n0 1\n500 2\n", ["t", "p"]),
        ("t,p1 [bar],Sensor 2 [kPa]\n0,9,1\n0.5,9,2\n", ["t", "other", "p"]),
        ("t/t0,p [MPA]\n0,0.001\n0.5,0.002\n", ["t [-]", "p [MPa]"]),
        ("# sampled every 5 ms, sensor A\n0,1000\n0.5,2000\n", ["t", "p"]),
    ],
)
def test_columns_name_a_table_and_keep_its_units(write, text, columns):
    t, p = read_signal(write(text), columns=columns)
    assert (t.tolist(), p.tolist()) == ([0, 0.5], [1000, 2000])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"columns": "tp"}, "columns = 'tp'"),
        ({"columns": ["t", 1]}, "give a list of names"),
        ({"columns": []}, "no column for the time"),
        ({"columns": ["t", "p [V]"]}, "columns of .* 'V'"),
        ({"columns": ["t", "p", "T"]}, "line 2: .* 3 columns are named"),
        ({"decimal": ";"}, "decimal = ';'"),
        ({"quantity": "presure"}, "did you mean 'pressure'"),
    ],
)
def test_refused_options(write, options, message):
    with pytest.raises(InputError, match=message):
        read_signal(write("t,p\n0,1\n1,2\n"), **options)
