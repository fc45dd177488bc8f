"""A number that tells one set-up from another, the same in every process."""

from __future__ import annotations

import hashlib
import numbers
from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from enum import Enum

import numpy as np


def fingerprint(setup: object) -> float:
    """Of all the data in `setup`, however nested. A function counts only as being there."""
    digest = hashlib.blake2b(digest_size=6)  # fits a double
    for part in _parts(setup):
        digest.update(part)
        digest.update(b";")
    return float(int.from_bytes(digest.digest()))


def _parts(value: object) -> Iterator[bytes]:
    if is_dataclass(value) and not isinstance(value, type):
        value = {field.name: getattr(value, field.name) for field in fields(value)}
    if isinstance(value, Mapping):
        value = list(value.items())
    if isinstance(value, tuple | list):
        yield b"%d items" % len(value)
        for item in value:
            yield from _parts(item)
    elif isinstance(value, numbers.Real | np.bool_ | np.ndarray):
        # So that 1 is 1.0, and -0.0 is 0.0.
        array = np.asarray(np.asarray(value, np.float64) + 0.0, "<f8")
        yield from (str(array.shape).encode(), array.tobytes())
    elif callable(value):
        yield b"function"
    elif hasattr(value, "__dict__") and not isinstance(value, Enum):
        yield from _parts(vars(value))
    else:
        yield repr(value).encode()
