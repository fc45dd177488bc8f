"""The function behind `radialflow verify`."""

import math

import pytest
from PIL import Image

import radialflow as rf
from radialflow import _verify
from radialflow._verify._claims import Claim, about, above, at_least, under


def break_down(_):
    raise rf.SolverError("the run stopped")


def test_every_claim_holds_and_every_figure_is_drawn(tmp_path, capsys):
    folder = tmp_path / "new" / "figures"
    assert _verify.verify(folder) is True
    printed = capsys.readouterr().out
    assert printed.count("PASS") == sum(map(len, _verify.CLAIMS.values()))
    assert "FAIL" not in printed
    assert [len(list(folder.glob(f"{kind}_*.png"))) for kind in ("paper", "balanced")] == [7, 3]
    for name in _verify.FIGURES:
        with Image.open(folder / f"{name}.png") as image:
            image.verify()


@pytest.mark.parametrize(
    "measure",
    [lambda _: 3.0, lambda _: math.nan, lambda g: 3.0 if g == "cylindrical" else 5.0, break_down],
)
def test_one_failing_claim_fails_the_whole(measure, tmp_path, monkeypatch, capsys):
    claims = [Claim("bad", at_least(4.0), measure), Claim("good", at_least(4.0), lambda _: 5.0)]
    monkeypatch.setattr(_verify, "CLAIMS", {"Claims": claims})
    monkeypatch.setattr(_verify, "FIGURES", {})
    assert _verify.verify(tmp_path) is False
    verdicts = {
        row.split()[0]: row.split()[-1] for row in capsys.readouterr().out.split("\n") if row
    }
    assert (verdicts["bad"], verdicts["good"]) == ("FAIL", "PASS")


def test_a_figure_that_breaks_down_fails_and_leaves_no_stale_picture(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(_verify, "CLAIMS", {})
    monkeypatch.setattr(_verify, "FIGURES", {"broken": break_down})
    (tmp_path / "broken.png").touch()
    assert _verify.verify(tmp_path) is False
    assert "FAIL broken.png: the run stopped" in capsys.readouterr().out
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("bound", "inside", "outside"),
    [(at_least(1), 1, 0.9), (above(0), 1e-9, 0), (under(1), 0.9, 1), (about(2, 0.1), 1.95, 2.2)],
)
def test_bounds(bound, inside, outside):
    assert [bound.holds(value) for value in (inside, outside, math.nan)] == [True, False, False]


def test_an_unusable_directory_is_refused_before_any_run(tmp_path, capsys):
    (tmp_path / "file").touch()
    with pytest.raises(rf.InputError, match="cannot write"):
        _verify.verify(tmp_path / "file")
    assert not capsys.readouterr().out
