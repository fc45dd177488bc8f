"""From the library's objects to a description, in the keys of a case file."""

from __future__ import annotations

import numbers
from collections.abc import Collection, Iterable, Mapping
from dataclasses import asdict, fields
from typing import Any

import numpy as np

from .._base._errors import InputError
from .._model._boundaries import Boundary
from .._model._coating import Coating
from .._model._fields import NAMES
from .._model._initial import Values
from .._model._layered import Layer, Layered
from .._model._materials import Curve, Material, StiffenedGas
from .._model._problem import Problem
from .._model._profile import Profile
from .._model._regions import Regions
from .._model._signals import Table
from .._run._discretizations import Discretization
from .._run._settings import Settings
from . import _kinds
from ._entries import Description, Key, dotted

# What only Python can supply is marked by its name, which is for people: it is never looked up.
FUNCTION, CLASS = "python_function", "python_class"


def describe_problem(problem: Problem) -> Description:
    general = _arguments(problem, _kinds.parameters(Problem))
    if type(problem) is Problem:
        return general
    description = _instance(problem, _kinds.PROBLEMS)
    if isinstance(problem, Layered) and "kind" not in description:
        layers = _arguments(problem, _kinds.parameters(Layered))
        return layers if type(problem) is Layered else layers | description
    if CLASS in description or _is_altered(problem, general):
        return general | description | {CLASS: type(problem).__name__}
    return description


def describe_method(discretization: Discretization) -> Description:
    return _instance(discretization, _kinds.METHODS)


def describe_solver(
    discretization: Discretization, settings: Settings, cells: tuple[int, ...]
) -> Description:
    """The cells are spelt out, so that a later release may change their default."""
    given = _arguments(settings, (setting.name for setting in fields(settings)))
    return {name: value for name, value in given.items() if np.size(value)} | {
        "method": describe_method(discretization),
        "cells": list(cells) if len(cells) > 1 else cells[0],
    }


def _is_altered(problem: Problem, general: Description) -> bool:
    """Whether a built-in problem has had an attribute set that its arguments would not restore."""
    kind = type(problem)
    try:
        twin = kind(**{name: getattr(problem, name) for name in _kinds.parameters(kind)})
    except InputError:
        return True
    return difference(general, _arguments(twin, _kinds.parameters(Problem))) is not None


def _instance(instance: object, kinds: Mapping[str, type]) -> Description:
    description: Description = {}
    for name, kind in kinds.items():
        if isinstance(instance, kind):
            description = {"kind": name} | _arguments(instance, _kinds.parameters(kind))
            break
    if type(instance) not in kinds.values():
        description[CLASS] = type(instance).__name__
    return description


def _material(material: Material) -> Description:
    """A subclass of a built-in law runs as that law, so it needs no mark."""
    kinds = _kinds.EQUATIONS_OF_STATE
    name = next((name for name, kind in kinds.items() if isinstance(material, kind)), None)
    if name is None:
        return {CLASS: type(material).__name__}
    if isinstance(material, StiffenedGas) and material.p_inf == 0.0:
        name = "ideal"
    return {"kind": name} | _arguments(material, _kinds.parameters(kinds[name]))


def _arguments(instance: object, names: Iterable[str]) -> Description:
    values = {name: getattr(instance, name, None) for name in names}
    described = {name: _value(value) for name, value in values.items() if value is not None}
    if isinstance(described.get("domain"), np.ndarray):
        described["domain"] = described["domain"].tolist()
    return described


def _value(value: Any) -> Any:
    if isinstance(value, bool | str):
        return value
    if isinstance(value, numbers.Real):
        return int(value) if isinstance(value, numbers.Integral) else float(value)
    if isinstance(value, Material):
        return _material(value)
    if isinstance(value, Boundary):
        if isinstance(state := getattr(value, "f", None), _kinds.ConstantState):
            return {"kind": "prescribed", **asdict(state)}
        return _instance(value, _kinds.BOUNDARIES)
    if isinstance(value, list | tuple) and value and isinstance(value[0], Layer):
        return [_arguments(layer, _kinds.parameters(Layer)) for layer in value]
    if isinstance(value, Coating):
        return asdict(value)
    if isinstance(value, Curve):
        return {"T": value.T, "values": value.values}
    if isinstance(value, Table):
        return {"t": value.t, "values": value.values}
    if type(value) is Regions:
        return value._regions
    if type(value) is Profile:
        return _arguments(value, ("r", *NAMES))
    if isinstance(value, Values) and isinstance(value.values, Mapping):
        return {name: _value(part) for name, part in value.values.items()}
    if isinstance(value, Values):
        return {name: _value(part) for name, part in zip(NAMES, value.values, strict=False)}
    if callable(value):
        return {FUNCTION: getattr(value, "__qualname__", type(value).__name__)}
    try:
        array = np.asarray(value, np.float64)
    except (TypeError, ValueError):
        return {CLASS: type(value).__name__}
    return array if array.ndim else array.item()


def _as_table(value: Any) -> Any:
    """A list of tables, such as layers, by index."""
    is_list = isinstance(value, list) and value and isinstance(value[0], dict)
    return dict(enumerate(value)) if is_list else value


def python_part(description: Any, key: Key) -> str | None:
    """Names the first part that a file cannot rebuild."""
    description = _as_table(description)
    if not isinstance(description, dict):
        return None
    for mark, what in ((CLASS, "an object of the Python class"), (FUNCTION, "the Python function")):
        if mark in description:
            return f"{dotted(key)} is {what} {description[mark]}"
    parts = (python_part(value, (*key, name)) for name, value in description.items())
    return next(filter(None, parts), None)


def difference(
    given: Any, stored: Any, key: Key = (), ignored: Collection[str] = ()
) -> tuple[Key, Any, Any] | None:
    """The first key at which two descriptions differ, and their values there."""
    given, stored = _as_table(given), _as_table(stored)
    if not (isinstance(given, dict) and isinstance(stored, dict)):
        # A table's holes are NaN.
        are_arrays = isinstance(given, np.ndarray) and isinstance(stored, np.ndarray)
        return None if np.array_equal(given, stored, equal_nan=are_arrays) else (key, given, stored)
    found = (
        difference(given.get(name), stored.get(name), (*key, name), ignored)
        for name in stored | given
        if not (name in ignored and name in given and name in stored)
    )
    return next(filter(None, found), None)
