"""Judging claims, and the table of verdicts."""

from __future__ import annotations

from typing import NamedTuple

from .._base._errors import SolverError
from .._model._geometry import GEOMETRIES
from ._claims import Claim


class Verdict(NamedTuple):
    passed: bool
    text: str


def _row(name: str, bound: str, values: list[str], verdict: str) -> str:
    return f"{name:<38}{bound:<11}{''.join(f'{v:>12}' for v in values)}  {verdict}".rstrip()


def heading(title: str) -> str:
    return _row(title, "claim", list(GEOMETRIES), "")


def judge(claim: Claim) -> Verdict:
    """Measure a claim in each of its geometries. A run that breaks down fails it."""
    passed, shown, breakdowns = True, dict.fromkeys(GEOMETRIES, ""), []
    for geometry in claim.geometries:
        try:
            value = claim.measure(geometry)
        except SolverError as error:
            passed, shown[geometry] = False, "broke down"
            breakdowns.append(f"    {geometry}: {error}")
        else:
            passed &= claim.bound.holds(value)
            shown[geometry] = (
                f"{value:.1e}" if 0.0 < abs(value) < 0.01 else f"{value:#.3g}".rstrip(".")
            )
    row = _row(claim.name, claim.bound.text, list(shown.values()), "PASS" if passed else "FAIL")
    return Verdict(passed, "\n".join([row, *breakdowns]))
