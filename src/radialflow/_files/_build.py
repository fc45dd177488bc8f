"""From a description to the library's objects. `_describe` is the way back."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import fields, replace
from functools import partial
from typing import Any

from .._base import _checks
from .._base._errors import InputError
from .._model._boundaries import MovingWall, Prescribed, Tabulated
from .._model._coating import Coating
from .._model._fields import NAMES, STATE_KEYS
from .._model._layered import Layer, Layered
from .._model._materials import COEFFICIENTS
from .._model._materials import Tabulated as TabulatedMaterial
from .._model._problem import Problem
from .._model._profile import Profile
from .._run._discretizations import Balanced, Discretization
from .._run._settings import Settings
from .._tables import read_material, read_profile, read_signal
from .._tables._table import Options
from ..problems._blast import MEDIA
from . import _kinds
from ._entries import Entry, blaming, dotted, find_name, plain_word

Readers = Mapping[str, Callable[[Entry], Any]]
_FILE_KEYS = ("file", *Options._fields)


def build_problem(entry: Entry) -> Problem:
    if entry.has("layers") and not entry.has("kind"):
        problem: Problem = _construct(Layered, entry, _READERS, ("geometry",))
    elif entry.has("kind"):
        problem = _construct(*entry.kind(_kinds.PROBLEMS), _READERS)
    else:
        known = ["kind", "layers", *_keys(Problem)]
        entry.table(known, ("geometry", "domain", "initial"))
        problem = _construct(Problem, entry, _READERS)
    return problem


def build_method(solver: Entry) -> Discretization:
    if not solver.has("method"):
        return Balanced()
    method: Discretization = _construct(*solver["method"].kind(_kinds.METHODS), {})
    return method


def build_settings(solver: Entry) -> Settings:
    given = solver.table(["method", *(setting.name for setting in fields(Settings))])
    return Settings(**{name: plain_word(e.value) for name, e in given.items() if name != "method"})


def _keys(kind: Callable[..., Any]) -> list[str]:
    """Its arguments, but for a source term, which is a function."""
    return [name for name in _kinds.parameters(kind) if name != "source"]


def _construct(
    kind: Callable[..., Any], entry: Entry, readers: Readers, needed: Sequence[str] = ()
) -> Any:
    parameters = _kinds.parameters(kind)
    required = [name for name, p in parameters.items() if p.default is p.empty or name in needed]
    arguments = {
        name: readers[name](argument) if name in readers else plain_word(argument.value)
        for name, argument in entry.table(_keys(kind), required).items()
    }
    with blaming(entry):
        return kind(**arguments)


def _layers(entry: Entry) -> list[Layer]:
    if not isinstance(entry.value, list):
        raise entry.refusal("give each layer a table of its own, headed [[problem.layers]]")
    return [_construct(Layer, entry[z], _READERS, ("initial",)) for z in range(len(entry.value))]


def _material(entry: Entry) -> Any:
    kinds = _kinds.EQUATIONS_OF_STATE
    if isinstance(entry.value, dict):
        # A saved run holds the table itself.
        fluids: dict[str, Any] = {"coolprop": _real_fluid} if entry.directory is not None else {}
        kind, rest = entry.kind({**kinds, **fluids})
        if kind is TabulatedMaterial and rest.has("file"):
            return _table_from_file(rest)
        names = dict.fromkeys(("name", "fluid"), lambda name: name.value)
        return _construct(kind, rest, {"material": _material, **names, **_COEFFICIENT_READERS})
    chosen = entry.choice({**_kinds.presets(), **kinds})
    return _construct(chosen, replace(entry, value={}), {}) if isinstance(chosen, type) else chosen


def _medium(entry: Entry) -> Any:
    """A blast's own media have a density, and come before the presets of the same names."""
    name = find_name(entry.value, MEDIA) if isinstance(entry.value, str) else None
    return name or _material(entry)


def _coefficient(entry: Entry) -> Any:
    if not isinstance(entry.value, dict):
        return entry.value
    entry.table(("T", "values"), ("T", "values"))
    return entry.value["T"], entry.value["values"]


def _table_from_file(entry: Entry) -> TabulatedMaterial:
    given = {name: _coefficient(entry[name]) for name in COEFFICIENTS if entry.has(name)}
    options = {name: value for name, value in entry.value.items() if name not in given}
    table: TabulatedMaterial = _read(read_material, replace(entry, value=options), "cv")
    with blaming(entry):
        return replace(table, **given) if given else table


def _real_fluid(
    fluid: str,
    T: Any,
    p: Any,
    phase: str | None = None,
    conductivity: Any = None,
    viscosity: Any = None,
    bulk_viscosity: Any = None,
) -> TabulatedMaterial:
    coefficients = dict(zip(COEFFICIENTS, (conductivity, viscosity, bulk_viscosity), strict=True))
    try:
        return TabulatedMaterial.from_coolprop(fluid, T=T, p=p, phase=phase, **coefficients)
    except ImportError as error:
        raise InputError(str(error)) from None


def _boundary(entry: Entry) -> Any:
    kind, rest = entry.kind(_kinds.BOUNDARIES)
    if kind is Prescribed:
        # Tabulated, so that the time loop does not call Python.
        return Tabulated(_kinds.ConstantState(*_numbers(rest, NAMES)))
    if kind is MovingWall:
        rest.table(["radius", "temperature"])  # its velocity is a function
    return _construct(
        kind,
        rest,
        {
            "ambient": _initial,
            "incoming": _signal,
            "pressure": _number_or_signal,
            "radius": partial(_signal, quantity="radius"),
        },
    )


def _numbers(entry: Entry, names: tuple[str, ...]) -> list[float]:
    entry.table(names, names)
    with blaming(entry):
        return [_checks.number(name, entry.value[name]) for name in names]


def reader_option_hint(message: str) -> str:
    """How a case file spells the option that a reader's message asks for, if it asks for one."""
    found = re.search(rf"\b({'|'.join(_FILE_KEYS)})=", message)
    if not found:
        return ""
    value = "{ p = ... }" if found[1] == "scale" else "..."
    return f'. In a case file it goes beside the path: {{ file = "...", {found[1]} = {value} }}'


def _names_file(entry: Entry) -> bool:
    return isinstance(entry.value, str) or any(map(entry.has, _FILE_KEYS))


def _read(reader: Callable[..., Any], entry: Entry, *own_keys: str) -> Any:
    """The table that `"name.csv"` or `{ file = "name.csv", ... }` names."""
    given = {"file": entry}
    if isinstance(entry.value, dict):
        given = entry.table((*_FILE_KEYS, *own_keys), ["file"])
    path = given.pop("file").path()
    with blaming(entry):
        return reader(path, **{name: option.value for name, option in given.items()})


def _number_or_signal(entry: Entry) -> Any:
    return entry.value if isinstance(entry.value, int | float) else _signal(entry)


def _signal(entry: Entry, quantity: str = "pressure") -> Any:
    if _names_file(entry):
        return _read(partial(read_signal, quantity=quantity), entry)
    if not isinstance(entry.value, dict):
        raise entry.refusal("give the path of a table, or { t = [...], values = [...] }")
    entry.table(("t", "values", "file"), ("t", "values"))
    return entry.value["t"], entry.value["values"]


def _initial(entry: Entry) -> Any:
    if _names_file(entry):
        return _read(read_profile, entry)
    if entry.has("r"):
        entry.table(("r", *NAMES, "file"), NAMES)
        columns = [entry.value[name] for name in ("r", *NAMES)]
        with blaming(entry):
            return Profile(*columns, source=dotted(entry.key))  # type: ignore[misc]
    if isinstance(entry.value, dict):
        entry.table(("r", *STATE_KEYS, "file"), () if entry.has("T") else NAMES)
        return entry.value
    if isinstance(entry.value, list) and entry.value and isinstance(entry.value[0], dict):
        return entry.value
    raise entry.refusal("give the path of a profile, { rho = , u = , p = }, or a list of regions")


_COEFFICIENT_READERS: Readers = dict.fromkeys(COEFFICIENTS, _coefficient)
_READERS: Readers = {
    "coating": lambda entry: _construct(Coating, entry, {}),
    **dict.fromkeys(("eos", "gas", "liquid"), _material),
    **dict.fromkeys(("inner", "outer"), _boundary),
    "far_pressure": _number_or_signal,
    "initial": _initial,
    "layers": _layers,
    "medium": _medium,
}
