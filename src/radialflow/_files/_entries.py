"""Walks a description, the nested tables of a case file or a stored set-up, naming each fault."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

from .._base import _checks
from .._base._errors import InputError

T = TypeVar("T")
Key: TypeAlias = tuple[str | int, ...]
Description: TypeAlias = dict[str, Any]


class Fault(InputError):
    """An error at a key, which the reader of a file turns into a line."""

    def __init__(self, key: Key, message: str) -> None:
        super().__init__(message)
        self.key = key


def dotted(key: Key) -> str:
    return "".join(f"[{k}]" if isinstance(k, int) else f".{k}" for k in key).removeprefix(".")


def plain_word(value: Any) -> Any:
    """A keyword in lower case and ordinary letters. Other values pass, for their own check."""
    return unicodedata.normalize("NFKC", value).strip().lower() if isinstance(value, str) else value


def _folded(name: str) -> str:
    return re.sub(r"[-_\s]", "", plain_word(name)).removeprefix("method")


def find_name(name: str, names: Collection[str]) -> str | None:
    """So that Python's `NonReflecting` and `MethodThree` serve as well as the documented names."""
    return next((known for known in names if _folded(known) == _folded(name)), None)


@dataclass(frozen=True)
class Entry:
    value: Any
    key: Key = ()
    directory: Path | None = None
    """What paths are relative to. None where no file may be named."""

    def __getitem__(self, name: str | int) -> Entry:
        return Entry(self.value[name], (*self.key, name), self.directory)

    def has(self, name: str) -> bool:
        return isinstance(self.value, dict) and name in self.value

    def deepest(self, path: Sequence[str]) -> Entry:
        """The entry at as much of a path of keys and indices as there is."""
        entry = self
        for step in path:
            is_index = isinstance(entry.value, list) and step.isdigit()
            if not (int(step) < len(entry.value) if is_index else entry.has(step)):
                break
            entry = entry[int(step) if is_index else step]
        return entry

    def refusal(self, cure: str) -> Fault:
        return Fault(self.key, str(_checks.refusal(dotted(self.key), self.value, cure)))

    def table(self, known: Collection[str], required: Collection[str] = ()) -> dict[str, Entry]:
        """The entries of a table, which has only `known` keys and all `required` ones."""
        if not isinstance(self.value, dict):
            raise self.refusal(f"give a table with the keys {', '.join(known)}")
        for name in self.value:
            if name not in known:
                key = (*self.key, name)
                listed = f"the keys here are {', '.join(known)}" if known else "remove it"
                hint = _checks.suggestion(name, known)
                raise Fault(key, f"{dotted(key)} is not a known key: {hint}{listed}")
        for name in required:
            if name not in self.value:
                raise Fault(self.key, f"{dotted((*self.key, name))} is missing: add it")
        return {name: self[name] for name in self.value}

    def choice(self, options: Mapping[str, T]) -> T:
        name = find_name(self.value, options) if isinstance(self.value, str) else None
        try:
            return options[name or _checks.choice(dotted(self.key), self.value, options)]
        except InputError as error:
            raise Fault(self.key, str(error)) from None

    def kind(self, options: Mapping[str, T]) -> tuple[T, Entry]:
        """What `"name"` or `{ kind = "name", ... }` chooses, and the rest of the table."""
        if not isinstance(self.value, dict):
            return self.choice(options), replace(self, value={})
        if "kind" not in self.value:
            raise self.refusal(f"add a kind, one of {', '.join(map(repr, options))}")
        rest = {name: value for name, value in self.value.items() if name != "kind"}
        return self["kind"].choice(options), replace(self, value=rest)

    def path(self) -> Path:
        if self.directory is None:
            raise self.refusal("a saved run holds its own tables, and names no file")
        if not isinstance(self.value, str) or not self.value.strip():
            raise self.refusal("give the path of a file")
        if re.search(r"[\x00-\x1f]", self.value):
            raise self.refusal("a backslash in double quotes is an escape; write / instead")
        return self.directory / self.value


@contextmanager
def blaming(*tables: Entry) -> Iterator[None]:
    """Pin an error of the library on the key that it begins with, or else on a lone table."""
    try:
        yield
    except Fault:
        raise
    except InputError as error:
        message = re.sub(
            r"(= '[-+\d.eE]+': give a (whole )?number)$", r"\1, without quotes", str(error)
        )
        subject = re.match(r"\w+(\.\w+|\[\d+\])*(?=[ \[=(]|, row)", message)
        for table in tables:
            if subject and (found := table.deepest(re.findall(r"\w+", subject[0]))) is not table:
                raise Fault(found.key, dotted((*table.key, message))) from None
        key = tables[0].key if len(tables) == 1 else ()
        raise Fault(key, f"{dotted(key)}: {message}" if key else message) from None
