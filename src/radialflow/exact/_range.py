"""Arguments that are each finite, but give a solution that floating point cannot hold."""

from __future__ import annotations

import functools
import inspect
from collections.abc import Callable, Mapping
from typing import Any, ParamSpec, TypeVar

import numpy as np

from .._base import _checks
from .._base._errors import InputError

P = ParamSpec("P")
T = TypeVar("T")


def _numbers(value: Any) -> list[float]:
    """Those in a number, an array or a material, apart from zeros."""
    if hasattr(value, "gamma"):
        value = [value.gamma, getattr(value, "p_inf", 0.0)]
    array = np.ravel(value)
    return list(array[array != 0]) if array.dtype.kind in "iuf" else []


def out_of_range(arguments: Mapping[str, Any]) -> InputError:
    """Blame the argument that is the most orders of magnitude from 1."""
    given = [(name, number) for name, value in arguments.items() for number in _numbers(value)]
    name, number = max(given, key=lambda pair: abs(np.log(abs(pair[1]))))
    return _checks.refusal(
        name,
        number,
        "the solution leaves the range of floating-point numbers; give a "
        f"{'smaller' if abs(number) > 1.0 else 'larger'} magnitude, in other units if need be",
    )


def in_range(compute: Callable[[], T], arguments: Callable[[], Mapping[str, Any]]) -> T:
    """The result of `compute`, unless it overflows. Numbers and arrays in it are finite."""
    try:
        with np.errstate(over="raise", divide="raise", invalid="raise"):
            result = compute()
    except ArithmeticError:
        raise out_of_range(arguments()) from None
    # Python's own floats overflow in silence.
    parts = result if isinstance(result, tuple) else (result,)
    if not all(np.isfinite(part).all() for part in parts if isinstance(part, float | np.ndarray)):
        raise out_of_range(arguments())
    return result


def range_checked(function: Callable[P, T]) -> Callable[P, T]:
    """`in_range`, for a function whose parameters have the names that users know."""

    @functools.wraps(function)
    def checked(*given: P.args, **named: P.kwargs) -> T:
        return in_range(
            lambda: function(*given, **named),
            lambda: inspect.signature(function).bind(*given, **named).arguments,
        )

    return checked
