"""Case files: a set-up, and where its output goes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

from .._base import _checks
from .._base._errors import InputError
from .._model._layered import Layered
from .._model._problem import Problem
from .._run._settings import Settings
from .._run._solver import Solver
from .._tables import read_text
from .._tables._text import FilePath, fault, source_name
from . import _kinds, _toml
from ._build import build_method, build_problem, build_settings, reader_option_hint
from ._entries import Description, Entry, Fault, Key, blaming
from ._version import FORMAT_VERSION, require_readable

MAX_BYTES = 2_000_000

_NAMED_ARGUMENTS = {
    "blast": {"tnt": 1.0},
    "bubble": {"radius": 1e-3, "gas_pressure": 1e4, "t_end": 2.2e-4},
}


@dataclass(frozen=True)
class Outputs:
    """The keys of [output]."""

    file: tuple[Path, ...] = ()
    history: Path | None = None
    plot: Path | None = None
    checkpoint: Path | None = None
    checkpoint_every: float | None = None


@dataclass(frozen=True)
class Case:
    source: str
    description: Description
    text: str = ""
    directory: Path = Path()

    def build(self, overrides: Mapping[Key, Any]) -> tuple[Solver, Outputs]:
        """`overrides` replace values, by (table, key)."""
        with self._locating(overrides):
            given = Entry({"solver": {}, "output": {}} | self.description, (), self.directory)
            with blaming(given):
                require_readable(given.value.get("format_version", FORMAT_VERSION))
            _refuse_strays(given)
            given.table(("format_version", "problem", "solver", "output"))
            if not given.has("problem"):
                raise Fault((), "it has no [problem] table: 'radialflow init' writes an example")
            for (table, name), value in overrides.items():
                if isinstance(given.value[table], dict):
                    given.value[table] = given.value[table] | {name: value}
            return _solver(given["problem"], given["solver"]), _outputs(given["output"])

    @contextmanager
    def _locating(self, overrides: Mapping[Key, Any]) -> Iterator[None]:
        try:
            yield
        except Fault as error:
            if error.key in overrides:
                raise InputError(str(error).removeprefix(f"{error.key[0]}.")) from None
            line = _toml.line_of(self.text, error.key)
            message = f"{error}{reader_option_hint(str(error))}"
            if line is None:
                raise InputError(f"{self.source}: {message}") from None
            raise fault(self.source, line, message) from None


def read_case(path: FilePath) -> Case:
    source = source_name(path)
    text = _toml.tidy(read_text(path, limit=MAX_BYTES))
    return Case(source, _toml.parse(text, source), text, Path(source).parent)


def named_case(name: str) -> Case:
    """A built-in problem with its defaults."""
    return Case(name, {"problem": {"kind": name, **_NAMED_ARGUMENTS.get(name, {})}})


def _refuse_strays(case: Entry) -> None:
    """A right key under the wrong heading would otherwise be taken for a misspelling."""
    homes = {
        "problem": {
            name
            for k in (Problem, Layered, *_kinds.PROBLEMS.values())
            for name in _kinds.parameters(k)
        },
        "solver": {"method", *(setting.name for setting in fields(Settings))},
        "output": {output.name for output in fields(Outputs)},
    }
    for table in (case, *(case[name] for name in homes if case.has(name))):
        own = homes[str(table.key[0])] if table.key else ()
        for home, names in homes.items():
            for name in sorted(names):
                if table.has(name) and name not in own:
                    raise Fault((*table.key, name), f"{name} is misplaced: put it under [{home}]")


def _solver(problem_table: Entry, solver_table: Entry) -> Solver:
    problem = build_problem(problem_table)
    settings = build_settings(solver_table)
    if problem.t_end is None:
        raise Fault(problem_table.key, "problem.t_end is missing: add it")
    with blaming(solver_table, problem_table):
        return Solver(problem, build_method(solver_table), **vars(settings))


def _outputs(table: Entry) -> Outputs:
    outputs: dict[str, Any] = {}
    for name, entry in table.table([output.name for output in fields(Outputs)]).items():
        if name == "checkpoint_every":
            with blaming(table):
                outputs[name] = _checks.positive(name, entry.value)
        elif name == "file" and isinstance(entry.value, list):
            outputs[name] = tuple(entry[k].path() for k in range(len(entry.value)))
        else:
            outputs[name] = (entry.path(),) if name == "file" else entry.path()
    return Outputs(**outputs)
