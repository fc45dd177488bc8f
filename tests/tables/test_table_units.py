"""Units are converted or refused, never ignored."""

import pytest

from radialflow import InputError
from radialflow._tables import read_profile, read_signal

SIZES = {
    "r": {
        "r [mm]": 1e-3,
        "R (MM)": 1e-3,
        "radius in cm": 1e-2,
        "x/µm": 1e-6,
        "r [in]": 0.0254,
        "r [pc]": 3.0856775815e16,
        "r_kpc": 3.0856775815e19,
        "r (AU)": 1.495978707e11,
        "r [ly]": 9.4607304726e15,
        "r/R_sun": 6.957e8,
        "r [cgs]": 1e-2,
        "x1v": 1,
    },
    "rho": {
        "rho/g/cm^3": 1e3,
        "Density (g/cm³)": 1e3,
        "\u03c1 [g·cm⁻³]": 1e3,
        "rho_g_per_cc": 1e3,
        "rho_kg_m3": 1,
        "rho [kg m^-3]": 1,
        "rho [Mg/m3]": 1e3,
        "rho [mg/m3]": 1e-6,
        "rho [lb/ft3]": 16.01846337,
        "rho [M_sun pc^-3]": 1.98841e30 / 3.0856775815e16**3,
        "rho [m_p/cm^3]": 1.672622e-21,
        "Gas density [g cm-3]": 1e3,
    },
    "u": {
        "u [mm/\u03bcs]": 1e3,
        "radial velocity [km/h]": 1 / 3.6,
        "u [ms-1]": 1,
        "u [m ms-1]": 1e3,
        "u_r / cm/s": 1e-2,
        "u [pc/Myr]": 977.79222168,
    },
    "p": {
        "p (kPa)": 1e3,
        "P [KPA]": 1e3,
        "p_bar": 1e5,
        "p [mPa]": 1e-3,
        "p [MPa]": 1e6,
        "p [Mpa]": 1e6,
        "p [mbar]": 1e2,
        "p [Mbar]": 1e11,
        "p(r) [atm]": 101325,
        "p_abs [psi]": 6894.757293,
        "p [bar(a)]": 1e5,
        "p [dyn/cm2]": 0.1,
        "p [-]": 1,
        "p [erg/cm^3]": 0.1,
        "p [erg cm^-3]": 0.1,
        "p [g cm^-1 s^-2]": 0.1,
        "p [g/(cm s^2)]": 0.1,
        "p [Ba]": 0.1,
        "p [eV/cm3]": 1.602176634e-13,
        "p [K cm^-3]": 1.380649e-17,
        "p [psia]": 6894.757293,
    },
}


@pytest.mark.filterwarnings("ignore:.*mixes units")
@pytest.mark.parametrize("separator", [",", " "])
@pytest.mark.parametrize(
    ("name", "heading"), [(name, heading) for name in SIZES for heading in SIZES[name]]
)
def test_units_in_a_heading(write, name, heading, separator):
    rows = [[heading if key == name else key for key in SIZES], "1111", "2222"]
    profile = read_profile(write("\n".join(map(separator.join, rows))))
    assert getattr(profile, name)[0] == pytest.approx(SIZES[name][heading], rel=1e-9, abs=0)


@pytest.mark.parametrize(
    "header",
    [
        "t_us,p_kPa",
        "t\uff08us\uff09,p \uff3bkPa\uff3d",
        "t,p\nµs,kPa",
        "t,p\n[us],(kPa)",
        "# t p\n# us kPa",
        "us,kPa\nt,p",
        "# t [us], p [kPa]\nt,p",
        "t [us],p\n-,kPa",
        "t [us],p [kPa]\nus,kPa",
        "# time in us, pressure in kPa",
    ],
)
def test_places_for_units(write, header):
    t, p = read_signal(write(f"{header}\n0,1\n2.5,2\n"))
    assert (t.tolist(), p.tolist()) == ([0, 2.5e-6], [1000, 2000])


@pytest.mark.parametrize(
    ("header", "message"),
    [
        ("t,p [V]", "line 1: 'V' in 'p .V.' is not a known unit of pressure"),
        ("t,p [mm]", "'mm'"),
        ("t,p/p0", "'p0'"),
        ("t,p_furlong", "'furlong'"),
        ("t,p [10^5 Pa]", r"'10\^5 Pa'"),
        ("T [K],p", "'K'"),
        ("t [Ms],p", "'Ms'"),
        ("t,p [MPA]", "could be mPa or MPa"),
        ("t,p [mbar]\ns,bar", "line 2: .* both 'mbar' and 'bar'"),
        ("t,p\ns,V", "line 2: 'V'"),
        ("t,p\nticks,V", "line 2: .*'ticks'"),
        ("t,p\n# [ticks],[V]", "line 2: 'ticks'"),
        ("t,p\n# t [ticks], p [V]", "line 2: 'ticks'"),
        ("t p kPa", "3 columns are named"),
        ("t,p,unit", "a column of their own"),
        ("# all pressures in kPa\n# shot A\nt,p", "line 1: .* mentions 'kPa'"),
        ("# units: cgs\nt,p", "line 1: .* mentions 'cgs'"),
        ("t,p_abs [barg]", "says both gauge and absolute"),
        ("t [a.u.],p", "'a.u.'"),
    ],
)
def test_refused_units(write, header, message):
    with pytest.raises(InputError, match=message):
        read_signal(write(f"{header}\n0,1\n2.5,2\n"))


@pytest.mark.parametrize("header", ["Zeit,Druck [V]\n# a\n# b\n# c", "t,Sensor 2 kPa", "t,p/p0"])
def test_naming_the_columns_does_not_hide_their_units(write, header):
    with pytest.raises(InputError, match=r"line 1: .* not a known unit of pressure"):
        read_signal(write(f"{header}\n0,1\n2.5,2\n"), columns=["t", "p"])


@pytest.mark.parametrize("pressure", ["p", "p [-]", "p [code units]"])
def test_a_bare_column_among_converted_ones_gives_a_warning(write, pressure):
    text = "r [cm],rho [g/cm^3],u [cm/s],{}\n1e9,1e-3,0,1e10\n2e9,1e-3,0,1e10\n"
    with pytest.warns(UserWarning, match="r, rho, u converted to SI, but p with no unit") as caught:
        assert read_profile(write(text.format(pressure))).p[0] == 1e10
    assert caught[0].filename == __file__
    assert read_profile(write(text.format("p [erg/cm^3]"))).p[0] == 1e9


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "header",
    ["r,rho,u,p", "r [m],rho,u,p", "r [mm],rho [SI],u,p [Pa]", "Day,3\n# Lab PC\nr,rho,u,p"],
)
def test_no_warning_without_a_mix(write, header):
    assert read_profile(write(f"{header}\n0,1,0,5\n1,1,0,5\n")).p[0] == 5


def test_a_remark_in_parsecs_is_not_passed_over(write):
    with pytest.raises(InputError, match="mentions 'pc'"):
        read_profile(write("# radius in pc\nr,rho,u,p\n0,1,0,5\n1,1,0,5\n"))


def test_an_inner_radius_is_not_taken_for_inches(write):
    with pytest.raises(InputError, match="'r_in'"):
        read_signal(write("t,r_in\n0,1\n1,2\n"), quantity="radius")
