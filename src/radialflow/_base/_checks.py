"""Argument checks. Each returns the clean value or raises an `InputError` that names the cure."""

from __future__ import annotations

import difflib
import math
import numbers
import reprlib
from collections.abc import Iterable
from typing import TypeVar

import numpy as np

from ._errors import InputError
from ._types import Array

T = TypeVar("T")


def refusal(name: str, value: object, cure: str) -> InputError:
    """The error for one bad argument, in the form `name = value: cure`."""
    if isinstance(value, np.generic):
        value = value.item()
    shorten = reprlib.Repr()
    shorten.maxstring = shorten.maxother = 80
    return InputError(f"{name} = {shorten.repr(value)}: {cure}")


def number(
    name: str, value: object, *, above: float | None = None, at_least: float | None = None
) -> float:
    """A finite real number, optionally bounded from below."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise refusal(name, value, "give a number")
    try:
        result = float(value)
    except OverflowError:
        result = math.inf
    if not math.isfinite(result):
        raise refusal(name, value, "give a finite number")
    if above is not None and not result > above:
        raise refusal(name, value, f"give a number above {above + 0.0:g}")
    if at_least is not None and not result >= at_least:
        raise refusal(name, value, f"give a number of at least {at_least + 0.0:g}")
    return result


def positive(name: str, value: object) -> float:
    return number(name, value, above=0.0)


def whole(name: str, value: object, least: int, most: int | None = None) -> int:
    """An integer from `least` to `most`."""
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise refusal(name, value, "give a whole number")
    if int(value) < least:
        raise refusal(name, value, f"give at least {least}")
    if most is not None and int(value) > most:
        raise refusal(name, value, f"give at most {most:,}")
    return int(value)


def suggestion(word: object, known: Iterable[str]) -> str:
    """`did you mean 'x'? ` for a near miss, otherwise an empty string."""
    close = difflib.get_close_matches(str(word).lower(), list(known), n=1)
    return f"did you mean {close[0]!r}? " if close else ""


def choice(name: str, value: object, options: Iterable[str]) -> str:
    """One of a few strings."""
    known = list(options)
    if not isinstance(value, str) or value not in known:
        listed = ", ".join(map(repr, known))
        raise refusal(name, value, f"{suggestion(value, known)}choose one of {listed}")
    return value


def instance(name: str, value: object, kind: type[T], example: str) -> T:
    """An object of a class; `example` shows how to make one."""
    if not isinstance(value, kind):
        raise refusal(name, value, f"give an object such as {example}")
    return value


def real_array(name: str, value: object) -> Array:
    """Real numbers of any shape, as float64. They need not be finite."""
    if getattr(value, "mask", None) is not None and np.ma.is_masked(value):
        raise refusal(name, value, "fill in the masked values")
    try:
        array = np.asarray(value)
    except (TypeError, ValueError):
        raise refusal(name, value, "give real numbers in a regular array") from None
    if array.dtype.kind not in "iuf":
        raise refusal(name, value, "give real numbers")
    return array.astype(np.float64, copy=False)


def finite_array(name: str, value: object) -> Array:
    """Finite real numbers of any shape, as float64."""
    array = real_array(name, value)
    finite = np.isfinite(array)
    if not finite.all():
        raise InputError(f"{name} holds {array[~finite].flat[0]}: give finite numbers")
    return array
