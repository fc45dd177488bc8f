"""The versions of the package and of its stored formats."""

from __future__ import annotations

from functools import cache

from .._base import _checks
from .._base._errors import InputError

FORMAT_VERSION = 2
"""Of HDF5, CSV and case files alike. Every earlier version must stay readable."""

LATER_KEYS: dict[str, dict[str, object]] = {
    "bubble": {"vapour_pressure": 0.0, "shear_modulus": 0.0},
    "outflow": {"inflow": True},
}
"""For each kind, the keys that format 1 lacks, with the values that it implies."""
SETTINGS_OF_FORMAT_1 = {"stepping": "explicit", "adapt": False}
"""Its stored runs go on as they began."""


@cache
def package_version() -> str:
    from importlib import metadata

    try:
        return metadata.version("radialflow")
    except metadata.PackageNotFoundError:
        return "unknown"


def format_marks(name: str) -> dict[str, str | int]:
    """What every written file begins with."""
    return {
        "format": name,
        "format_version": FORMAT_VERSION,
        "radialflow_version": package_version(),
    }


def require_readable(version: object) -> None:
    if _checks.whole("format_version", version, 1) > FORMAT_VERSION:
        raise InputError(
            f"format_version = {version} is newer than {FORMAT_VERSION}, the last that this "
            "radialflow reads: upgrade radialflow"
        )
