"""Tables as other codes and instruments write them, and the cures that refusals advise."""

import pytest

from radialflow import InputError, read_profile, read_signal

pytestmark = pytest.mark.filterwarnings("error")

ATHENA = "# Athena++ data at time=2.500000e-01  cycle=175  variables=prim \n"


@pytest.mark.parametrize(
    "text",
    [
        "# time=0.2\n# i x1v rho press vel1 vel2\n2 0.25 1.0 2.0 0.5 0\n3 0.75 1.0 2.0 0.5 0\n",
        ATHENA + "# i       x1v         rho          press          vel1         vel2     \n"
        "0002 2.50000e-01 1.00000e+00 2.00000e+00 5.00000e-01 0.00000e+00\n"
        "0003 7.50000e-01 1.00000e+00 2.00000e+00 5.00000e-01 0.00000e+00\n",
        "# [1]=i-zone [2]=x1 [3]=d [4]=V1 [5]=V2 [6]=P\n4 0.25 1 0.5 0 2\n5 0.75 1 0.5 0 2\n",
        "x,x1,dens,velx,v1,pgas\n0.25,7,1,0.5,7,2\n0.75,8,1,0.5,7,2\n",
    ],
)
def test_other_codes_profiles(write, text):
    profile = read_profile(write(text))
    assert profile.r.tolist() == [0.25, 0.75]
    assert profile(0.5) == (1, 0.5, 2)


def test_conserved_variables_are_not_to_be_renamed(write):
    with pytest.raises(InputError, match=r"write out primitive variables$"):
        read_profile(write(ATHENA + "# i x1v dens Etot mom1\n2 0.25 1 2 3\n3 0.75 1 2 3\n"))


def test_an_athena_history(write):
    header = "# [1]=time     [2]=dt       [3]=1-mom    [4]=long_name[5]=press   \n"
    t, p = read_signal(write(f"# Athena++ history data\n{header} 0 0.1 7 7 2\n 0.5 0.1 7 7 3\n"))
    assert (t.tolist(), p.tolist()) == ([0, 0.5], [2, 3])


@pytest.mark.parametrize("separator", [",", ";", "\t", ", ", "  ", " "])
@pytest.mark.parametrize("name", ["Acoustic pressure", "Chamber pressure", "Static pressure"])
def test_two_word_names(write, separator, name):
    rows = [["Time (ms)", f"{name} (kPa)"], ["0", "0"], ["1", "20"]]
    t, p = read_signal(write("\n".join(map(separator.join, rows))))
    assert (t.tolist(), p.tolist()) == ([0, 1e-3], [0, 2e4])


@pytest.mark.parametrize("separator", [",", ";", "\t"])
def test_a_name_is_never_cut_at_its_spaces(write, separator):
    rows = [["Time (ms)", "Total pressure (kPa)", "Rise time"], "017", "127"]
    path = write("\n".join(map(separator.join, rows)))
    with pytest.raises(InputError, match=r"no column for the pressure .* Total pressure"):
        read_signal(path)
    assert read_signal(path, columns=["t", "p", ""]).values.tolist() == [1e3, 2e3]


SCOPE = "Record Length,2\n5,6\n\nTime (ms),CH1 (V)\n0,0.5\n2,-1\nMean,-0.25\nEnd\n\n"


def test_an_oscilloscope(write):
    options = {"skip": 3, "skip_footer": 2, "columns": ["t", "p"], "scale": {"p": -4e3}}
    t, p = read_signal(write(SCOPE), **options)
    assert (t.tolist(), p.tolist()) == ([0, 2e-3], [-2e3, 4e3])
    with pytest.raises(InputError, match=r"line 7: t = 'Mean' .* skip_footer="):
        read_signal(write(SCOPE), **options | {"skip_footer": 1})
    with pytest.warns(UserWarning, match=r"line 4: .* skipped with its units, which leaves t"):
        read_signal(write(SCOPE), **options | {"skip": 4})


@pytest.mark.parametrize(
    ("text", "advice", "options"),
    [
        ("t,p [V]\n0,0.5\n1,1", "scale={'p': ...} with the Pa", {"scale": {"p": 2e3}}),
        ("t,p/p0\n0,0.01\n1,0.02", "scale={'p': ...} with the Pa", {"scale": {"p": 1e5}}),
        ("t [ticks],p\n0,1e3\n4,2e3", "scale={'t': ...} with the s", {"scale": {"t": 0.25}}),
        ("t [s],p_left [kPa]\n0,1\n1,2", "this one as 'p'", {"columns": ["t", "p"]}),
        ("t_ms,p_kPa,p_bar\n0,1,7\n1e3,2,7", "with '' for those", {"columns": ["t", "p", ""]}),
        ("Druck/kPa;Zeit/ms\n1;0\n2;1000", "in the file's order", {"columns": ["p", "t"]}),
        ("1 0\n2 1000", "any unit that the file leaves out", {"columns": ["p_kPa", "t_ms"]}),
        ("8,9\nt,p\n0,1e3\n1,2e3", "skip=1", {"skip": 1}),
        ("t;p\n0;1,000\n1;2,000", "decimal='.' if it means 1000", {"decimal": "."}),
        ("t_s;p_kPa\n0;1,000\n1;2,000", "decimal=',' if it means 1.000", {"decimal": ","}),
        ("t,p\n0,1e3\n1,2e3\nSum,3e3", "skip_footer=", {"skip_footer": 1}),
    ],
)
def test_the_advised_option_gives_the_right_numbers(write, text, advice, options):
    with pytest.raises(InputError) as refusal:
        read_signal(write(text))
    assert advice in str(refusal.value)
    t, p = read_signal(write(text), **options)
    assert (t.tolist(), p.tolist()) == ([0, 1], [1e3, 2e3])


@pytest.mark.parametrize(
    ("text", "advice", "mended"),
    [
        ("t,p,unit\n0,1,kPa\n1,2,kPa", "remove this column$", "t_s,p [kPa]\n0,1\n1,2"),
        ("t_s,p_kPa\n0,0,1,0\n1,0,2,0", "separate with semicolons", "t_s;p_kPa\n0,0;1,0\n1,0;2,0"),
        ("t_s,p [MPA]\n0,.001\n1,.002", "proper case", "t_s,p [MPa]\n0,.001\n1,.002"),
        ("# p in kPa\nt,p\n0,1\n1,2", "write its unit", "# p in kPa\nt_s,p [kPa]\n0,1\n1,2"),
        ("t,p\n0,1e3\n1,2e3\n0,5\n1,6", "keep only one", "t,p\n0,1e3\n1,2e3"),
    ],
)
def test_the_advised_edit_gives_the_right_numbers(write, text, advice, mended):
    with pytest.raises(InputError, match=advice):
        read_signal(write(text))
    t, p = read_signal(write(mended))
    assert (t.tolist(), p.tolist()) == ([0, 1], [1e3, 2e3])


def test_a_factor_comes_on_top_of_a_known_unit(write):
    path = write("t [s],p [kPa]\n0,1\n1,2\n")
    assert read_signal(path, scale={"p": 3}).values.tolist() == [3e3, 6e3]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"skip": -1}, "skip = -1"),
        ({"skip_footer": 1.5}, "skip_footer = 1.5"),
        ({"skip": 9}, "leave nothing"),
        ({"skip_footer": 9}, "leave nothing"),
        ({"scale": 2}, "scale = 2"),
        ({"scale": {"rho": 2}}, "choose one of 't', 'p'"),
        ({"scale": {"p": 0}}, "other than 0"),
        ({"scale": {"p": "2"}}, "give a number"),
        ({"scale": {"p": 1e308}}, "line 3: p = inf"),
        ({"pressure": "guage"}, "did you mean 'gauge'"),
        ({"pressure": "gauge", "ambient": float("nan")}, "ambient = nan"),
        ({"quantity": "radius", "ambient": 1e5}, "holds no pressure"),
    ],
)
def test_refused_options(write, options, message):
    with pytest.raises(InputError, match=message):
        read_signal(write("t,p\n0,1\n1,2\n"), **options)
