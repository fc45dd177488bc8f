"""Seeded property tests: the right values, or an InputError, and nothing else."""

import contextlib

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_array_equal

from radialflow import InputError
from radialflow._tables import read_profile, read_signal

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=120)

values = st.floats(-1e300, 1e300)
densities = st.floats(0, 1e300, exclude_min=True)
tables = st.lists(
    st.tuples(values, densities, values, values), min_size=2, max_size=6, unique_by=lambda r: r[0]
).map(sorted)
pieces = st.sampled_from(
    [
        *"tprR,;\t \n\r\"'#%[]()/_-+.e01\0µ\u2212",
        *("rho", "u", "mm", "kPa", "in", "nan", "1,234", "1.234,5", "1e308", "1D-3", "#N/A", "---"),
    ]
)


@seeded
@given(
    rows=tables,
    marks=st.sampled_from([",.", ";.", ";,", "\t.", "\t,", " .", " ,"]),
    order=st.permutations(range(5)),
    exponent=st.sampled_from("eED"),
    above=st.sampled_from(["", "# t = 0.2\n# cells = 400\n", "Shot 12\n\n", "# "]),
    ending=st.sampled_from(["\n", "\r\n", "\r"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"]),
    step=st.sampled_from([1, -1]),
)
def test_round_trip(write, rows, marks, order, exponent, above, ending, encoding, step):
    separator, decimal = marks
    cells = [["r", "rho", "u", "p", "note"]] + [
        [f"{v:.16e}".replace("e", exponent).replace(".", decimal) for v in row] + ["café"]
        for row in rows[::step]
    ]
    text = above + "\n".join(separator.join(row[at] for at in order) for row in cells)
    profile = read_profile(write(text.replace("\n", ending), encoding))
    assert_array_equal(np.transpose([profile.r, *profile(profile.r)]), rows)


@seeded
@given(
    edits=st.lists(st.tuples(st.integers(0, 70), st.integers(0, 3), pieces), max_size=5),
    separator=st.sampled_from(",;\t "),
    columns=st.sampled_from([None, ["r", "rho", "u", "p", "note"]]),
    decimal=st.sampled_from([None, ".", ","]),
)
@pytest.mark.filterwarnings("ignore:.*mixes units")
def test_an_edited_table_gives_a_result_or_an_input_error(
    write, edits, separator, columns, decimal
):
    text = "r [mm],rho,u,p,note\n0,1.5,0,1,a\n0.5,1,-2,1e5,b\n0.5,2,0,3,c\n1,2,0,3,d\n"
    text = text.replace(",", separator)
    for at, cut, piece in edits:
        text = text[:at] + piece + text[at + cut :]
    with contextlib.suppress(InputError):
        profile = read_profile(write(text), columns=columns, decimal=decimal)
        rho, u, p = profile(np.linspace(profile.r[0], profile.r[-1], 9))
        assert np.isfinite([rho, u, p]).all() and (rho > 0).all()


@seeded
@given(
    start=st.sampled_from([b"", b"t,p\n", b"t p\n0 1\n", b"\xff\xfe"]),
    rest=st.binary(max_size=60) | st.lists(pieces, max_size=30).map("".join).map(str.encode),
    columns=st.sampled_from([None, ["t", "p"]]),
)
def test_any_bytes_give_a_result_or_an_input_error(write, start, rest, columns):
    with contextlib.suppress(InputError):
        t, p = read_signal(write(start + rest), columns=columns)
        assert (np.diff(t) >= 0).all() and np.isfinite(p).all()
