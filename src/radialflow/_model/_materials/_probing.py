"""Trying a material at states that it may not cover, as root finders and samplers must."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

import numpy as np

# Not an argument, because it has to reach through users' methods that call other methods.
_active = ContextVar("probing", default=False)


@contextmanager
def probing() -> Iterator[None]:
    """Within this, a material gives NaN for a state out of range, and raises no error."""
    token = _active.set(True)
    try:
        with np.errstate(all="ignore"):
            yield
    finally:
        _active.reset(token)


def is_probing() -> bool:
    return _active.get()
