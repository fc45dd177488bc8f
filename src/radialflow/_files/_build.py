"""From a description to the library's objects. `_describe` is the way back."""

from __future__ import annotations

import inspect
import re
from collections.abc import Callable, Mapping
from dataclasses import fields, replace
from functools import partial
from typing import Any

from .._base import _checks
from .._base._errors import InputError
from .._model._boundaries import MovingWall, Prescribed, Tabulated
from .._model._fields import NAMES
from .._model._problem import Problem, checked_domain
from .._model._profile import Profile
from .._model._regions import Regions
from .._run._discretizations import Balanced, Discretization
from .._run._settings import Settings
from .._tables import read_profile, read_signal
from . import _kinds
from ._entries import Entry, Fault, blaming, dotted, plain_word

Readers = Mapping[str, Callable[[Entry], Any]]


def build_problem(entry: Entry) -> Problem:
    readers: dict[str, Callable[[Entry], Any]] = {
        **dict.fromkeys(("eos", "gas", "liquid"), _material),
        **dict.fromkeys(("inner", "outer"), _boundary),
        "far_pressure": _number_or_signal,
        "initial": lambda initial: _initial(initial, entry),
    }
    if entry.has("kind"):
        problem: Problem = _construct(*entry.kind(_kinds.PROBLEMS), readers)
    else:
        entry.table(["kind", *_kinds.parameters(Problem)], ("geometry", "domain", "initial"))
        problem = _construct(Problem, entry, readers)
    return problem


def build_method(solver: Entry) -> Discretization:
    if not solver.has("method"):
        return Balanced()
    method: Discretization = _construct(*solver["method"].kind(_kinds.METHODS), {})
    return method


def build_settings(solver: Entry) -> Settings:
    given = solver.table(["method", *(setting.name for setting in fields(Settings))])
    return Settings(**{name: plain_word(e.value) for name, e in given.items() if name != "method"})


def _construct(kind: type, entry: Entry, readers: Readers) -> Any:
    parameters = _kinds.parameters(kind)
    required = [name for name, p in parameters.items() if p.default is p.empty]
    arguments = {
        name: readers[name](argument) if name in readers else plain_word(argument.value)
        for name, argument in entry.table(parameters, required).items()
    }
    with blaming(entry):
        return kind(**arguments)


def _material(entry: Entry) -> Any:
    kinds = _kinds.EQUATIONS_OF_STATE
    if isinstance(entry.value, dict):
        return _construct(*entry.kind(kinds), {"name": lambda name: name.value})
    chosen = entry.choice({**_kinds.presets(), **kinds})
    return _construct(chosen, replace(entry, value={}), {}) if isinstance(chosen, type) else chosen


def _boundary(entry: Entry) -> Any:
    kind, rest = entry.kind(_kinds.BOUNDARIES)
    if kind is Prescribed:
        # Tabulated, so that the time loop does not call Python.
        return Tabulated(_kinds.ConstantState(*_numbers(rest, NAMES)))
    if kind is MovingWall:
        rest.table(["radius"])  # its velocity is a function
    return _construct(
        kind, rest, {"incoming": _signal, "radius": partial(_signal, quantity="radius")}
    )


def _numbers(entry: Entry, names: tuple[str, ...]) -> list[float]:
    entry.table(names, names)
    with blaming(entry):
        return [_checks.number(name, entry.value[name]) for name in names]


def _file_keys(reader: Callable[..., Any]) -> list[str]:
    """`file`, and those of the reader's options that its use has not settled."""
    _, *options = inspect.signature(reader).parameters
    return ["file", *(name for name in options if name not in getattr(reader, "keywords", ()))]


def reader_option_hint(message: str) -> str:
    """How a case file spells the option that a reader's message asks for, if it asks for one."""
    found = re.search(rf"\b({'|'.join(_file_keys(read_profile))})=", message)
    if not found:
        return ""
    value = "{ p = ... }" if found[1] == "scale" else "..."
    return f'. In a case file it goes beside the path: {{ file = "...", {found[1]} = {value} }}'


def _names_file(reader: Callable[..., Any], entry: Entry) -> bool:
    return isinstance(entry.value, str) or any(map(entry.has, _file_keys(reader)))


def _read(reader: Callable[..., Any], entry: Entry) -> Any:
    """The table that `"name.csv"` or `{ file = "name.csv", ... }` names."""
    given = {"file": entry}
    if isinstance(entry.value, dict):
        given = entry.table(_file_keys(reader), ["file"])
    path = given.pop("file").path()
    with blaming(entry):
        return reader(path, **{name: option.value for name, option in given.items()})


def _number_or_signal(entry: Entry) -> Any:
    return entry.value if isinstance(entry.value, int | float) else _signal(entry)


def _signal(entry: Entry, quantity: str = "pressure") -> Any:
    reader = partial(read_signal, quantity=quantity)
    if _names_file(reader, entry):
        return _read(reader, entry)
    if not isinstance(entry.value, dict):
        raise entry.refusal("give the path of a table, or { t = [...], values = [...] }")
    entry.table(("t", "values", "file"), ("t", "values"))
    return entry.value["t"], entry.value["values"]


def _initial(entry: Entry, problem: Entry) -> Any:
    if _names_file(read_profile, entry):
        return _read(read_profile, entry)
    if isinstance(entry.value, dict):
        entry.table(("r", *NAMES, "file"), NAMES)
        values = tuple(entry.value[name] for name in NAMES)
        if not entry.has("r"):
            return values
        with blaming(entry):
            return Profile(entry.value["r"], *values, source=dotted(entry.key))  # type: ignore[misc]
    if isinstance(entry.value, list) and entry.value and isinstance(entry.value[0], dict):
        with blaming(problem):
            return _regions(entry, *checked_domain(problem.value["domain"]))
    raise entry.refusal("give the path of a profile, { rho = , u = , p = }, or a list of regions")


def _regions(entry: Entry, inner: float, outer: float) -> Regions:
    states = []
    for index in range(len(entry.value)):
        region = entry[index]
        reaches_end = index == len(entry.value) - 1 and not region.has("r_max")
        keys = NAMES if reaches_end else ("r_max", *NAMES)
        states.append(dict(zip(keys, _numbers(region, keys), strict=True)))
    try:
        regions = Regions(states)
        regions._require_order(inner, outer)
    except InputError as error:
        # The message begins with the region and its key, which may have a line of their own.
        number, key = re.findall(r"\w+", str(error))[1:3]
        message = dotted((*entry.key[:-1], str(error)))
        raise Fault((*entry.key, int(number), key), message) from None
    return regions
